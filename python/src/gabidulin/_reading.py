"""Turns whatever a caller gives into an array of elements, and answers in the same kind."""

import operator
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gabidulin._foreign import Foreign, GaloisField, SageField, field_of
from gabidulin._packing import Field
from gabidulin._values import as_array, depth, is_missing, is_sequence, nested

Shape = tuple[int | None, ...]
"""The shape of one word. A first axis of None has any length, and zeros fill it up."""


@dataclass(frozen=True)
class Items:
    """The words or messages of a call. There is a row of `values` for each, even if `single`."""

    values: Any
    noun: str
    single: bool
    missing: NDArray[np.bool_] | None = None
    foreign: Foreign | None = None

    @property
    def counted(self) -> str | None:
        """The noun by which a refusal counts its way to an item."""
        return None if self.single else self.noun

    def whole(self) -> "Items":
        if self.missing is not None:
            raise ValueError(f"a {self.noun} has a missing entry, which this call cannot take")
        return self

    def lists(self) -> Any:
        """Returns nested lists, with None for a missing entry."""
        if isinstance(self.values, list):
            return self.values
        if self.values.dtype.kind == "V":
            raise ValueError("this goes word by word, and takes no packed elements: unpack them")
        return np.ma.array(
            self.values, mask=False if self.missing is None else self.missing
        ).tolist()

    def wrap(self, values: NDArray[Any]) -> Any:
        return values if self.foreign is None else self.foreign.wrap(values)

    def answer(self, rows: NDArray[Any]) -> Any:
        return self.wrap(rows[0] if self.single else rows)

    def counts(self, counts: NDArray[Any]) -> Any:
        return int(counts[0]) if self.single else counts


def _is_single(given: Any, levels: int, wanted: int, noun: str) -> bool:
    if levels == wanted or (0 < levels < wanted and len(given) == 0):
        return True
    if levels != wanted + 1:
        raise ValueError(
            f"a {noun} of this code has {wanted} dimension{'s' * (wanted != 1)} and many have"
            f" {wanted + 1}, but this {type(given).__name__} has {levels}"
        )
    return False


def read_exact(given: Any, noun: str) -> Items:
    """Reads words whose elements are lists of rationals."""
    lists = rationals(given)
    levels = given.ndim if isinstance(given, np.ndarray) and not given.size else depth(lists)
    single = _is_single(given, levels, 2, noun)
    return Items([lists] if single else lists, noun, single)


def rationals(given: Any) -> Any:
    """Returns nested lists with Python's integers, and with None for a missing entry."""

    def leaf(entry: Any) -> Any:
        return int(entry) if isinstance(entry, Integral) else None if is_missing(entry) else entry

    return nested(given, leaf)


class Reader:
    """Reads the arguments of one call. The first of Sage's or galois's elements sets `foreign`."""

    def __init__(self, field: Field, foreign: Foreign | None) -> None:
        self._field, self.foreign = field, foreign
        self._admitted: set[Foreign] = set()

    def read(self, given: Any, shape: Shape, noun: str, single: bool | None = None) -> Items:
        """Reads one item or many; `single` says which, where the words of the call have told."""
        given = as_array(given)
        if isinstance(given, np.ndarray) and self._holds_elements(given):
            return self._array(given, shape, noun, single)
        lists = self._lists(given)
        if single is None:
            single = _is_single(given, depth(lists), len(shape), noun)
        rows = [lists] if single else lists
        values, missing = _stack(rows, shape, noun, single)
        return self._checked(Items(values, noun, single, missing, self.foreign))

    def elements(self, given: Any) -> Items:
        """Reads one element, or one array of any shape."""
        first, axes = as_array(given), []
        while is_sequence(first):
            axes.append(len(first))
            first = as_array(next(iter(first), None))
        shape = given.shape if isinstance(given, np.ndarray) else tuple(axes)
        return self.read(given, shape, "value", True).whole()

    def _holds_elements(self, array: NDArray[Any]) -> bool:
        """Whether an array needs no look at each entry."""
        if array.dtype.kind == "V" and array.dtype.names is None:
            if array.dtype != self._field.packed:
                raise ValueError(
                    f"a packed element has {self._field.size} bytes, not {array.itemsize}"
                )
            return True
        if array.dtype == object:
            masked, plain = np.ma.getmaskarray(array), np.asarray(array)
            return set(map(type, plain[~masked] if masked.any() else plain.flat)) <= {int}
        return array.dtype.kind in "iu" or array.size == 0

    def _array(self, given: NDArray[Any], shape: Shape, noun: str, single: bool | None) -> Items:
        own = field_of(given)
        if own is not None:
            self._admit(own)
        if single is None:
            single = _is_single(given, given.ndim, len(shape), noun)
        rows = given[np.newaxis] if single else given
        if rows.ndim != len(shape) + 1 or any(
            wanted not in (None, size) for size, wanted in zip(rows.shape[1:], shape, strict=True)
        ):
            raise _misshapen(noun, shape, rows.shape[1:], "")
        values = np.asarray(rows, None if rows.size or rows.dtype.kind == "V" else np.uint8)
        missing = np.ma.getmaskarray(rows) if np.ma.is_masked(rows) else None
        if missing is not None and (values.dtype == object or not self._field.holds(values)):
            values = np.where(missing, 0, values)
        foreign = self.foreign if own is not None else None
        return self._checked(Items(values, noun, single, missing, foreign))

    def _checked(self, items: Items) -> Items:
        values, order = items.values, self._field.order
        if self._field.holds(values):
            return items
        worst = values.argmin() if int(values.min()) < 0 else values.argmax()
        row, *place = np.unravel_index(worst, values.shape)
        value = int(values.flat[worst])
        entry = f", entry {', '.join(map(str, place))}" if place else ""
        raise ValueError(
            f"{items.noun} {row} (counting from 0){entry}:"
            f" {value if value.bit_length() < 1000 else 'a huge integer'} is not an"
            f" element of the field, whose elements are 0 to {order - 1}"
        )

    def _lists(self, value: Any) -> Any:
        """Returns nested lists of integers, with None for a missing entry."""
        if type(value) is int or (type(value) is list and set(map(type, value)) == {int}):
            return value
        value = as_array(value)
        own = field_of(value)
        if isinstance(own, GaloisField):
            self._admit(own)
        if isinstance(value, np.ndarray):
            return self._lists(value.tolist())
        if is_sequence(value):
            return [self._lists(item) for item in value]
        if isinstance(own, SageField):
            if not isinstance(self.foreign, SageField):
                self._admit(own)
            return (self.foreign if isinstance(self.foreign, SageField) else own).integer(value)
        if is_missing(value):
            return None
        try:
            return operator.index(value)
        except TypeError:
            kind = type(value).__name__
            raise ValueError(f"an element must be an integer, not the {kind} {value!r}") from None

    def _admit(self, own: Foreign) -> None:
        """Takes the code's own field, and its prime field."""
        field = self._field
        if own in self._admitted:
            return
        if own.order == field.order and (own.order == own.p or own.modulus == field.modulus):
            self.foreign = self.foreign or own
        elif own.order != field.p:
            raise ValueError(f"{own} is not this code's field: give it as field= to make the code")
        self._admitted.add(own)


def _misshapen(noun: str, shape: Shape, found: tuple[int, ...], place: str) -> ValueError:
    if found == shape:
        return ValueError(f"{place}a {noun} has a sequence in place of an element")
    if len(shape) == len(found) == 1:
        return ValueError(f"{place}a {noun} must have {shape[0]} entries, but has {found[0]}")
    wanted = ", ".join("any" if size is None else str(size) for size in shape)
    return ValueError(f"{place}a {noun} must have the shape ({wanted}), but has {found}")


def _stack(
    rows: Any, shape: Shape, noun: str, single: bool
) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """Returns the array of nested lists, with zeros where they have None, and those places."""
    if not isinstance(rows, list) or (shape and set(map(type, rows)) - {list}):
        raise ValueError(
            f"a {noun} must be a sequence{'' if single else ': one list for each word'}"
        )
    sizes = [size or 0 for size in shape]
    if shape and shape[0] is None:
        sizes[0] = max(map(len, rows), default=0)
        zero = np.zeros(sizes[1:], int).tolist()
        rows = [row + [zero] * (sizes[0] - len(row)) for row in rows]
    if not rows or 0 in sizes:
        return np.zeros((len(rows), *sizes), np.uint8), None
    values = np.array(rows, object)
    kinds = set(map(type, values.flat))
    if values.shape[1:] != tuple(sizes) or list in kinds:
        for i, row in enumerate(rows):
            one = np.array(row, object)
            if one.shape != tuple(sizes) or list in map(type, one.flat):
                place = "" if single else f"{noun} {i} (counting from 0): "
                raise _misshapen(noun, shape, one.shape, place)
    if type(None) not in kinds:
        return values, None
    missing = values == np.array(None)
    return np.where(missing, 0, values), missing
