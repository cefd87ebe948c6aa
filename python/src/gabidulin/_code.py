"""A code of any family."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gabidulin import _command, _sage
from gabidulin._command import answers, flags
from gabidulin._jvm import java, refusals
from gabidulin._packed import Packed
from gabidulin._settings import bounded, resolve
from gabidulin._values import Notation, depth, sage_field_in


class Candidate(NamedTuple):
    """A message in a list, and its codeword's distance from the word. An MV code gives none."""

    message: Any
    distance: int | None


class Received(NamedTuple):
    """Words with erasures, and what their receiver is told, as `Code.decode` takes them."""

    words: Any
    known_values: Any
    known_locations: Any


class SearchTooLargeError(ValueError):
    """A list needs more rows than its budget, or has too many messages to hold."""


class _Items(NamedTuple):
    """The words or messages of a call. `rows` is a list or an array of them, even if `single`."""

    rows: Any
    single: bool
    notation: Notation

    def answer(self, numbers: Any) -> Any:
        return self.notation.answer(numbers[0] if self.single else numbers)

    def counts(self, counts: Any) -> Any:
        return int(counts[0]) if self.single else np.asarray(counts)


class Code:
    """A code, named by the command line's flags: `Code(m=16, k=8)`, `Code(family="kk", ...)`.

    It also takes one of Sage's `GabidulinCode`s, or one of Sage's fields as `field`. A method takes
    one word or message, or a sequence or array of them. Bad input raises ValueError.
    """

    def __init__(self, sage_code: Any = None, /, *, field: Any = None, **settings: Any) -> None:
        self._sage, self._settings = resolve(sage_code, field, settings)
        described = {**self._settings, "constantTime": None}
        self.info: dict[str, Any] = answers(["info", *flags(described)])[0]
        """What `gabidulin info --format json` says of the code."""
        if self._settings.pop("code", None):
            names = map(str, java("org.gabidulin.cli.families.CodeOptions")().names())
            self._settings.update({name: self.info[name] for name in names if name in self.info})
        if "modulus" in self.info:
            self._settings["modulus"] = self.info["modulus"]

        fields = java("org.gabidulin.cli.text.input.Fields").NONE
        for name, value in self._settings.items():
            fields = fields.with_(name, _command.text(value))
        engine_options = java("org.gabidulin.cli.options.EngineOptions")
        with refusals():
            family = java("org.gabidulin.cli.families.Families").of(fields)
            code = family.code(fields)
            options = engine_options.batchOptions(fields)
        self.n = int(code.n())
        self.k = int(code.k())
        self.radius = int(code.radius())
        finite = isinstance(code.field(), java("org.gabidulin.algebra.field.FiniteField"))
        self._order = int(str(code.field().order())) if finite else None
        self._depths = {"message": int(family.depth(True)), "word": int(family.depth(False))}
        self._no_engine = {str(name): None for name in engine_options.NAMES}
        plain = isinstance(code, java("org.gabidulin.codes.gabidulin.GabidulinCode"))
        self._packed = Packed(code, options) if plain else None

    def __repr__(self) -> str:
        return f"Code({', '.join(f'{name}={value!r}' for name, value in self._settings.items())})"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Code, field=self._sage, **self._settings), ()

    def encode(self, messages: Any) -> Any:
        """Returns the codewords of messages."""
        items = self._items(messages, "message")
        if self._packed and (array := _integers(items.rows)) is not None:
            return items.answer(self._packed.encode(array))
        found = self._ask("encode", items, "message")
        return items.answer([items.notation.parse(line["codeword"]) for line in found])

    def decode(
        self, words: Any, *, known_values: Any = None, known_locations: Any = None, **settings: Any
    ) -> tuple[Any, Any]:
        """Returns the messages and the errors' ranks. An undecodable word gives zeros and -1.

        An entry that is None or masked is a missing position. Known values and locations are those
        of the word or, for many words, a sequence with those of each.
        """
        items = self._items(words, "word")
        erasures = {"knownValues": known_values, "knownLocations": known_locations}
        erasures = {name: known for name, known in erasures.items() if known is not None}
        plain = not erasures and not settings
        if self._packed and plain and (array := _integers(items.rows)) is not None:
            messages, ranks = self._packed.decode(array)
            return items.answer(messages), items.counts(ranks)
        found = self._ask("decode", items, "received", settings, erasures)
        if any("list" in line or "closest" in line for line in found):
            raise ValueError("decode gives one message for a word: call list_decode or closest")
        printed = [line.get("message") or self._zero_message() for line in found]
        return (
            items.answer(items.notation.parse(printed)),
            items.counts(np.array([line.get("errorRank", -1) for line in found], np.int16)),
        )

    def closest(self, words: Any, *, budget: int | None = None) -> Any:
        """Returns, for each word, the Candidates of all its closest codewords, however far."""
        return self._lists(words, {"closest": True, "budget": budget})

    def list_decode(
        self, words: Any, radius: int | None = None, *, budget: int | None = None
    ) -> Any:
        """Returns, for each word, the Candidates within a radius. An MV code takes no radius."""
        return self._lists(words, {"radius": radius, "budget": budget})

    def damage(
        self, words: Any, rank: int | None = None, *, seed: int | None = None, **settings: Any
    ) -> Any:
        """Adds to each word a random error of exactly a rank; subspaces take lose and inject."""
        items = self._items(words, "word")
        if settings.keys() & {"known_values", "known_locations"}:
            raise ValueError("damage returns only the words: call erase for what is known of them")
        plain = not settings and rank is not None
        if self._packed and plain and (array := _integers(items.rows)) is not None:
            rank = bounded("the rank", rank, 0, self.n)
            seed = None if seed is None else bounded("the seed", seed, -(2**63), 2**63 - 1)
            return items.answer(self._packed.damage(array, rank, seed))
        settings = {**self._no_engine, "rank": rank, "seed": seed, **settings}
        found = self._ask("damage", items, "codeword", settings)
        return items.answer([items.notation.parse(line["received"]) for line in found])

    def erase(self, words: Any, rank: int = 0, **settings: Any) -> Received:
        """As `damage`, with so many `erasures`, `known_values` and `known_locations` besides."""
        items = self._items(words, "word")
        found = self._ask(
            "damage", items, "codeword", {**self._no_engine, "rank": rank, **settings}
        )
        return Received(
            *(
                items.answer([items.notation.parse(line.get(name, [])) for line in found])
                for name in ("received", "knownValues", "knownLocations")
            )
        )

    def rank(self, words: Any) -> Any:
        """Returns the rank of each word: the dimension of its entries' span."""
        items = self._items(words, "word")
        if self._packed and (array := _integers(items.rows)) is not None:
            return items.counts(self._packed.rank(array))
        found = self._ask("rank", items, "received", self._no_engine)
        return items.counts(np.array([line["rank"] for line in found], np.int16))

    def simulate(self, **settings: Any) -> list[dict[str, Any]]:
        """Counts decoded, failed and miscorrected words, as `gabidulin simulate` does."""
        return _command.simulate(**{**self._settings, **settings})

    def _items(self, given: Any, noun: str) -> _Items:
        if not isinstance(given, np.ndarray) and hasattr(given, "__array_interface__"):
            given = np.asarray(given)
        levels, wanted = depth(given), self._depths[noun]
        single = levels == wanted or (0 < levels < wanted and len(given) == 0)
        if not single and levels != wanted + 1:
            raise ValueError(
                f"a {noun} of this code has {wanted} dimension{'s' * (wanted > 1)} and many have"
                f" {wanted + 1}, but this {type(given).__name__} has {levels}"
            )
        if isinstance(given, np.ndarray) and given.dtype.kind in "iu":
            return _Items(given[np.newaxis] if single else given, single, Notation(self._order))
        notation = Notation(self._order, self._sage_field(given))
        return _Items(notation.read([given] if single else given), single, notation)

    def _sage_field(self, given: Any) -> Any:
        """Returns the field to answer in. A code made without Sage takes only its own field."""
        if self._sage is not None:
            return self._sage
        field = sage_field_in(given)
        if field is not None and (
            field.order() != self._order
            or (field.degree() > 1 and _sage.modulus(field) != int(self.info["modulus"], 0))
        ):
            raise ValueError(
                f"{field}, with the modulus {field.modulus()}, is not this code's field:"
                " give it to Code as field"
            )
        return field

    def _ask(
        self,
        command: str,
        items: _Items,
        name: str,
        settings: dict[str, Any] | None = None,
        erasures: dict[str, Any] | None = None,
    ) -> list[dict[str, Any]]:
        rows = items.rows.tolist() if isinstance(items.rows, np.ndarray) else items.rows
        lines = [{name: row} for row in rows]
        if not lines:
            return []
        for key, known in (erasures or {}).items():
            each = items.notation.read([known] if items.single else known)
            if depth(each) < 2 or len(each) != len(lines):
                raise ValueError(f"{key} needs one list for each of the {len(lines)} words")
            for line, value in zip(lines, each, strict=True):
                line[key] = value
        arguments = [command, *flags({**self._settings, **(settings or {})})]
        return answers(arguments, lines, single=items.single)

    def _zero_message(self) -> Any:
        if self._order is None:
            return [["0"] * len(self.info["points"][0])] * self.k
        zeros = ["0"] * self.k
        return zeros if self._depths["message"] == 1 else [zeros] * self.info["order"]

    def _lists(self, words: Any, settings: dict[str, Any]) -> Any:
        items = self._items(words, "word")
        found = self._ask("decode", items, "received", {**self._no_engine, **settings})
        lists = [_candidates(line, items.notation) for line in found]
        return lists[0] if items.single else lists


def _integers(rows: Any) -> NDArray[Any] | None:
    """Returns rows as an array, unless some entry is missing or their lengths differ."""
    if isinstance(rows, np.ndarray):
        return None if np.ma.is_masked(rows) else np.asarray(rows)
    whole = all(
        isinstance(row, list) and len(row) == len(rows[0]) and all(type(x) is int for x in row)
        for row in rows
    )
    return np.array(rows, object) if whole and rows else None


def _candidates(line: dict[str, Any], notation: Notation) -> list[Candidate]:
    if line.get("status") == "overBudget":
        raise SearchTooLargeError(
            f"the distance is at least {line['distanceAtLeast']},"
            f" and the search needs budget={line['rows']}"
        )
    if line.get("status") == "tooLong":
        raise SearchTooLargeError(f"the list has more than {line['limit']} messages")
    if "closest" in line:
        found = [{"message": message, "distance": line["distance"]} for message in line["closest"]]
    elif "list" in line:
        found = line["list"]
    else:
        raise ValueError("only an MV code gives a list without a radius")
    return [
        Candidate(notation.answer(notation.parse(entry["message"])), entry.get("distance"))
        for entry in found
    ]
