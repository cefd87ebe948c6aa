"""Simulations, their files, and the list of engines."""

import csv as csv_module
import inspect
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from numbers import Integral
from pathlib import Path
from typing import Any

from gabidulin._jvm import calling_java, java
from gabidulin._named import BaseCode
from gabidulin._settings import resolve_named
from gabidulin._values import File, as_array, from_java, is_sequence, settings_to_java
from gabidulin._work import interruptibly

Row = dict[str, Any]
Sweep = int | Sequence[int] | str | None
"""One amount of damage, or consecutive ones such as `range(9)`."""

_ALIASES = {"inject": "rank", "generations": "words", "lose": "erasures"}


def simulate(
    *,
    rank: Sweep = None,
    words: float | None = None,
    seed: int | None = None,
    shard: str | None = None,
    erasures: Sweep = None,
    known_values: Sweep = None,
    closest: bool = False,
    radius: int | None = None,
    budget: int | None = None,
    inject: Sweep = None,
    lose: Sweep = None,
    packets: bool = False,
    generations: float | None = None,
    payload: int | None = None,
    merge: File | Sequence[File | Sequence[Row]] | None = None,
    csv: File | None = None,
    plot: File | None = None,
    log: bool = False,
    **code: Any,
) -> list[Row]:
    """Runs `Code(**code).simulate(...)`, simulates packets, or adds up shards.

    With `packets`, generations of packets are sent, of which `inject` are forged and `lose` lost.
    `merge` takes every shard's CSV or JSON file, or the rows that `simulate` returned for it.
    """
    inspect.signature(BaseCode).bind(**code)
    trials = {
        "rank": rank,
        "words": words,
        "seed": seed,
        "shard": shard,
        "erasures": erasures,
        "known_values": known_values,
        "closest": closest or None,
        "radius": radius,
        "budget": budget,
        "packets": packets or None,
        "payload": payload,
    }
    for alias, value in {"inject": inject, "generations": generations, "lose": lose}.items():
        if value is not None:
            if trials[_ALIASES[alias]] is not None:
                raise TypeError(f"{alias} is another name for {_ALIASES[alias]}: give one")
            trials[_ALIASES[alias]] = value
    for name in ("rank", "erasures", "known_values"):
        trials[name] = _range(name, trials[name])
    settings = {name: value for name, value in trials.items() if value is not None}
    settings.update(resolve_named(None, code)[1])
    if merge is not None and settings:
        raise ValueError(f"{min(settings)} does not apply to merge, whose shards say what was run")
    if log and plot is None:
        raise ValueError("log applies only to a plot")
    if plot is not None and Path(plot).suffix.lower() not in (".png", ""):
        raise ValueError(f"a plot is a PNG image, so name it *.png, not {plot}")
    shards = [merge] if isinstance(merge, (str, os.PathLike)) else list(merge or ())
    inputs = [code.get("code"), *shards]
    read = {Path(name).resolve() for name in inputs if isinstance(name, (str, os.PathLike))}
    written = [Path(name).resolve() for name in (csv, plot) if name is not None]
    if len(set(written) - read) < len(written):
        raise ValueError("csv and plot each need a file of their own, which is no input")

    with ExitStack() as drafts:
        # Beginning the files first spares a long run whose results could not be kept.
        table, image = (
            None if name is None else drafts.enter_context(_draft(name)) for name in (csv, plot)
        )
        result = _run(settings) if merge is None else _merge(shards)
        with calling_java():
            rows: list[Row] = from_java(result.rows())
            if image:
                Path(image).write_bytes(bytes(memoryview(result.plot(bool(log)))))
        if table:
            with open(table, "w", encoding="utf-8", newline="") as file:
                writer = csv_module.DictWriter(file, list(rows[0]), lineterminator="\n")
                writer.writeheader()
                writer.writerows(rows)
    return rows


def _range(name: str, values: Any) -> Any:
    """Writes consecutive integers as A..B."""
    steps = as_array(values)
    if not is_sequence(steps):
        return values
    if not (
        len(steps)
        and isinstance(steps[0], Integral)
        and (
            steps.step == 1 or len(steps) == 1
            if isinstance(steps, range)
            else list(steps) == list(range(steps[0], int(steps[0]) + len(steps)))
        )
    ):
        raise ValueError(f"{name} must be an integer or consecutive integers, but is {values}")
    return f"{steps[0]}..{steps[-1]}"


def _run(settings: Mapping[str, Any]) -> Any:
    simulators = java("org.gabidulin.settings.Simulator")
    simulator = interruptibly(lambda: simulators.of(settings_to_java(settings)))
    total, unit = int(simulator.work()), str(simulator.unit())
    return interruptibly(simulator.run, lambda: (int(simulator.done()), total), unit)


def _merge(given: Sequence[Any]) -> Any:
    shards = java("org.gabidulin.settings.Shards")()
    for i, shard in enumerate(given):
        stored = isinstance(shard, (str, os.PathLike))
        try:
            with calling_java():
                rows = java("java.util.ArrayList")()
                for row in _stored(shard) if stored else shard:
                    if not isinstance(row, Mapping) or None in row:
                        raise ValueError("this holds no results of simulate")
                    rows.add(settings_to_java(row))
                shards.add(rows)
        except (ValueError, csv_module.Error) as refusal:
            raise ValueError(f"{shard if stored else f'merge[{i}]'}: {refusal}") from None
    with calling_java():
        return shards.merge()


def _stored(file: File) -> list[Any]:
    import json

    lines = [line for line in Path(file).read_text("utf-8-sig").splitlines() if line.strip()]
    if lines and lines[0].lstrip().startswith("{"):
        return [json.loads(line) for line in lines]
    # Files that were joined repeat their header.
    return list(csv_module.DictReader(lines[:1] + [line for line in lines if line != lines[0]]))


@contextmanager
def _draft(name: File) -> Iterator[Path]:
    """Gives a file that takes a name once it is whole."""
    import tempfile

    target = Path(name).resolve()
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise OSError(f"{name} is no file that can be replaced")
    if not target.parent.is_dir():
        raise FileNotFoundError(f"{name} lies in no folder that exists")
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".gabidulin-") as folder:
        draft = Path(folder, "part")
        draft.touch()
        if target.exists():
            draft.chmod(target.stat().st_mode)
        yield draft
        with draft.open("ab") as file:
            os.fsync(file.fileno())
        draft.replace(target)


def engines() -> list[Row]:
    """Lists each engine and instruction set, and whether it can run here."""
    with calling_java():
        return [
            {
                "engine": str(status.engine()),
                "isa": str(status.isa()),
                "available": bool(status.available()),
                **({} if status.available() else {"reason": str(status.whyNot().get())}),
            }
            for status in java("org.gabidulin.codes.batch.EngineStatus").all()
        ]
