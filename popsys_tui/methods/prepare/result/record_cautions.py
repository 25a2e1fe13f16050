"""What can make the yearly sums of records mislead."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.cautions import Caution, Rank
from popsys_tui.data import pending
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.labels import WHEN, Sort
from popsys_tui.data.records import Records
from popsys_tui.data.split import crossed
from popsys_tui.data.tally import Tally
from popsys_tui.errors import ChoiceNeededError
from popsys_tui.methods.prepare.model.sums import look_cumulative
from popsys_tui.phrases import counted, listed, quoted, spans
from popsys_tui.render.numbers import percent

_STOCKS = (Sort.SPECIES, Sort.STOCK)
_MOST_KINDS = 50


def left_out(records: Records, tally: Tally, used: Bools, lack: str) -> Iterator[Caution]:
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
            yield Caution(code, Rank.CAUTION, text)


def pooled(
    source: Dataset, records: Records, used: Bools, command: str, averages: bool
) -> Iterator[Caution]:
    """A caution for each column whose kinds are added together; refuses to average stocks."""
    for name in records.named(*_STOCKS, Sort.GEAR, Sort.PLACE, Sort.OTHER):
        groups, sort = records.labels[name], records.sorts[name]
        present = np.flatnonzero(np.bincount(groups.codes, used & ~groups.is_blank))
        kinds = [groups.names[code] for code in present]
        if len(kinds) < 2 or (sort is Sort.GEAR and command == "standardise"):
            continue
        are_series = sort is Sort.OTHER and _are_series(records, name, used, len(kinds))
        are_few = len(kinds) <= _MOST_KINDS and not records.table.is_numeric(name)
        if sort is Sort.OTHER and not (are_series or (are_few and len(kinds) < used.sum())):
            continue
        some = listed([quoted(kind) for kind in kinds], 3)
        pick = pending.command(source, command, "--where", f"{name}={kinds[0]}")
        if averages and (sort in _STOCKS or are_series):
            raise ChoiceNeededError(
                f"{source.table.source} has an index for each {name} ({some}), and their mean "
                f"would describe none of them. Pick one, as in `{pick}`, or take each in turn "
                f"with `{pending.command(source, 'batch', '--by', name)}`.",
                "where",
                [f"{name}={kind}" for kind in kinds],
            )
        remedy = f"If they are not one stock, pick one, as in `{pick}`."
        if sort is Sort.GEAR:
            remedy = f"Unless they fish alike, use `standardise`, or pick one as in `{pick}`."
            if name not in source.table.columns or averages:
                remedy = "Unless they fish alike, use `standardise`."
        done = "averaged" if averages else "added"
        text = f"Records that differ in {name} ({some}) are {done} together. {remedy}"
        yield Caution("gears-pooled" if sort is Sort.GEAR else "pooled", Rank.CAUTION, text)


def _are_series(records: Records, name: str, used: Bools, kinds: int) -> bool:
    """Whether each label runs through time beside the others, with one row at a time."""
    if records.table.is_numeric(name) and name in ("no", "nr", "nomor"):  # row numbers
        return False
    times = records.grouped_by(*WHEN, Sort.GEAR)[used]
    cells = crossed(times, records.labels[name].codes[used])
    return bool(cells.max() + 1 == len(cells) >= 2 * kinds and np.bincount(times).max() > 1)


def odd_records(records: Records, tally: Tally, used: Bools) -> Iterator[Caution]:
    """Rows that were added up as they stand, though they may not mean what they seem to."""
    catch, effort = tally.amounts.get("catch"), tally.amounts.get("effort")
    if catch is None:
        return
    table = records.table
    groups = tally.trips.codes if tally.trips else records.grouped_by(*WHEN, Sort.GEAR)
    if effort is not None and "index" not in tally.amounts:
        idle = np.bincount(groups, np.nan_to_num(effort))[groups] == 0
        if len(rows := np.flatnonzero(used & idle & (catch > 0))):
            text = (
                f"There is catch with an effort of zero ({table.where(rows)}), which makes the "
                "catch rate too high. Give the effort, or leave it empty if it is not known."
            )
            yield Caution("catch-without-effort", Rank.CAUTION, text)
    if len(rows := _entered_twice(records, catch, used)):
        text = (
            f"Counted twice, since another record is the same: {table.where(rows)}. Delete any "
            "that was entered twice."
        )
        yield Caution("duplicate-records", Rank.CAUTION, text)
    if len(rows := _like_totals(records, catch, used)):
        text = (
            f"Added to the sums, but like a total that does not add up: {table.where(rows)}. "
            "Delete any that is one."
        )
        yield Caution("possible-subtotal", Rank.CAUTION, text)
    if look_cumulative(records.year_codes[used], catch[used]):
        text = (
            "The catch climbs through every year, as a running total does. If it is one, these "
            "sums are far too high: keep only each year's last row."
        )
        yield Caution("running-total", Rank.CAUTION, text)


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


def partial(years: Ints, periods: Ints, noun: str, is_partial: Bools) -> Iterator[Caution]:
    if is_partial.any():
        fullest = f"the {periods.max()} {noun}s of the fullest"
        usual = fullest if noun in ("month", "quarter") else f"half the usual {noun}s"
        text = (
            f"Partial years, with fewer than {usual}: {spans(years[is_partial])}. Their totals may "
            "be too low and their rates seasonal. Complete them if you can; --from and --to leave "
            "out a first or last year."
        )
        yield Caution("partial-years", Rank.CAUTION, text)
