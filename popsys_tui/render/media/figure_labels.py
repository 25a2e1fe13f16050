"""Measure a figure's text, and set each label where it covers least."""

# verbatim file

from collections.abc import Sequence
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ft2font import FT2Font, LoadFlags

from popsys_tui.stats.arrays import Floats

Place = tuple[float, float, float, float]
"""An anchor in points, and the shares of the label that lie left of it and under it."""

FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
LEADING = 1.25
_ALIGNMENTS = {0.0: "left", 0.5: "center", 1.0: "right"}


@cache
def _letter_width(letter: str, bold: bool) -> float:
    """As a share of the size. A letter that the font lacks is taken to be square."""
    font = _font(bold)
    index = font.get_char_index(ord(letter))
    return (
        font.load_glyph(index, LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM if index else 1
    )


@cache
def _font(bold: bool) -> FT2Font:
    return FT2Font(str(FONTS / f"DejaVuSans{'-Bold' * bold}.ttf"))


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_letter_width(letter, bold) for letter in text)


def broken(text: str, room: float, size: float, bold: bool = False) -> list[str]:
    """The text in lines no wider than `room` points, unless a single word is."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


class Labels:
    """Knows what is drawn in the axes so far. Lengths are points from their bottom left."""

    def __init__(self, axes: Axes, width: float, height: float) -> None:
        self._axes, self.width, self.height = axes, width, height
        self._ink = np.empty((0, 2))
        self._taken: list[tuple[float, float, float, float]] = []

    def points(self, x: Floats, y: Floats) -> Floats:
        """From the plot's units."""
        to_shares = self._axes.transScale + self._axes.transLimits
        with np.errstate(all="ignore"):
            return np.asarray(to_shares.transform(np.c_[x, y]) * (self.width, self.height))

    def avoid(self, x: Floats, y: Floats, joined: bool) -> None:
        points = self.points(x, y)
        if joined and 1 < len(points) < 400:
            shares = np.linspace(0, 1, max(2, 400 // len(points)))[:, None, None]
            with np.errstate(all="ignore"):
                points = (points[:-1] + shares * np.diff(points, axis=0)).reshape(-1, 2)
        self._ink = np.r_[self._ink, points]

    def keep_clear(self, x: float, y: float, radius: float) -> None:
        self._taken.append((x - radius, y - radius, x + radius, y + radius))

    def write(
        self,
        lines: Sequence[str],
        places: Sequence[Place],
        size: float,
        surcharges: Sequence[float] = (),
        **style: Any,
    ) -> int:
        """Gives the index of the place taken: the first of those that cost least."""
        if not any(lines):
            return 0
        width = max(text_width(line, size, style.get("weight") == "bold") for line in lines)
        height = LEADING * size * len(lines)
        corners = [(x - left * width, y - under * height) for x, y, left, under in places]
        boxes = [(x, y, x + width, y + height) for x, y in corners]
        costs = zip_longest((self._cost(*box) for box in boxes), surcharges, fillvalue=0.0)
        best = int(np.argmin([cost + surcharge for cost, surcharge in costs]))
        self._taken.append(boxes[best])
        for number, line in enumerate(lines):
            baseline = boxes[best][3] - size * (LEADING * number + 0.98)
            self._axes.text(
                places[best][0] / self.width,
                baseline / self.height,
                line,
                transform=self._axes.transAxes,
                ha=_ALIGNMENTS[places[best][2]],
                size=size,
                zorder=6,
                **style,
            )
        return best

    def _cost(self, left: float, bottom: float, right: float, top: float) -> float:
        x, y = self._ink.T
        covered = np.count_nonzero(
            (left - 2 < x) & (x < right + 2) & (bottom - 1 < y) & (y < top + 1)
        )
        clashes = sum(
            left < r + 2 and lf - 2 < right and bottom < t and b < top
            for lf, b, r, t in self._taken
        )
        outside = sum(max(0, past) for past in (-left, -bottom, right - self.width - 4))
        outside += max(0, top - self.height - 3)
        return float(covered + 300 * clashes + 100 * outside)
