"""Turns what a caller gives into nested lists, and answers into the kind that was given."""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from gabidulin import _sage


def is_sequence(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if _sage.is_sage(value) and hasattr(value, "parent") and not isinstance(value, list):
        # Sage's elements and polynomials can be iterated too, over their coefficients.
        return hasattr(value, "nrows") or hasattr(value, "dot_product")
    return hasattr(value, "__len__") and not isinstance(value, (str, Mapping, set, np.ndarray))


def depth(value: Any) -> int:
    """Returns how many sequences enclose the first entry."""
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value.ndim
    return 1 + depth(next(iter(value), None)) if is_sequence(value) else 0


def nested(value: Any, leaf: Callable[[Any], Any]) -> Any:
    """Maps the entries of nested sequences. A masked entry counts as None."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if type(value) is not int and is_sequence(value):
        return [nested(item, leaf) for item in value]
    return leaf(value)


def _leaves(value: Any) -> Iterator[Any]:
    if type(value) is int or (isinstance(value, np.ndarray) and value.dtype != object):
        return
    if is_sequence(value):
        for item in value:
            yield from _leaves(item)
    else:
        yield value


def sage_field_in(value: Any) -> Any:
    """Returns the largest of Sage's finite fields that has an element in a value, or None."""
    fields = {_sage.field_of(leaf) for leaf in _leaves(value)} - {None}
    return max(fields, key=lambda field: field.order(), default=None)


def unsigned(order: int) -> np.dtype[Any]:
    """Returns the smallest type for a field's elements; past 64 bits that is Python's int."""
    return np.min_scalar_type(order - 1)


@dataclass(frozen=True)
class Notation:
    """How one call's entries are written.

    `order` is the field's, or None where an element is a list of rationals. `sage` is the field of
    Sage's in which to answer, or None.
    """

    order: int | None
    sage: Any = None

    def read(self, value: Any) -> Any:
        """Returns nested lists of integers, of rationals as text, and of None for a lost entry."""
        return nested(value, self._entry)

    def _entry(self, entry: Any) -> int | str | None:
        if entry is None or entry is np.ma.masked:
            return None
        if self.order is None:
            return str(entry)
        if self.sage is not None and _sage.field_of(entry) is not None:
            return _sage.integer(self.sage, entry)
        try:
            return operator.index(entry)
        except TypeError:
            kind = type(entry).__name__
            raise ValueError(f"an element must be an integer, not the {kind} {entry!r}") from None

    def parse(self, printed: Any) -> Any:
        """Returns the numbers that a command printed as text."""
        return nested(printed, self._number)

    def _number(self, text: str | None) -> int | Fraction | None:
        if text is None:
            return None
        return Fraction(text) if self.order is None else int(text, 0)

    def answer(self, numbers: Any) -> Any:
        """Returns Sage's vectors or an array; items of unequal lengths give a list of arrays."""
        if self.sage is not None:
            return _sage.vectors(self.sage, nested(numbers, lambda number: number))
        if isinstance(numbers, np.ndarray):
            return numbers
        if len({len(item) for item in numbers if isinstance(item, list)}) > 1:
            return [self.answer(item) for item in numbers]
        array = np.array(numbers, object)
        if self.order is None or any(entry is None for entry in array.flat):
            return array
        return array.astype(unsigned(self.order))
