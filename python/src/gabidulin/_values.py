"""Nested values, on their way to Java and back."""

import math
import os
from collections.abc import Callable, Mapping, Set
from numbers import Integral, Rational
from typing import Any

import numpy as np

from gabidulin._foreign import is_sage
from gabidulin._jvm import camel_case, java

_ARRAY_PROTOCOLS = ("__array__", "__array_interface__", "__array_struct__")


def as_array(value: Any) -> Any:
    """Returns the array of whatever offers NumPy one, such as a table, and else the value."""
    if type(value) in (int, list, tuple) or isinstance(value, np.generic) or is_sage(value):
        return value
    if isinstance(value, np.matrix):
        return np.asarray(value)
    offers = isinstance(value, memoryview) or any(hasattr(value, p) for p in _ARRAY_PROTOCOLS)
    return np.asanyarray(value) if offers else value


def is_sequence(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if is_sage(value) and hasattr(value, "parent") and not isinstance(value, list):
        # Sage's elements and polynomials can be iterated too, over their coefficients.
        return hasattr(value, "nrows") or hasattr(value, "dot_product")
    sized = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return sized and not isinstance(value, (str, Mapping, Set, type))


def is_missing(entry: Any) -> bool:
    """Whether an entry is None, masked, or pandas's NA."""
    return entry is None or entry is np.ma.masked or type(entry).__name__ == "NAType"


def nested(value: Any, leaf: Callable[[Any], Any]) -> Any:
    """Maps the entries of nested sequences, which become lists."""
    value = as_array(value)
    return [nested(item, leaf) for item in value] if is_sequence(value) else leaf(value)


def depth(lists: Any) -> int:
    """Returns how many lists enclose the first entry that is there."""
    if not isinstance(lists, list):
        return 0
    first = next((item for item in lists if item is not None and item != []), None)
    return 1 + depth([] if first is None and [] in lists else first)


def integer(name: str, value: Any, least: int, most: int) -> int:
    """Checks an argument."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} must be an integer, but is {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, but is {value}")
    if int(value) > most:
        raise ValueError(f"{name} must be at most {most}, but is {value}")
    return int(value)


def _big(value: int) -> Any:
    # Python limits the decimal digits of an integer's text, but not the hexadecimal ones.
    return java("java.math.BigInteger")(f"{value:x}", 16)


def to_java(value: Any) -> Any:
    """Returns nested lists of numbers and text, as the library of settings takes them."""
    if isinstance(value, list):
        items = java("java.util.ArrayList")(len(value))
        for item in value:
            items.add(to_java(item))
        return items
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
        return _big(int(value))
    if isinstance(value, Rational) and not is_sage(value):
        rational = java("org.gabidulin.algebra.cyclotomic.Rational")
        return rational(_big(int(value.numerator)), _big(int(value.denominator)))
    return None if value is None else str(value)


def settings_to_java(settings: Mapping[str, Any]) -> Any:
    """Returns Java's map of the settings that are not None, under its names."""
    named = java("java.util.HashMap")()
    for name, value in settings.items():
        if value is not None:
            named.put(camel_case(name), to_java(value))
    return named


def from_java(value: Any, *, exact_as_text: bool = False) -> Any:
    """Returns Python's form of a value. In JSON, elements and exact numbers are text."""
    if isinstance(value, java("java.util.Map")):
        return {str(k): from_java(v, exact_as_text=exact_as_text) for k, v in value.items()}
    if isinstance(value, java("java.lang.Iterable")):
        return [from_java(item, exact_as_text=exact_as_text) for item in value]
    if isinstance(value, java("java.lang.Boolean")):
        return bool(value)
    if isinstance(value, int):
        return int(value)
    if isinstance(value, (float, java("java.math.BigDecimal"))):
        real = float(value.doubleValue())  # type: ignore[union-attr]
        return real if math.isfinite(real) else None
    if exact_as_text:
        return str(value)
    if isinstance(value, java("org.gabidulin.algebra.field.Element")):
        value = value.toBigInteger()
    if isinstance(value, java("java.math.BigInteger")):
        return int(str(value.toString(16)), 16)
    if isinstance(value, java("org.gabidulin.algebra.cyclotomic.Rational")):
        from fractions import Fraction

        return Fraction(from_java(value.numerator()), from_java(value.denominator()))
    return str(value)


File = str | os.PathLike[str]
