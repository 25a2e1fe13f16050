"""Years and months from numbers, dates and seasons."""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from popsys_tui.data.table import messages
from popsys_tui.data.table.factors import distinct_of, factors_of
from popsys_tui.data.table.names import YEAR, normalised
from popsys_tui.data.table.table import Table
from popsys_tui.messages import PopsysError
from popsys_tui.stats.arrays import Floats, Ints

CALENDAR = range(1500, 2201)
_SPREADSHEET_DAY_ZERO = np.datetime64("1899-12-30")

_Y = r"(?P<year>1[5-9]\d\d|2[01]\d\d)"
_WORD = r"(?P<word>[^\W\d_]{2,10})\.?"
_CLOCK = r"(?:[T ,]+\d\d?[:.]\d\d[\d:.,+\- ]*(?:Z|UTC|[AP]M)?)?"
_FOOTNOTE = r" ?(?:\*+\)?|[a-z]\)|\([^()]*\)|[\u00b9\u00b2\u00b3\u2020]\)?)?"
_SEASON = rf"{_Y} ?[-/\u2013] ?(?P<end>\d\d|\d{{4}}){_FOOTNOTE}"
_FORMS = [  # compiled on first use, since most files have plain years
    f"(?i){form}{_FOOTNOTE}"
    for form in (
        rf"{_Y}(?:[.,]0+)?",
        rf"{_Y}[-/.M](?P<month>\d\d?)(?:[-/.](?P<day>\d\d?){_CLOCK})?",
        rf"(?:(?P<day>\d\d?)[-/.])?(?P<month>\d\d?)[-/.]{_Y}{_CLOCK}",
        rf"(?:(?P<day>\d\d?)(?: de)?[-/ ])?{_WORD}(?: de)?[-/, ]*{_Y}{_CLOCK}",
        rf"{_WORD} (?P<day>\d\d?),? {_Y}{_CLOCK}",
        rf"{_Y}[-/ ]{_WORD}(?:[-/ ](?P<day>\d\d?))?",
        rf"{_Y}[- ]?Q(?P<month>[1-4])",
        rf"Q(?P<month>[1-4])[- ]?{_Y}",
    )
]


_MONTHS = (  # verbatim
    "january januari enero janeiro janvier",
    "february februari pebruari febrero fevereiro fevrier",
    "march maret marzo marco mars mrt",
    "april abril avril",
    "may mei mayo maio",
    "june juni junio junho juin",
    "july juli julio julho juillet",
    "august agustus agosto aout agst agts",
    "september septiembre setiembre setembro septembre",
    "october oktober octubre outubro octobre",
    "november nopember noviembre novembro novembre",
    "december desember diciembre dezembro decembre",
)
_MONTH_OF = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
QUARTER = re.compile(
    r"(?i)\b(?:q|qtr|quarter|tw|triwulan|k[uw]artal|trimestre)[ ._]?([1-4]|iv|i{1,3})\b"
)
_UP_TO = r"to|until|till|through|thru|as_of|as_at|sampai|hingga|s_(?:per_)?d|sd|per|hasta"
_PART = re.compile(
    r"(?:^|_)(?:ytd|to_date|so_far|partial|part(?:_of(?:_the)?)?_year|incomplete|in_progress|"
    r"(?:first|1st)_(?:half|quarter)|half_year|h1|s1|sebagian|belum_lengkap|berjalan|parcial|"
    r"se?me?s?te?r?_?(?:1|i)|(?:[1-9]|1[01])_(?:months?|mo|bulan|bln))(?:_|$)"
)


class Date(NamedTuple):
    """0 stands for a part that is not given. In 01/02/2024, month and day may be swapped."""

    year: int
    month: int = 0
    day: int = 0


def month_number(word: str) -> int:
    """1 to 12 for a month's name, whole or cut short, else 0."""
    return _MONTH_OF.get(normalised(word), 0)


def part_of_year(text: str, is_year_cell: bool = False) -> str:
    """A text that limits a year to a part of it, as "Jan-Mar" or "s.d. Juni" do; else nothing.

    Beside its year one month is enough; in a remark it may only be a date.
    """
    said = re.sub(_Y, " ", text[:200])
    words = normalised(said)
    months = [month for word in words.split("_") if (month := _whole_month(word))]
    is_range = len(months) == 2 and (months[1] - months[0]) % 12 != 11
    is_up_to = is_year_cell or re.search(rf"(?:^|_)(?:{_UP_TO})_", words)
    is_early = len(months) == 1 and months[0] < 12 and is_up_to
    quarters = QUARTER.findall(said)
    is_quarter = quarters and quarters[-1].lower() not in ("4", "iv")
    if is_range or is_early or is_quarter or _PART.search(words):
        return " ".join(said.split()).strip("()[]*,:;- ")
    return ""


def _whole_month(word: str) -> int:
    """Not the short forms that are English words too."""
    return 0 if word in ("set", "out", "ago") else _MONTH_OF.get(word, 0)


def date_of(text: str) -> Date | None:
    """Read a year, a date, a month or a season; a season counts as the year that it starts in."""
    if len(text) > 40 or not re.search(_Y, text):
        return None
    if text.isdecimal():
        return Date(int(text)) if len(text) == 4 else None
    season = re.fullmatch(_SEASON, text)
    if season and str(int(season["year"]) + 1).endswith(season["end"]):
        return Date(int(season["year"]))
    matches = (re.fullmatch(form, text) for form in _FORMS)
    parts = next((match.groupdict() for match in matches if match), None)
    if parts is None:
        years = re.findall(rf"(?<![\d.,]){_Y}(?![\d.,])", text)
        is_part = len(years) == 1 and _only_names_a_part(text.replace(years[0], " "))
        return Date(int(years[0])) if is_part else None
    month, day = int(parts.get("month") or 0), int(parts.get("day") or 0)
    if word := parts.get("word"):
        month = month_number(word)
        if not month and normalised(word) not in YEAR | {"fy"} and not part_of_year(word):
            return None
    if max(month, day) > 31 or (month > 12 and not 0 < day <= 12):
        return None
    return Date(int(parts["year"]), month, day)


def _only_names_a_part(text: str) -> bool:
    """As the rest of "2025 Jan-Mar" does, and not that of "Catch Jan-Mar 2025"."""
    rest = re.sub(rf"(?:^|_)(?:up|only|saja|dengan|{_UP_TO})(?=_|$)", "", normalised(text))
    words = _PART.sub("_", normalised(QUARTER.sub(" ", rest.replace("_", " ")))).split("_")
    return bool(part_of_year(text, True)) and all(map(month_number, filter(None, words)))


def look_like_years(values: Floats) -> bool:
    """Whether numbers are calendar years that lie close together, in any order."""
    distinct = distinct_of(values)
    if not len(distinct) or (distinct != np.floor(distinct)).any():
        return False
    in_calendar = (distinct >= CALENDAR.start) & (distinct < CALENDAR.stop)
    close = np.diff(distinct) <= 5
    return bool(in_calendar.mean() > 0.8 and 2 * close.sum() >= len(close))


def count_up(values: Floats) -> bool:
    """Whether numbers run 1, 2, 3... from any start, as row numbers do."""
    return len(values) > 1 and bool((values[1:] == values[:-1] + 1).all() and values[0] % 1 == 0)


def look_like_periods(values: Floats) -> bool:
    """Whether numbers count up, or rise from 0 or 1 with a few left out."""
    steps = np.diff(values)
    return count_up(values) or (len(steps) > 1 and values[0] in (0, 1) and set(steps) <= {1, 2, 3})


def dates_of(table: Table, name: str) -> tuple[Ints, Ints]:
    """The year and the month (0 if unknown) of each row; refuses a row that has no year."""
    cells = table.columns[name]
    if isinstance(cells, tuple) and any(isinstance(cell, str) and cell for cell in cells):
        years, months = _from_texts(*table.factored(name))
    else:
        years, months = _from_numbers(table.numbers(name))
    wrong = np.flatnonzero(np.isnan(years))
    if len(wrong):
        row = int(wrong[0])
        cell = table.take(wrong[:1])
        text = getattr(cell.cells(name)[0], "typed", "") or cell.texts(name)[0]
        raise PopsysError(messages.no_year(table.cell_place(row, name), text))
    return years.astype(np.int64), months


def _from_texts(texts: list[str], rows: Ints) -> tuple[Floats, Ints]:
    years, months = _from_distinct(tuple(texts))
    return years[rows], months[rows]


@lru_cache(maxsize=1)  # the notes, the years and the months each ask for the same column
def _from_distinct(texts: tuple[str, ...]) -> tuple[Floats, Ints]:
    if ":" in texts[0]:  # without its clock time, each day is read only once
        texts = tuple(t[:10] if t[13:14] == ":" and t[10] in "T " else t for t in texts)
    distinct, rows = factors_of(texts)
    dates = [date_of(text) for text in distinct]
    if not any(dates):  # periods 1, 2, 3... with a typing error among them
        dates = [
            Date(int(text)) if text.isdecimal() and len(text) < 10 else None for text in distinct
        ]
    years, months, days = np.array([date or (np.nan, 0, 0) for date in dates], dtype=float).T
    if months.max() > 12 or (np.ptp(months) == 0 and 0 < days.max() <= 12):
        months = days  # the month was written first
    return years[rows], months[rows].astype(np.int64)


def _from_numbers(values: Floats) -> tuple[Floats, Ints]:
    """Numbers are years or periods, or dates as 20190302, 201903 or a spreadsheet's day count."""
    no_months = np.zeros(len(values), dtype=np.int64)
    given = np.sort(values[~np.isnan(values)])
    typical = given[len(given) // 2] if len(given) else 0.0
    if 10_000 <= typical < 80_000 and not _counts_periods(given):
        valid = (values > 0) & (values < 110_000)
        days = _SPREADSHEET_DAY_ZERO + np.where(valid, values, 0).astype("timedelta64[D]")
        months = days.astype("datetime64[M]").astype(np.int64)
        return np.where(valid, 1970 + months // 12, np.nan), months % 12 + 1
    for shift in (1, 100, 10_000):
        if CALENDAR.start <= typical / shift < CALENDAR.stop and not _counts_periods(given):
            valid = (values >= 1000 * shift) & (values < 3000 * shift)
            digits = np.where(valid, values, 0).astype(np.int64)
            months = digits * 100 // shift % 100
            return np.where(valid, digits // shift, np.nan), months
    return np.where((values == np.floor(values)) & (abs(values) < 1e9), values, np.nan), no_months


def _counts_periods(ordered: Floats) -> bool:
    """A long series numbered from 1 passes through the calendar's years without being dated."""
    return len(ordered) > 1000 and bool(ordered[100] < CALENDAR.start)
