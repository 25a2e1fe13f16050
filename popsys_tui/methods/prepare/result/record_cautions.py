"""What can make the yearly sums of records mislead."""

from collections.abc import Iterator, Sequence

import numpy as np

from popsys_tui.data.series import hints
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.split import crossed
from popsys_tui.engine.runner import selection_flags
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    Rank,
    counted,
    listed,
    old_caution,
    percent,
    quoted,
    say,
    spans,
)
from popsys_tui.methods.prepare.model.sums import look_cumulative
from popsys_tui.methods.prepare.records.counted_once import Tally
from popsys_tui.methods.prepare.records.labels import WHEN, Sort
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.stats.arrays import Bools, Floats, Ints

_MOST_KINDS = 50
_RECENT_YEARS = 3
_LASTING = {
    ("pooled",): say("The figures combine records that may not be of one stock."),
    ("gears-pooled",): say("The effort adds up several gears, as if they all fished alike."),
    ("thin-gear", "gears-never-met", "gears-in-different-years"): say(
        "The power of a gear is poorly known, and so are the standard effort and the catch rate."
    ),
    ("effort-may-repeat", "catch-may-repeat", "possible-subtotal", "running-total"): say(
        "Some catch or effort may have been counted more than once when the records were summed."
    ),
}


def lasting(cautions: Sequence[Message], partial_years: Ints, last: int) -> Iterator[Message]:
    """What later steps, and the reader of the advice, should still be told."""
    for codes, text in _LASTING.items():
        for caution in [own for own in cautions if own.code in codes][:1]:
            yield old_caution(caution.code, Rank.CAUTION, text)
    if len(recent := partial_years[partial_years > last - _RECENT_YEARS]):
        text = say(
            "The records of {years} are incomplete, so the catch may be too low.",
            years=spans(recent),
        )
        yield old_caution("partial-years", Rank.CAUTION, text)


def again(source: Dataset, command: str, *flags: str) -> str:
    """The same step on the same data with more flags, in words that can be followed."""
    chosen = selection_flags(source.selection).items()
    kept = [word for flag, (text,) in chosen for word in filter(None, (f"--{flag}", text))]
    line = hints.command(source, command, *kept, *flags)
    return f"`undo`, then `{line}`" if source.preparation else f"`{line}`"


def left_out(records: Records, tally: Tally, used: Bools, lack: str) -> Iterator[Message]:
    """The subtotals and the incomplete rows, by their place in the file."""
    table, lacking = records.table, ~used & ~tally.is_subtotal
    for rows, code, what in (
        (tally.is_subtotal, "subtotals", "a subtotal"),
        (lacking, "incomplete-records", f"no {lack}"),
    ):
        if rows.any():
            text = (
                f"Left out of the sums: {counted(int(rows.sum()), 'record')} with {what} "
                f"({table.where(np.flatnonzero(rows))})."
            )
            catch = np.nan_to_num(tally.amounts.get("catch", np.zeros(len(rows))))
            if "index" not in tally.amounts and catch[rows].any():
                text += f" That is {percent(catch[rows].sum() / catch.sum())} of the catch."
            yield old_caution(code, Rank.CAUTION, text)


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
        some = listed([quoted(kind) for kind in kinds], 3)
        if averages and (sort is Sort.STOCK or are_series):
            choices = [f"{name}={kind}" for kind in kinds]
            raise ChoiceNeededError(
                f"{source.table.source} has an index for each {name} ({some}), and their mean "
                "would describe none of them. Pick one with --where.",
                "where",
                choices,
                choices[:1],
            )
        remedy = "Unless they fish alike, use `standardise`."
        if sort is not Sort.GEAR:
            pick = again(source, command, "--where", f"{name}={kinds[0]}")
            remedy = f"If they are not one stock, pick one, as with {pick}."
        elif not averages and records.dataset.has("effort"):
            remedy = f"Unless they fish alike, use {again(source, 'standardise')}."
        done = "averaged" if averages else "added"
        text = f"Records that differ in {name} ({some}) are {done} together. {remedy}"
        yield old_caution("gears-pooled" if sort is Sort.GEAR else "pooled", Rank.CAUTION, text)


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
            text = (
                f"There is catch with an effort of zero ({table.where(rows)}), which makes the "
                "catch rate too high. Give the effort, or leave it empty if it is not known."
            )
            yield old_caution("catch-without-effort", Rank.CAUTION, text)
    if len(rows := _entered_twice(records, catch, used)):
        text = (
            f"Counted twice, since another record is the same: {table.where(rows)}. Delete any "
            "that was entered twice."
        )
        yield old_caution("duplicate-records", Rank.CAUTION, text)
    if len(rows := _like_totals(records, catch, used)):
        text = (
            f"Added to the sums, but like a total that does not add up: {table.where(rows)}. "
            "Delete any that is one."
        )
        yield old_caution("possible-subtotal", Rank.CAUTION, text)
    if look_cumulative(records.year_codes[used], catch[used]):
        text = (
            "The catch climbs through every year, as a running total does. If it is one, these "
            "sums are far too high: keep only each year's last row."
        )
        yield old_caution("running-total", Rank.CAUTION, text)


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


def partial(years: Ints, periods: Ints, noun: str, is_partial: Bools) -> Iterator[Message]:
    if is_partial.any():
        fullest = f"the {periods.max()} {noun}s of the fullest"
        usual = fullest if noun in ("month", "quarter") else f"half the usual {noun}s"
        text = (
            f"Partial years, with fewer than {usual}: {spans(years[is_partial])}. Their totals may "
            "be too low and their rates seasonal. Complete them if you can; --from and --to leave "
            "out a first or last year."
        )
        yield old_caution("partial-years", Rank.CAUTION, text)
