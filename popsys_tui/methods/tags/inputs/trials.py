"""The counts of a double-tagging or a tag-seeding trial, from a table or typed in."""

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Text, UsageError, say
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.messages import records as messages
from popsys_tui.methods.tags.model.trials import DoubleTags, SeededTags
from popsys_tui.stats.arrays import Floats

_TYPED_IN = say("TYPED-IN COUNTS")


def check_double_tags(dataset: Dataset) -> None:
    _double_tags(dataset.table)


def check_seeded_tags(dataset: Dataset) -> None:
    _seeded_tags(dataset.table)


def read_double_tags(request: Request) -> tuple[Text, DoubleTags]:
    """The title and the counts."""
    if (typed := _typed_in(request, flags.TWO_TAGS, flags.ONE_TAG)) is not None:
        return _TYPED_IN, DoubleTags(np.zeros(1), typed[0], typed[1])
    return request.dataset.table.title.upper(), _double_tags(request.dataset.table)


def read_seeded_tags(request: Request) -> tuple[Text, SeededTags]:
    """The title and the counts."""
    if (typed := _typed_in(request, flags.PLANTED, flags.RETURNED)) is None:
        return request.dataset.table.title.upper(), _seeded_tags(request.dataset.table)
    if typed[1, 0] > typed[0, 0]:
        raise UsageError(messages.OVER_PLANTED)
    return _TYPED_IN, SeededTags(typed[0], typed[1])


def _typed_in(request: Request, *pair: Setting[int | None]) -> Floats | None:
    """Both counts, as one row each; None if the data are to be used instead."""
    if not request.call.gives(*pair):
        return None
    given = [request[setting] for setting in pair]
    if None in given:
        raise UsageError(messages.half_a_pair(*(setting.name for setting in pair)))
    return np.array(given, dtype=float)[:, np.newaxis]


def _double_tags(table: Table) -> DoubleTags:
    columns = Columns(table, say("recaptures of double-tagged fish"), "double-tags")
    two, one = columns.amounts("two_tags", "both_tags", "n2"), columns.amounts("one_tag", "n1")
    timed = next((name for name in table.names if "liberty" in name), None)
    timed = timed or table.find("time", "t")
    time = columns.amounts(timed) if timed else np.zeros(len(table))
    times, group = np.unique(time, return_inverse=True)
    two, one = (np.bincount(group, fish).astype(float) for fish in (two, one))
    seen = two + one > 0
    return DoubleTags(times[seen], two[seen], one[seen])


def _seeded_tags(table: Table) -> SeededTags:
    columns = Columns(table, say("counts of planted tags"), "seeded-tags")
    planted = columns.amounts("planted", "seeded")
    returned = columns.amounts(name := columns.name("returned", "reported", "recovered"))
    columns.refuse(name, returned > planted, messages.over_planted)
    return SeededTags(planted, returned)
