"""The bias that unmixed tags cause in a simulated ocean."""

import numpy as np

from popsys_tui.methods.tags.model import spatial
from popsys_tui.methods.tags.model.spatial import SpatialTrial
from popsys_tui.methods.tags.report.mixing import MIXING_AXIS, figure_series
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Plot, Trace

_SMALL_BIAS = 0.05
_SITES = {"all": "at all sites", "heavy": "in heavy fishing only", "light": "in light fishing only"}


def spatial_blocks(trial: SpatialTrial, diffusion: float) -> list[Block]:
    entries = [
        Entry("Diffusion, square degrees a month:", diffusion, "D", "g"),
        Entry("True natural loss:", spatial.TRUE_LOSS, "Y"),
        Entry("True stock, t:", spatial.TRUE_STOCK, "P"),
        Entry(f"Monthly catch where F is {spatial.LIGHT_FISHING}, t:", trial.light_catch),
        Entry(f"Monthly catch where F is {spatial.HEAVY_FISHING}, t:", trial.heavy_catch),
        Entry("Monthly catch in all, t:", trial.light_catch + trial.heavy_catch),
    ]
    series = {
        f"{name} {sites}": figure_series(fits, name)
        for sites, fits in trial.fits.items()
        for name in "YP"
    }
    estimates = [(m, *row) for m, row in enumerate(np.transpose(list(series.values())).tolist())]
    months = np.arange(1, spatial.MONTHS + 1)
    returns = [Trace(months, values, sites) for sites, values in trial.returns.items()]
    return [
        Listing("SIMULATED OCEAN Spatial Check of Mixing", entries),
        _bias_plot(trial, "P", "Stock P (t)", spatial.TRUE_STOCK),
        _bias_plot(trial, "Y", "Loss Y", spatial.TRUE_LOSS),
        Grid(
            "Model 1 against the Mixing Period",
            (Column("m", "d"), *map(Column, series)),
            estimates,
            "Tags released at all four sites, in heavy fishing only, and in light fishing only",
        ),
        Plot("Expected Returns", "Month", "Returns", returns, whole_x=True, log_y=True),
    ]


def spatial_findings(trial: SpatialTrial) -> list[str]:
    findings = []
    for sites, fits in trial.fits.items():
        bias = figure_series(fits, "P") / spatial.TRUE_STOCK - 1
        close = np.flatnonzero(np.abs(bias) < _SMALL_BIAS)
        later = f"m = {close[0]}" if len(close) else f"m above {len(bias) - 1}"
        findings.append(
            f"Released {_SITES[sites]}, tags put the stock {abs(bias[0]):.0%} too "
            f"{'high' if bias[0] > 0 else 'low'} at m = 0. "
            f"Coming within {_SMALL_BIAS:.0%} takes {later}."
        )
    return findings


def _bias_plot(trial: SpatialTrial, name: str, axis: str, truth: float) -> Plot:
    traces = [
        Trace(np.arange(len(fits)), figure_series(fits, name), sites, "joined")
        for sites, fits in trial.fits.items()
    ]
    true = Guide("y", truth, "true")
    return Plot(f"{name} by Place of Release", MIXING_AXIS, axis, [*traces, true], whole_x=True)
