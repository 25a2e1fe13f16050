"""Settings as they are to be shown for the data in use."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command
from popsys_tui.engine.population import kind_of, predator_of
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError, say, unit_words, worded
from popsys_tui.methods.advice import commands as advice
from popsys_tui.methods.advice.species import group_named
from popsys_tui.methods.rfunction.commands import DAMAGE
from popsys_tui.tui import pages

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.tui.widgets.controls import Field

_ROLE_OF_UNIT = {"density": "index", "catch": "catch", "effort": "effort"}
_BESIDE_THE_SERIES = (shared.WITH, shared.PREDATOR)
_MOST_COLUMNS = 40


def form_of(command: Command, workspace: Workspace) -> list[Field]:
    """The few that stay in view. One that names another column needs such a column."""
    settings = pages.settings_in_view(command, kind_of(workspace))
    fields = fields_for(settings, workspace)
    return [field for field in fields if field.choices or field.setting not in _BESIDE_THE_SERIES]


def fields_for(
    settings: Iterable[Setting[Any]], workspace: Workspace, in_full: bool = False
) -> list[Field]:
    """`in_full` leaves room to type what no list holds: several choices, or catch/effort."""
    from popsys_tui.tui.widgets.controls import Field

    dataset = workspace.dataset
    return [
        Field(s, _unit(s, dataset), _choices(s, dataset, in_full), _from_the_data(s, workspace))
        for s in settings
    ]


def _unit(setting: Setting[Any], dataset: Dataset | None) -> str:
    if not isinstance(setting.unit, str) or setting.unit not in _ROLE_OF_UNIT:
        return worded(setting.unit)
    try:
        return worded(unit_words(dataset.unit(_ROLE_OF_UNIT[setting.unit]))) if dataset else ""
    except PopsysError:
        return ""


def _choices(setting: Setting[Any], dataset: Dataset | None, in_full: bool) -> tuple[str, ...]:
    if in_full and (setting.repeatable or setting.names_a):
        return ()
    if setting.names_a != "column":
        return setting.choices
    if dataset is None or len(dataset.table.names) > _MOST_COLUMNS:
        return ()
    if setting not in _BESIDE_THE_SERIES:
        return tuple(dict.fromkeys([*dataset.table.names, *setting.choices]))
    others = _other_columns(dataset)
    is_in_the_file = setting is shared.PREDATOR and setting.name in dataset.table.metadata
    return (*others, shared.NONE) if is_in_the_file else others


def _other_columns(dataset: Dataset) -> tuple[str, ...]:
    """Of a catch rate's catch and effort, the effort is one: it is how the model sees fishing."""
    try:
        taken = (dataset.column("time"), dataset.series_columns[0])
    except PopsysError:
        return ()
    table = dataset.table
    return tuple(name for name in table.names if name not in taken and table.is_numeric(name))


def _from_the_data(setting: Setting[Any], workspace: Workspace) -> str:
    """What the data say while nothing is entered, so that no guess is silent."""
    unassuming = Workspace(workspace.dataset)
    if workspace.dataset is None:
        return ""
    if setting is shared.KIND:
        return kind_of(unassuming)
    if setting is shared.PREDATOR:
        return predator_of(unassuming) or worded(say("none"))
    if setting is DAMAGE:
        return workspace.dataset.table.metadata.get(setting.name, "")
    with suppress(PopsysError):
        if setting is advice.SPECIES and (species := workspace.dataset.species):
            return species.name if any(map(group_named, (species.name, *species.others))) else ""
        if setting is advice.LIMIT and workspace.dataset.has("limit"):
            return worded(say("as in the data"))
    return ""
