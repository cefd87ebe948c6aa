"""A code of any family, and what it does with words."""

from typing import Any, Literal, overload

import jpype
import numpy as np
from numpy.typing import NDArray

from gabidulin import _simulation, _words
from gabidulin._batches import Batches
from gabidulin._jvm import java
from gabidulin._named import BaseCode
from gabidulin._reading import Items, Reader, Shape, rationals, read_exact
from gabidulin._results import Received, grouped
from gabidulin._simulation import Sweep
from gabidulin._values import File, from_java, integer
from gabidulin._work import interruptibly

Algorithm = Literal["interpolation", "gao"]
_MOST = 2**31 - 1


class Code(BaseCode):
    """A code, named by the command line's flags: `Code(m=16, k=8)`, `Code(family="kk", ...)`.

    A method takes one word or message, or a sequence or array of them, and answers likewise.
    Codes are immutable: threads may share one, and it can be hashed and pickled.
    """

    def encode(self, messages: Any) -> Any:
        """Returns the codewords of messages."""
        batches = self._batches
        if batches is None:
            items = read_exact(messages, "message")
            return self._exact(items, _words.encode(self._java, items), self.n)
        if (
            self._foreign is None
            and batches.one_by_one
            and (found := batches.one_by_one[0](messages))
        ):
            return found[0]
        items = self._reader().read(messages, batches.message_shape, "message").whole()
        return items.answer(batches.encode(items.values))

    @overload
    def decode(
        self,
        words: Any,
        *,
        known_values: Any = None,
        known_locations: Any = None,
        algorithm: Algorithm | None = None,
        error: bool = False,
        trace: Literal[False] = False,
    ) -> tuple[Any, Any]: ...

    @overload
    def decode(
        self,
        words: Any,
        *,
        known_values: Any = None,
        known_locations: Any = None,
        algorithm: Algorithm | None = None,
        error: bool = False,
        trace: Literal[True],
    ) -> tuple[Any, Any, Any]: ...

    def decode(
        self,
        words: Any,
        *,
        known_values: Any = None,
        known_locations: Any = None,
        algorithm: Algorithm | None = None,
        error: bool = False,
        trace: bool = False,
    ) -> tuple[Any, ...]:
        """Returns the messages and the errors' ranks. An undecodable word gives zeros and -1.

        Args:
            words: An entry that is None or masked is a missing position.
            known_values: Elements that span part of the error; for many words, those of each.
            known_locations: Rows over GF(q) that do so, likewise.
            algorithm: "gao" runs Gao's algorithm on the reference model.
            error: Returns each error in place of its message.
            trace: Returns a third item, with the `Step`s of each word's interpolation.
        """
        batches = self._batches
        usual = not trace and (algorithm is None or algorithm == "interpolation")
        told = known_values is not None or known_locations is not None
        quick = usual and not (told or error) and self._foreign is None and batches is not None
        if quick and batches and batches.one_by_one and (found := batches.one_by_one[1](words)):
            return found

        if batches is not None and batches.lists:
            raise ValueError("decode gives one message for a word: call list_decode for an MV code")
        items, known = self._received(words, known_values, known_locations)
        erased = told or items.missing is not None
        if error and (erased or batches is None or batches.subspaces):
            raise ValueError("error applies to whole words over a finite field, and to no subspace")
        steps: Any = None
        if batches is not None and usual and not erased:
            messages, ranks = batches.decode(items.values)
        elif batches is not None and usual:
            self._plain("erasure decoding")
            messages, ranks = batches.decode_erasures(
                items, *self._filled(known, len(items.values))
            )
        else:
            how = {"algorithm": algorithm, "trace": bool(trace)}
            messages, ranks, steps = self._word_by_word(items, how, known)
        if error and batches is not None:
            messages = batches.errors(items.values, messages, ranks)
        answer = items.answer(messages), items.counts(ranks)
        return (*answer, steps[0] if items.single else steps) if trace else answer

    def closest(self, words: Any, *, budget: int | None = None) -> Any:
        """Returns, for each word, the Candidates of all its closest codewords, however far."""
        return self._search(words, None, budget)

    def list_decode(
        self,
        words: Any,
        radius: int | None = None,
        *,
        budget: int | None = None,
        as_arrays: bool = False,
    ) -> Any:
        """Returns, for each word, the Candidates within a radius. An MV code takes no radius.

        With `as_arrays`, an MV code returns two arrays instead: room for `list_size` messages a
        word, of which the unused ones are zero, and each list's length.
        """
        batches = self._batches
        if batches is None or not batches.lists:
            if radius is None or as_arrays:
                raise ValueError("only an MV code gives a list without a radius, or as arrays")
            return self._search(words, integer("the radius", radius, 0, _MOST), budget)
        if radius is not None or budget is not None:
            raise ValueError("neither a radius nor a budget applies to an MV code")
        items = self._words(words).whole()
        messages, lengths = batches.decode(items.values)
        lengths = lengths.clip(0)
        if as_arrays:
            return items.answer(messages), items.counts(lengths)
        found = items.wrap(messages[np.arange(messages.shape[1]) < lengths[:, np.newaxis]])
        lists = grouped(found, lengths.tolist())
        return lists[0] if items.single else lists

    def damage(
        self,
        words: Any,
        rank: int | None = None,
        *,
        seed: int | None = None,
        lose: int | None = None,
        inject: int | None = None,
        erasures: int | None = None,
    ) -> Any:
        """Adds to each word a random error of exactly a rank. A seed makes that repeatable.

        The subspaces of KK and MV codes `lose` dimensions instead, and have some `inject`ed. With
        `erasures`, this returns the words of `erase`.
        """
        batches = self._batches
        if batches is not None and batches.subspaces:
            if rank is not None or erasures is not None or (lose is None and inject is None):
                raise ValueError(f"{self._java.title()} takes lose, inject or both, and no more")
            lost = integer("lose", lose or 0, 0, _MOST)
            return self._transmit(
                batches, words, lost, integer("inject", inject or 0, 0, _MOST), seed
            )
        if lose is not None or inject is not None:
            raise ValueError(f"lose and inject do not apply to {self._java.title()}: give a rank")
        if erasures is not None:
            return self.erase(words, rank or 0, erasures=erasures, seed=seed).words
        items = self._words(words).whole()
        rank = integer("the rank", rank, 0, _MOST)
        if batches is None:
            return self._exact(
                items, _words.damage(self._java, items, 0, rank, _random(seed)), self.n
            )
        return items.answer(batches.damage(items.values, 0, rank, _random(seed)))

    def erase(
        self,
        words: Any,
        rank: int = 0,
        *,
        erasures: int = 0,
        known_values: int = 0,
        known_locations: int = 0,
        seed: int | None = None,
    ) -> Received:
        """As `damage`, with so many positions masked, and so many values and locations told."""
        self._plain("erase")
        assert self._batches is not None
        items = self._words(words).whole()
        counts = {
            "the rank": rank,
            "erasures": erasures,
            "known_values": known_values,
            "known_locations": known_locations,
        }
        t, missing, values, locations = (integer(*count, 0, _MOST) for count in counts.items())
        found = self._batches.erase(items.values, t, missing, values, locations, _random(seed))
        return Received(*map(items.answer, found))

    def rank(self, words: Any) -> Any:
        """Returns the rank of each word: the dimension of its entries' span."""
        items = self._words(words).whole()
        if self._batches is None:
            return items.counts(_words.rank(self._java, items))
        return items.counts(self._batches.rank(items.values))

    def pack(self, elements: Any) -> NDArray[np.void]:
        """Returns elements of any shape as their bytes, which every call takes with no copy.

        A call answers such an array with another. That spares making integers past 64 bits.
        """
        field, values = self._finite(), self._reader().elements(elements).values
        return field.pack(values).view(field.packed).reshape(values.shape[1:]).copy()

    def unpack(self, packed: NDArray[np.void]) -> NDArray[Any]:
        """Undoes `pack`."""
        return self._finite().integers(self._reader().elements(packed).values).squeeze(0)

    def dual(self) -> "Code":
        """Returns the code of the words whose inner product with every codeword is zero."""
        dual = interruptibly(self._plain("a dual").dual)

        own = {"k": int(dual.k()), "points": from_java(dual.points()), "field": self.field}
        return Code(**{**self._settings, **own})

    def simulate(
        self,
        *,
        rank: Sweep = None,
        words: float | None = None,
        seed: int | None = None,
        shard: str | None = None,
        erasures: Sweep = None,
        known_values: Sweep = None,
        inject: Sweep = None,
        lose: Sweep = None,
        closest: bool = False,
        radius: int | None = None,
        budget: int | None = None,
        engine: str | None = None,
        isa: str | None = None,
        threads: int | None = None,
        csv: File | None = None,
        plot: File | None = None,
        log: bool = False,
    ) -> list[dict[str, Any]]:
        """Counts decoded, failed and miscorrected words, and returns a row for each rank.

        Args:
            rank: The errors' ranks, as an integer or a range. By default, all.
            words, seed: The trials for each rank, by default 10,000, and what fixes every count.
            shard: Runs one share, such as "2/16"; `gabidulin.simulate(merge=...)` adds them up.
            erasures, known_values: How many of each there are besides, as an integer or a range.
            inject, lose: The names of `rank` and `erasures` for subspaces.
            closest, radius, budget: Decodes to lists, as `closest` and `list_decode` do.
            engine, isa, threads: Override the code's. By default every core works.
            csv, plot, log: Files for the rows and for a PNG image, whose axis may be logarithmic.
        """
        given = {k: v for k, v in locals().items() if k != "self" and v is not None}
        return _simulation.simulate(**{**self._settings, **given})

    def _reader(self) -> Reader:
        return Reader(self._finite(), self._foreign)

    def _words(self, words: Any, reader: Reader | None = None) -> Items:
        batches = self._batches
        if batches is None:
            return read_exact(words, "word")
        shape = (None, *batches.word_shape[1:]) if batches.subspaces else batches.word_shape
        return (reader or self._reader()).read(words, shape, "word")

    def _received(self, words: Any, values: Any, locations: Any) -> tuple[Items, dict[str, Any]]:
        """Reads words, and what is told of each."""
        reader = None if self._field is None else self._reader()
        items, known = self._words(words, reader), {}
        shapes: dict[str, Shape] = {"known_values": (None,), "known_locations": (None, self.n)}
        for (name, shape), given in zip(shapes.items(), (values, locations), strict=True):
            if given is None:
                continue
            if reader is None:
                each = [rationals(given)] if items.single else rationals(given)
            else:
                each = reader.read(given, shape, f"list of {name}", items.single).whole().values
            if not isinstance(each, (list, np.ndarray)) or len(each) != len(items.values):
                raise ValueError(f"{name} needs one list for each of the {len(items.values)} words")
            known[name] = each
        return items, known

    def _filled(self, known: dict[str, Any], count: int) -> tuple[NDArray[Any], NDArray[Any]]:
        return (
            known.get("known_values", np.zeros((count, 0), np.uint8)),
            known.get("known_locations", np.zeros((count, 0, self.n), np.uint8)),
        )

    def _word_by_word(
        self, items: Items, how: dict[str, Any], known: dict[str, Any]
    ) -> tuple[NDArray[Any], NDArray[Any], Any]:
        if self._batches is None or self._field is None:
            from fractions import Fraction

            zero = np.full((self.k, self._coefficients), Fraction(0))
        else:
            zero = np.zeros(self._batches.message_shape, self._field.dtype)
            known = {name: each.tolist() for name, each in known.items()}
        messages, ranks, steps = _words.decode(self._java, items, how, known, zero.tolist())
        return np.array(messages, zero.dtype).reshape(-1, *zero.shape), ranks, steps

    @property
    def _coefficients(self) -> int:
        """The rationals in an element of a number field."""
        return len(self._canonical["points"][0])

    def _exact(self, items: Items, rows: list[Any], length: int) -> Any:
        return items.answer(np.array(rows, object).reshape(-1, length, self._coefficients))

    def _search(self, words: Any, radius: int | None, budget: int | None) -> Any:
        code, items = self._plain("a search for a list"), self._words(words).whole()
        rows = None if budget is None else integer("the budget", budget, 0, 2**63 - 1)
        lists = _words.search(code, self._finite(), items, radius, rows)
        return lists[0] if items.single else lists

    def _transmit(
        self, batches: Batches, words: Any, lost: int, added: int, seed: int | None
    ) -> Any:
        items = self._words(words).whole()
        if batches.are_codewords(items.values):
            return items.answer(batches.damage(items.values, lost, added, _random(seed)))
        # Any other subspace keeps as many vectors as it has dimensions.
        found = [
            np.array(vectors, self._finite().dtype).reshape(-1, batches.word_shape[1])
            for vectors in _words.damage(self._java, items, lost, added, _random(seed))
        ]
        if len({len(vectors) for vectors in found}) == 1:
            return items.answer(np.stack(found))
        return [items.wrap(vectors) for vectors in found]


def _random(seed: int | None) -> Any:
    """Draws the errors that the command `damage` draws from the same seed."""
    generator = java("java.util.SplittableRandom")
    if seed is None:
        return generator()
    return generator(jpype.JLong(integer("the seed", seed, -(2**63), 2**63 - 1)))
