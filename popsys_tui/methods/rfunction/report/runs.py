"""Blocks for a simulation, its verification, and a sensitivity analysis."""

from dataclasses import astuple, replace

import numpy as np

from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.rfunction.messages.runs import STATISTICS
from popsys_tui.methods.rfunction.model.pairs import pairs_of
from popsys_tui.methods.rfunction.model.sensitivity import HORIZON, KEPT, TRANSIENT, settles_nowhere
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.methods.rfunction.report.fit import model_blocks
from popsys_tui.methods.rfunction.result.runs import SensitivityResult, SimulationResult
from popsys_tui.render.blocks import (
    DENSITY,
    TIME,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Plot,
    Trace,
)
from popsys_tui.render.naming import with_unit

_DRAWN_PERIODS = 64
_SIMULATED = say("simulated")
_BEHAVIOURS = {
    "stable": say("stable"),
    "cycle": say("cycle"),
    "chaos": say("chaos"),
    "extinction": say("extinction"),
    "overflow": say("overflow"),
    "decline": say("decline"),
    "growth": say("growth"),
}


def simulation_blocks(found: SimulationResult) -> list[Block]:
    """The model and the run's table, then its series and portrait over the observed ones."""
    stock, run = found.stock, found.run
    values = [run.density, *(np.append(each, np.nan) for each in (run.rate, run.noise))]
    noise = Column(say("Random Variation"), width=18)
    columns = [TIME, replace(DENSITY, unit=stock.naming.unit), common.RATE, noise]
    if run.predators is not None:
        values, columns = [*values, run.predators], [*columns, Column(say("Predator"), width=11)]
    rows = common.timed_rows(np.arange(len(run.density)), values)
    spreads = [function.S if found.noisy else 0.0 for function in stock.model.functions]
    label = say("Standard Deviation of Random Variable")
    entries = [
        Entry(label, S, f"({n})" if len(spreads) > 1 else "") for n, S in enumerate(spreads, 1)
    ]
    subtitle = say("Data from Simulation # {number}", number=found.number)
    return [
        *model_blocks(stock),
        Grid(titled(stock.naming, say("Simulation")), columns, rows, subtitle, classic=True),
        Listing("", entries, classic=True),
        *_plots(found, spreads[0]),
        *([_standings(found)] if found.standings else []),
    ]


def _plots(found: SimulationResult, spread: float) -> list[Plot]:
    stock, naming, main = found.stock, found.stock.naming, found.stock.model.main
    density, observed = found.run.density, stock.observed
    series: list[Trace | Guide] = [Trace(np.arange(len(density)), density, _SIMULATED, "joined")]
    portrait: list[Trace | Guide] = [common.trajectory(pairs_of(density, main.T), _SIMULATED)]
    if len(observed):
        series.append(Trace(np.arange(len(observed)), observed, common.OBSERVED, "dashed"))
        portrait.append(common.trajectory(pairs_of(observed, main.T), common.OBSERVED, dashed=True))
    if stock.rests_at_k:
        series.append(Guide("y", main.K, "K"))
    portrait.append(common.NO_GROWTH)
    box = [Entry(say("Run"), found.number, "", "d"), Entry("S", spread), Entry("N(0)", density[0])]
    time_axis = say("Time from the start ({period})", period=naming.period)
    title, axes = titled(naming, say("Simulation")), (time_axis, naming.density_axis())
    plots = [Plot(title, *axes, series, box, whole_x=True, log_y=common.spans_widely(stock))]
    if (hunters := found.run.predators) is not None and (predator := stock.fit.companions.predator):
        layers = (
            Trace(np.arange(len(hunters)), hunters, _SIMULATED, "joined"),
            Trace(np.arange(len(observed)), predator.values, common.OBSERVED, "dashed"),
        )
        title, axis = titled(naming, predator.name), with_unit(predator.name, predator.unit)
        plots.append(Plot(title, time_axis, axis, layers, whole_x=True))
    title = titled(naming, say("Verification"))
    return [*plots, Plot(title, *common.portrait_axes(naming, main.T), portrait, box)]


def _standings(found: SimulationResult) -> Grid:
    columns = (
        Column(say("Statistic"), "s"),
        *(Column(say("Observed")), common.LIMITS[0], Column(say("Median")), common.LIMITS[1]),
        Column(say("Runs below"), ".0%"),
        Column("", "s"),
    )
    rows = [(*astuple(s), "" if s.typical else say("unusual")) for s in found.standings]
    meanings = joined((joined(pair, ": ") for pair in STATISTICS.items()), "; ")
    title = say("The data among {runs:,} runs with noise", runs=found.runs)
    return Grid(title, columns, rows, meanings)


def sensitivity_blocks(result: SensitivityResult) -> list[Block]:
    found, naming, name = result.found, result.stock.naming, result.sweep.name
    heading = titled(naming, say("SENSITIVITY TO PARAMETER {name}", name=name))
    headers = say("Mean"), say("Maximum"), say("Minimum")
    columns = (
        Column(say("Parameter Value"), width=10, key="Value"),  # verbatim
        *(Column(header, width=10, unit=naming.unit) for header in headers),
        Column(say("St. Deviation"), unit=naming.unit),
    )
    rows = np.column_stack([found.values, *found.statistics.values()]).tolist()
    if settles_nowhere(result.stock.model):
        span = say("Behaviour over the next {periods}", periods=naming.periods(HORIZON))
        label = say("after {periods}", periods=naming.periods(HORIZON))
        layers: list[Trace | Guide] = [
            Trace(found.values, found.settled[-1], label),
            Guide("y", result.stock.observed[-1], say("now")),
        ]
    else:
        span = say(
            "Behaviour over {periods}, after {transient} to settle",
            periods=naming.periods(KEPT),
            transient=TRANSIENT,
        )
        drawn = found.settled[-_DRAWN_PERIODS:]
        layers = [Trace(np.tile(found.values, len(drawn)), drawn.ravel(), style="cloud")]
    if found.fitted is not None:
        label = say("fitted") if result.sweep.column is None else say("held")
        layers.append(Guide("x", found.fitted, label))
    ends = Column(say("From {name}", name=name)), Column(say("To {name}", name=name))
    stretches = [(_BEHAVIOURS[behaviour], low, high) for behaviour, low, high in found.stretches]
    axes = _parameter_axis(result), naming.density_axis()
    over = say("POPULATION DENSITY")
    return [
        Grid(heading, columns, rows, ruled=True, over_header=over, classic=True),
        Grid(span, (Column(say("Behaviour"), "s"), *ends), stretches),
        Plot(heading, *axes, layers, whole_x=result.sweep.letter == "T"),
        common.model_note(result.stock),
    ]


def _parameter_axis(result: SensitivityResult) -> Text:
    stock, naming, sweep = result.stock, result.stock.naming, result.sweep
    if sweep.column is not None:
        return with_unit(sweep.name, stock.fit.companions.columns[sweep.column].unit)
    top = say("top rate of increase, per {period}", period=naming.period)
    mean = say("mean rate of increase, per {period}", period=naming.period)
    meanings = {"Q": say("curvature"), "S": say("size of the noise"), "T": say("time lag")}
    meaning = (meanings | {"A": top if stock.fit.regulated else mean}).get(
        sweep.letter, naming.unit
    )
    return with_unit(say("Parameter {name}", name=sweep.name), meaning)
