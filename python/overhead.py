"""Prints the table of docs/python.md: what Python adds to Java's batch call, on 100,000 words."""

import sys
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from gabidulin import Code
from gabidulin._packing import lend

WORDS = 100_000
CASES: list[tuple[dict[str, Any], dict[str, Any], bool]] = [
    ({"m": 8, "k": 4}, {"rank": 2}, False),
    ({"m": 16, "k": 8}, {"rank": 4}, False),
    ({"m": 16, "k": 8}, {"rank": 2, "erasures": 4}, False),
    ({"m": 24, "k": 12}, {"rank": 6}, False),
    ({"m": 24, "k": 12}, {"rank": 6}, True),
    ({"m": 41, "n": 30, "k": 10}, {"rank": 10}, False),
    ({"m": 67, "n": 24, "k": 8}, {"rank": 8}, False),
    ({"m": 67, "n": 24, "k": 8}, {"rank": 8}, True),
    ({"q": 4, "m": 8, "k": 4, "eta": 2}, {"rank": 2}, False),
    ({"family": "kk", "m": 16, "k": 8}, {"lose": 4, "inject": 4}, False),
    ({"family": "mv", "m": 16, "k": 2, "list_size": 3}, {"inject": 1}, False),
    ({"family": "augmented", "m": 16, "n": 24, "k": 4}, {"rank": 8}, False),
    ({"family": "interleaved", "m": 16, "k": 6, "order": 4}, {"rank": 7}, False),
]


def least_seconds(*calls: Callable[[], Any]) -> list[float]:
    """The calls take turns, so that they meet the same machine."""
    rounds: list[list[float]] = []
    while len(rounds) < 3 or np.sum(rounds) < 0.3:
        rounds.append([timeit.timeit(call, "gc.enable()", number=1) for call in calls])
    return list(np.min(rounds, axis=0))


def size(array: Any) -> int:
    return int(array.nbytes) + (sum(map(sys.getsizeof, array.flat)) if array.dtype == object else 0)


def row(settings: dict[str, Any], damage: dict[str, Any], packed: bool) -> str:
    code = Code(**settings)
    batches, field = code._batches, code._finite()
    assert batches is not None
    top = 2 if batches.lists else min(field.order, 2**62)
    sent = np.random.default_rng(1).integers(top, size=(WORDS, *batches.message_shape))
    words = code.damage(code.encode(code.pack(sent) if packed else sent), seed=1, **damage)
    room = WORDS * int(batches._coder.messageBytes() * batches._coder.listSize())
    arrays = [field.pack(np.asarray(words)), np.zeros(room, np.uint8), np.zeros(WORDS, np.uint8)]
    given, *found = map(lend, arrays)
    java = partial(batches._coder.decode, words.shape[1], given, *found)
    if "erasures" in damage:
        bits, none = np.packbits(words.mask, 1, bitorder="little"), lend(np.zeros(0))
        java = partial(batches._java.decodeErased, given, lend(bits), 0, none, 0, none, *found)
    python = (
        partial(code.list_decode, words, as_arrays=True)
        if batches.lists
        else partial(code.decode, words)
    )
    theirs, ours = least_seconds(java, python)
    tracemalloc.start()
    results = python()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    memory = (size(words) + peak) / sum(map(size, (words, *results)))
    name = ", ".join(f"{key}={value}" for key, value in {**settings, **damage}.items())
    cells = f"{theirs / WORDS * 1e9:,.1f} | {ours / theirs:.2f} | {memory:.1f}"
    return f"| {name}{', packed' * packed} | {cells} |"


print("| code and damage | Java, ns/word | Python's time over it | its memory over the arrays' |")
print("|---|--:|--:|--:|")
for case in CASES:
    print(row(*case), flush=True)
