"""Run a saved session again from the data that it holds, and check its results."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from popsys_tui.engine.runner import Step, Tables, execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.errors import PopsysError
from popsys_tui.files import read_file
from popsys_tui.library import SESSIONS
from popsys_tui.progress import Progress, no_progress, part_of
from popsys_tui.session.key_results import KeyResults, key_results
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.output import Output
from popsys_tui.session.record import SavedSession, SavedStep, installed_versions, parse_session

_OTHER_SEEDS = 12
_NOISE_LIMIT = 6  # standard deviations among those seeds; wide, because a step has many figures


@dataclass(frozen=True)
class Replayed:
    """A step run again. `difference` says how it departs from the record, if it does."""

    step: Step
    difference: str | None
    by_chance: bool = False


def load_session(name: str | Path) -> SavedSession:
    """A file, or a bundled session of that name."""
    return parse_session(read_file(SESSIONS.locate(str(name)), "session"), str(name))


def replay(saved: SavedSession, progress: Progress = no_progress) -> Iterator[Replayed]:
    """No file is read or written, and nothing but our own commands is run."""
    workspace, count = Workspace(), len(saved.steps)
    other_numpy = saved.versions.get("numpy") != installed_versions()["numpy"]
    for number, record in enumerate(saved.steps, 1):
        place = f"{saved.name}, line {record.line_number}, step {number} (`{record.command}`)"
        stage = part_of(progress, (number - 1) / count, number / count)
        stage(0)
        try:
            step = _run(record, workspace, stage)
        except PopsysError as problem:
            raise PopsysError(f"{place}: {problem}") from None
        now = key_results(step)
        changed = [key for key, then in record.results.items() if not _same(then, now.get(key))]
        if not changed:
            yield Replayed(step, None)
        elif other_numpy and _within_noise(changed, record.results, step, workspace, stage):
            why = f"it was saved with NumPy {saved.versions.get('numpy')}"
            yield Replayed(step, f"{place} differs only by Monte-Carlo noise: {why}.", True)
        else:
            key = changed[0]
            change = f"{key} was {record.results[key]} and is now {now.get(key)}"
            yield Replayed(step, f"{place} differs from the record: {change}.")
        workspace = step.workspace


def _run(record: SavedStep, workspace: Workspace, progress: Progress) -> Step:
    from popsys_tui.data.storage import load_table

    call, output = parse_words(split_words(record.command))
    if output != Output():
        raise PopsysError(
            "A saved session cannot write files or choose the output; remove the flag."
        )
    tables: Tables = {
        name: lines if isinstance(lines, str) else load_table(lines)
        for name, lines in record.data.items()
    }
    return replace(
        execute(call, workspace, progress, tables, opens_files=False), comments=record.comments
    )


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _same(then: Any, now: Any) -> bool:
    """Equal but for the last digits, in which processors and optimisers differ."""
    if isinstance(then, float) and _is_number(now):
        return math.isclose(then, now, rel_tol=1e-5, abs_tol=1e-12)
    return bool(then == now)


def _within_noise(
    keys: list[str], recorded: KeyResults, step: Step, before: Workspace, progress: Progress
) -> bool:
    """Whether another stream of random numbers could have given the recorded figures."""
    if "seed" not in step.call.given or "seed" in keys:
        return False
    others = [
        key_results(execute(step.call.with_setting("seed", str(s)), before, progress, step.tables))
        for s in range(_OTHER_SEEDS)
    ]
    return all(_plausible(key, recorded[key], [o.get(key) for o in others]) for key in keys)


def _plausible(key: str, recorded: Any, others: list[Any]) -> bool:
    numbers = [value for value in others if _is_number(value)]
    if not _is_number(recorded) or len(numbers) < 2:
        return recorded in others
    # A removal moves in whole points, and a rare event may show up under none of the seeds.
    grain = 1 if key.endswith("_removal") else 1e-3 if min(numbers) == 0 else 0
    spread = _NOISE_LIMIT * statistics.stdev(numbers)
    return bool(abs(recorded - statistics.mean(numbers)) <= max(spread, grain))
