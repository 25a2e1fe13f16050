"""Model 1's estimates against the mixing period."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.methods.tags.model.goodness import dispersion, intervals
from popsys_tui.methods.tags.report.common import Naming
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Plot, Trace, Value

MIXING_AXIS = "Mixing periods m"


def figure_series(fits: list[Fit | str], name: str) -> Floats:
    """One figure at each mixing period, NaN where there is no estimate."""
    return np.array([np.nan if isinstance(fit, str) else fit.figures[name] for fit in fits])


def mixing_blocks(naming: Naming, fits: list[Fit | str], chosen: int) -> list[Block]:
    columns = (Column("m", "d"), Column("Returns", ",d"), *map(Column, "YPFR"))
    rows: list[tuple[Value, ...]] = [
        (m, None, "no estimate")
        if isinstance(fit, str)
        else (m, float(fit.likelihood.returns.sum()), *(fit.figures[name] for name in "YPFR"))
        for m, fit in enumerate(fits)
    ]
    title = f"{naming.title.upper()} Model 1 against the Mixing Period"
    return [
        Grid(title, columns, rows, naming.units),
        _plot("Stock against Mixing", naming.stock_axis, fits, "P", chosen),
        _plot("Natural Loss against Mixing", "Loss Y", fits, "Y", chosen),
    ]


def mixing_findings(naming: Naming, fits: list[Fit | str]) -> list[str]:
    stock = figure_series(fits, "P")
    lowest, highest = int(np.nanargmin(stock)), int(np.nanargmax(stock))
    return [
        f"The stock estimate runs from {naming.amount(stock[lowest])} (m = {lowest}) to "
        f"{naming.amount(stock[highest])} (m = {highest}).",
        "Releases in heavy fishing inflate Y and F and shrink P until they mix. Releases only in "
        "light fishing do the reverse, and there a longer mixing period helps little.",
    ]


def failure_warnings(fits: list[Fit | str]) -> list[str]:
    failures = [(m, fit) for m, fit in enumerate(fits) if isinstance(fit, str)]
    if not failures:
        return []
    first, reason = failures[0]
    return [f"{len(failures)} of the mixing periods gave no estimate. At m = {first}: {reason}"]


def _plot(title: str, axis: str, fits: list[Fit | str], name: str, chosen: int) -> Plot:
    good = {m: fit for m, fit in enumerate(fits) if isinstance(fit, Fit)}
    low, high = np.transpose([intervals(f, dispersion(f).inflation)[name] for f in good.values()])
    layers = (
        Band(list(good), low, high, "widened 95%"),
        Trace(np.arange(len(fits)), figure_series(fits, name), "estimate", "joined"),
        Guide("x", chosen, "in use"),
    )
    return Plot(title, MIXING_AXIS, axis, layers, whole_x=True)
