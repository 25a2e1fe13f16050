"""What can make the yearly sums of records mislead."""

from collections.abc import Iterator, Sequence

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.split import crossed
from popsys_tui.engine.runner import selection_flags
from popsys_tui.messages import ChoiceNeededError, Message, Text
from popsys_tui.methods.prepare.messages import records as messages
from popsys_tui.methods.prepare.records.labels import WHEN, Sort
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.methods.prepare.records.sums import look_cumulative
from popsys_tui.methods.prepare.records.tally import Tally
from popsys_tui.stats.arrays import Bools, Floats, Ints

_MOST_KINDS = 50
_RECENT_YEARS = 3


def lasting(cautions: Sequence[Message], partial_years: Ints, last: int) -> Iterator[Message]:
    """What later steps, and the reader of the advice, should still be told."""
    for codes, text in messages.LASTING.items():
        for caution in [own for own in cautions if own.code in codes][:1]:
            yield text.as_caution(caution.code)
    if len(recent := partial_years[partial_years > last - _RECENT_YEARS]):
        yield messages.recent_partial_years(recent)


def again(source: Dataset, command: str, *flags: str) -> Message:
    """The same step on the same data with more flags, in words that can be followed."""
    chosen = selection_flags(source.selection).items()
    kept = [word for flag, (text,) in chosen for word in filter(None, (f"--{flag}", text))]
    line = source.command_line(command, *kept, *flags)
    return messages.again(line, after_undo=bool(source.preparation))


def left_out(records: Records, tally: Tally, used: Bools, lack: Text) -> Iterator[Message]:
    """The subtotals and the incomplete rows, by their place in the file."""
    catch = np.nan_to_num(tally.amounts.get("catch", np.zeros(len(used))))

    def place_and_share(rows: Ints) -> tuple[Text, float]:
        has_share = "index" not in tally.amounts and catch[rows].any()
        return records.table.where(rows), catch[rows].sum() / catch.sum() if has_share else 0

    if len(rows := np.flatnonzero(tally.is_subtotal)):
        yield messages.subtotals_left_out(len(rows), *place_and_share(rows))
    if len(rows := np.flatnonzero(~used & ~tally.is_subtotal)):
        yield messages.incomplete_left_out(len(rows), lack, *place_and_share(rows))


def pooled(
    source: Dataset, records: Records, used: Bools, command: str, averages: bool
) -> Iterator[Message]:
    """A caution for each column whose kinds are added together; refuses to average stocks."""
    for name in records.named(Sort.STOCK, Sort.GEAR, Sort.PLACE, Sort.OTHER):
        groups, sort = records.labels[name], records.sorts[name]
        present = np.flatnonzero(np.bincount(groups.codes, used & ~groups.is_blank))
        count = len(present)
        if count < 2 or (sort is Sort.GEAR and command == "standardise"):
            continue
        are_series = sort is Sort.OTHER and _are_series(records, name, used, count)
        are_few = count <= _MOST_KINDS and not records.table.is_numeric(name)
        if sort is Sort.OTHER and not (are_series or (are_few and count < used.sum())):
            continue
        kinds = [groups.names[code] for code in present]
        choices = [f"{name}={kind}" for kind in kinds]
        if averages and (sort is Sort.STOCK or are_series):
            message = messages.index_for_each(source.table.source, name, kinds)
            raise ChoiceNeededError(message, "where", choices, choices[:1])
        if sort is not Sort.GEAR:
            pick = again(source, command, "--where", choices[0])
            yield messages.pooled(name, kinds, averages, pick)
        elif not averages and records.dataset.has("effort"):
            yield messages.gears_pooled(name, kinds, averages, again(source, "standardise"))
        else:
            bare = messages.again("standardise", after_undo=False)
            yield messages.gears_pooled(name, kinds, averages, bare)


def _are_series(records: Records, name: str, used: Bools, kinds: int) -> bool:
    """Whether each label runs through time beside the others, with one row at a time."""
    if records.table.is_numeric(name) and name in ("no", "nr", "nomor"):  # row numbers
        return False
    times = records.grouped_by(*WHEN, Sort.GEAR)[used]
    cells = crossed(times, records.labels[name].codes[used])
    return bool(cells.max() + 1 == len(cells) >= 2 * kinds and np.bincount(times).max() > 1)


def odd_records(records: Records, tally: Tally, used: Bools) -> Iterator[Message]:
    """Rows that were added up as they stand, though they may not mean what they seem to."""
    catch, effort = tally.amounts.get("catch"), tally.amounts.get("effort")
    if catch is None:
        return
    table = records.table
    groups = tally.trips.codes if tally.trips else records.grouped_by(*WHEN, Sort.GEAR)
    is_merged = any(caution.code == "counted-once" for caution in table.cautions)
    if effort is not None and "index" not in tally.amounts and not is_merged:
        idle = np.bincount(groups, np.nan_to_num(effort))[groups] == 0
        if len(rows := np.flatnonzero(used & idle & (catch > 0))):
            yield messages.catch_without_effort(table.where(rows))
    if len(rows := _entered_twice(records, catch, used)):
        yield messages.entered_twice(table.where(rows))
    if len(rows := _like_totals(records, catch, used)):
        yield messages.like_totals(table.where(rows))
    if look_cumulative(records.year_codes[used], catch[used]):
        yield messages.RUNNING_TOTAL


def _entered_twice(records: Records, catch: Floats, used: Bools) -> Ints:
    """The few rows that repeat another's labels and catch, where no other labels repeat."""
    rows = np.flatnonzero(used)
    labels = crossed(records.grouped_by(*Sort)[rows])
    extra = len(rows) - labels.max() - 1
    if not 0 < extra <= len(rows) / 3:
        return rows[:0]
    first = np.unique(labels, return_index=True)[1][labels]
    copies = (first != np.arange(len(rows))) & (catch[rows] == catch[rows][first])
    return rows[copies] if copies.sum() == extra else rows[:0]


def _like_totals(records: Records, catch: Floats, used: Bools) -> Ints:
    """Rows that lack a label and are about as large as the rest of their year together."""
    years, catch = records.year_codes, np.where(used, catch, 0)
    rest = np.bincount(years, catch)[years] - catch
    is_large = (abs(catch - rest) < rest / 3) & (np.bincount(years, catch > 0)[years] > 3)
    blanks = [groups.is_blank for groups in records.labels.values() if groups.is_blank.mean() < 0.3]
    return np.flatnonzero(is_large & np.any([np.zeros_like(used), *blanks], axis=0))
