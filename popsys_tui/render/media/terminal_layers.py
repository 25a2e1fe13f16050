"""Draw a plot's layers, regions and marks on a canvas, so that they read without colour."""

from collections import Counter
from itertools import cycle

import numpy as np
from rich.text import Text

from popsys_tui.messages import Text as Wording
from popsys_tui.render.blocks import Band, Guide, Mark, Plot, Region, Trace
from popsys_tui.render.media.axis import Axis
from popsys_tui.render.media.canvas import Canvas
from popsys_tui.render.media.extent import bar_width, floats, is_all_marked
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import wrapped
from popsys_tui.stats.arrays import Floats

FAINT = "dim"
_COLOURS = ("cyan", "yellow", "magenta", "green", "red", "blue")
_TONES = {"good": "green", "doubtful": "yellow", "bad": "red"}
_TAGS = "abcdefghijklmnopqrstuvwxyz"

# Each for UTF-8, then for ASCII.
_MARKERS = ("●○+x◇□", "*o+x#%")
_MARK = ("◆", "@")
_FILLS = (("▁▂▃▄▅▆▇█", "▒", "▓"), ("#", "%", "="))
_SHADES = ("▒░", ",.")
_GUIDES = ("┈┊", "-:")
_SAMPLES = ({"dashed": "⠒ ⠒", "cloud": "⠪", "": "⠒⠒"}, {"dashed": "- -", "cloud": ":", "": "--"})


class Layers:
    def __init__(self, canvas: Canvas, x: Axis, y: Axis, look: Look) -> None:
        self._canvas, self._x, self._y, self._look = canvas, x, y, look
        self._ascii = canvas.ascii
        self._key: list[Text] = []

    def draw(self, plot: Plot) -> list[Text]:
        """Gives the entries of the key, among them any label that found no room."""
        self._draw_traces(plot)
        guides = [layer for layer in plot.layers if isinstance(layer, Guide)]
        places = [self._draw_guide(guide) for guide in guides]
        bands = [layer for layer in plot.layers if isinstance(layer, Band)]
        # The first of two bands is the inner one, and the darker.
        for band, shade in zip(bands, cycle(_SHADES[self._ascii][len(bands) == 1 :])):
            self._draw_band(band, shade)
        self._draw_marks(plot)
        for region in plot.regions:
            self._name_region(region)
        for guide, spots in zip(guides, places, strict=True):
            label = self._look.text(guide.label)
            padded = f" {label}" if guide.axis == "y" else f"{label} "
            if label and spots and not self._canvas.label(spots, padded, ""):
                self._add_key(_GUIDES[self._ascii][guide.axis == "x"], FAINT, label)
        return self._key

    def _draw_traces(self, plot: Plot) -> None:
        traces = [layer for layer in plot.layers if isinstance(layer, Trace)]
        alike = Counter(trace.style for trace in traces if trace.label)
        markers, fills = cycle(_MARKERS[self._ascii]), cycle(_FILLS[self._ascii])
        tags = cycle(_TAGS)
        for trace, colour in zip(traces, cycle(_COLOURS)):
            x, y = self._x.cells(floats(trace.x)), self._y.cells(floats(trace.y))
            samples = _SAMPLES[self._ascii]
            sample = samples.get(trace.style, samples[""])
            if trace.style == "bars":
                fill = next(fills)
                self._draw_bars(x, y, bar_width(plot) / self._x.unit, fill, colour)
                self._add_key(fill[-1], colour, trace.label)
                continue
            if trace.style == "cloud" and plot.regions:
                self._draw_haze(x, y, trace.label)
                continue
            if trace.style == "cloud":
                self._canvas.dots(x, y, colour)
            elif trace.style != "points":
                self._canvas.line(x, y, colour, dashed=trace.style == "dashed")
            crowded = len(x) > self._canvas.width / 1.5
            if trace.style == "points" or (trace.style == "joined" and not crowded):
                sample = next(markers)
                sample = _MARK[self._ascii] if is_all_marked(trace, plot) else sample
                self._canvas.marks(x, y, sample, colour)
            elif trace.label and alike[trace.style] > 1:
                # Lines that differ only in colour get a letter, for terminals without it.
                tag = next(tags)
                at = np.flatnonzero(np.isfinite(x + y))
                at = at[(len(at) * (np.array([3, 9]) + ord(tag) % 5)) // 14] if len(at) else at
                self._canvas.marks(x[at], y[at], tag, colour)
                sample = sample[0] + tag
            self._add_key(sample, colour, trace.label)

    def _draw_bars(self, x: Floats, y: Floats, width: float, fill: str, colour: str) -> None:
        base = float(np.nan_to_num(self._y.cells(np.zeros(1))[0]))
        half = min(width, self._canvas.width / 4) / 2
        for middle, top in zip(x.tolist(), y.tolist(), strict=True):
            if np.isfinite(middle + top):
                self._canvas.bar(middle - half, middle + half, base, top, fill, colour)

    def _draw_haze(self, x: Floats, y: Floats, label: Wording) -> None:
        """A cloud among regions stays behind the path and the labels."""
        shown = np.isfinite(x + y)
        glyph = "." if self._ascii else "·"
        for across, up in zip(x[shown].tolist(), y[shown].tolist(), strict=True):
            self._canvas.backdrop(round(up), round(across), glyph, FAINT)
        self._add_key(glyph, FAINT, label)

    def _draw_band(self, band: Band, shade: str) -> None:
        x = self._x.cells(floats(band.x))
        order = np.argsort(x)[: np.isfinite(x).sum()]  # NaN sorts last
        if not len(order):
            return
        columns = np.arange(round(x[order[0]]), round(x[order[-1]]) + 1)
        ends = (self._y.cells(floats(end))[order] for end in (band.low, band.high))
        lows, highs = (np.interp(columns, x[order], end) for end in ends)
        for column, low, high in zip(columns.tolist(), lows, highs, strict=True):
            if np.isfinite(low + high):
                # In ASCII only the edges: a line would be lost in a field of dots.
                edges = round(low), round(high)
                top = min(edges[1] + 1, self._canvas.height)
                for row in edges if self._ascii else range(edges[0], top):
                    self._canvas.backdrop(row, column, shade, FAINT)
        self._add_key(shade, FAINT, band.label)

    def _draw_guide(self, guide: Guide) -> list[tuple[int, int]]:
        """Gives the places where its label could stand."""
        canvas, across = self._canvas, guide.axis == "y"
        position = (self._y if across else self._x).cells(np.array([guide.value]))[0]
        if not np.isfinite(position):
            return []
        at = int(np.clip(position + 0.5, 0, (canvas.height if across else canvas.width) - 1))
        glyph, length = _GUIDES[self._ascii][not across], len(self._look.text(guide.label))
        if across:
            # In ASCII a solid row of dashes would pass for a trace.
            for column in range(0, canvas.width, 2 if self._ascii else 1):
                canvas.backdrop(at, column, glyph, FAINT)
            return [(at, column) for column in range(canvas.width - length - 1, -1, -1)]
        for row in range(canvas.height):
            canvas.backdrop(row, at, glyph, FAINT)
        rows = range(canvas.height - 1, -1, -1)
        return [(row, column) for row in rows for column in (at + 1, at - length - 1)]

    def _draw_marks(self, plot: Plot) -> None:
        canvas, glyph = self._canvas, _MARK[self._ascii]
        x = self._x.cells(floats([mark.x for mark in plot.marks]))
        y = self._y.cells(floats([mark.y for mark in plot.marks]))
        canvas.marks(x, y, glyph, "bold")
        for mark, across, up in zip(plot.marks, x + 0.5, y + 0.5, strict=True):
            if np.isfinite(across + up):
                self._name_mark(mark, min(int(up), canvas.height - 1), int(across))

    def _name_mark(self, mark: Mark, row: int, column: int) -> None:
        label = self._look.text(mark.label)
        centred = min(max(0, column - len(label) // 2), self._canvas.width - len(label))
        starts = (centred, column, column - len(label) + 1)
        choices = (
            ([(row, column + 1)], f" {label}"),
            ([(row, column - len(label) - 1)], f"{label} "),
            ([(row + step, start) for step in (1, -1) for start in starts], label),
        )
        tries = ((*choice, over) for over in (False, True) for choice in choices)
        if not any(self._canvas.label(places, text, "bold", over) for places, text, over in tries):
            self._add_key(_MARK[self._ascii], "bold", label)

    def _name_region(self, region: Region) -> None:
        canvas, label = self._canvas, self._look.text(region.label)
        left, right = _span(self._x, region.x, canvas.width)
        bottom, top = _span(self._y, region.y, canvas.height)
        lines, style = wrapped(label, max(1, right - left + 1)), _TONES[region.tone]
        is_upper, is_right = bottom + top > canvas.height, left + right > canvas.width
        corner = ("^" if is_upper else "v") + (">" if is_right else "<")
        if len(lines) > min(2, top - bottom + 1) or " ".join(lines) != label:
            self._add_key(corner, style, label)
            return
        # The corner farthest from the middle comes first.
        rows = range(top, bottom - 1, -1) if is_upper else range(bottom, top + 1)
        for number, line in enumerate(lines if is_upper else lines[::-1]):
            columns = range(left, right - len(line) + 2)[:: -1 if is_right else 1]
            reach = rows if len(lines) == 1 else rows[number : number + 1]
            places = [(row, column) for row in reach for column in columns]
            if not any(canvas.label(places, line, style, over) for over in (False, True)):
                self._add_key(corner, style, line)

    def _add_key(self, sample: str, style: str, label: Wording) -> None:
        if label:
            self._key.append(Text.assemble((sample, style), " ", self._look.text(label)))


def _span(axis: Axis, sides: tuple[float, float], cells: int) -> tuple[int, int]:
    """The first and last cell between the sides, clear of any line along them."""
    low, high = axis.cells(floats(sides))
    first = round(low) + 1 if low > 0.5 else 0
    return first, min(cells - 1, round(high) - 1) if np.isfinite(high) else cells - 1
