"""Starts Java inside this process at its first use, and turns its exceptions into Python's."""

import ctypes
import functools
import gc
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import jpype

_ADVICE = (
    "gabidulin needs Java 17 or later: install it (on Debian or Ubuntu the package"
    " default-jre-headless, with conda the package openjdk), or set JAVA_HOME to where it is"
)
_OPTIONS = (
    # Ctrl-C and the other signals that end a process stay Python's or Sage's.
    "-Xrs",
    "-XX:-UsePerfData",
    "--enable-native-access=ALL-UNNAMED",
    # Without this, JNA runs ldconfig.
    "-Djna.platform.library.path=",
)
_MIB = 1 << 20
_M_ARENA_MAX = -8


class _Process:
    """Whether Java runs here. A forked process has lost Java's threads, and would hang."""

    lock = threading.Lock()
    ready = False
    forked = False

    @classmethod
    def after_fork(cls) -> None:
        cls.forked = cls.lock.locked() or jpype.isJVMStarted()
        cls.lock, cls.ready = threading.Lock(), False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_Process.after_fork)


def _found_jars() -> list[Path]:
    """Returns the wheel's jars or, in a checkout, those that make built."""
    package = Path(__file__).resolve().parent
    folders = (package / "jars", package / "../../../build/lib")
    return next(filter(None, (sorted(folder.glob("*.jar")) for folder in folders)), [])


def version() -> str:
    """Returns the version of the library, which is the package's."""
    prefix = "gabidulin-codes-"
    versions = (
        jar.stem.removeprefix(prefix) for jar in _found_jars() if jar.stem.startswith(prefix)
    )
    return next(versions, "unknown")


def _jars() -> list[str]:
    """Java opens jars in turn until it finds a class, so those of a first word come first."""
    if not (jars := _found_jars()):
        raise RuntimeError(
            "gabidulin's jars are missing: install the wheel, or run make in a checkout"
        )
    jars.sort(key=lambda jar: not jar.name.startswith(("gabidulin-", "jna-")))
    return [str(jar.resolve()) for jar in jars]


def _free_address_space() -> int | None:
    """Returns the bytes that `ulimit -v` leaves, or None if it sets no limit."""
    if sys.platform != "linux":
        return None
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return None
    return limit - int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()


def _options(library: str) -> list[str]:
    """A Java that cannot start ends its process, so any risky options get a trial first."""
    own, free = os.environ.get("JAVA_OPTS", "").split(), _free_address_space()
    theirs = " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", "")]).strip()
    options = [*_OPTIONS, *([] if re.search(r"-XX:\+Use\w+GC", theirs) else ["-XX:+UseSerialGC"])]
    trial = [str(Path(library).parents[2] / "bin" / "java")]
    if free is not None:
        # The C library would reserve 64 MiB for each of Java's threads.
        if hasattr(libc := ctypes.CDLL(None), "mallopt"):
            libc.mallopt(_M_ARENA_MAX, 1)
        options += ["-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=64m"]
        options += [f"-Xmx{max(free // 4 // _MIB, 32)}m"]
        room = max(free - 128 * _MIB, _MIB) // 1024
        trial = ["sh", "-c", f'ulimit -v {room} && MALLOC_ARENA_MAX=1 exec "$@"', "sh", *trial]
    if theirs or free is not None:
        import subprocess

        quiet = ["-XX:+ErrorFileToStderr", "-XX:-CreateCoredumpOnCrash", "-version"]
        done = subprocess.run([*trial, *options, *own, *quiet], capture_output=True, text=True)
        if done.returncode != 0:
            said = " ".join((done.stdout + done.stderr).strip().splitlines()[:2])
            limit = "" if free is None else f", in the {free // _MIB} MiB that ulimit -v leaves"
            raise RuntimeError(f"Java cannot start with JAVA_OPTS={theirs!r}{limit}: {said}")
    return [*options, *own]


@contextmanager
def running(work: Callable[[], None], *, daemon: bool) -> Iterator[None]:
    """Starts a thread. It must not collect Sage's garbage, which would corrupt PARI's stack."""
    paused = "cypari2" in sys.modules and gc.isenabled()
    thread = threading.Thread(target=work, name="gabidulin", daemon=daemon)
    try:
        if paused:
            gc.disable()
        thread.start()
        yield
        if paused:
            thread.join()
    finally:
        if paused:
            gc.enable()


def _boot(jars: list[str]) -> None:
    """Python's exit waits for the thread that started Java, so that is one which soon ends."""
    failures: list[Exception] = []
    started = threading.Event()

    def start() -> None:
        try:
            library = jpype.getDefaultJVMPath()
            jpype.startJVM(library, *_options(library), classpath=jars, interrupt=False)
        except Exception as failure:
            failures.append(failure)
            return
        finally:
            started.set()
        # The native core loads while the first code is made. The engines report any failure.
        with suppress(jpype.JException):
            loader = jpype.JClass("java.lang.ClassLoader").getSystemClassLoader()
            jpype.JClass("java.lang.Class").forName("org.gabidulin.engine.Core", True, loader)
        jpype.JClass("java.lang.Thread").detach()

    with running(start, daemon=False):
        try:
            started.wait()
        finally:
            started.wait()  # Ctrl-C must not leave Java half started.
    for failure in failures:
        if isinstance(failure, (jpype.JVMNotFoundException, jpype.JVMNotSupportedException)):
            raise RuntimeError(_ADVICE) from failure
        raise RuntimeError(f"{failure}. {_ADVICE}") from None


def require_java() -> None:
    """Starts Java if need be."""
    if _Process.ready:
        return
    if _Process.forked:
        raise RuntimeError(
            "Java does not survive a fork: use threads, or multiprocessing's start method 'spawn'"
        )
    with _Process.lock:
        if _Process.ready:
            return
        if jpype.isJVMStarted():
            for jar in _jars():
                jpype.addClassPath(jar)
        else:
            _boot(_jars())
        if jpype.getJVMVersion() < (17,):
            raise RuntimeError(_ADVICE)
        _Process.ready = True


_load = functools.cache(jpype.JClass)


def java(name: str) -> Any:
    """Returns a Java class."""
    require_java()
    return _load(name)


def snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def camel_case(name: str) -> str:
    return re.sub("_([a-z])", lambda letter: letter[1].upper(), name)


def translated(failure: Any) -> Exception:
    """Returns one of Java's exceptions as Python's, with settings under their names here."""
    message = str(failure.getMessage())
    if isinstance(failure, java("java.lang.IllegalArgumentException")):
        settings = r"(?<!['\w])[a-z]{4,}(?:[A-Z][a-z]+)+\b"
        message = re.sub(settings, lambda name: snake_case(name[0]), message)
        return ValueError(re.sub(r"give modulus (?=\d)", "give modulus=", message))
    if isinstance(failure, java("java.lang.ArithmeticException")):
        return ZeroDivisionError(message)
    if isinstance(failure, java("java.lang.OutOfMemoryError")):
        return MemoryError("Java is out of memory: give it more, as in JAVA_OPTS=-Xmx8g")
    if isinstance(failure, (java("java.io.IOException"), java("java.io.UncheckedIOException"))):
        return OSError(message)
    return RuntimeError(str(failure))


@contextmanager
def calling_java() -> Iterator[None]:
    """Encloses calls of Java, whose exceptions leave it as Python's."""
    require_java()
    try:
        yield
    except jpype.JException as failure:
        raise translated(failure) from None
