"""What Java does word by word: number fields, traces, Gao's algorithm and searches for lists."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gabidulin._jvm import calling_java, java
from gabidulin._packing import Field
from gabidulin._reading import Items
from gabidulin._results import Candidate, GaoStep, Row, SearchTooLargeError, Step
from gabidulin._values import from_java, settings_to_java, to_java
from gabidulin._work import each


def encode(named: Any, messages: Items) -> list[Any]:
    return each(
        lambda row: from_java(named.encode(to_java(row))), messages.lists(), messages.counted
    )


def rank(named: Any, words: Items) -> NDArray[np.int16]:
    ranks = each(lambda row: int(named.rank(to_java(row))), words.lists(), words.counted)
    return np.array(ranks, np.int16)


def damage(named: Any, words: Items, lost: int, added: int, random: Any) -> list[Any]:
    def damaged(row: Any) -> Any:
        return from_java(named.damage(to_java(row), lost, added, random))

    return each(damaged, words.lists(), words.counted)


def decode(
    named: Any, words: Items, how: dict[str, Any], known: dict[str, Any], zero: Any
) -> tuple[list[Any], NDArray[np.int16], list[list[Step | GaoStep]]]:
    """Returns each word's message, rank and steps. `known` has each word's erasures, by name."""
    rows = words.lists()

    def decoded(i: int) -> tuple[Any, int, list[Step | GaoStep]]:
        steps: list[Step | GaoStep] = []
        settings = settings_to_java({**how, **{name: lists[i] for name, lists in known.items()}})
        found = named.decode(to_java(rows[i]), settings, lambda step: steps.append(_step(step)))
        if isinstance(found, java("org.gabidulin.codes.gabidulin.DecodeResult").Undecodable):
            return zero, -1, steps
        return from_java(found.message()), int(found.errorRank()), steps

    found = each(decoded, range(len(rows)), words.counted)
    return [x[0] for x in found], np.array([x[1] for x in found], np.int16), [x[2] for x in found]


def _step(step: Any) -> Step | GaoStep:
    if isinstance(step, java("org.gabidulin.codes.gao.GaoStep")):
        parts = step.quotient(), step.remainder(), step.multiplier()
        return GaoStep(*(from_java(f.coefficients()) for f in parts))
    rows = [
        Row(int(row.degree()), [from_java(f.coefficients()) for f in row.polynomials()])
        for row in step.rows()
    ]
    pivot = None if step.pivot() < 0 else int(step.pivot())
    return Step(from_java(step.point()), from_java(step.discrepancies()), pivot, rows)


def search(
    code: Any, field: Field, words: Items, radius: int | None, budget: int | None
) -> list[list[Candidate]]:
    """Returns each word's candidates within a radius, or else the closest ones."""
    level = [(0, 0)]

    def note(progress: Any) -> None:
        level[0] = int(progress.tried()), int(progress.rows())

    with calling_java():
        decoder = java("org.gabidulin.codes.list.ListDecoder").of(code)
        decoder = decoder if budget is None else decoder.withBudget(budget)
        decoder = decoder.withProgress(note) if words.single else decoder
        lists = field.to_lists(words.values)

    def listed(i: int) -> tuple[NDArray[Any], list[int]]:
        word = lists.get(i)
        candidates = _complete(
            decoder.closest(word) if radius is None else decoder.within(word, radius)
        )
        messages, distances = java("java.util.ArrayList")(), []
        for candidate in candidates:
            messages.add(candidate.message())
            distances.append(int(candidate.distance()))
        return field.from_lists(messages, (len(distances), int(code.k()))), distances

    rows = (lambda: level[0]) if words.single else None
    return [
        [Candidate(words.wrap(m), distance) for m, distance in zip(*found, strict=True)]
        for found in each(listed, range(len(words.values)), words.counted, rows)
    ]


def _complete(result: Any) -> Any:
    results = java("org.gabidulin.codes.list.ListResult")
    if isinstance(result, results.OverBudget):
        raise SearchTooLargeError(
            f"the distance is at least {result.distanceAtLeast()},"
            f" and the search needs budget={result.rows()}"
        )
    if isinstance(result, results.TooLong):
        raise SearchTooLargeError(f"the list has more than {result.limit()} messages")
    return result.candidates()
