"""Blocks and sentences for a simulation and its verification."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.rfunction.model.model import Model
from popsys_tui.methods.rfunction.model.pairs import pairs_of
from popsys_tui.methods.rfunction.model.simulate import Simulation, Standing
from popsys_tui.methods.rfunction.report import common
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Plot, Trace
from popsys_tui.render.columns import DENSITY, TIME, blank_if_nan
from popsys_tui.render.numbers import decimal

_MEANINGS = {"MRT": "return time", "AMP": "amplitude", "SD": "spread"}


def simulation_blocks(
    title: str, number: int, run: Simulation, model: Model[float], observed: Floats, noisy: bool
) -> list[Block]:
    """The run's table, then its series and phase portrait, over the observed ones if any."""
    name, lag = title.upper(), model.main.T
    rates, noise = (np.append(values, np.nan).tolist() for values in (run.rate, run.noise))
    rows = [
        (time, density, blank_if_nan(rates[time]), blank_if_nan(noise[time]))
        for time, density in enumerate(run.density.tolist())
    ]
    columns = (TIME, DENSITY, common.RATE, Column("Random Variation", width=18))
    spreads = [function.S if noisy else 0.0 for function in model.functions]
    label = "Standard Deviation of Random Variable"
    entries = [
        Entry(label, S, f"({n})" if len(spreads) > 1 else "") for n, S in enumerate(spreads, 1)
    ]

    series = [Trace(np.arange(len(run.density)), run.density, "simulated", "joined")]
    portrait = [common.trajectory(pairs_of(run.density, lag), "simulated")]
    if len(observed):
        series.append(Trace(np.arange(len(observed)), observed, "observed", "dashed"))
        portrait.append(common.trajectory(pairs_of(observed, lag), "observed", dashed=True))
    box = [Entry("Run", number, format="d"), Entry("S", spreads[0]), Entry("N(0)", run.density[0])]
    equilibrium = Guide("y", model.main.K, "K")
    axis = common.density_axis(lag)
    return [
        Grid(f"{name} Simulation", columns, rows, f"Data from Simulation # {number}"),
        Listing("", entries),
        Plot(f"{name} Simulation", "Time", "Density", [*series, equilibrium], box, whole_x=True),
        Plot(f"{name} Verification", axis, "Increase rate", [*portrait, common.NO_GROWTH], box),
    ]


def standings_block(standings: list[Standing], runs: int) -> Grid:
    headers = ("Observed", "2.5%", "Median", "97.5%")
    columns = (Column("", "s"), *map(Column, headers), Column("Runs below", ".0%"), Column("", "s"))
    rows = [
        (s.name, s.observed, s.low, s.median, s.high, s.share_below, "" if s.typical else "unusual")
        for s in standings
    ]
    return Grid(f"The data among {runs:,} runs with noise", columns, rows)


def simulation_finding(run: Simulation, standings: list[Standing]) -> str:
    unusual = [_MEANINGS[standing.name] for standing in standings if not standing.typical]
    if unusual:
        return (
            f"The model does not reproduce the data's {listed(unusual)}, which 95% of its runs "
            "miss. Try another lag or a curve."
        )
    if standings:
        names = listed([_MEANINGS[standing.name] for standing in standings])
        return f"The model behaves like the data: their {names} lie within 95% of its runs."
    return (
        f"Over {len(run.density) - 1} periods the simulated density ranges from "
        f"{decimal(run.density.min())} to {decimal(run.density.max())}."
    )


def ending_warnings(run: Simulation) -> list[str]:
    if run.ending is None:
        return []
    return [
        f"The run {run.ending} at time {len(run.density)} and stops there. "
        "Check the parameters and the starting density."
    ]
