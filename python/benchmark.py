"""Python's part of the survey in docs/performance.md: `benchmark.py OPERATION M N K`.

Prints the least nanoseconds a word for calls of 1, 40 and a million words.
"""

import sys
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import gabidulin

COUNTS = (1, 40, 1_000_000)
DISTINCT = 1_000

operation = sys.argv[1]
m, n, k = map(int, sys.argv[2:])
code = gabidulin.Code(m=m, n=n, k=k)
sent = np.random.default_rng(1).integers(1 << m, size=(DISTINCT, k))
sent = sent.astype(np.min_scalar_type((1 << m) - 1))
words = code.damage(code.encode(sent), code.radius - (operation == "missing"), seed=1)
if (code.decode(words)[0] != sent).any():
    raise SystemExit("the decoder gave a wrong result")

calls: dict[str, Callable[[Any], Any]] = {
    "encode": code.encode,
    "decode": code.decode,
    "missing": code.decode,
    "damage": partial(code.damage, rank=code.radius),
    "rank": code.rank,
}
for count in COUNTS:
    items: Any = sent if operation == "encode" else words
    items = np.resize(items, (count, items.shape[1]))
    if operation == "missing":
        items = np.ma.array(items, mask=np.resize(np.arange(n) < 2, items.shape))
    timer = timeit.Timer(partial(calls[operation], items))
    number, seconds = timer.autorange()
    print(min(seconds, *timer.repeat(2, number)) / number / count * 1e9, end=" ")
