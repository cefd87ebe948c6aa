"""The fields of Sage and of galois. Neither is imported until one of its objects has been seen."""

import operator
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class SageField:
    """One of Sage's finite fields."""

    own: Any

    @property
    def modulus(self) -> int:
        """The integer whose base-p digits are the modulus's coefficients."""
        return sum(int(digit) * self.p**i for i, digit in enumerate(self.own.modulus().list()))

    @property
    def p(self) -> int:
        return int(self.own.characteristic())

    @property
    def order(self) -> int:
        return int(self.own.order())

    def __str__(self) -> str:
        return f"{self.own}, with the modulus {self.own.modulus()},"

    def integer(self, element: Any) -> int:
        """Returns the integer of an element of this field, or of a subfield that Sage embeds."""
        if not self.own.has_coerce_map_from(element.parent()):
            raise ValueError(
                f"{element} is an element of {element.parent()}, and not of {self.own}"
            )
        return int(self.own(element).to_integer() if self.order > self.p else self.own(element))

    def wrap(self, integers: NDArray[Any]) -> Any:
        """Turns the last axis into vectors; one with a missing entry is a list."""
        from sage.modules.free_module_element import vector

        if integers.ndim > 1:
            return [self.wrap(row) for row in integers]
        element = self.own.from_integer if self.order > self.p else self.own
        if integers.ndim == 0:
            return element(integers.item())
        values = integers.tolist()
        entries = [None if value is None else element(value) for value in values]
        return entries if None in values else vector(self.own, entries)


@dataclass(frozen=True)
class GaloisField:
    """One of the classes that `galois.GF` makes."""

    own: Any

    @property
    def modulus(self) -> int:
        return int(self.own.irreducible_poly)

    @property
    def p(self) -> int:
        return int(self.own.characteristic)

    @property
    def order(self) -> int:
        return int(self.own.order)

    def __str__(self) -> str:
        return f"{self.own.name}, with the modulus {self.own.irreducible_poly},"

    def wrap(self, integers: NDArray[Any]) -> Any:
        """An array of galois has no missing entries, so one that has them stays as it is."""
        if np.ma.is_masked(integers):
            return integers
        plain = np.asarray(integers)
        return plain.view(self.own) if plain.dtype in self.own.dtypes else self.own(plain.tolist())


Foreign = SageField | GaloisField


def is_sage(value: Any) -> bool:
    return type(value).__module__.startswith("sage.")


def as_foreign(field: Any) -> Foreign | None:
    """Returns a finite field of Sage's or of galois's, or None for any other value."""
    if is_sage(field):
        from sage.rings.finite_rings.finite_field_base import FiniteField

        return SageField(field) if isinstance(field, FiniteField) else None
    galois = sys.modules.get("galois")
    if galois is not None and isinstance(field, type) and issubclass(field, galois.FieldArray):
        return GaloisField(field)
    return None


def field_of(value: Any) -> Foreign | None:
    """Returns the field of an element of Sage's or of an array of galois's, or else None."""
    if isinstance(value, np.ma.MaskedArray):
        return as_foreign(value.baseclass)
    if is_sage(value):
        return as_foreign(value.parent()) if hasattr(value, "parent") else None
    return as_foreign(type(value))


def field_settings(field: Foreign, q: Any, length: Any) -> dict[str, Any]:
    """Returns the settings for a field of degree m * length over GF(q); q defaults to the prime."""
    q = field.p if q is None else operator.index(q)
    for m in range(1, field.order.bit_length()):
        if 0 < length * m < field.order.bit_length() and q ** (m * length) == field.order:
            return {"q": q, "m": m, **({"modulus": field.modulus} if field.order > field.p else {})}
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
