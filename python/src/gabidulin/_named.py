"""What a code is: its settings, its identity and its properties."""

import copy
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gabidulin._batches import Batches
from gabidulin._jvm import calling_java, java, snake_case
from gabidulin._packing import Field
from gabidulin._polynomials import LinearizedRing
from gabidulin._settings import resolve_named
from gabidulin._values import File, from_java, settings_to_java
from gabidulin._work import interruptibly


class BaseCode:
    """The part of `Code` that needs no words."""

    def __init__(
        self,
        sage_code: Any = None,
        /,
        *,
        family: str | None = None,
        q: int | None = None,
        m: int | None = None,
        n: int | None = None,
        k: int | None = None,
        modulus: Any = None,
        field: Any = None,
        points: Any = None,
        s: int | None = None,
        systematic: bool | None = None,
        eta: Any = None,
        twist: int | None = None,
        l: int | None = None,  # noqa: E741
        list_size: int | None = None,
        gamma: Any = None,
        order: int | None = None,
        shared: Literal["locations", "values"] | None = None,
        p: int | None = None,
        w: int | None = None,
        minimal_polynomial: Sequence[Any] | None = None,
        automorphism: Sequence[Any] | None = None,
        generator: str | None = None,
        subfield_generator: str | None = None,
        code: File | None = None,
        engine: str | None = None,
        isa: str | None = None,
        threads: int | None = None,
        constant_time: bool | None = None,
        variable_time: bool | None = None,
        symbols_per_beat: int | None = None,
    ) -> None:
        """Makes a code. A setting that its family does not take is refused.

        Args:
            sage_code: One of Sage's `GabidulinCode`s, in place of the settings that it fixes.
            family: "gabidulin" (the default), "kk", "mv", "augmented", "interleaved",
                "cyclotomic" or "numberfield".
            q, m: The field is GF(q^m). By default q is 2.
            n, k: The length, by default m or the number of points, and the dimension.
            modulus: The field's modulus, as 0x13 or "x^4 + x + 1". By default it is Sage's.
            field: One of Sage's or galois's fields, in place of m and the modulus.
            points: The evaluation points. By default they are 1, a, …, a^(n-1).
            s: The automorphism is x ↦ x^(q^s). By default s is 1.
            systematic: Whether a message is its codeword's first k entries.
            eta, twist: Those of a twisted code.
            l, list_size, gamma: An MV code's dimension, longest list and normal element.
            order, shared: How many words are interleaved, and what their errors share.
            p, w: The field Q(ζ_p) of a cyclotomic code, and a primitive root modulo p.
            minimal_polynomial, automorphism: A number field, and the image of x, lowest first.
            generator, subfield_generator: What elements that are given as text call those.
            code: A file that holds `info`, whose settings the others override.
            engine, isa, threads: The core, its widest instruction set, and a batch's threads.
            constant_time, variable_time: Asks for constant time, or declines it.
            symbols_per_beat: With the engine "rtl", the width of the pipelined cores.
        """
        given = {
            name: value for name, value in locals().items() if name not in ("self", "sage_code")
        }
        self._foreign, self._settings = resolve_named(sage_code, given)
        _ = self._java

    # A pickle holds no Java. A process that cannot run it then fails in a call, which a pool
    # reports, and not while it unpickles, which leaves a pool waiting for ever.
    def __getstate__(self) -> dict[str, Any]:
        return {"_foreign": self._foreign, "_settings": self._settings}

    @cached_property
    def _java(self) -> Any:
        codes = java("org.gabidulin.settings.NamedCode")
        return interruptibly(lambda: codes.of(settings_to_java(self._settings)))

    @cached_property
    def _field(self) -> Field | None:
        field = self._java.code().field()
        finite = isinstance(field, java("org.gabidulin.algebra.field.FiniteField"))
        return Field(field) if finite else None

    @cached_property
    def _batches(self) -> Batches | None:
        return None if self._field is None else Batches(self._java, self._field)

    @cached_property
    def _canonical(self) -> dict[str, Any]:
        with calling_java():
            return {snake_case(k): v for k, v in from_java(self._java.settings()).items()}

    def __eq__(self, other: object) -> bool:
        """Codes are equal if they have the same words for the same messages, on any engine."""
        return (
            self._canonical == other._canonical if isinstance(other, BaseCode) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash((self.family, self.m, self.n, self.k))

    def __repr__(self) -> str:
        return f"Code({', '.join(f'{name}={value!r}' for name, value in self._settings.items())})"

    def _fact(self, name: str) -> Any:
        if name in self._canonical:
            return self._canonical[name]
        with calling_java():
            value = self._java.info().get(name)
            if value is None:
                raise AttributeError(f"{self._java.title()} has no {name}")
            return from_java(value)

    def _elements(self, values: Any) -> Any:
        array = np.array(values, object if self._field is None else self._field.dtype)
        return array if self._foreign is None else self._foreign.wrap(array)

    def _finite(self) -> Field:
        if self._field is None:
            raise ValueError(f"{self._java.title()} has no finite field")
        return self._field

    def _plain(self, what: str) -> Any:
        """Returns Java's plain Gabidulin code, for what only such a code has."""
        if self._plain_code is None:
            raise ValueError(f"{what} applies to a plain Gabidulin code, not {self._java.title()}")
        return self._plain_code

    @cached_property
    def _plain_code(self) -> Any:
        code = self._java.code()
        is_plain = isinstance(code, java("org.gabidulin.codes.gabidulin.GabidulinCode"))
        return code if is_plain else None

    @property
    def settings(self) -> dict[str, Any]:
        """All that names the code, with the defaults: `Code(**code.settings) == code`."""
        return copy.deepcopy(self._canonical)

    @property
    def info(self) -> dict[str, Any]:
        """What `gabidulin info --format json` says of the code."""
        with calling_java():
            return dict(from_java(self._java.info(), exact_as_text=True))

    @property
    def family(self) -> str:
        """The family's name. A twisted code's is "gabidulin"."""
        return str(self._canonical["family"])

    @property
    def q(self) -> int:
        """The size of the subfield over which ranks are taken."""
        return int(self._fact("q"))

    @cached_property
    def _sizes(self) -> tuple[int, int, int]:
        with calling_java():
            code = self._java.code()
            return int(code.n()), int(code.k()), int(code.radius())

    @property
    def m(self) -> int:
        """The field's degree over the subfield; an MV code's field has the degree m·l."""
        return int(self._fact("m"))

    @property
    def n(self) -> int:
        """The length."""
        return self._sizes[0]

    @property
    def k(self) -> int:
        """The dimension."""
        return self._sizes[1]

    @property
    def radius(self) -> int:
        """The highest rank of error that is always corrected."""
        return self._sizes[2]

    @property
    def distance(self) -> int:
        """The least distance between two codewords."""
        return int(self._fact("distance"))

    @property
    def modulus(self) -> int:
        """The field's modulus, as the integer whose base-p digits are its coefficients."""
        return int(self._fact("modulus"), 0)

    @property
    def s(self) -> int:
        """The automorphism is x ↦ x^(q^s)."""
        return int(self._canonical.get("s", 1))

    @property
    def systematic(self) -> bool:
        """Whether a message is its codeword's first k entries."""
        return bool(self._canonical.get("systematic"))

    @property
    def points(self) -> Any:
        """The evaluation points."""
        return self._elements(self._fact("alphas" if self.family == "mv" else "points"))

    @property
    def field(self) -> Any:
        """The field of Sage's or of galois's with which the code was made, or None."""
        return None if self._foreign is None else self._foreign.own

    @property
    def ring(self) -> LinearizedRing:
        """The linearized polynomials over the code's field, with its automorphism."""
        if self._field is None:
            raise AttributeError(f"{self._java.title()} has no finite field")
        degree = int(self._field.java.degree())
        return LinearizedRing(q=self.q, m=degree, modulus=self.modulus, s=self.s, field=self.field)

    def _matrix(self, what: str, method: str) -> Any:
        code = self._plain(what)
        with calling_java():
            self._java.checkModulus()
        rows = interruptibly(getattr(code, method))
        return self._elements(self._finite().from_lists(rows, (len(rows), self.n)))

    def generator_matrix(self) -> Any:
        """Returns the k-by-n matrix whose product with a message is its codeword."""
        return self._matrix("a generator matrix", "generatorMatrix")

    def parity_check_matrix(self) -> Any:
        """Returns the (n - k)-by-n matrix whose product with a word is zero for codewords alone."""
        return self._matrix("a parity-check matrix", "parityCheckMatrix")

    def weight_distribution(self) -> list[int]:
        """Returns the number of codewords of each rank from 0 to n, for a plain or twisted code."""
        code = self._java.code()
        twisted = isinstance(code, java("org.gabidulin.codes.twisted.TwistedCode"))
        plain = code.base() if twisted else self._plain("a weight distribution")
        return list(from_java(interruptibly(plain.weightDistribution)))

    def verilog(
        self,
        *,
        name: str | None = None,
        core: Literal["pipelined", "serial", "erasures", "pairs"] | None = None,
        symbols_per_beat: int | None = None,
        erasures: bool = False,
        output: Literal["message", "codeword"] | None = None,
        id_bits: int | None = None,
        radius: int | None = None,
    ) -> dict[str, str]:
        """Returns the files that `gabidulin rtl` writes for these flags, by their paths."""
        options = {key: value for key, value in locals().items() if key != "self"}
        return dict(from_java(interruptibly(lambda: self._java.verilog(settings_to_java(options)))))
