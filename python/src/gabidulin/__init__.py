"""Rank-metric error correction: Gabidulin codes and their relatives, on the Java library."""

from gabidulin._code import Candidate, Code, Received, SearchTooLargeError
from gabidulin._command import engines, simulate

__all__ = ["Candidate", "Code", "Received", "SearchTooLargeError", "engines", "simulate"]
