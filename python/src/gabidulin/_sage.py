"""Reads Sage's fields, elements and codes. Sage is imported only once one of them has been seen."""

import operator
from typing import Any


def is_sage(value: Any) -> bool:
    return type(value).__module__.startswith("sage.")


def field_of(value: Any) -> Any:
    """Returns the finite field of one of Sage's elements, or None for any other value."""
    if not (is_sage(value) and hasattr(value, "parent")):
        return None
    return value.parent() if _is_finite_field(value.parent()) else None


def _is_finite_field(value: Any) -> bool:
    from sage.rings.finite_rings.finite_field_base import FiniteField

    return isinstance(value, FiniteField)


def modulus(field: Any) -> int:
    """Returns a field's modulus, as the integer whose base-p digits are its coefficients."""
    p = int(field.characteristic())
    return sum(int(digit) * p**i for i, digit in enumerate(field.modulus().list()))


def field_settings(field: Any, q: Any, length: Any = 1) -> dict[str, Any]:
    """Returns the settings for a field of degree m * length over GF(q); q defaults to the prime."""
    if not (is_sage(field) and _is_finite_field(field)):
        raise ValueError(f"{field} is not one of Sage's finite fields, such as GF(3^4)")
    q = int(field.characteristic()) if q is None else operator.index(q)
    for m in range(1, field.degree() + 1):
        if q ** (m * operator.index(length)) == field.order():
            return {"q": q, "m": m, "modulus": modulus(field) if field.degree() > 1 else None}
    raise ValueError(f"{field} is no extension of GF({q}) that suits the code")


def code_settings(code: Any) -> dict[str, Any]:
    """Returns the settings of one of Sage's GabidulinCodes."""
    if not (is_sage(code) and hasattr(code, "twisting_homomorphism")):
        raise ValueError(
            f"{code!r} is not one of Sage's GabidulinCodes; give settings by name, as in m=8, k=4"
        )
    field, q = code.base_field(), int(code.sub_field().order())
    image = code.twisting_homomorphism()(field.gen())
    for s in range(1, field.degree() + 1):
        if field.gen() ** (q**s) == image:
            points = code.evaluation_points()
            return {"field": field, "q": q, "k": code.dimension(), "s": s, "points": points}
    raise ValueError(f"the code's twisting homomorphism does not fix GF({q})")


def integer(field: Any, element: Any) -> int:
    """Returns the integer of an element of a field, or of a subfield that Sage embeds in it."""
    if not field.has_coerce_map_from(element.parent()):
        raise ValueError(f"{element} is an element of {element.parent()}, and not of {field}")
    return int(field(element).to_integer() if field.degree() > 1 else field(element))


def vectors(field: Any, integers: list[Any]) -> Any:
    """Turns the innermost lists of integers into vectors; one with a missing entry stays a list."""
    from sage.modules.free_module_element import vector

    if not integers or isinstance(integers[0], list):
        return [vectors(field, row) for row in integers]
    element = field.from_integer if field.degree() > 1 else field
    entries = [None if value is None else element(value) for value in integers]
    return entries if None in integers else vector(field, entries)
