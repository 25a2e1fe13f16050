"""Catch, catch rate and money against effort, with each model's curve."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.model.economics import Economics
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.result import Production
from popsys_tui.render.blocks import Entry, Guide, Mark, Plot, Trace
from popsys_tui.render.naming import with_unit
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.equilibrium import SHAPES

_CURVES_IN_A_PLOT = 3
_FARTHEST_TOP = 4  # times the highest effort; beyond it the data would shrink into a corner
_MOST_YEARS_MARKED = 15
_OBSERVED = say("observed")


def yield_plots(found: Production) -> list[Plot]:
    """The models that the findings quote come first; more curves would crowd them out."""
    others = [name for name, fit in found.fits.items() if fit.curve and name not in found.quoted]
    groups = [found.quoted] if found.quoted or not others else []
    groups += [others[n : n + _CURVES_IN_A_PLOT] for n in range(0, len(others), _CURVES_IN_A_PLOT)]
    return [_yield_plot(found, names, first=not n) for n, names in enumerate(groups)]


def _yield_plot(found: Production, names: Sequence[str], first: bool) -> Plot:
    inputs, fishery = found.inputs, found.inputs.fishery
    points = {name: found.points(name) for name in names}
    tops = {name: top for name, top in points.items() if _in_reach(inputs, top.effort_msy)}
    effort = _efforts(inputs, [top.effort_msy for top in tops.values()])
    layers: list[Trace | Guide] = [Trace(fishery.effort, fishery.catch, _OBSERVED, "points")]
    for name in names:
        if (curve := found.fits[name].curve) is not None:
            layers.append(Trace(effort, _above_zero(curve.at(effort)), TITLES[name]))
    marks = [Mark(top.effort_msy, top.msy, "MSY") for top in tops.values()]
    if names and (first or len(names) == 1):  # the figures of several curves would overprint
        top = points[names[0]]
        msy = joined(["MSY", inputs.catch(top.msy)])
        if names[0] in tops:
            marks[0] = Mark(top.effort_msy, top.msy, msy)
            label = joined(["E_MSY", inputs.effort(top.effort_msy)])
            layers.append(Guide("x", top.effort_msy, label))
        else:
            layers.append(Guide("y", top.msy, msy))
    for row in dict.fromkeys((inputs.rated_row, fishery.last_row)):
        if row is not None:
            marks.append(Mark(fishery.effort[row], fishery.catch[row], str(fishery.years[row])))
    if first:
        title = say("Yield Curves") if len(names) > 1 else say("Yield Curve")
    else:
        title = say("Other Yield Curves") if len(names) > 1 else say("Other Yield Curve")
    plot = _on_effort(inputs, title, with_unit(say("Catch"), inputs.catch_unit), layers)
    return replace(plot, marks=marks)


def years_plots(found: Production) -> list[Plot]:
    """One yield curve with the path that the fishery took; a long record names only some years."""
    fishery = found.inputs.fishery
    curved = (name for name, fit in found.fits.items() if fit.curve)
    name = found.best_equilibrium or found.leading or next(curved, None)
    rows = np.flatnonzero(np.isfinite(fishery.effort + fishery.catch))
    if name is None or not fishery.dated or not len(rows):
        return []
    plot = _yield_plot(found, [name], first=True)
    named = rows[:: -int(np.ceil(len(rows) / _MOST_YEARS_MARKED))]
    marks = [Mark(fishery.effort[n], fishery.catch[n], str(fishery.years[n])) for n in named]
    if _in_reach(found.inputs, found.points(name).effort_msy):
        marks.append(plot.marks[0])
    path = Trace(fishery.effort[rows], fishery.catch[rows], _OBSERVED, "joined")
    title = found.inputs.heading(say("Yield Curve by Year"))
    return [replace(plot, title=title, layers=[path, *plot.layers[1:]], marks=marks)]


def catch_rate_plots(found: Production) -> list[Plot]:
    """Schaefer's and Fox's regressions, drawn even if their sign is wrong."""
    inputs, fishery = found.inputs, found.inputs.fishery
    fits = {name: fit for name, fit in found.of_kind(RegressionFit).items() if name in SHAPES}
    if not fits:
        return []
    fished = fishery.effort[fishery.fished]
    effort = np.linspace(fished.min(), fished.max(), 120)
    layers, box = [Trace(fishery.effort, fishery.cpue, _OBSERVED, "points")], []
    for name, fit in fits.items():
        a, b = fit.regression.coefficients
        line = np.exp(a - b * effort) if name == "fox" else a - b * effort
        layers.append(Trace(effort, _above_zero(line), TITLES[name]))
        box.append(Entry(joined(["R2", TITLES[name]]), fit.regression.r2, format=".3f"))
    axis = with_unit(say("Catch rate"), inputs.cpue_unit)
    return [replace(_on_effort(inputs, say("Catch Rate against Effort"), axis, layers), box=box)]


def rent_plots(found: Production, plot_all: bool) -> list[Plot]:
    """The quoted model's first, and the others only if `plot_all`."""
    rents = found.rents() if plot_all else found.rents()[:1]
    return [_rent_plot(found.inputs, name, economics) for name, economics in rents]


def _rent_plot(inputs: Inputs, name: str, economics: Economics) -> Plot:
    prices, curve = economics.prices, economics.curve
    labels: tuple[Text, ...] = ("MEY", "MSY", say("open access"))
    every = zip(labels, economics.regimes.values(), strict=True)
    shown = {label: at for label, at in every if at.effort and _in_reach(inputs, at.effort)}
    effort = _efforts(inputs, [at.effort for at in shown.values()])
    revenue = _above_zero(prices.price * curve.at(effort))
    multiple, money = money_unit(max(np.nanmax(revenue), prices.cost * effort[-1]))
    layers: list[Trace | Guide] = [
        Trace(effort, revenue / multiple, say("revenue")),
        Trace(effort, prices.cost * effort / multiple, say("cost"), "dashed"),
    ]
    if "MEY" in shown:
        label = joined(["E_MEY", inputs.effort(economics.mey.effort)])
        layers.append(Guide("x", economics.mey.effort, label))
    if (row := inputs.rated_row) is not None:
        layers.append(Guide("x", inputs.fishery.effort[row], str(inputs.fishery.years[row])))
    title = say("Revenue and Cost, by {model}", model=TITLES[name])
    plot = _on_effort(inputs, title, with_unit(say("Money a year"), money), layers)
    marks = [Mark(at.effort, at.revenue / multiple, label) for label, at in shown.items()]
    return replace(plot, marks=marks)


def money_unit(largest: float) -> tuple[float, Text]:
    """Sums in rupiah are too long for an axis or a column."""
    if largest >= 1e10:
        return 1e9, say("billions")
    return (1e6, say("millions")) if largest >= 1e7 else (1, "")


def _on_effort(inputs: Inputs, title: Text, y_label: Text, layers: Sequence[Trace | Guide]) -> Plot:
    effort = with_unit(say("Effort"), inputs.effort_words)
    return Plot(inputs.heading(title), effort, y_label, layers, from_zero=True)


def _highest(inputs: Inputs) -> float:
    return float(np.nanmax(np.r_[inputs.fishery.effort, 0]))


def _in_reach(inputs: Inputs, effort: float) -> bool:
    return effort < _FARTHEST_TOP * _highest(inputs)


def _efforts(inputs: Inputs, marked: Sequence[float]) -> Floats:
    return np.linspace(0, 1.15 * max([_highest(inputs), *marked]), 120)


def _above_zero(values: Floats) -> Floats:
    return np.where(values < 0, np.nan, values)
