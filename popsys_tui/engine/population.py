"""What kind of population the data are of, and which column holds its predator."""

from __future__ import annotations

import re
from enum import StrEnum
from typing import TYPE_CHECKING

from popsys_tui.engine.shared_settings import KIND, NONE, PREDATOR
from popsys_tui.messages import PopsysError

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.engine.workspace import Workspace

_OF_FISHING = re.compile(
    r"(?<![a-z])(?:[cl]pu[ea]|catch(?!er|ment)|laju.tangkap|tangkapan)"
    r"|(?:(?<![a-z])per|/).*?"
    r"(?:boat|(?<!s)trip|vessel|hook|haul|tow|kapal|perahu|pancing)s?(?![a-z])",
    re.IGNORECASE,
)


class Kind(StrEnum):
    FISHERY = "fishery"
    WILDLIFE = "wildlife"
    PEST = "pest"


def stated_kind(workspace: Workspace) -> Kind | None:
    """As given with --kind, or on a `# kind:` line of the file."""
    return Kind(word) if (word := _stated(workspace, KIND.name).lower()) in set(Kind) else None


def kind_of(workspace: Workspace) -> Kind:
    """As stated, or else as the data suggest. A model without data is a fishery's."""
    dataset = workspace.dataset
    return stated_kind(workspace) or (Kind.FISHERY if dataset is None else kind_in(dataset))


def kind_in(dataset: Dataset) -> Kind:
    """As the file says; else a fishery if it has a catch, effort or catch rate, or wildlife."""
    if (word := dataset.table.metadata.get(KIND.name, "").lower()) in set(Kind):
        return Kind(word)
    if dataset.has("catch") or dataset.has("effort"):
        return Kind.FISHERY
    table = dataset.table
    try:
        names = dataset.series_columns
    except PopsysError:
        names = table.names
    words = [dataset.unit("index"), *names, *(table.label(name).header for name in names)]
    return Kind.FISHERY if any(map(_OF_FISHING.search, words)) else Kind.WILDLIFE


def predator_of(workspace: Workspace) -> str | None:
    """The column given with --predator, or on a `# predator:` line of the file."""
    name = _stated(workspace, PREDATOR.name)
    return None if name.lower() in ("", NONE) else name


def _stated(workspace: Workspace, name: str) -> str:
    if name in workspace.assumed:
        return workspace.assumed[name][-1]
    return "" if workspace.dataset is None else workspace.dataset.table.metadata.get(name, "")
