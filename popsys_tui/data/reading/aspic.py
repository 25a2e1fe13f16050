"""Take the series of an ASPIC input file, of version 5 or 7."""

import re
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.table.amounts import total_of
from popsys_tui.data.table.reshaping import with_new_column
from popsys_tui.data.table.table import Label, Table
from popsys_tui.messages import PopsysError, quoted
from popsys_tui.stats.arrays import Floats

_OPENING = re.compile(r"""["']?(ASPIC-V7|FIT|BOT|IRF)\b""", re.IGNORECASE)
_SERIES_TYPE = re.compile(r"""["']?(CC|CE|[IB][012])["']?""", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([de][-+]?\d{1,2})?", re.IGNORECASE)


@dataclass
class _Series:
    """CC has a catch rate and a catch, CE an effort and a catch, the rest an index alone."""

    title: str
    kind: str
    rows: dict[int, list[float]] = field(default_factory=dict)
    lines: dict[int, int] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return 2 if self.kind.startswith("C") else 1

    def column(self, at: int, years: list[int]) -> Floats:
        """A negative value is ASPIC's mark for no record."""
        rows = (self.rows.get(year, []) for year in years)
        return np.array([row[at] if len(row) > at and row[at] >= 0 else np.nan for row in rows])


def aspic_table(lines: list[str], source: str) -> Table | None:
    """Years, the total catch, and each series' index; None if the text is not ASPIC's."""
    if not _OPENING.match(next((line.strip() for line in lines[:20] if _bare(line)), "")):
        return None
    filled = [(number, text) for number, line in enumerate(lines, 1) if (text := _bare(line))]
    every = _series(filled, source)
    if not every:
        return None
    line_of = {year: line for series in reversed(every) for year, line in series.lines.items()}
    years = sorted(line_of)
    titles = (_unquoted(text) for _, text in filled[1:] if text[0] in "\"'")
    table = Table(
        source,
        {"year": np.array(years, dtype=float)},
        np.array([line_of[year] for year in years]),
        {"title": title} if (title := next(titles, "")) else {},
        (messages.aspic_file(),),
        labels={"year": Label("year")},
    )
    return _with_series(table, every, years)


def _bare(line: str) -> str:
    return re.sub(r"""("[^"]*"|'[^']*')|#.*""", lambda found: found[1] or "", line).strip()


def _unquoted(text: str) -> str:
    return text[1:].partition(text[0])[0].strip() if text[0] in "\"'" else text


def _series(filled: list[tuple[int, str]], source: str) -> list[_Series]:
    every: list[_Series] = []
    for at, (number, text) in enumerate(filled[1:], 1):
        words = re.split(r"[\s,]+", text)
        if kind := _SERIES_TYPE.fullmatch(words[0]):
            every.append(_Series(_unquoted(filled[at - 1][1]), kind[1].upper()))
        elif every and words[0].isdecimal() and len(words[0]) < 6:
            series, year = every[-1], int(words[0])
            cells = list(takewhile(_NUMBER.fullmatch, words[1:]))
            if len(cells) < series.width or year in series.rows:
                raise PopsysError(messages.aspic_row(source, number, text, series.kind))
            series.rows[year] = [float(cell.lower().replace("d", "e")) for cell in cells]
            series.lines[year] = number
    return [series for series in every if series.rows]


def _with_series(table: Table, every: list[_Series], years: list[int]) -> Table:
    fisheries = [series for series in every if series.width == 2]
    if fisheries:
        catches = np.array([series.column(1, years) for series in fisheries])
        table = with_new_column(table, Label("catch"), total_of(catches))
    if len(fisheries) > 1:
        table = table.with_cautions(
            messages.aspic_catch([quoted(series.title) for series in fisheries])
        )
    for number, series in enumerate(every, 1):
        values, errors = series.column(0, years), series.column(series.width, years)
        # By number, since a title's words could pass for a role.
        own = f" {number}" if len(every) > 1 else ""
        header = f"{'cpue' if series.width == 2 else 'index'}{own}"
        if series.kind == "CE" and len(every) == 1:
            header = "effort"
        elif series.kind == "CE":
            values = series.column(1, years) / np.where(values > 0, values, np.nan)
        table = with_new_column(table, Label(header), values)
        if not np.isnan(errors).all():
            table = with_new_column(table, Label(f"cv{own}"), errors)
        if own:
            table = table.with_notes(messages.aspic_series(table.name_of(header), series.title))
    return table
