"""A grid of character cells, each of 2 x 4 dots, shown as braille or as ASCII."""

import math
from functools import cache
from itertools import groupby

import numpy as np
from rich.cells import cell_len
from rich.text import Text

from popsys_tui.stats.arrays import Floats

# The braille bit of each dot, by row from the top and by column.
_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])
_MAX_SAMPLES = 400_000
_LABELS_APART = 3  # cells; closer ones would read as one phrase


class Canvas:
    """Positions are in cells from the bottom left. In front: glyphs, bars, dots, backdrop."""

    def __init__(self, width: int, height: int, ascii: bool) -> None:
        self.width, self.height, self.ascii = width, height, ascii
        self._dots = np.zeros((height, width), dtype=np.int64)
        self._barred = np.zeros((height, width), dtype=bool)
        self._dot_styles = np.full((height, width), "", dtype=object)
        self._glyphs: dict[tuple[int, int], tuple[str, str]] = {}
        self._label_ends: set[tuple[int, int]] = set()
        self._backdrop: dict[tuple[int, int], tuple[str, str]] = {}

    def dots(self, x: Floats, y: Floats, style: str) -> None:
        shown = np.isfinite(x) & np.isfinite(y)
        across = np.clip((x[shown] + 0.5) * 2, 0, 2 * self.width - 1).astype(int)
        up = np.clip((y[shown] + 0.5) * 4, 0, 4 * self.height - 1).astype(int)
        np.bitwise_or.at(self._dots, (up // 4, across // 2), _BITS[3 - up % 4, across % 2])
        self._dot_styles[up // 4, across // 2] = style

    def line(self, x: Floats, y: Floats, style: str, dashed: bool = False) -> None:
        """Join the points in order; a NaN breaks the line."""
        length = np.maximum(2 * np.abs(np.diff(x)), 4 * np.abs(np.diff(y)))
        thinning = max(1.0, np.nansum(length) / _MAX_SAMPLES)
        samples = np.ceil(np.nan_to_num(length) / thinning).astype(int)
        segment = np.repeat(np.arange(len(samples)), samples)
        along = np.arange(len(segment)) - np.repeat(np.cumsum(samples) - samples, samples)
        share = along / samples[segment]
        xs, ys = (v[segment] + share * (v[segment + 1] - v[segment]) for v in (x, y))
        if dashed:
            drawn = np.cumsum(length[segment] / samples[segment]) % 4 < 2
            alone = (np.isnan(np.r_[np.nan, length]) & np.isnan(np.r_[length, np.nan]))[: len(x)]
            xs, ys, x, y = xs[drawn], ys[drawn], x[alone], y[alone]
        self.dots(np.r_[xs, x], np.r_[ys, y], style)

    def marks(self, x: Floats, y: Floats, glyph: str, style: str) -> None:
        shown = np.isfinite(x) & np.isfinite(y)
        columns = np.clip(x[shown] + 0.5, 0, self.width - 1).astype(int).tolist()
        rows = np.clip(y[shown] + 0.5, 0, self.height - 1).astype(int).tolist()
        self._glyphs.update(dict.fromkeys(zip(rows, columns, strict=True), (glyph, style)))

    def bar(
        self, left: float, right: float, base: float, top: float, fill: str, style: str
    ) -> None:
        """`fill` holds the glyphs of a cell filled to ever greater heights, the last one full."""
        first = math.floor((left + right) / 2 + 0.5 - (max(1, int(right - left)) - 1) / 2)
        low, high = sorted((base, top))
        for column in range(max(0, first), min(self.width, first + max(1, int(right - left)))):
            for row in range(max(0, round(low)), min(self.height, math.ceil(high + 0.5))):
                filled = round(min(1.0, high + 0.5 - row) * len(fill))
                if filled and high > low:
                    self._backdrop[row, column] = (fill[filled - 1], style)
                    self._barred[row, column] = True

    def backdrop(self, row: int, column: int, glyph: str, style: str) -> None:
        """Drawn only where there is none yet."""
        self._backdrop.setdefault((row, column), (glyph, style))

    def label(
        self, places: list[tuple[int, int]], text: str, style: str, over_data: bool = False
    ) -> bool:
        """Write at the first (row, column) where it covers no data; say whether there was one."""
        if cell_len(text) != len(text):
            return False  # wide letters would push the row out of line
        for row, column in places:
            cells = [(row, column + offset) for offset in range(len(text))]
            inside = 0 <= row < self.height and 0 <= column <= self.width - len(text)
            near = range(column - _LABELS_APART, column + len(text) + _LABELS_APART)
            touches = any((row, across) in self._label_ends for across in near)
            if not inside or touches or any(cell in self._glyphs for cell in cells):
                continue
            if over_data or not any(self._dots[cell] or self._barred[cell] for cell in cells):
                self._glyphs.update({c: (g, style) for c, g in zip(cells, text, strict=True)})
                self._label_ends |= {cells[0], cells[-1]} if cells else set()
                return True
        return False

    def row(self, row: int) -> Text:
        cells = [self._cell(row, column) for column in range(self.width)]
        runs = groupby(cells, key=lambda cell: cell[1])
        return Text.assemble(*(("".join(glyph for glyph, _ in run), style) for style, run in runs))

    def _cell(self, row: int, column: int) -> tuple[str, str]:
        if (row, column) in self._glyphs:
            return self._glyphs[row, column]
        if (dots := int(self._dots[row, column])) and not self._barred[row, column]:
            glyph = _ascii_for(dots) if self.ascii else chr(0x2800 + dots)
            return glyph, self._dot_styles[row, column]
        return self._backdrop.get((row, column), (" ", ""))


@cache
def _ascii_for(dots: int) -> str:
    """The ASCII character that looks most like this pattern of dots."""
    rows, columns = np.nonzero(_BITS & dots)
    if np.ptp(rows) <= 1:
        return "'" if rows.mean() < 0.75 else "-" if rows.mean() < 2.25 else "."
    if np.ptp(columns) == 0:
        return "|"
    lean = rows[columns == 0].mean() - rows[columns == 1].mean()
    return "/" if lean > 1 else "\\" if lean < -1 else ":"
