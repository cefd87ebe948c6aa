"""Prints the least nanoseconds a word that decoding a million packed (16,16,8) words takes."""

import timeit

import numpy as np

import gabidulin

WORDS = 1_000_000
DISTINCT = 1_000

code = gabidulin.Code(m=16, k=8)
sent = np.random.default_rng(1).integers(1 << 16, size=(DISTINCT, code.k), dtype=np.uint16)
words = np.tile(code.damage(code.encode(sent), code.radius, seed=1), (WORDS // DISTINCT, 1))
messages, ranks = code.decode(words)
if (messages.reshape(-1, *sent.shape) != sent).any() or (ranks != code.radius).any():
    raise SystemExit("the decoder gave a wrong result")
print(min(timeit.repeat(lambda: code.decode(words), number=1, repeat=20)) / WORDS * 1e9)
