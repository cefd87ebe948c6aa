"""The fast route for plain Gabidulin codes: NumPy's memory goes straight to the batch calls."""

import ctypes
import time
from collections.abc import Callable
from functools import cached_property
from typing import Any

import jpype.nio
import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import java, refusals
from gabidulin._values import unsigned

_FIRST_SLICE = 64
_SLICE_SECONDS = 0.02
_MOST_SLICE_BYTES = 1 << 28


def _buffer(array: NDArray[Any]) -> Any:
    """Lends an array's memory for one call.

    Given the array itself, JPype would keep it alive until Java next collects its garbage.
    """
    memory = (ctypes.c_byte * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memory)


class Packed:
    """Batches of one code. A packed batch is an array with a row of bytes for each item."""

    def __init__(self, code: Any, options: Any) -> None:
        self._code, self._options = code, options
        self._n, self._k = int(code.n()), int(code.k())
        self._size = int(code.field().elementBytes())
        self._order = int(str(code.field().order()))
        self._type = unsigned(self._order).newbyteorder("<")

    @cached_property
    def _encoder(self) -> Any:
        return java("org.gabidulin.codes.batch.BatchEncoder").open(self._code, self._options)

    @cached_property
    def _decoder(self) -> Any:
        return java("org.gabidulin.codes.batch.BatchDecoder").open(self._code, self._options)

    def encode(self, messages: NDArray[Any]) -> NDArray[Any]:
        words = np.empty((len(messages), self._n * self._size), np.uint8)
        with refusals():
            _in_slices(self._encoder.encode, self._pack(messages, "message", self._k), words)
        return self._unpack(words, self._n)

    def decode(self, words: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.int8]]:
        messages = np.empty((len(words), self._k * self._size), np.uint8)
        ranks = np.empty(len(words), np.int8)
        with refusals():
            _in_slices(self._decoder.decode, self._pack(words, "word", self._n), messages, ranks)
        return self._unpack(messages, self._k), ranks

    def damage(self, words: NDArray[Any], rank: int, seed: int | None) -> NDArray[Any]:
        """Draws the errors that the command `damage` draws from the same seed."""
        generator = java("java.util.SplittableRandom")
        random = generator() if seed is None else generator(jpype.JLong(seed))
        errors = java("org.gabidulin.codes.batch.BatchErrors").of(self._code.field(), self._n)
        damaged = self._pack(words, "word", self._n).copy()
        with refusals():
            _in_slices(lambda some: errors.add(some, rank, random), damaged)
        return self._unpack(damaged, self._n)

    def rank(self, words: NDArray[Any]) -> NDArray[np.int16]:
        batch = java("org.gabidulin.codes.batch.BatchRanks").of(self._code.field(), self._n)
        ranks = [np.empty(0, np.int16)]
        _in_slices(
            lambda some: ranks.append(np.array(batch.ranks(some), np.int16)),
            self._pack(words, "word", self._n),
        )
        return np.concatenate(ranks)

    def _pack(self, items: NDArray[Any], noun: str, length: int) -> NDArray[np.uint8]:
        """Checks rows of integers and packs them, with no copy if they are packed already."""
        if items.shape[1] != length:
            raise ValueError(f"a {noun} must have {length} entries, but has {items.shape[1]}")
        self._check_range(items, noun)
        if self._type.kind == "O":
            data = b"".join(int(entry).to_bytes(self._size, "little") for entry in items.flat)
            return np.frombuffer(data, np.uint8).reshape(len(items), length * self._size)
        if items.dtype == np.dtype(f"<i{self._type.itemsize}"):
            items = items.view(self._type)
        wide = np.ascontiguousarray(items, self._type).view(np.uint8)
        entries = wide.reshape(len(items), length, self._type.itemsize)[:, :, : self._size]
        return np.ascontiguousarray(entries).reshape(len(items), length * self._size)

    def _check_range(self, items: NDArray[Any], noun: str) -> None:
        fits = items.dtype.kind == "u" and np.iinfo(items.dtype).max < self._order
        if fits or items.size == 0 or 0 <= int(items.min()) <= int(items.max()) < self._order:
            return
        worst = items.argmin() if int(items.min()) < 0 else items.argmax()
        row, column = divmod(int(worst), items.shape[1])
        raise ValueError(
            f"{noun} {row} (counting from 0), entry {column}: {items[row, column]} is not an"
            f" element of the field, whose elements are 0 to {self._order - 1}"
        )

    def _unpack(self, packed: NDArray[np.uint8], length: int) -> NDArray[Any]:
        entries = packed.reshape(-1, self._size)
        if self._type.kind == "O":
            values = [int.from_bytes(entry.tobytes(), "little") for entry in entries]
            return np.array(values, object).reshape(-1, length)
        if self._size < self._type.itemsize:
            entries = np.pad(entries, ((0, 0), (0, self._type.itemsize - self._size)))
        return entries.view(self._type).reshape(-1, length)


def _in_slices(call: Callable[..., Any], *batches: NDArray[Any]) -> None:
    """Works in slices that grow until each takes a moment, so that Ctrl-C is seen between them."""
    most = _MOST_SLICE_BYTES // max(batch[:1].nbytes or 1 for batch in batches)
    first, count = 0, _FIRST_SLICE
    while first < len(batches[0]):
        start = time.perf_counter()
        call(*(_buffer(batch[first : first + count]) for batch in batches))
        first += count
        if time.perf_counter() - start < _SLICE_SECONDS:
            count = min(8 * count, most)
