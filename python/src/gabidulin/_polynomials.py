"""Linearized polynomials over a finite field."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import calling_java, java
from gabidulin._packing import Field
from gabidulin._reading import Items, Reader
from gabidulin._settings import resolve
from gabidulin._values import integer, settings_to_java
from gabidulin._work import interruptibly

_MOST_ROWS = 1 << 16
_QUICK_PRODUCTS = 1 << 12
_EVALUATED_AT_ONCE = 1 << 12


class LinearizedRing:
    """The maps x ↦ f[0]·x + f[1]·σ(x) + f[2]·σ(σ(x)) + … of GF(q^m), with σ(x) = x^(q^s).

    Call it with coefficients to make one: `LinearizedRing(m=8)([1, 2, 3])`. The settings are those
    of `Code`, and `field` is one of Sage's fields or of galois's.
    """

    def __init__(
        self,
        *,
        q: int | None = None,
        m: int | None = None,
        modulus: Any = None,
        s: int = 1,
        field: Any = None,
    ) -> None:
        self._s = integer("s", s, -(2**31), 2**31 - 1)
        self._foreign, self._settings = resolve(None, field, {"q": q, "m": m, "modulus": modulus})
        _ = self._java

    @cached_property
    def _java(self) -> Any:
        with calling_java():
            field = java("org.gabidulin.settings.NamedCode").field(settings_to_java(self._settings))
            return java("org.gabidulin.algebra.skew.SkewRing").of(field, self._s)

    @cached_property
    def _field(self) -> Field:
        return Field(self._java.field())

    @cached_property
    def _key(self) -> tuple[int, ...]:
        m = int(self._java.field().degree())
        return self._field.order, self._field.modulus, m, self._s % m

    def __getstate__(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in ("_s", "_foreign", "_settings")}

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, LinearizedRing) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        settings = {**self._settings, **({} if self._s == 1 else {"s": self._s})}
        return f"LinearizedRing({', '.join(f'{k}={v!r}' for k, v in settings.items())})"

    def __call__(self, coefficients: Any) -> "LinearizedPolynomial":
        """Returns the polynomial with some coefficients, that of x first."""
        return LinearizedPolynomial(
            self, self._vector(coefficients, "list of coefficients").values[0]
        )

    def interpolate(self, points: Any, values: Any) -> "LinearizedPolynomial":
        """Returns the polynomial of least degree with some values at independent points."""
        xs, ys = self._list(points, "list of points"), self._list(values, "list of values")
        return self._made(self._run(len(xs) ** 2, lambda: self._java.interpolate(xs, ys)))

    def annihilator(self, elements: Any) -> "LinearizedPolynomial":
        """Returns the monic polynomial of least degree that is zero on some elements."""
        xs = self._list(elements, "list of elements")
        return self._made(self._run(len(xs) ** 2, lambda: self._java.annihilator(xs)))

    def moore_matrix(self, elements: Any, rows: int | None = None) -> Any:
        """Returns the matrix whose row i is σ^i of each element. By default it is square."""
        items = self._vector(elements, "list of elements")
        columns = items.values.shape[1]
        count = columns if rows is None else integer("rows", rows, 0, _MOST_ROWS)
        xs = self._field.to_lists(items.values).get(0)
        matrix = self._run(count * columns, lambda: self._java.moore(xs, count))
        return items.wrap(self._field.from_lists(matrix, (count, columns)))

    def _vector(self, given: Any, noun: str) -> Items:
        return Reader(self._field, self._foreign).read(given, (None,), noun, True).whole()

    def _list(self, given: Any, noun: str) -> Any:
        return self._field.to_lists(self._vector(given, noun).values).get(0)

    def _array(self, elements: Any) -> NDArray[Any]:
        rows = java("java.util.Collections").singletonList(elements)
        return self._field.from_lists(rows, (len(elements),))

    def _wrapped(self, values: NDArray[Any]) -> Any:
        return values if self._foreign is None else self._foreign.wrap(values)

    def _made(self, polynomial: Any) -> "LinearizedPolynomial":
        return LinearizedPolynomial(self, self._array(polynomial.coefficients()))

    def _run(self, products: int, work: Callable[[], Any]) -> Any:
        if products > _QUICK_PRODUCTS:
            return interruptibly(work)
        with calling_java():
            return work()


class LinearizedPolynomial:
    """An immutable member of a `LinearizedRing`.

    `f(x)` evaluates, and `f * g` is the map x ↦ f(g(x)), which is never reduced modulo σ^m - 1.
    """

    def __init__(self, ring: LinearizedRing, coefficients: NDArray[Any]) -> None:
        self._ring = ring
        values = coefficients.tolist()
        while values and values[-1] == 0:
            values.pop()
        self._values = tuple(values)

    @property
    def ring(self) -> LinearizedRing:
        """The ring to which it belongs."""
        return self._ring

    @property
    def coefficients(self) -> Any:
        """The coefficients of x, σ(x), …, up to the last that is not zero."""
        return self._ring._wrapped(np.array(self._values, self._ring._field.dtype))

    @property
    def degree(self) -> int:
        """The highest power of σ, or -1 for zero."""
        return len(self._values) - 1

    @cached_property
    def _java(self) -> Any:
        return self._ring._java.polynomial(self._ring._list(list(self._values), "polynomial"))

    def __getstate__(self) -> dict[str, Any]:
        return {"_ring": self._ring, "_values": self._values}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LinearizedPolynomial):
            return NotImplemented
        return (self._ring, self._values) == (other._ring, other._values)

    def __hash__(self) -> int:
        return hash((self._ring, self._values))

    def __bool__(self) -> bool:
        return bool(self._values)

    def __repr__(self) -> str:
        return f"{self._ring!r}({list(self._values)})"

    def __call__(self, x: Any) -> Any:
        """Returns the value at an element, or at each of an array. A polynomial is composed."""
        if isinstance(x, LinearizedPolynomial):
            return self * x
        ring = self._ring
        items = Reader(ring._field, ring._foreign).elements(x)
        flat = items.values.reshape(1, -1)
        values = np.empty(flat.size, ring._field.dtype)
        for at in range(0, flat.size, _EVALUATED_AT_ONCE):
            some = ring._field.to_lists(flat[:, at : at + _EVALUATED_AT_ONCE]).get(0)
            found = java("java.util.ArrayList")()
            for element in some:
                found.add(ring._java.evaluate(self._java, element))
            values[at : at + len(some)] = ring._array(found)
        shaped = values.reshape(items.values.shape[1:])
        return shaped.item() if shaped.ndim == 0 and items.foreign is None else items.wrap(shaped)

    def _with(self, operation: str, other: "LinearizedPolynomial") -> Any:
        if not isinstance(other, LinearizedPolynomial):
            raise TypeError(f"a polynomial is needed, not a {type(other).__name__}")
        if other._ring != self._ring:
            raise ValueError(f"the polynomials are of {self._ring} and of {other._ring}")
        ring = self._ring
        work = partial(getattr(ring._java, operation), self._java, other._java)
        return ring._run(len(self._values) * len(other._values), work)

    def __add__(self, other: "LinearizedPolynomial") -> "LinearizedPolynomial":
        return self._ring._made(self._with("add", other))

    def __sub__(self, other: "LinearizedPolynomial") -> "LinearizedPolynomial":
        return self._ring._made(self._with("subtract", other))

    def __neg__(self) -> "LinearizedPolynomial":
        return self._ring([]) - self

    def __mul__(self, other: "LinearizedPolynomial") -> "LinearizedPolynomial":
        return self._ring._made(self._with("compose", other))

    def __pow__(self, exponent: int) -> "LinearizedPolynomial":
        power = self._ring([1])
        for bit in f"{integer('the exponent', exponent, 0, _MOST_ROWS):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def _divmod(
        self, operation: str, divisor: "LinearizedPolynomial"
    ) -> tuple["LinearizedPolynomial", "LinearizedPolynomial"]:
        division = self._with(operation, divisor)
        return self._ring._made(division.quotient()), self._ring._made(division.remainder())

    def left_divmod(
        self, divisor: "LinearizedPolynomial"
    ) -> tuple["LinearizedPolynomial", "LinearizedPolynomial"]:
        """Returns q and r with self == divisor * q + r."""
        return self._divmod("divide", divisor)

    def right_divmod(
        self, divisor: "LinearizedPolynomial"
    ) -> tuple["LinearizedPolynomial", "LinearizedPolynomial"]:
        """Returns q and r with self == q * divisor + r."""
        return self._divmod("divideRight", divisor)

    def left_gcd(self, other: "LinearizedPolynomial") -> "LinearizedPolynomial":
        """Returns the greatest monic g of which both are g * something."""
        return self._ring._made(self._with("leftGcd", other))

    def right_gcd(self, other: "LinearizedPolynomial") -> "LinearizedPolynomial":
        """Returns the greatest monic g of which both are something * g. Its roots are theirs."""
        return self._ring._made(self._with("rightGcd", other))

    def kernel(self) -> Any:
        """Returns a basis over GF(q) of the elements at which it is zero."""
        ring = self._ring
        basis = ring._run(256 * self.degree, partial(ring._java.kernel, self._java))
        return ring._wrapped(ring._array(basis))
