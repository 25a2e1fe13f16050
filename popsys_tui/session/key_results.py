"""The figures of a step that a saved session keeps, so that a replay can be checked."""

import math
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

from popsys_tui.engine.runner import Step

Figure: TypeAlias = float | int | str | None
KeyResults: TypeAlias = dict[str, Figure]

_KEPT_IN_FULL = 6


def key_results(step: Step) -> KeyResults:
    """The numbers and one-word verdicts of the step's JSON, by path. Prose may be reworded."""
    left_out = ("command", "warnings", "cautions", *step.result.unrepeatable)
    figures = {path.lstrip("."): figure for path, figure in _figures("", step.json())}
    return {
        path: figure
        for path, figure in figures.items()
        if not any(key in left_out for key in re.split(r"[.\[]", path))
    }


def changed_keys(recorded: KeyResults, present: KeyResults) -> list[str]:
    """The recorded figures that are not what they were. A later version may add others."""
    return [key for key, then in recorded.items() if not _same(then, present.get(key))]


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _same(then: Any, now: Any) -> bool:
    """Equal but for the last digits, in which processors and optimisers differ."""
    if isinstance(then, float) and is_number(now):
        return math.isclose(then, now, rel_tol=1e-5, abs_tol=1e-12)
    return bool(then == now)


def _figures(path: str, value: Any) -> Iterator[tuple[str, Figure]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _figures(f"{path}.{key}", item)
    elif isinstance(value, list):
        yield from _list_figures(path, value)
    elif isinstance(value, float):
        yield path, float(f"{value:.9g}")
    elif not (isinstance(value, str) and " " in value):
        yield path, value


def _list_figures(path: str, items: list[Any]) -> Iterator[tuple[str, Figure]]:
    """A long list is kept as its length and a sum that any change or swap would move."""
    if len(items) > 2 and all(isinstance(item, dict) for item in items):
        for key in dict.fromkeys(key for item in items for key in item):
            yield from _list_figures(f"{path}.{key}", [item.get(key) for item in items])
    elif len(items) <= _KEPT_IN_FULL:
        for index, item in enumerate(items):
            yield from _figures(f"{path}[{index}]", item)
    else:
        numbers = [f for item in items for _, f in _figures("", item) if isinstance(f, int | float)]
        if numbers:
            yield f"{path}.count", len(numbers)
            weights = (1 + index / len(numbers) for index in range(len(numbers)))
            total = sum(
                abs(number) * weight for number, weight in zip(numbers, weights, strict=True)
            )
            yield f"{path}.sum", float(f"{total:.9g}") if math.isfinite(total) else None
