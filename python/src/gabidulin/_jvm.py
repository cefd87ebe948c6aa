"""Starts Java inside this process, at its first use."""

import functools
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

_ADVICE = (
    "gabidulin needs Java 17 or later: install it (on Debian or Ubuntu the package"
    " default-jre-headless, with conda the package openjdk), or set JAVA_HOME to where it is"
)
_LOCK = threading.Lock()
_load = functools.cache(jpype.JClass)


def _jars() -> list[str]:
    """Returns the wheel's jars or, in a checkout, those that make built."""
    package = Path(__file__).resolve().parent
    for folder in (package / "jars", package / "../../../build/lib"):
        if jars := sorted(str(jar.resolve()) for jar in folder.glob("*.jar")):
            return jars
    raise RuntimeError("gabidulin's jars are missing: install the wheel, or run make in a checkout")


@functools.cache
def _start() -> int:
    """Returns the process in which Java runs."""
    jars = _jars()
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
    else:
        try:
            # With -Xrs, Ctrl-C and the other signals that end a process stay Python's or Sage's.
            jpype.startJVM(
                "-Xrs",
                "--enable-native-access=ALL-UNNAMED",
                *os.environ.get("JAVA_OPTS", "").split(),
                classpath=jars,
                interrupt=False,
            )
        except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException) as error:
            raise RuntimeError(_ADVICE) from error
        except (OSError, RuntimeError) as error:
            raise RuntimeError(f"Java did not start ({error}). {_ADVICE}") from error
    if jpype.getJVMVersion() < (17,):
        raise RuntimeError(_ADVICE)
    return os.getpid()


def require_java() -> None:
    """Starts Java if need be. A forked process has lost Java's threads, and would hang."""
    with _LOCK:
        owner = _start()
    if owner != os.getpid():
        raise RuntimeError(
            "Java does not survive a fork: use threads, or multiprocessing's start method 'spawn'"
        )


def java(name: str) -> Any:
    """Returns a Java class."""
    require_java()
    return _load(name)


@contextmanager
def refusals() -> Iterator[None]:
    """Raises the library's refusal of an argument as a ValueError."""
    refusal = java("java.lang.IllegalArgumentException")
    try:
        yield
    except refusal as error:
        raise ValueError(str(error.getMessage())) from None
