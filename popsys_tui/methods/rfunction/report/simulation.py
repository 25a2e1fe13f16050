"""Blocks and sentences for a simulation and its verification."""

import numpy as np

from popsys_tui.messages import listed
from popsys_tui.methods.rfunction.model.pairs import pairs_of
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.fit import model_block
from popsys_tui.methods.rfunction.result.runs import SimulationResult
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Plot, Trace
from popsys_tui.render.columns import DENSITY, TIME, blank_if_nan

_MEANINGS = {"MRT": "return time", "AMP": "amplitude", "SD": "spread"}


def simulation_blocks(found: SimulationResult) -> list[Block]:
    """The model and the run's table, then its series and portrait over the observed ones."""
    stock, run = found.stock, found.run
    rates, noise = (np.append(values, np.nan).tolist() for values in (run.rate, run.noise))
    rows = [
        (time, density, blank_if_nan(rates[time]), blank_if_nan(noise[time]))
        for time, density in enumerate(run.density.tolist())
    ]
    columns = (TIME, DENSITY, common.RATE, Column("Random Variation", width=18))
    spreads = [function.S if found.noisy else 0.0 for function in stock.model.functions]
    label = "Standard Deviation of Random Variable"
    entries = [
        Entry(label, S, f"({n})" if len(spreads) > 1 else "") for n, S in enumerate(spreads, 1)
    ]
    title = f"{stock.naming.title.upper()} Simulation"
    return [
        model_block(stock),
        Grid(title, columns, rows, f"Data from Simulation # {found.number}", classic=True),
        Listing("", entries, classic=True),
        *_plots(found, spreads[0]),
        *([_standings(found)] if found.standings else []),
    ]


def _plots(found: SimulationResult, spread: float) -> list[Plot]:
    naming, main = found.stock.naming, found.stock.model.main
    density, observed = found.run.density, found.stock.observed
    series: list[Trace | Guide] = [Trace(np.arange(len(density)), density, "simulated", "joined")]
    portrait: list[Trace | Guide] = [common.trajectory(pairs_of(density, main.T), "simulated")]
    if len(observed):
        series.append(Trace(np.arange(len(observed)), observed, "observed", "dashed"))
        portrait.append(common.trajectory(pairs_of(observed, main.T), "observed", dashed=True))
    series.append(Guide("y", main.K, "K"))
    portrait.append(common.NO_GROWTH)
    box = [Entry("Run", found.number, format="d"), Entry("S", spread), Entry("N(0)", density[0])]
    name, time_axis = naming.title.upper(), f"Time ({naming.period}s from the start)"
    return [
        Plot(f"{name} Simulation", time_axis, naming.density_axis(), series, box, whole_x=True),
        Plot(f"{name} Verification", *common.portrait_axes(naming, main.T), portrait, box),
    ]


def _standings(found: SimulationResult) -> Grid:
    headers = ("Observed", "2.5%", "Median", "97.5%")
    columns = (
        Column("Statistic", "s"),
        *map(Column, headers),
        Column("Runs below", ".0%"),
        Column("", "s"),
    )
    rows = [
        (s.name, s.observed, s.low, s.median, s.high, s.share_below, "" if s.typical else "unusual")
        for s in found.standings
    ]
    meanings = ", ".join(f"{name} is the {meaning}" for name, meaning in _MEANINGS.items())
    return Grid(f"The data among {found.runs:,} runs with noise", columns, rows, f"{meanings}.")


def simulation_findings(found: SimulationResult) -> list[str]:
    standings, density, naming = found.standings, found.run.density, found.stock.naming
    if unusual := [_MEANINGS[standing.name] for standing in standings if not standing.typical]:
        return [
            f"The model does not reproduce the data's {listed(unusual)}, which 95% of its runs "
            "miss. Try another lag or a curve."
        ]
    if standings:
        names = listed([_MEANINGS[standing.name] for standing in standings])
        return [f"The model behaves like the data: their {names} lie within 95% of its runs."]
    span = naming.between(density.min(), density.max())
    return [f"Over {naming.periods(len(density) - 1)} the simulated density keeps to {span}."]
