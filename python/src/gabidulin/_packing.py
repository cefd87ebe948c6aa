"""Arrays of a finite field's elements, as the bytes that Java's batches take."""

import ctypes
import math
from collections.abc import Iterator
from itertools import repeat
from typing import Any, Literal

import jpype.nio
import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import java
from gabidulin._values import from_java

Bytes = NDArray[np.uint8]
_LITTLE: Iterator[Literal["little"]] = repeat("little")


def lend(array: NDArray[Any]) -> Any:
    """Lends a contiguous array's memory to Java. The caller keeps the array alive.

    Given the array itself, JPype would keep it alive until Java next collects its garbage.
    """
    memory = (ctypes.c_byte * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memory)


class Field:
    """One of the library's finite fields."""

    def __init__(self, field: Any) -> None:
        self.java = field
        self.p = int(field.characteristic())
        self.order: int = from_java(field.order())
        self.modulus: int = from_java(field.modulus())
        self.size = int(field.elementBytes())
        self.dtype = np.min_scalar_type(self.order - 1).newbyteorder("<")
        """The smallest type for an element; past 64 bits that is Python's int."""
        self.in_place = self.dtype.kind == "u" and self.dtype.itemsize == self.size
        """Whether an array of that type is packed already."""

    def holds(self, values: NDArray[Any]) -> bool:
        if values.size == 0:
            return True
        if values.dtype.kind == "u":
            return np.iinfo(values.dtype).max < self.order or int(values.max()) < self.order
        if values.dtype.kind == "i":
            # One pass finds the negative values too, as large unsigned ones.
            top = int(values.view(values.dtype.str.replace("i", "u")).max())
            return top < min(self.order, 1 << (8 * values.itemsize - 1))
        return bool(values.min() >= 0 and values.max() < self.order)

    def pack(self, values: NDArray[Any]) -> Bytes:
        """Packs elements, with no copy if they are packed already."""
        if self.dtype.kind == "O":
            entries = values.ravel().tolist()
            data = b"".join(map(int.to_bytes, entries, repeat(self.size), _LITTLE))
            return np.frombuffer(data, np.uint8)
        if values.dtype == np.dtype(f"<i{self.dtype.itemsize}"):
            values = values.view(self.dtype)
        wide = np.ascontiguousarray(values, self.dtype).reshape(-1).view(np.uint8)
        if self.in_place:
            return wide
        packed = np.empty(values.size * self.size, np.uint8)
        self._copy(wide, packed, values.size)
        return packed

    def room(self, values: NDArray[Any]) -> Bytes:
        """Returns the bytes in which Java may write what `fill` then moves to a new array."""
        if self.in_place:
            return values.reshape(-1).view(np.uint8)
        return np.empty(values.size * self.size, np.uint8)

    def fill(self, values: NDArray[Any], packed: Bytes) -> None:
        if self.dtype.kind == "O":
            entries = packed.view(f"V{self.size}").tolist()
            values.reshape(-1)[:] = list(map(int.from_bytes, entries, _LITTLE))
        elif not self.in_place:
            values.fill(0)
            self._copy(packed, values.reshape(-1).view(np.uint8), values.size)

    def _copy(self, source: Bytes, target: Bytes, count: int) -> None:
        """Moves elements of 3, 5, 6 or 7 bytes as two integers, which NumPy does far faster."""
        piece = self.dtype.itemsize // 2
        for offset in (0, self.size - piece) if count else ():
            old, new = (
                np.ndarray(count, f"u{piece}", side, offset, side.size // count)
                for side in (source, target)
            )
            new[:] = old

    def to_lists(self, rows: NDArray[Any]) -> Any:
        """Returns Java's lists of elements for the rows of a matrix."""
        if rows.size == 0:
            return java("java.util.Collections").nCopies(len(rows), java("java.util.List").of())
        packed = self.pack(rows)
        packing = java("org.gabidulin.codes.batch.Packing")
        return packing.unpack(self.java, lend(packed), rows.shape[1])

    def from_lists(self, rows: Any, shape: tuple[int, ...]) -> NDArray[Any]:
        """Returns the array of Java's lists of elements."""
        values = np.empty(shape, self.dtype)
        if math.prod(shape):
            packed = self.room(values)
            lend(packed).put(java("org.gabidulin.codes.batch.Packing").pack(self.java, rows))
            self.fill(values, packed)
        return values
