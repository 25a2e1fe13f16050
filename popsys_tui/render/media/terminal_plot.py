"""Draw a Plot as lines of terminal text."""

from collections import Counter
from itertools import cycle
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len
from rich.text import Text

from popsys_tui.arrays import Floats
from popsys_tui.render.blocks import Band, Coordinates, Guide, Plot, Trace
from popsys_tui.render.media.axis import Axis, fit_axis
from popsys_tui.render.media.canvas import Canvas
from popsys_tui.render.media.look import Look

_COLOURS = ("cyan", "yellow", "magenta", "green", "red", "blue")
_FAINT = "dim"
_BOX_FROM_WIDTH = 70
_MARKERS = {False: "●○+x◆□", True: "*o+x#@"}
_TAGS = "abcdefghijklmnopqrstuvwxyz"


class _Frame(NamedTuple):
    side: str
    y_tick: str
    x_tick: str
    rule: str
    top_left: str
    top_right: str
    bottom_left: str
    bottom_right: str
    level_guide: str
    upright_guide: str
    shade: str
    second_shade: str


def plot_lines(plot: Plot, look: Look) -> list[Text]:
    """The title, the plot with its box of figures, the axes and the key."""
    return _Drawing(plot, look).lines()


def _floats(values: Coordinates) -> Floats:
    return np.asarray(values, dtype=np.float64)


class _Drawing:
    def __init__(self, plot: Plot, look: Look) -> None:
        self._plot, self._look = plot, look
        self._ascii = look.ascii or look.ascii_plots
        self._frame = _Frame._make("|++-++++-:.," if self._ascii else "│┤┬─┌┐└┘┈┊░▒")
        self._key: list[Text] = []
        self._figures = [f"{look.text(e.symbol or e.label)} = {look.entry(e)}" for e in plot.box]
        height = max(4, look.plot_height - 4)
        self._box = self._boxed() if look.width >= _BOX_FROM_WIDTH else []
        if len(self._box) > height:
            self._box = []
        self._y = fit_axis(self._extent("y"), height, 2 if height < 16 else 3, False, plot.log_y)
        self._margin = max(map(len, self._y.ticks.values()), default=0) + 1
        box_width = cell_len(self._box[0]) + 1 if self._box else 0
        width = max(10, look.width - self._margin - 1 - box_width)
        self._x = self._x_axis(width)
        self._canvas = Canvas(width, height, self._ascii)

    def lines(self) -> list[Text]:
        self._draw_traces()
        for layer in self._plot.layers:
            if isinstance(layer, Guide):
                self._draw_guide(layer)
        look, plot = self._look, self._plot
        y_label = look.text(plot.y_label) + (" (log scale)" if plot.log_y else "")
        title = Text(look.text(plot.title), "bold")
        figures = [] if self._box else [Text(figure) for figure in self._figures]
        x_label = look.text(plot.x_label) + (" (log scale)" if plot.log_x else "")
        return [
            *self._spread(Text(y_label, _FAINT), [title]),
            *self._rows(),
            *self._x_ticks(),
            *self._spread(Text(" " * (self._margin + 1) + x_label, _FAINT), self._key),
            *self._flow(figures),
        ]

    def _extent(self, axis: str) -> Floats:
        parts: list[Coordinates] = [[]]
        for layer in self._plot.layers:
            if isinstance(layer, Guide):
                parts.append([layer.value] if layer.axis == axis else [])
            elif axis == "x":
                parts.append(layer.x)
            else:
                parts += [layer.low, layer.high] if isinstance(layer, Band) else [layer.y]
        return np.concatenate([_floats(part) for part in parts])

    def _x_axis(self, width: int) -> Axis:
        values, plot = self._extent("x"), self._plot
        axis = fit_axis(values, width, 7, plot.whole_x, plot.log_x)
        needed = max(map(len, axis.ticks.values()), default=0) + 2
        return axis if needed <= 7 else fit_axis(values, width, needed, plot.whole_x, plot.log_x)

    def _draw_traces(self) -> None:
        traces = [layer for layer in self._plot.layers if isinstance(layer, Trace)]
        alike = Counter(trace.style for trace in traces if trace.label)
        markers, tags = cycle(_MARKERS[self._ascii]), cycle(_TAGS)
        for trace, colour in zip(traces, cycle(_COLOURS)):
            x, y = self._x.cells(_floats(trace.x)), self._y.cells(_floats(trace.y))
            crowded = len(x) > self._canvas.width / 1.5
            if trace.style == "cloud":
                self._canvas.dots(x, y, colour)
            elif trace.style != "points":
                self._canvas.line(x, y, colour, dashed=trace.style == "dashed")
            sample = self._sample(trace.style)
            if trace.style == "points" or (trace.style == "joined" and not crowded):
                sample = next(markers)
                self._canvas.marks(x, y, sample, colour)
            elif trace.label and alike[trace.style] > 1:
                # Lines that differ only in colour get a letter, for terminals without it.
                tag = next(tags)
                shown = np.flatnonzero(np.isfinite(x + y))
                at = (
                    shown[(len(shown) * (np.array([3, 9]) + ord(tag) % 5)) // 14]
                    if len(shown)
                    else shown
                )
                self._canvas.marks(x[at], y[at], tag, colour)
                sample = sample[0] + tag
            self._add_key(sample, colour, trace.label)
        for band in self._plot.layers:
            if isinstance(band, Band):
                self._draw_band(band)

    def _sample(self, style: str) -> str:
        if self._ascii:
            return {"dashed": "- -", "cloud": ":"}.get(style, "--")
        return {"dashed": "⠒ ⠒", "cloud": "⠪"}.get(style, "⠒⠒")

    def _draw_band(self, band: Band) -> None:
        x = self._x.cells(_floats(band.x))
        order = np.argsort(x)[: np.isfinite(x).sum()]  # NaN sorts last
        if not len(order):
            return
        shade = self._frame.shade
        if any(key.plain.startswith(shade) for key in self._key):
            shade = self._frame.second_shade
        columns = np.arange(round(x[order[0]]), round(x[order[-1]]) + 1)
        edges = (self._y.cells(_floats(edge))[order] for edge in (band.low, band.high))
        lows, highs = (np.interp(columns, x[order], edge) for edge in edges)
        for column, low, high in zip(columns.tolist(), lows, highs, strict=True):
            if np.isfinite(low + high):
                for row in range(round(low), round(high) + 1):
                    self._canvas.backdrop(row, column, shade, _FAINT)
        self._add_key(shade, _FAINT, band.label)

    def _draw_guide(self, guide: Guide) -> None:
        canvas, across = self._canvas, guide.axis == "y"
        position = (self._y if across else self._x).cells(np.array([guide.value]))[0]
        if not np.isfinite(position):
            return
        at = int(np.clip(position + 0.5, 0, (canvas.height if across else canvas.width) - 1))
        glyph = self._frame.level_guide if across else self._frame.upright_guide
        label = self._look.text(guide.label)
        if across:
            # In ASCII a solid row of dashes would pass for a trace.
            for column in range(0, canvas.width, 2 if self._ascii else 1):
                canvas.backdrop(at, column, glyph, _FAINT)
            places = [(at, column) for column in range(canvas.width - len(label) - 1, -1, -1)]
        else:
            for row in range(canvas.height):
                canvas.backdrop(row, at, glyph, _FAINT)
            rows = range(canvas.height - 1, -1, -1)
            places = [(row, column) for row in rows for column in (at + 1, at - len(label) - 1)]
        if label and not canvas.label(places, f" {label}" if across else f"{label} ", ""):
            self._add_key(glyph, _FAINT, label)

    def _add_key(self, sample: str, style: str, label: str) -> None:
        if label:
            self._key.append(Text.assemble((sample, style), " ", self._look.text(label)))

    def _boxed(self) -> list[str]:
        if not self._figures:
            return []
        frame, side = self._frame, self._frame.side
        pairs = [figure.partition(" = ") for figure in self._figures]
        names, values = (max(cell_len(pair[part]) for pair in pairs) for part in (0, 2))
        rows = [f"{side}{name:>{names}} {value:>{values}}{side}" for name, _, value in pairs]
        edge = frame.rule * (names + values + 1)
        return [
            frame.top_left + edge + frame.top_right,
            *rows,
            frame.bottom_left + edge + frame.bottom_right,
        ]

    def _rows(self) -> list[Text]:
        rows = []
        for from_top, row in enumerate(reversed(range(self._canvas.height))):
            label = self._y.ticks.get(row, "")
            axis = (
                f"{label:>{self._margin - 1}} {self._frame.y_tick if label else self._frame.side}"
            )
            box = f" {self._box[from_top]}" if from_top < len(self._box) else ""
            rows.append(Text.assemble((axis, _FAINT), self._canvas.row(row), box))
        return rows

    def _x_ticks(self) -> list[Text]:
        ticks, frame = self._x.ticks, self._frame
        rule = "".join(
            frame.x_tick if cell in ticks else frame.rule for cell in range(self._canvas.width)
        )
        labels = ""
        for cell, label in sorted(ticks.items()):
            start = min(self._margin + 1 + cell - len(label) // 2, self._look.width - len(label))
            if start > len(labels):
                labels = labels.ljust(start) + label
        return [Text(" " * self._margin + frame.bottom_left + rule, _FAINT), Text(labels, _FAINT)]

    def _spread(self, left: Text, right: list[Text]) -> list[Text]:
        """One line if there is room, with `right` towards the middle; otherwise more."""
        joined = Text("  ").join(right)
        room = self._look.width - left.cell_len - joined.cell_len
        if room < 2:
            titled = bool(right) and right[0].style == "bold"
            return self._flow([*right, left] if titled else [left, *right])
        middle = (self._look.width - joined.cell_len) // 2
        return [Text.assemble(left, " " * max(min(room, 4), middle - left.cell_len), joined)]

    def _flow(self, items: list[Text]) -> list[Text]:
        lines: list[Text] = []
        for item in items:
            item.truncate(self._look.width)
            if lines and lines[-1].cell_len + 2 + item.cell_len <= self._look.width:
                lines[-1] = Text.assemble(lines[-1], "  ", item)
            else:
                lines.append(item)
        return lines
