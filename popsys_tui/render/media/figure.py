"""Draw a Plot with matplotlib, for HTML, PDF and image files. Lengths are in points."""

# verbatim file

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import LogLocator, MaxNLocator

from popsys_tui.render.blocks import Plot
from popsys_tui.render.media import palette
from popsys_tui.render.media.cells import entry_text
from popsys_tui.render.media.extent import ends_of, extent, floats, margin_if_flat
from popsys_tui.render.media.figure_labels import LEADING, Labels, broken, text_width
from popsys_tui.render.media.figure_layers import FEW_MARKS, draw_layers
from popsys_tui.render.media.look import Look
from popsys_tui.render.numbers import tick_labels
from popsys_tui.render.wording import SUBSCRIPTED, typeset

_DPI = 300  # as journals and theses ask


class Shape(NamedTuple):
    """A figure's whole width, the height of its axes, and the size of its text."""

    width: float
    height: float
    text: float


class Scale(NamedTuple):
    limits: tuple[float, float]
    ticks: Sequence[float]
    labels: Sequence[str]


SHAPES = {
    "page": Shape(482, 125, 7.5),  # the width of the text on A4
    "screen": Shape(380, 130, 8.5),  # still legible on a phone
    "file": Shape(400, 170, 8.5),  # by itself, for the narrower text of a thesis
    "panel": Shape(234, 88, 7),
    "tall": Shape(234, 140, 7),
}

_STYLE = {
    "text.parse_math": False,  # a $ in a title is a dollar sign
    "text.color": palette.INK,
    "font.family": "DejaVu Sans",
    "svg.fonttype": "none",  # text that can be searched and copied
    "svg.hashsalt": "popsys",  # the same bytes every time
}
_METADATA: dict[str, dict[str, str | None]] = {
    "svg": {"Creator": "POPSYS", "Date": None, "Format": None, "Type": None},
    "png": {"Software": "POPSYS"},
}


def image(plot: Plot, format: str, shape: Shape = SHAPES["page"]) -> bytes:
    """The plot as a PNG or SVG file."""
    buffer = io.BytesIO()
    with _house_style():
        figure = _figure(plot, shape) if format == "svg" else figure_of(plot, shape)
        figure.savefig(buffer, format=format, dpi=_DPI, metadata=_METADATA[format])
    if format != "svg":
        return buffer.getvalue()
    return re.sub(r"(<text[^>]*>)([^<]*)", _finished, buffer.getvalue().decode()).encode()


def figure_of(plot: Plot, shape: Shape = SHAPES["page"]) -> Figure:
    """To show, change or save. Only a text with a subscript is set as a formula."""
    with _house_style():
        figure = _figure(plot, shape)
    for text in figure.findobj(Text):
        words = text.get_text()
        if SUBSCRIPTED.search(words) and "\\" not in words:
            formula = SUBSCRIPTED.sub(r"$\\mathregular{\1_{\2}}$", words.replace("$", r"\$"))
            text.set(text=formula, parse_math=True)
    return figure


def _finished(text: re.Match[str]) -> str:
    """With true subscripts, and with like fonts for a browser that lacks ours."""
    lowered = r'\1<tspan baseline-shift="-1.5" font-size="75%">\2</tspan>'
    tag = text[1].replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")
    return tag + SUBSCRIPTED.sub(lowered, text[2])


@contextmanager
def _house_style() -> Iterator[None]:
    """Our look, whatever the user's own matplotlib settings are."""
    with matplotlib.style.context("default"), mpl.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _figure(plot: Plot, shape: Shape) -> Figure:
    """Laid out by measure: the title, the y label over the axes, the x label and the key."""
    if len(plot.marks) > FEW_MARKS:
        shape = shape._replace(height=max(shape.height, 200))
    size, line = shape.text, LEADING * shape.text
    beyond = _room_for_last_mark(plot, shape.width, size)
    x_scale = _scale_of(plot, "x", int(shape.width // 55) + 2, beyond)
    y_scale = _scale_of(plot, "y", int(shape.height // 25) + 2)
    box = [
        (typeset(e.symbol or e.label, is_label=True), entry_text(e, plot, Look())) for e in plot.box
    ]
    box_width = max((text_width(" ".join(row), size) + 24 for row in box), default=0)
    left = max([22, *(text_width(label, size) + 7 for label in y_scale.labels)])
    width = max(shape.width / 3, shape.width - left - max(box_width, 10))

    # Text is placed from the top left, since the height is known only after the key is.
    figure = Figure(figsize=(shape.width / 72, 1), dpi=72)
    axes = figure.add_axes((0, 0, 1, 1))
    texts: list[tuple[float, float, str, dict[str, Any]]] = []
    depth = 0.0
    for text in broken(typeset(plot.title), shape.width, size + 1, bold=True):
        depth += line + 1
        texts.append((0, depth - 2, text, {"weight": "bold", "size": size + 1}))
    for text in broken(typeset(plot.y_label), shape.width, size):
        depth += line + 1
        texts.append((0, depth - 2, text, {"color": palette.GREY}))
    top = depth + 6
    depth = top + shape.height + 5 + line
    for text in broken(typeset(plot.x_label), width, size):
        depth += line
        texts.append((left + width / 2, depth - 1, text, {"color": palette.GREY, "ha": "center"}))
    for number, (name, value) in enumerate(box, 1):
        row = top + number * (line + 1)
        texts.append((left + width + 12, row, name, {"color": palette.GREY}))
        texts.append((shape.width - 1, row, value, {"ha": "right"}))

    if plot.log_x:
        axes.set_xscale("log")
    if plot.log_y:
        axes.set_yscale("log")
    axes.set(xlim=x_scale.limits, ylim=y_scale.limits)
    labels = Labels(axes, width, shape.height)
    _draw_frame(axes, labels, x_scale, y_scale, size)
    key = draw_layers(axes, plot, labels, size)
    height = max(depth + _add_key(figure, key, shape), top + len(box) * (line + 1)) + 3

    figure.set_figheight(height / 72)
    bottom = 1 - (top + shape.height) / height
    axes.set_position((left / shape.width, bottom, width / shape.width, shape.height / height))
    for x, y, text, style in texts:
        figure.text(x / shape.width, 1 - y / height, text, **{"size": size, **style})
    return figure


def _draw_frame(axes: Axes, labels: Labels, x: Scale, y: Scale, size: float) -> None:
    """Two axes and their ticks as one line. matplotlib's own take half of a figure's time."""
    axes.set_axis_off()
    wide, high = labels.width, labels.height
    across = labels.points(floats(x.ticks), np.ones(len(x.ticks)))[:, 0] / wide
    up = labels.points(np.ones(len(y.ticks)), floats(y.ticks))[:, 1] / high
    path = [(0.0, 1.0), (0.0, 0.0), (1.0, 0.0)]
    style: dict[str, Any] = {"color": palette.GREY, "transform": axes.transAxes}
    for at, label in zip(across, x.labels, strict=True):
        path += [(np.nan, np.nan), (at, 0), (at, -2.5 / high)]
        axes.text(at, -(4 + size) / high, label, ha="center", size=size, **style)
    for at, label in zip(up, y.labels, strict=True):
        path += [(np.nan, np.nan), (0, at), (-2.5 / wide, at)]
        axes.text(-4.5 / wide, at - 0.36 * size / high, label, ha="right", size=size, **style)
    axes.add_artist(Line2D(*np.transpose(path), linewidth=0.6, clip_on=False, **style))


def _add_key(figure: Figure, key: list[tuple[Artist, str]], shape: Shape) -> float:
    """Set at the foot, in as many columns as fit; gives its height."""
    if not key:
        return 0
    widths = [text_width(label, shape.text) + 3.4 * shape.text for _, label in key]
    columns = next(
        count
        for count in range(len(key), 0, -1)
        if count == 1 or sum(map(max, np.array_split(widths, count))) <= shape.width
    )
    figure.legend(
        *zip(*key, strict=True),
        loc="lower center",
        ncols=columns,
        frameon=False,
        fontsize=shape.text,
        borderaxespad=0.1,
        borderpad=0,
        columnspacing=1.2,
        handlelength=1.8,
        handletextpad=0.4,
        labelspacing=0.3,
    )
    return 2 + 1.35 * shape.text * -(-len(key) // columns)


def _room_for_last_mark(plot: Plot, width: float, size: float) -> float:
    """A short label at the end of a series stands right of it, clear of the data."""
    x = extent(plot, "x")
    last = [mark for mark in plot.marks if len(x) and mark.x >= x.max() - 0.06 * np.ptp(x)]
    share = max((text_width(typeset(m.label), size, True) + 6 for m in last), default=0) / width
    return 1.15 * share if share < 0.22 and not plot.regions else 0


def _scale_of(plot: Plot, axis: Literal["x", "y"], most_ticks: int, beyond: float = 0) -> Scale:
    """`beyond` is empty room past the last tick, as a share of the range."""
    log, whole = (plot.log_x, plot.whole_x) if axis == "x" else (plot.log_y, False)
    values = extent(plot, axis)
    values = np.log10(values[values > 0]) if log else values[np.abs(values) < 1e300]
    low, high = ends_of(values)
    margin = (0.03 if axis == "x" else 0.12 if plot.marks else 0.06) * (high - low)
    margin = margin_if_flat(low, high, whole or log) or margin
    rests_on_zero = low == 0 and not log and (axis == "y" or bool(plot.regions))
    low, high = low if rests_on_zero else low - margin, high + margin
    if axis == "y" and not log and low < plot.ceiling:
        high = min(high, plot.ceiling)
    if log:
        low, high = 10.0 ** max(low, -300), 10.0 ** min(high, 300)
    if log and high > 5 * low:
        ticks = LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,), numticks=most_ticks + 2)
        with np.errstate(over="ignore"):
            found = ticks.tick_values(low, high)
    else:
        found = MaxNLocator(most_ticks, integer=whole, steps=[1, 2, 5, 10]).tick_values(low, high)
    shown = [float(tick) for tick in found if low <= tick <= high]
    labels = tick_labels(shown, grouped=not whole, even=not log)
    limits = (low, high if log else high + beyond * (high - low))
    return Scale(limits, shown, [re.sub("^-", "\N{MINUS SIGN}", label) for label in labels])
