"""Settings as they are to be shown for the data in use."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from popsys_tui.engine.settings import Setting
from popsys_tui.messages import PopsysError, unit_words, worded

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.tui.widgets.controls import Field

_ROLE_OF_UNIT = {"density": "index", "catch": "catch", "effort": "effort"}
_MOST_COLUMNS = 40


def fields_for(
    settings: Iterable[Setting[Any]], dataset: Dataset | None, in_full: bool = False
) -> list[Field]:
    """`in_full` leaves room to type what no list holds: several choices, or catch/effort."""
    from popsys_tui.tui.widgets.controls import Field

    return [Field(s, _unit(s, dataset), _choices(s, dataset, in_full)) for s in settings]


def _unit(setting: Setting[Any], dataset: Dataset | None) -> str:
    if not isinstance(setting.unit, str) or setting.unit not in _ROLE_OF_UNIT:
        return worded(setting.unit)
    try:
        return (
            "" if dataset is None else worded(unit_words(dataset.unit(_ROLE_OF_UNIT[setting.unit])))
        )
    except PopsysError:
        return ""


def _choices(setting: Setting[Any], dataset: Dataset | None, in_full: bool) -> tuple[str, ...]:
    if in_full and (setting.repeatable or setting.names_a):
        return ()
    if setting.names_a == "column" and dataset and len(dataset.table.names) <= _MOST_COLUMNS:
        return dataset.table.names
    return setting.choices
