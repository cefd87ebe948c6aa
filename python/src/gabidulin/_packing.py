"""Arrays of a finite field's elements, as the bytes that Java's batches take."""

import ctypes
import math
from collections.abc import Callable, Iterator
from itertools import repeat
from typing import Any, Literal

import jpype.nio
import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import java

Bytes = NDArray[np.uint8]
_PACKING = "org.gabidulin.codes.batch.Packing"
_FEW = 1024
_LITTLE: Iterator[Literal["little"]] = repeat("little")


def lend(array: NDArray[Any]) -> Any:
    """Lends a contiguous array's memory to Java. The caller keeps the array alive.

    Given the array itself, JPype would keep it alive until Java next collects its garbage.
    """
    memory = (ctypes.c_byte * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memory)


class Copies:
    """Small arrays go to Java as copies, in memory that stays lent: lending takes far longer."""

    MOST_BYTES = 1 << 14
    _MOST_KINDS = 32

    def __init__(self) -> None:
        self._idle: dict[tuple[int, ...], tuple[list[Bytes], list[Any]]] = {}

    def call(self, call: Callable[..., Any], given: list[Bytes], found: list[Bytes]) -> None:
        """Calls Java with a buffer for each array, and then fills the arrays `found`."""
        sizes = tuple([array.size for array in given + found])
        kept = self._idle.pop(sizes, None)
        if kept is None:
            fresh = [np.empty(size, np.uint8) for size in sizes]
            kept = fresh, list(map(lend, fresh))
        copies, lent = kept
        for i, array in enumerate(given):
            copies[i][:] = array
        call(*lent)
        for i, array in enumerate(found, len(given)):
            array[:] = copies[i]
        if len(self._idle) >= self._MOST_KINDS:
            self._idle.clear()
        self._idle[sizes] = kept


class Field:
    """One of the library's finite fields."""

    def __init__(self, field: Any) -> None:
        self.java = field
        self.p = int(field.characteristic())
        self.order = int(str(field.order()))
        self.modulus = int(str(field.modulus()))
        self.size = int(field.elementBytes())
        self.dtype = np.min_scalar_type(self.order - 1).newbyteorder("<")
        """The smallest type for an element; past 64 bits that is Python's int."""
        self.in_place = self.dtype.kind == "u" and self.dtype.itemsize == self.size
        """Whether an array of that type is packed already."""
        self.packed = np.dtype(f"V{self.size}")
        """The type of an element as Java's bytes, which Java itself checks."""

    def is_packed(self, values: NDArray[Any]) -> bool:
        return values.dtype.kind in "iuV" and values.itemsize == self.size

    def integers(self, values: NDArray[Any]) -> NDArray[Any]:
        """Returns elements in the usual type."""
        if values.dtype != self.packed:
            return np.asarray(values, self.dtype)
        found = np.empty(values.shape, self.dtype)
        if self.in_place:
            found[...] = values.view(self.dtype)
        self.fill(found, self.pack(values))
        return found

    def holds(self, values: NDArray[Any]) -> bool:
        if values.size == 0 or values.dtype == self.packed:
            return True
        if values.dtype.kind == "u":
            return 1 << 8 * values.itemsize <= self.order or int(values.max()) < self.order
        if values.dtype.kind == "i":
            # One pass finds the negative values too, as large unsigned ones.
            top = int(values.view(values.dtype.str.replace("i", "u")).max())
            return top < min(self.order, 1 << (8 * values.itemsize - 1))
        entries = values.ravel().tolist()
        return bool(min(entries) >= 0 and max(entries) < self.order)

    def pack(self, values: NDArray[Any]) -> Bytes:
        """Packs elements, with no copy if they are packed already."""
        if values.dtype == self.packed:
            return np.ascontiguousarray(values).reshape(-1).view(np.uint8)
        if self.dtype.kind == "O":
            entries = values.ravel().tolist()
            data = b"".join(map(int.to_bytes, entries, repeat(self.size), _LITTLE))
            return np.frombuffer(data, np.uint8)
        if values.dtype == np.dtype(f"<i{self.dtype.itemsize}"):
            values = values.view(self.dtype)
        wide = np.ascontiguousarray(values, self.dtype).reshape(-1).view(np.uint8)
        if self.in_place:
            return wide
        if values.size <= _FEW:
            return wide.reshape(-1, self.dtype.itemsize)[:, : self.size].flatten()
        packed = np.empty(values.size * self.size, np.uint8)
        self._convert("narrow", wide, packed)
        return packed

    def room(self, values: NDArray[Any]) -> Bytes:
        """Returns the bytes in which Java may write what `fill` then moves to a new array."""
        if self.is_packed(values):
            return values.reshape(-1).view(np.uint8)
        return np.empty(values.size * self.size, np.uint8)

    def fill(self, values: NDArray[Any], packed: Bytes) -> None:
        if values.dtype.kind == "O":
            entries = packed.view(self.packed).tolist()
            values.reshape(-1)[:] = list(map(int.from_bytes, entries, _LITTLE))
        elif not self.is_packed(values):
            wide = values.reshape(-1).view(np.uint8)
            if values.size > _FEW:
                self._convert("widen", packed, wide)
            else:
                wide.fill(0)
                wide.reshape(-1, values.itemsize)[:, : self.size] = packed.reshape(-1, self.size)

    def _convert(self, way: str, source: Bytes, target: Bytes) -> None:
        """Moves many elements of 3, 5, 6 or 7 bytes, which Java does far faster than NumPy."""
        getattr(java(_PACKING), way)(self.java, lend(source), lend(target))

    def to_lists(self, rows: NDArray[Any]) -> Any:
        """Returns Java's lists of elements for the rows of a matrix."""
        if rows.size == 0:
            return java("java.util.Collections").nCopies(len(rows), java("java.util.List").of())
        packed = self.pack(rows)
        packing = java(_PACKING)
        return packing.unpack(self.java, lend(packed), rows.shape[1])

    def from_lists(self, rows: Any, shape: tuple[int, ...]) -> NDArray[Any]:
        """Returns the array of Java's lists of elements."""
        values = np.empty(shape, self.dtype)
        if math.prod(shape):
            packed = self.room(values)
            lend(packed).put(java(_PACKING).pack(self.java, rows))
            self.fill(values, packed)
        return values
