"""Make rows of the columns that are headed by years, months or quarters."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from popsys_tui.data.meaning.evidence import VALUES_KEY
from popsys_tui.data.meaning.roles import UNUSED_KEY, Roles
from popsys_tui.data.meaning.vocabulary import AVERAGE, COVARIATE, MEASURES, meaning
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.table.dates import QUARTER, date_of, look_like_years, month_number
from popsys_tui.data.table.names import YEAR, is_summary, normalised, split_unit, word_set
from popsys_tui.data.table.reshaping import Stack, stacked
from popsys_tui.data.table.table import Label, Table, column_of
from popsys_tui.messages import PopsysError

_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|20)\d\d(?!\d)")
_TAGS = word_set("release releases released tagged")
_NUMERALS = ("i", "ii", "iii", "iv")
_FEWEST_YEARS, _FEWEST_MONTHS = 3, 3
_FEWEST_MONTHLY_RATES = 6  # fewer are surveys, each named after its month


class Heading(NamedTuple):
    """A header such as "Catch 2004": its period, and what else it says."""

    period: str
    rest: str


@lru_cache(maxsize=4096)
def year_heading(header: str) -> Heading | None:
    """Also for `[2004]`, `X2004` and `2004 [YR2004]`."""
    if date_of(header):
        return Heading(header, "")
    years = set(_YEAR.findall(header[:200]))
    if len(years) != 1 or not re.search(r"[^\d\s.,+\-e]", header):
        return None
    return Heading(years.pop(), _rest(_YEAR.sub(" ", header)))


def _month_heading(header: str) -> Heading | None:
    name = split_unit(header)[0]
    if quarter := QUARTER.search(name):
        return Heading(quarter[0], _rest(name.replace(quarter[0], " ")))
    words = re.findall(r"[^\W_]+", name)
    ends = [number for number in map(month_number, words) if number]
    if len(ends) == 2 and ends[1] % 3 == 0 and ends[1] - ends[0] == 2:
        return Heading(f"Q{ends[1] // 3}", _rest(" ".join(w for w in words if not month_number(w))))
    month = next((w for w in reversed(words) if month_number(w) or w in map(str, range(1, 13))), "")
    return Heading(month, _rest(" ".join(w for w in words if w != month))) if month else None


def _rest(text: str) -> str:
    name, unit = split_unit(re.sub(r"(?i)\[\s*(yr)?\s*\]|\(\s*\)", " ", text).strip())
    words = re.findall(r"[^\W_]+|/", name)
    kept = (
        w for w in words if normalised(w) not in {*YEAR, "x", "y"} and meaning(w).role != "month"
    )
    return " ".join([*kept, *([f"({unit})"] if unit else [])])


def periods_down(table: Table, column: str | None) -> Table:
    """One row for each period, if the periods ran across and `column` does not ask for one."""
    if not _TAGS.isdisjoint("_".join(table.names).split("_")):
        return table  # a matrix of tag returns, which is read as it stands
    roles = Roles(table)
    headers = {name: table.label(name).header for name in table.names}
    years = _headed_by_years(headers)
    if set(roles.candidates("time")) <= set(years):
        return _turned(roles, years, "year") if years else table
    months = {n: found for n, header in headers.items() if (found := _month_heading(header))}
    months = {n: found for n, found in months.items() if table.is_numeric(n)}
    months.pop(roles.candidates("time")[0], None)  # if it has no header, it is named column_1
    if not months and set(_NUMERALS) <= set(table.names):
        months = {name: Heading(f"Q{at}", "") for at, name in enumerate(_NUMERALS, 1)}
    own = {roles.of(n).role for n in roles.measured if n not in months and not is_summary(n)}
    has_values = not set(roles.every("catch", "index", "count")) <= set(months)
    is_whole = "catch" in own and bool(own & {"effort", "index"})
    months = {n: h for n, h in months.items() if not _only_describes(h, has_values, is_whole)}
    is_asked_for = any(table.find(name) in months for name in (column or "").split("/"))
    if is_asked_for or not _are_months(roles, months):
        return table
    is_quarter = QUARTER.fullmatch(next(iter(months.values())).period)
    return _turned(roles, months, "quarter" if is_quarter else "month")


def _only_describes(heading: Heading, has_values: bool, is_whole: bool) -> bool:
    """ "March rainfall" is a column beside the stock's own values, and no month of its records.

    So is a bare "March" in a table that is whole without it, having a catch and its effort.
    """
    said = meaning(heading.rest)
    is_bare = not split_unit(heading.rest)[0] or heading.rest.startswith("(")
    is_beside = is_whole if is_bare else has_values and said.role not in MEASURES
    return said == COVARIATE or is_beside


def _headed_by_years(headers: dict[str, str]) -> dict[str, Heading]:
    found = {name: heading for name, header in headers.items() if (heading := year_heading(header))}
    periods = {heading.period for heading in found.values()}
    years = np.array([date.year for date in map(date_of, periods) if date], dtype=float)
    return found if len(periods) >= _FEWEST_YEARS and look_like_years(years) else {}


def _are_months(roles: Roles, months: dict[str, Heading]) -> bool:
    """Bare numbers count only as 1 to 12 beside years and nothing else: ages run the same way."""
    periods = {heading.period for heading in months.values()}
    are_surveys = all(meaning(heading.rest).role == "index" for heading in months.values())
    fewest = _FEWEST_MONTHLY_RATES if are_surveys else _FEWEST_MONTHS
    if len(periods) < fewest or roles.candidates("month"):
        return False
    if not any(period.isdecimal() for period in periods):
        return True
    table = roles.table
    others = [n for n in roles.unknown if n not in months and not is_summary(n)]
    time = table.label(roles.candidates("time")[0]).header
    is_dated = meaning(time) == ("time", 0) or time == "column_1"
    are_measures = all(
        not h.rest or meaning(h.rest).role in ("catch", "effort") for h in months.values()
    )
    return periods == set(map(str, range(1, 13))) and is_dated and are_measures and not others


def _turned(roles: Roles, headings: dict[str, Heading], period: str) -> Table:
    table, names = roles.table, roles.table.names
    values: dict[str, dict[str, str]] = {}
    for name, heading in headings.items():
        header = heading.rest or table.metadata.get(VALUES_KEY) or "value"
        values.setdefault(header, {}).setdefault(heading.period, name)
    if sum(map(len, values.values())) < len(headings):
        raise PopsysError(messages.period_twice(table.source, period))
    labels = {*headings, *roles.every("kind", "gear", "unit")}
    order = names[::-1] if names[0] in roles.every("status") and names[1] in headings else names
    after = {headings[a].period: b for a, b in pairwise(order) if a in headings}
    flags = {when: name for when, name in after.items() if name not in labels}
    stacks = [Stack(_label(table, header, own), own) for header, own in values.items()]
    if 2 * len(flags) > len(after):
        stacks.append(Stack(Label("status"), flags))
    moved = {name for stack in stacks for name in stack.columns.values()}
    totals = [
        n for n in names if n not in moved and table.is_numeric(n) and _is_total(table, n, values)
    ]
    rest = [name for name in names if name not in moved and name not in totals]
    long = stacked(table, rest, Label(period), stacks)
    note = messages.years_across() if period == "year" else messages.months_across()
    long = long.with_notes(note, *([messages.totals_left_out(totals)] if totals else []))
    is_monthly = period != "year" or roles.every("month")
    if "value" in values and is_monthly and not set(totals) & AVERAGE:
        long = long.with_metadata(**{VALUES_KEY: "catch"})
        long = long.with_cautions(messages.months_as_catches())
    return _beside_periods(long, roles, [n for n in rest if n in roles.measured], period)


def _label(table: Table, header: str, columns: dict[str, str]) -> Label:
    return Label(header, split_unit(header)[1] or table.label(next(iter(columns.values()))).unit)


def _is_total(table: Table, name: str, values: dict[str, dict[str, str]]) -> bool:
    """ "Jumlah" is a total of the periods, but "Jumlah trip" beside monthly catches is not."""
    own = meaning(table.label(name).header).role
    is_other = own in MEASURES and all(meaning(header).role != own for header in values)
    is_named = any(map(is_summary, name.split("_")))
    return is_named and not is_other


def _beside_periods(table: Table, roles: Roles, names: list[str], period: str) -> Table:
    """A year's catch or effort counts once among its months; other numbers only describe a row."""
    yearly = [n for n in names if period != "year" and n in roles.every("catch", "effort")]
    first = np.append(True, np.diff(table.lines) != 0).tolist()
    for name in yearly:
        pairs = zip(table.cells(name), first, strict=True)
        cells = column_of([cell if is_first or cell == "" else 0.0 for cell, is_first in pairs])
        table = table.with_column(name, cells, table.label(name).unit)
        table = table.with_cautions(messages.counted_once_a_year(name))
    unused = ", ".join(name for name in names if name not in yearly)
    return table.with_metadata(**{UNUSED_KEY: unused}) if unused else table
