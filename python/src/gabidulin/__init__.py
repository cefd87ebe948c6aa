"""Rank-metric error correction: Gabidulin codes and their relatives, on the Java library."""

from gabidulin._code import Code
from gabidulin._jvm import version as _version
from gabidulin._polynomials import LinearizedPolynomial, LinearizedRing
from gabidulin._results import Candidate, GaoStep, Received, Row, SearchTooLargeError, Step
from gabidulin._simulation import engines, simulate

__all__ = [
    "Candidate",
    "Code",
    "GaoStep",
    "LinearizedPolynomial",
    "LinearizedRing",
    "Received",
    "Row",
    "SearchTooLargeError",
    "Step",
    "engines",
    "simulate",
]
__version__ = _version()
