"""The Kobe plot: stock size against fishing, each relative to its level at MSY."""

from collections.abc import Sequence
from math import inf

import numpy as np

from popsys_tui.messages import Text, say
from popsys_tui.render.blocks import Coordinates, Guide, Mark, Plot, Region, Trace

_MOST_DOTS = 500
_LOG_FROM = 7  # times F_MSY; beyond it, the lower quadrants would be slivers


def kobe_plot(
    title: Text,
    years: Sequence[int],
    b_bmsy: Coordinates,
    f_fmsy: Coordinates,
    cloud: tuple[Coordinates, Coordinates] | None = None,
) -> Plot:
    """The path through the years. `cloud` holds plausible places of the last one."""
    under, over = (0.0, 1.0), (1.0, inf)
    doubt = []
    if cloud is not None:
        dots = _thinned(cloud, _reach(b_bmsy), _reach(f_fmsy))
        doubt.append(Trace(*dots, say("Plausible in {year}", year=years[-1]), "cloud"))
    return Plot(
        title,
        say("Stock size, B/B_MSY"),
        say("Fishing, F/F_MSY"),
        [
            *doubt,
            Trace(b_bmsy, f_fmsy, say("Year by year"), "joined"),
            Guide("x", 1),
            Guide("y", 1),
        ],
        marks=[Mark(float(b_bmsy[end]), float(f_fmsy[end]), str(years[end])) for end in (0, -1)],
        regions=[
            Region(under, over, say("Overfished, and fished too hard"), "bad"),
            Region(over, over, say("Fished too hard"), "doubtful"),
            Region(under, under, say("Overfished"), "doubtful"),
            Region(over, under, say("Healthy"), "good"),
        ],
        from_zero=True,
        log_y=bool(np.min(f_fmsy) > 0 and np.max(f_fmsy) > _LOG_FROM),
    )


def _reach(path: Coordinates) -> float:
    """Dots farther out would squeeze the path into a corner."""
    return max(2.2, 1.35 * float(np.max(path)))


def _thinned(
    cloud: tuple[Coordinates, Coordinates], right: float, top: float
) -> tuple[Coordinates, Coordinates]:
    x, y = (np.asarray(values, dtype=float)[:: len(values) // _MOST_DOTS + 1] for values in cloud)
    shown = (x <= right) & (y <= top)
    return x[shown], y[shown]
