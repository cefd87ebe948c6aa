"""Runs the command line's commands inside this process, which is how every family is reached."""

import json
import numbers
import re
import threading
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Future, wait
from typing import Any

import jpype

from gabidulin._jvm import java
from gabidulin._values import is_sequence

_BAD_INPUT = 2
_POLL_SECONDS = 0.1
_GRACE_SECONDS = 1.0


def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


def text(value: Any) -> str:
    """Writes a setting as the command line reads it."""
    if is_sequence(value):
        return "[" + ", ".join(map(text, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def flags(settings: Mapping[str, Any]) -> list[str]:
    """Returns the flags for some settings. None stands for the default."""
    return [
        "--" + re.sub(r"([A-Z])", r"-\1", camel_case(name)).lower() + "=" + text(value)
        for name, value in settings.items()
        if value is not None
    ]


def run(arguments: Sequence[str], source: bytes = b"", *, single: bool = False) -> bytes:
    """Runs a command on some input, and returns its output. `single` says that it is one word."""
    standard_in = java("java.io.ByteArrayInputStream")(source)
    out = java("java.io.ByteArrayOutputStream")()
    err = java("java.io.ByteArrayOutputStream")()
    printer = java("java.io.PrintStream")(err, True, "UTF-8")
    session = java("org.gabidulin.cli.frame.Session")(standard_in, out, printer, False)
    status = _interruptibly(session, arguments)
    notes = [
        line.removeprefix("gabidulin: ")
        for line in str(err.toString("UTF-8")).splitlines()
        if not line.startswith("Try '")
    ]
    if status >= _BAD_INPUT:
        raise _failure(" ".join(notes), single)
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return bytes(memoryview(out.toByteArray())) if out.size() else b""


def _interruptibly(session: Any, arguments: Sequence[str]) -> int:
    """Python sees Ctrl-C only between its own steps, so Java works on another thread."""
    main, threads = java("org.gabidulin.cli.Main"), java("java.lang.Thread")
    worker: Future[Any] = Future()
    status: Future[int] = Future()

    def work() -> None:
        try:
            threads.attachAsDaemon()
            worker.set_result(threads.currentThread())
            status.set_result(int(main.run(session, jpype.JString[:](arguments))))
        except BaseException as error:
            status.set_exception(error)
        finally:
            threads.detach()

    threading.Thread(target=work, name="gabidulin", daemon=True).start()
    try:
        while not status.done():
            wait([status], _POLL_SECONDS)
    except BaseException:
        # Searches and simulations heed the interrupt, and the rest stop where their input ends.
        session.in_().skip(session.in_().available())
        worker.result(_GRACE_SECONDS).interrupt()
        wait([status], _GRACE_SECONDS)
        raise
    return status.result()


def _failure(message: str, single: bool) -> Exception:
    if message.startswith("out of memory"):
        return MemoryError(message)
    if message.startswith("internal error"):
        return RuntimeError(message)

    def place(line: re.Match[str]) -> str:
        return "" if single else f"word {int(line[1]) - 1} (counting from 0): "

    return ValueError(re.sub(r"^line (\d+)[:,] ", place, message))


def answers(
    arguments: Sequence[str], lines: Iterable[Mapping[str, Any]] = (), *, single: bool = False
) -> list[dict[str, Any]]:
    """Runs a command on JSON objects, and returns those that it prints."""
    source = "".join(json.dumps(line) + "\n" for line in lines).encode()
    output = run([*arguments, "--format=json"], source, single=single)
    return [json.loads(line) for line in output.splitlines()]


def _sweep(name: str, values: Any) -> Any:
    """Writes consecutive integers as A..B."""
    if not is_sequence(values):
        return values
    steps = list(values)
    if not (
        steps
        and all(isinstance(step, numbers.Integral) for step in steps)
        and steps == list(range(steps[0], steps[0] + len(steps)))
    ):
        raise ValueError(f"{name} must be an integer or consecutive integers, but is {values}")
    return f"{steps[0]}..{steps[-1]}"


def simulate(**settings: Any) -> list[dict[str, Any]]:
    """Runs `gabidulin simulate` with these flags, and returns its rows.

    A range such as `rank=range(9)` is swept, and `merge` takes a list of shards' files.
    """
    merge = settings.pop("merge", None) or ()
    shards = [f"--merge={path}" for path in (merge if is_sequence(merge) else [merge])]
    for name in ("rank", "inject", "erasures", "lose", "known_values"):
        settings[name] = _sweep(name, settings.get(name))
    return answers(["simulate", *flags(settings), *shards])


def engines() -> list[dict[str, Any]]:
    """Lists each engine and instruction set, and whether it can run here."""
    return answers(["engines"])
