"""What a code's methods return."""

from itertools import accumulate, repeat
from typing import Any, NamedTuple


class Candidate(NamedTuple):
    """A message in a list, and its codeword's distance from the word. An MV code gives none."""

    message: Any
    distance: int | None


def grouped(messages: Any, lengths: list[int]) -> list[list[Candidate]]:
    """Cuts messages into lists of Candidates, with no line of Python run for each."""
    each = list(map(tuple.__new__, repeat(Candidate), zip(messages, repeat(None))))
    ends = list(accumulate(lengths, initial=0))
    return list(map(each.__getitem__, map(slice, ends, ends[1:])))


class Received(NamedTuple):
    """Words with erasures, and what their receiver is told, as `Code.decode` takes them."""

    words: Any
    known_values: Any
    known_locations: Any


class Row(NamedTuple):
    """A row of the interpolation: its weighted degree, and each polynomial's coefficients."""

    degree: int
    polynomials: list[list[Any]]


class Step(NamedTuple):
    """What one point did to the rows. For two rows, the discrepancies are Γ and Δ.

    The pivot is the index of the row whose degree grew, or None if the point changed nothing.
    """

    point: list[Any]
    discrepancies: list[Any]
    pivot: int | None
    rows: list[Row]


class GaoStep(NamedTuple):
    """A remainder of Gao's algorithm, its quotient and the word's multiplier, as coefficients."""

    quotient: list[Any]
    remainder: list[Any]
    multiplier: list[Any]


class SearchTooLargeError(ValueError):
    """A list needs more rows than its budget, or has too many messages to hold."""
