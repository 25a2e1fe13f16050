"""Draw a plot's layers, regions and marks on matplotlib axes whose limits are set."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Rectangle

from popsys_tui.render.blocks import Band, Guide, Mark, Plot, Region, Trace
from popsys_tui.render.media import palette
from popsys_tui.render.media.extent import bar_width, floats, is_all_marked
from popsys_tui.render.media.figure_labels import Labels, Place, broken
from popsys_tui.render.wording import typeset

_MARKERS = tuple({"marker": m, "mfc": "white" if m in "sv" else "auto"} for m in "osD^vP")
_MARK: dict[str, Any] = {"marker": "D", "mfc": "white", "mec": palette.INK}
_DASHES: dict[str, tuple[Any, ...]] = {
    "line": ("-", "-.", (0, (6, 1, 1, 1, 1, 1)), (0, (9, 2))),
    "dashed": ("--", (0, (2, 1.5)), (0, (5, 4))),
}
_AROUND = ((1, 0), (0, 1), (1, 1), (-1, 1), (-1, 0), (0, -1), (1, -1), (-1, -1))
_RINGS = 4  # of places for a label, ever farther from its mark
FEW_MARKS = 5  # more are drawn smaller, as when each year has one
_DENSE = 2000  # points; more are drawn as a picture, to keep the file small


def draw_layers(axes: Axes, plot: Plot, labels: Labels, size: float) -> list[tuple[Artist, str]]:
    """Gives the entries of the key. `size` is that of the labels."""
    colours = cycle((palette.INK, *palette.LINES) if plot.regions else palette.LINES)
    fills, markers, shades = cycle(palette.BARS), cycle(_MARKERS), cycle((0.24, 0.09))
    dashes = {style: cycle(patterns) for style, patterns in _DASHES.items()}
    key: list[tuple[Artist, str]] = []
    for layer in plot.layers:
        drawn: Artist
        if isinstance(layer, Guide):
            continue
        x = floats(layer.x)
        if isinstance(layer, Band):
            low, high = floats(layer.low), floats(layer.high)
            drawn = axes.fill_between(x, low, high, color=palette.ACCENT, alpha=next(shades), lw=0)
        elif layer.style == "bars":
            drawn = _draw_bars(axes, layer, bar_width(plot), next(fills), labels)
        else:
            behind = layer.style == "cloud" and plot.regions
            look = _trace_look(layer, markers, dashes)
            look |= {"color": palette.GREY, "alpha": 0.4} if behind else {"color": next(colours)}
            look |= _MARK if is_all_marked(layer, plot) else {}
            (drawn,) = axes.plot(x, floats(layer.y), **look)
            if not behind:
                labels.avoid(x, floats(layer.y), layer.style not in ("points", "cloud"))
        if layer.label:
            key.append((drawn, typeset(layer.label)))
    _draw_marks(
        axes, [mark for mark in plot.marks if np.isfinite([mark.x, mark.y]).all()], labels, size
    )
    for region in plot.regions:
        _draw_region(axes, region, labels, size)
    guides = [each for each in plot.layers if isinstance(each, Guide) and np.isfinite(each.value)]
    for guide in guides:
        if guide.axis == "x":
            labels.avoid(np.full(2, guide.value), floats(axes.get_ylim()), joined=True)
    for guide in guides:
        _draw_guide(axes, guide, labels, size)
    return key


def _trace_look(
    trace: Trace, markers: Iterator[dict[str, str]], dashes: dict[str, Any]
) -> dict[str, Any]:
    if trace.style in dashes:
        return {"linestyle": next(dashes[trace.style]), "linewidth": 1.4}
    dense = len(trace.x) > _DENSE
    if trace.style == "cloud":
        return {"linestyle": "", "marker": "o", "markersize": 1.8, "mew": 0, "rasterized": dense}
    if trace.style == "points":
        return {"linestyle": "", **next(markers), "markersize": 3.5, "rasterized": dense}
    return {"linewidth": 1, **({} if dense else next(markers)), "markersize": 2.8}


def _draw_bars(axes: Axes, trace: Trace, width: float, fill: str, labels: Labels) -> Artist:
    x, y = floats(trace.x), floats(trace.y)
    x, y = (values[np.isfinite(x) & np.isfinite(y)] for values in (x, y))
    base = max(0.0, axes.get_ylim()[0])
    outlines = [
        [(left, base), (left, top), (left + width, top), (left + width, base)]
        for left, top in zip(x - width / 2, y, strict=True)
    ]
    edges = np.add.outer(np.linspace(-width / 2, width / 2, 3), x).ravel()
    for share in np.linspace(0, 0.98, 12):
        labels.avoid(edges, np.tile(base + share * (y - base), 3), joined=False)
    return axes.add_collection(PolyCollection(outlines, facecolors=fill, lw=0), autolim=False)


def _draw_marks(axes: Axes, marks: list[Mark], labels: Labels, size: float) -> None:
    if not marks:
        return
    x, y = floats([mark.x for mark in marks]), floats([mark.y for mark in marks])
    are_few = len(marks) <= FEW_MARKS
    look: dict[str, Any] = {"ms": 5, "mew": 1.3} if are_few else {"ms": 3.5, "mew": 0.9}
    axes.plot(x, y, linestyle="", zorder=5, clip_on=False, **_MARK, **look)
    size, weight = (size, "bold") if are_few else (size - 1, "normal")
    centres = labels.points(x, y)
    for across, up in centres:
        labels.keep_clear(across, up, 3)
    for mark, (across, up) in zip(marks, centres, strict=True):
        places: list[Place] = [
            (across + gap * right, up + gap * above, (1 - right) / 2, (1 - above) / 2)
            for ring in range(_RINGS)
            for right, above in _AROUND
            for gap in [(6 + ring * size) * (0.6 if right and above else 1)]
        ]
        per_ring = 200 if are_few else 2
        surcharges = [per_ring * (index // len(_AROUND)) for index in range(len(places))]
        backing = {"boxstyle": "round,pad=0.12", "fc": "white", "alpha": 0.75, "lw": 0}
        lines = broken(typeset(mark.label), labels.width / 2, size, bold=are_few)
        taken = labels.write(lines, places, size, surcharges, weight=weight, bbox=backing)
        if lines and (surcharges[taken] or not are_few):
            # Among close marks, only a line tells whose label it is.
            ends = np.array([(across, up), places[taken][:2]]) / (labels.width, labels.height)
            axes.plot(*ends.T, color=palette.INK, lw=0.4, transform=axes.transAxes, zorder=4)


def _draw_region(axes: Axes, region: Region, labels: Labels, size: float) -> None:
    x, y = np.clip(region.x, *axes.get_xlim()), np.clip(region.y, *axes.get_ylim())
    tint = palette.TINTS[region.tone]
    axes.add_artist(Rectangle((x[0], y[0]), x[1] - x[0], y[1] - y[0], fc=tint, lw=0, zorder=0))
    (left, bottom), (right, top) = labels.points(x, y)
    # The corner farthest from the middle comes first.
    sides: list[tuple[float, float]] = [(left + 3, 0), (right - 3, 1)]
    ends: list[tuple[float, float]] = [(bottom + 2, 0), (top - 2, 1)]
    sides.sort(key=lambda side: -abs(side[0] - labels.width / 2))
    ends.sort(key=lambda end: -abs(end[0] - labels.height / 2))
    places = [(across, up, lead, under) for up, under in ends for across, lead in sides]
    lines = broken(typeset(region.label), right - left - 6, size)
    labels.write(lines, places, size, color=palette.TONES[region.tone], style="italic")


def _draw_guide(axes: Axes, guide: Guide, labels: Labels, size: float) -> None:
    line: dict[str, Any] = {"color": palette.GREY, "linestyle": (0, (1, 2)), "linewidth": 1}
    across, up = labels.points(floats([guide.value]), floats([guide.value]))[0]
    width, height = labels.width, labels.height
    if guide.axis == "y":
        axes.axhline(guide.value, **line)
        spots = ((width - 2, 1.0), (3, 0.0), (width / 2, 0.5), (width / 3, 0.5), (width / 1.5, 0.5))
        places = [(x, up + 1 - 2 * under, left, under) for x, left in spots for under in (0.0, 1.0)]
    else:
        axes.axvline(guide.value, **line)
        spots = ((height, 1.0), (2, 0.0), (height / 2, 0.5), (height / 4, 0.5), (height / 1.3, 0.5))
        places = [(across + 3 - 6 * left, y, left, under) for y, under in spots for left in (0, 1)]
    if np.isfinite(places).all():
        labels.write([typeset(guide.label)], places, size)
