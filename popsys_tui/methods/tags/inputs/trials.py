"""The counts of a double-tagging or a tag-seeding trial, from a table or typed in."""

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import UsageError
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.model.experiment import DoubleTags, SeededTags
from popsys_tui.stats.arrays import Floats

_DOUBLE_TAGS = Layout("recaptures of double-tagged fish", "double-tags")
_SEEDED_TAGS = Layout("counts of planted tags", "seeded-tags")
_TYPED_IN = "Typed-in counts"


def check_double_tags(dataset: Dataset) -> None:
    _double_tags(dataset.table)


def check_seeded_tags(dataset: Dataset) -> None:
    _seeded_tags(dataset.table)


def read_double_tags(request: Request) -> tuple[str, DoubleTags]:
    """The title and the counts."""
    if (typed := _typed_in(request, flags.TWO_TAGS, flags.ONE_TAG)) is not None:
        return _TYPED_IN, DoubleTags(np.zeros(1), typed[0], typed[1])
    return request.dataset.table.title, _double_tags(request.dataset.table)


def read_seeded_tags(request: Request) -> tuple[str, SeededTags]:
    """The title and the counts."""
    if (typed := _typed_in(request, flags.PLANTED, flags.RETURNED)) is None:
        return request.dataset.table.title, _seeded_tags(request.dataset.table)
    if typed[1, 0] > typed[0, 0]:
        raise UsageError("--returned cannot be more than --planted.")
    return _TYPED_IN, SeededTags(typed[0], typed[1])


def _typed_in(request: Request, *pair: Setting[int | None]) -> Floats | None:
    """Both counts, as one row each; None if the data are to be used instead."""
    if not request.call.gives(*pair):
        return None
    given = [request[setting] for setting in pair]
    if None in given:
        both = " and ".join(setting.flag for setting in pair)
        raise UsageError(f"Give both {both}, or neither and a file.")
    return np.array(given, dtype=float)[:, np.newaxis]


def _double_tags(table: Table) -> DoubleTags:
    two = columns.amounts(table, _DOUBLE_TAGS.column(table, "two_tags", "both_tags", "n2"))
    one = columns.amounts(table, _DOUBLE_TAGS.column(table, "one_tag", "n1"))
    timed = next((name for name in table.names if "liberty" in name), None)
    timed = timed or table.find("time", "t")
    time = columns.amounts(table, timed) if timed else np.zeros(len(table))
    times, group = np.unique(time, return_inverse=True)
    two, one = (np.bincount(group, fish).astype(float) for fish in (two, one))
    seen = two + one > 0
    return DoubleTags(times[seen], two[seen], one[seen])


def _seeded_tags(table: Table) -> SeededTags:
    planted = columns.amounts(table, _SEEDED_TAGS.column(table, "planted", "seeded"))
    name = _SEEDED_TAGS.column(table, "returned", "reported", "recovered")
    returned = columns.amounts(table, name)
    columns.refuse_where(table, name, returned > planted, "is more than were planted. Correct it.")
    return SeededTags(planted, returned)
