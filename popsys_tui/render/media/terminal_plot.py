"""Draw a Plot as lines of terminal text."""

from typing import NamedTuple

from rich.cells import cell_len
from rich.text import Text

from popsys_tui.messages import Text as Wording
from popsys_tui.messages import say
from popsys_tui.render.blocks import Plot
from popsys_tui.render.media.axis import Axis, fit_axis
from popsys_tui.render.media.canvas import Canvas
from popsys_tui.render.media.cells import entry_text
from popsys_tui.render.media.extent import extent
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.terminal_layers import FAINT, Layers

_BOX_FROM_WIDTH = 70
_LOW_UNDER = 12  # lines; a lower plot has the labels of its ticks on the axis itself
_STRIP_UNDER = 7  # a still lower one has no title, x label or figures


class _Frame(NamedTuple):
    side: str
    y_tick: str
    x_tick: str
    rule: str
    top_left: str
    top_right: str
    bottom_left: str
    bottom_right: str


def plot_lines(plot: Plot, look: Look) -> list[Text]:
    """The title, the plot with its box of figures, the axes and the key."""
    return _Drawing(plot, look).lines()


def _axis_label(label: Wording, log: bool) -> Wording:
    return say("{label} (log scale)", label=label) if log else label


class _Drawing:
    def __init__(self, plot: Plot, look: Look) -> None:
        self._plot, self._look = plot, look
        self._ascii = look.ascii or look.ascii_plots
        self._frame = _Frame._make("|++-++++" if self._ascii else "│┤┬─┌┐└┘")
        self._figures = [
            f"{look.text(e.symbol or e.label)} = {entry_text(e, plot, look)}" for e in plot.box
        ]
        self._is_low = look.plot_height < _LOW_UNDER
        self._is_strip = look.plot_height < _STRIP_UNDER
        height = max(3, look.plot_height - 4 + self._is_low + self._is_strip)
        self._box = self._boxed() if look.width >= _BOX_FROM_WIDTH else []
        if len(self._box) > height:
            self._box = []
        self._y = fit_axis(extent(plot, "y"), height, 2 if height < 16 else 3, False, plot.log_y)
        self._margin = max(map(len, self._y.ticks.values()), default=0) + 1
        box_width = cell_len(self._box[0]) + 1 if self._box else 0
        width = max(10, look.width - self._margin - 1 - box_width)
        self._x = self._x_axis(width)
        self._canvas = Canvas(width, height, self._ascii)

    def lines(self) -> list[Text]:
        look, plot = self._look, self._plot
        key = Layers(self._canvas, self._x, self._y, look).draw(plot)
        y_label = look.text(_axis_label(plot.y_label, plot.log_y))
        if self._is_strip:
            return [*self._spread(Text(y_label, FAINT), key), *self._rows(), *self._x_ticks()]
        title = Text(look.text(plot.title), "bold")
        if self._is_low and cell_len(y_label) + title.cell_len + 2 > look.width:
            title = Text()
        figures = [] if self._box else [Text(figure) for figure in self._figures]
        x_label = look.text(_axis_label(plot.x_label, plot.log_x))
        return [
            *self._spread(Text(y_label, FAINT), [title]),
            *self._rows(),
            *self._x_ticks(),
            *self._spread(Text(" " * (self._margin + 1) + x_label, FAINT), key),
            *self._flow(figures),
        ]

    def _x_axis(self, width: int) -> Axis:
        values, plot = extent(self._plot, "x"), self._plot
        axis = fit_axis(values, width, 7, plot.whole_x, plot.log_x)
        needed = max(map(len, axis.ticks.values()), default=0) + 2
        return axis if needed <= 7 else fit_axis(values, width, needed, plot.whole_x, plot.log_x)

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
            rows.append(Text.assemble((axis, FAINT), self._canvas.row(row), box))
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
        axis = " " * self._margin + frame.bottom_left + rule
        if not self._is_low:
            return [Text(axis, FAINT), Text(labels, FAINT)]
        # With a blank on each side, or the line would read as a minus sign.
        width = max(len(axis), len(labels))
        spaced = f" {labels:<{width}} "
        cells = (spaced[at + 1] if spaced[at : at + 3].strip() else axis[at] for at in range(width))
        return [Text("".join(cells), FAINT)]

    def _spread(self, left: Text, right: list[Text]) -> list[Text]:
        """One line if there is room, with `right` towards the middle; otherwise more."""
        joined = Text("  ").join(right)
        room = self._look.width - left.cell_len - joined.cell_len
        if room < 2:
            titled = bool(right) and right[0].style == "bold"
            if titled:
                return self._flow([*right, left])
            return self._flow([left, *right], self._margin + 1)
        middle = (self._look.width - joined.cell_len) // 2
        return [Text.assemble(left, " " * max(min(room, 4), middle - left.cell_len), joined)]

    def _flow(self, items: list[Text], indent: int = 0) -> list[Text]:
        """Lines after the first are indented, if there is room."""
        lines: list[Text] = []
        for item in items:
            item.truncate(self._look.width)
            if lines and lines[-1].cell_len + 2 + item.cell_len <= self._look.width:
                lines[-1] = Text.assemble(lines[-1], "  ", item)
            else:
                blanks = min(indent, self._look.width - item.cell_len) if lines else 0
                lines.append(Text.assemble(" " * blanks, item))
        return lines
