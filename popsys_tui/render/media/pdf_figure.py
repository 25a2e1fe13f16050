"""Draw a Plot with matplotlib, for HTML, PDF and image files."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from popsys_tui.render.blocks import Band, Guide, Plot, Trace
from popsys_tui.render.media.look import Look
from popsys_tui.render.wording import harmless

SIZE = (6.9, 3.3)
"""Inches; the width of the text on an A4 page."""

INK = "#1c2733"
ACCENT = "#0b5c8a"
GREY = "#5c6770"

# Okabe and Ito's colours, which stay apart for colour-blind readers; shapes differ too, for print.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "osD^vP"
_DASHES: dict[str, tuple[Any, ...]] = {
    "line": ("-", "-.", (0, (6, 1, 1, 1, 1, 1)), (0, (9, 2))),
    "dashed": ("--", (0, (2, 1.5)), (0, (5, 4))),
}
_STYLE = {
    "text.parse_math": False,  # a $ in a title is a dollar sign
    "font.size": 8.5,
    "text.color": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 7),
    "pdf.fonttype": 42,  # text that can be searched and copied
    "svg.hashsalt": "popsys",  # the same bytes every time
}


@contextmanager
def house_style() -> Iterator[None]:
    """Our look, whatever the user's own matplotlib settings are."""
    with matplotlib.style.context("default"), mpl.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def image(plot: Plot, format: str, plain: bool = False) -> bytes:
    """The plot as a PNG or SVG file."""
    buffer = io.BytesIO()
    with house_style():
        figure = Figure(figsize=SIZE)
        draw_plot(figure, (0, 0, 1, 1), plot, plain)
        undated = dict.fromkeys(("Date", "Creator", "Format", "Type")) if format == "svg" else None
        figure.savefig(buffer, format=format, dpi=200, metadata=undated)
    return buffer.getvalue()


def draw_plot(
    figure: Figure, area: tuple[float, float, float, float], plot: Plot, plain: bool
) -> None:
    """Draw within `area`: left, bottom, width and height as shares of the figure."""
    left, bottom, width, height = area
    box = _box_text(plot, plain)
    box_width = 0.009 * (max(map(len, box.split("\n"))) + 4) if box else 0.02
    labelled = sum(bool(layer.label) for layer in plot.layers if not isinstance(layer, Guide))
    foot = 0.14 + 0.06 * -(-labelled // 4)
    axes = figure.add_axes(
        (
            left + 0.12 * width,
            bottom + foot * height,
            (0.88 - box_width) * width,
            (0.9 - foot) * height,
        )
    )
    title = harmless(plot.title)
    axes.set_title(title, loc="left", weight="bold", size=min(9.5, 620 / max(len(title), 1)))
    axes.set_xlabel(harmless(plot.x_label))
    axes.set_ylabel(harmless(plot.y_label))
    _draw_layers(axes, plot)
    _scale_axes(axes, plot)
    if box:
        frame = {"boxstyle": "square,pad=0.5", "facecolor": "#f3f6f8", "edgecolor": "#c9d2d9"}
        axes.text(
            1.03,
            0.98,
            box,
            transform=axes.transAxes,
            va="top",
            family="monospace",
            size=7,
            bbox=frame,
        )
    if labelled:
        anchor = (left + 0.11 * width, bottom)
        axes.legend(
            loc="lower left",
            bbox_to_anchor=anchor,
            bbox_transform=figure.transFigure,
            ncols=4,
            frameon=False,
            fontsize=7.5,
            borderaxespad=0,
            columnspacing=1.2,
        )


def _box_text(plot: Plot, plain: bool) -> str:
    rows = [(e.symbol or e.label, str(e.value)) for e in plot.box]
    names, values = (max((len(row[part]) for row in rows), default=0) for part in (0, 1))
    return harmless("\n".join(f"{name:>{names}} {value:>{values}}" for name, value in rows))


def _draw_layers(axes: Axes, plot: Plot) -> None:
    colours, markers, shades = cycle(_COLOURS), cycle(_MARKERS), cycle((0.2, 0.1))
    dashes = {style: cycle(patterns) for style, patterns in _DASHES.items()}
    for layer in plot.layers:
        label = harmless(layer.label)
        if isinstance(layer, Guide):
            _draw_guide(axes, layer)
        elif isinstance(layer, Band):
            x, low, high = (np.asarray(values) for values in (layer.x, layer.low, layer.high))
            axes.fill_between(
                x, low, high, color=ACCENT, alpha=next(shades), linewidth=0, label=label
            )
        else:
            look = _trace_look(layer, markers, dashes)
            axes.plot(layer.x, layer.y, label=label, color=next(colours), **look)


def _trace_look(trace: Trace, markers: Iterator[str], dashes: dict[str, Any]) -> dict[str, Any]:
    if trace.style in dashes:
        return {"linestyle": next(dashes[trace.style]), "linewidth": 1.3}
    dense = len(trace.x) > 2000
    if trace.style == "cloud":
        return {"linestyle": "", "marker": ".", "markersize": 2, "rasterized": dense}
    if trace.style == "points":
        return {"linestyle": "", "marker": next(markers), "markersize": 4, "rasterized": dense}
    return {"linewidth": 1, "marker": "" if dense else next(markers), "markersize": 3}


def _draw_guide(axes: Axes, guide: Guide) -> None:
    if not np.isfinite(guide.value):
        return
    line: dict[str, Any] = {"color": GREY, "linestyle": ":", "linewidth": 1}
    text: dict[str, Any] = {"color": GREY, "size": 7.5, "textcoords": "offset points"}
    label = harmless(guide.label)
    if guide.axis == "y":
        axes.axhline(guide.value, **line)
        place = axes.get_yaxis_transform()
        axes.annotate(label, (1, guide.value), (-2, 2), xycoords=place, ha="right", **text)
    else:
        axes.axvline(guide.value, **line)
        place = axes.get_xaxis_transform()
        axes.annotate(
            label, (guide.value, 1), (2, -2), xycoords=place, va="top", rotation=90, **text
        )


def _scale_axes(axes: Axes, plot: Plot) -> None:
    if plot.whole_x:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    for log, axis, scale in (
        (plot.log_x, axes.xaxis, axes.set_xscale),
        (plot.log_y, axes.yaxis, axes.set_yscale),
    ):
        if log:
            scale("log")
            low, high = axis.get_view_interval()
            ticks = LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,))
            axis.set_major_locator(MaxNLocator(6) if high < 5 * low else ticks)
            # The stock labels are mathematical text, which the house style turns off.
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.6g}"))
            axis.set_minor_formatter(NullFormatter())
