"""Arrays of words, through Java's batch calls."""

import math
import re
import struct
import time
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import jpype
import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import calling_java, java, require_java, translated
from gabidulin._packing import Bytes, Copies, Field, lend
from gabidulin._reading import Items
from gabidulin._work import Bar

_FIRST_SLICE = 32
_SLICE_SECONDS = 0.05
_MOST_SLICE_BYTES = 1 << 24
_MOST_COPIED_BYTES = 1 << 19
_UNDECODABLE = 0xFF


class Raw(NamedTuple):
    """An array that holds no elements, and so goes to Java as it is."""

    array: Bytes

    def bytes(self, rows: slice) -> Bytes:
        return self.array[rows].reshape(-1)


class Batches:
    """The batch calls of one code over a finite field. Arrays have an item in each row."""

    def __init__(self, named: Any, field: Field) -> None:
        with calling_java():
            self._java = named.batches()
            self._coder = self._java.coder()
            self.message_shape = tuple(map(int, self._coder.messageShape()))
            self.word_shape = tuple(map(int, self._coder.wordShape()))
            self.subspaces = bool(self._coder.isSubspaceCode())
            self.lists = bool(self._coder.isListDecoder())
        self._field = field
        self._copies = Copies()
        self._slices: dict[str, int] = {}

    def _new(self, like: NDArray[Any], *shape: int) -> NDArray[Any]:
        """Returns room for as many items as an array has, which are packed if its own are."""
        dtype = like.dtype if like.dtype.kind == "V" else self._field.dtype
        return np.empty((len(like), *shape), dtype)

    def _signed(self, ranks: NDArray[np.uint8]) -> Any:
        if self._field.size <= 16 and not self.lists:
            return ranks.view(np.int8)
        # Adding 1 to a byte takes the undecodable one to 0.
        return np.subtract(ranks + np.uint8(1), 1, dtype=np.int16)

    def encode(self, messages: NDArray[Any]) -> NDArray[Any]:
        words = self._new(messages, *self.word_shape)
        self._run("encode", self._coder.encode, [messages], [words])
        return words

    def decode(self, words: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """Returns messages and ranks; for a list decoder, room for a list and its length."""
        if words.shape[1] == 0:
            words = np.zeros((len(words), 1, *words.shape[2:]), np.uint8)
        slots = (int(self._coder.listSize()),) if self.lists else ()
        messages = self._new(words, *slots, *self.message_shape)
        ranks, length = np.empty(len(words), np.uint8), words.shape[1]
        self._run(
            "decode",
            lambda *some: self._coder.decode(length, *some),
            [words],
            [messages, Raw(ranks)],
        )
        return messages, self._signed(ranks)

    def decode_erasures(
        self, words: Items, values: NDArray[Any], locations: NDArray[Any]
    ) -> tuple[NDArray[Any], NDArray[Any]]:
        count, n = words.values.shape
        messages, ranks = self._new(words.values, *self.message_shape), np.empty(count, np.uint8)

        def decode(received: Any, bits: Any, some_values: Any, rows: Any, *results: Any) -> None:
            told = values.shape[1], some_values, locations.shape[1], rows
            self._java.decodeErased(received, bits, *told, *results)

        if words.missing is None:
            bits = np.zeros((count, (n + 7) // 8), np.uint8)
        elif n % 8 == 0:
            bits = np.packbits(words.missing, bitorder="little").reshape(count, -1)
        else:
            # NumPy packs one long row far faster than many short ones.
            padded = np.zeros((count, n + -n % 8), bool)
            padded[:, :n] = words.missing
            bits = np.packbits(padded, bitorder="little").reshape(count, -1)
        inputs = [words.values, Raw(bits), values, locations]
        self._run("erasures", decode, inputs, [messages, Raw(ranks)])
        return messages, self._signed(ranks)

    def errors(
        self, words: NDArray[Any], messages: NDArray[Any], ranks: NDArray[Any]
    ) -> NDArray[Any]:
        errors = self._new(words, *words.shape[1:])
        self._run("errors", self._java.errors, [words, messages], [errors])
        errors[ranks < 0] = np.zeros((), errors.dtype)
        return errors

    def damage(self, words: NDArray[Any], lost: int, rank: int, random: Any) -> NDArray[Any]:
        with calling_java():
            length = int(self._coder.receivedLength(lost, rank))
        received = self._new(words, length, *self.word_shape[1:])

        def damage(source: Any, target: Any) -> None:
            if self.subspaces:
                self._coder.transmit(source, lost, rank, random, target)
            else:
                self._coder.damage(source, rank, random, target)

        self._run("damage", damage, [words], [received])
        return received

    def are_codewords(self, words: NDArray[Any]) -> bool:
        """Whether the vectors of some subspaces begin as those of codewords do."""
        zero = self.encode(np.zeros((1, *self.message_shape), words.dtype))
        return words.shape[1:] == self.word_shape and bool((words[..., 0] == zero[..., 0]).all())

    def erase(
        self, words: NDArray[Any], rank: int, missing: int, values: int, locations: int, random: Any
    ) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        count, n = words.shape
        with calling_java():
            channel = java("org.gabidulin.codes.batch.ErasureChannel")(missing, values, locations)
            erasures = java("org.gabidulin.codes.batch.BatchErasures")
            channel.check(self._field.java, n, rank)
        received, bits = self._new(words, n), np.empty((count, (n + 7) // 8), np.uint8)
        told = self._new(words, values), self._new(words, locations, n)

        def erase(source: Any, target: Any, lost: Any, some_values: Any, rows: Any) -> None:
            known = erasures.of(lost, values, some_values, locations, rows)
            channel.transmit(self._field.java, n, source, rank, random, target, known)

        self._run("erase", erase, [words], [received, Raw(bits), *told])
        if missing:
            mask = np.unpackbits(bits, 1, count=n, bitorder="little").view(bool)
            received = np.ma.array(received, mask=mask)
        return received, *told

    def rank(self, words: NDArray[Any]) -> NDArray[np.int16]:
        ranks = [np.zeros(0 if words.size else len(words), np.int16)]

        def measure(some: Any) -> None:
            ranks.append(np.array(memoryview(self._java.ranks(words.shape[1], some)), np.int16))

        if words.size:
            self._run("rank", measure, [words], [])
        return np.concatenate(ranks)

    def _run(
        self,
        name: str,
        call: Callable[..., Any],
        inputs: Sequence[NDArray[Any] | Raw],
        outputs: Sequence[NDArray[Any] | Raw],
    ) -> None:
        """Works in slices that each take a moment, so that Ctrl-C is seen between them."""
        field, first = self._field, 0
        arrays = [item.array if isinstance(item, Raw) else item for item in (*inputs, *outputs)]
        total, count = len(arrays[0]), self._slices.get(name, _FIRST_SLICE)
        if total <= count and sum([array.nbytes for array in arrays]) <= Copies.MOST_BYTES:
            self._slice(self._copies.call, call, inputs, outputs, slice(0, total))
            return
        # What must be copied on its way stays in the cache.
        most = _MOST_SLICE_BYTES if field.is_packed(arrays[0]) else _MOST_COPIED_BYTES
        most = max(most // max(max(array[:1].nbytes for array in arrays), 1), _FIRST_SLICE)
        count = min(count, most)
        with Bar("words") as bar:
            while True:
                begun = time.perf_counter()
                self._slice(_call_in_place, call, inputs, outputs, slice(first, first + count))
                done = min(count, total - first)
                first += done
                rate = done / max(time.perf_counter() - begun, 1e-6)
                count = min(max(int(rate * _SLICE_SECONDS), _FIRST_SLICE), most)
                self._slices[name] = count
                if first >= total:
                    return
                bar.show(first, total)

    def _slice(
        self,
        way: Callable[[Callable[..., Any], list[Bytes], list[Bytes]], None],
        call: Callable[..., Any],
        inputs: Sequence[NDArray[Any] | Raw],
        outputs: Sequence[NDArray[Any] | Raw],
        rows: slice,
    ) -> None:
        field = self._field
        given = [x.bytes(rows) if isinstance(x, Raw) else field.pack(x[rows]) for x in inputs]
        found = [x.bytes(rows) if isinstance(x, Raw) else field.room(x[rows]) for x in outputs]
        require_java()
        try:
            way(call, given, found)
        except jpype.JException as failure:
            raise _counted_from(rows.start, translated(failure)) from None
        for output, packed in zip(outputs, found, strict=True):
            if not isinstance(output, Raw):
                field.fill(output[rows], packed)

    @cached_property
    def one_by_one(self) -> tuple["OneByOne", "OneByOne"] | None:
        """The quick ways to encode and to decode one flat list of elements, if there are any."""
        if not self._field.in_place or len(self.word_shape) > 1:
            return None
        k, n = self.message_shape[0], self.word_shape[0]
        return (
            OneByOne(self._field, self._coder.encode, k, n, ranked=False),
            OneByOne(self._field, self._coder.decode, n, k, ranked=True),
        )


class OneByOne:
    """A batch call on one item. Lending memory to Java costs more than decoding, so it is kept."""

    def __init__(self, field: Field, call: Any, given: int, found: int, *, ranked: bool) -> None:
        self._dtype, self._call = field.dtype, call
        self._shape, self._found, self._ranked = (given,), found, ranked
        self._pack = struct.Struct(f"<{given}{'BHIQ'[int(math.log2(field.size))]}").pack_into
        self._idle: list[tuple[NDArray[Any], NDArray[Any], bytearray, tuple[Any, ...]]] = []

    def _scratch(self) -> tuple[NDArray[Any], NDArray[Any], bytearray, tuple[Any, ...]]:
        given, found = np.zeros(self._shape, self._dtype), np.zeros(self._found, self._dtype)
        rank = bytearray(1)
        lent = [given, found, np.frombuffer(rank, np.uint8)][: 2 + self._ranked]
        return given, found, rank, tuple(map(lend, lent))

    def __call__(self, item: Any) -> tuple[NDArray[Any], int] | None:
        """Returns None for anything but plain elements, which the general way then judges."""
        kind = type(item)
        if kind is np.ndarray:
            if item.shape != self._shape:
                return None
            if item.dtype != self._dtype:
                item, kind = item.tolist(), list
        if kind is not np.ndarray and (kind not in (list, tuple) or set(map(type, item)) != {int}):
            return None
        require_java()
        try:
            scratch = self._idle.pop()
        except IndexError:
            scratch = self._scratch()
        given, found, rank, lent = scratch
        try:
            if kind is np.ndarray:
                given[...] = item
            else:
                self._pack(given, 0, *item)
            self._call(*lent)
            return found.copy(), -1 if rank[0] == _UNDECODABLE else rank[0]
        except (struct.error, jpype.JException):
            return None
        finally:
            self._idle.append(scratch)


def _call_in_place(call: Callable[..., Any], given: list[Bytes], found: list[Bytes]) -> None:
    call(*map(lend, given + found))


def _counted_from(first: int, refusal: Exception) -> Exception:
    """Java counts the items of its slice."""
    place = r"\d+(?= \(counting from 0\))"
    return type(refusal)(re.sub(place, lambda index: str(int(index[0]) + first), str(refusal)))
