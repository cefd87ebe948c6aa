"""Long work: it shows a progress bar, and Ctrl-C stops it."""

import sys
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from gabidulin._jvm import calling_java, java, running

T = TypeVar("T")
R = TypeVar("R")

_POLL_SECONDS = 0.1
_GRACE_SECONDS = 1.0
_SILENT_SECONDS = 1.0


class Bar:
    """A progress bar that appears after a second, in a terminal or a notebook."""

    def __init__(self, unit: str) -> None:
        self._unit, self._begun = unit, time.monotonic()
        self._shown: Any = None

    def show(self, done: int, total: int) -> None:
        if self._shown is None:
            if time.monotonic() - self._begun < _SILENT_SECONDS:
                return
            self._shown = self._open(done, total)
        self._shown.total = total
        self._shown.update(done - self._shown.n)

    def _open(self, done: int, total: int) -> Any:
        from tqdm import tqdm

        # A notebook's output is no terminal, but it obeys a carriage return.
        notebook = type(sys.stderr).__module__.startswith("ipykernel")
        # Its monitor would be a thread that outlives the call.
        return type("bar", (tqdm,), {"monitor_interval": 0})(
            initial=done,
            total=total,
            unit=" " + self._unit,
            unit_scale=True,
            miniters=1,
            leave=False,
            disable=False if notebook else None,
        )

    def __enter__(self) -> "Bar":
        return self

    def __exit__(self, *failure: object) -> None:
        if self._shown is not None:
            self._shown.close()


def interruptibly(
    work: Callable[[], R],
    progress: Callable[[], tuple[int, int]] | None = None,
    unit: str = "",
    stop: Callable[[], None] = lambda: None,
) -> R:
    """Python sees Ctrl-C only between its own steps, so Java works on another thread.

    `progress` tells how many units are done, and how many there are. Ctrl-C calls `stop`.
    """
    threads = java("java.lang.Thread")
    worker: list[Any] = []
    results: list[R] = []
    failures: list[BaseException] = []
    ended = threading.Event()

    def run() -> None:
        try:
            with calling_java():
                threads.attachAsDaemon()
                worker.append(threads.currentThread())
                results.append(work())
        except BaseException as failure:
            failures.append(failure)
        finally:
            threads.detach()
            ended.set()

    with running(run, daemon=True), Bar(unit) as bar:
        try:
            while not ended.wait(_POLL_SECONDS):
                if progress is not None:
                    bar.show(*progress())
        except BaseException:
            stop()
            for thread in worker:
                thread.interrupt()
            ended.wait(_GRACE_SECONDS)
            raise
    if failures:
        raise failures[0]
    return results[0]


def each(
    work: Callable[[T], R],
    items: Sequence[T],
    noun: str | None,
    rows: Callable[[], tuple[int, int]] | None = None,
) -> list[R]:
    """Works on items one by one. A refusal names its item by the noun, if there is one.

    The bar counts the items, unless `rows` gives the progress of a search.
    """
    results: list[R] = []
    stopped = threading.Event()

    def run() -> list[R]:
        for item in items:
            if not stopped.is_set():
                results.append(work(item))
        return results

    try:
        if rows is not None:
            return interruptibly(run, rows, "rows", stopped.set)
        return interruptibly(run, lambda: (len(results), len(items)), "words", stopped.set)
    except ValueError as refusal:
        if noun is None:
            raise
        raise type(refusal)(f"{noun} {len(results)} (counting from 0): {refusal}") from None
