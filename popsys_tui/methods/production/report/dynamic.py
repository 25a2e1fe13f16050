"""A dynamic model's parameters, fit, Kobe plot, retrospective and projections."""

from collections.abc import Iterator, Sequence

import numpy as np

from popsys_tui.messages import Message, Numeral, Text, decimal, joined, quantity, say, unit_words
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.messages import models as messages
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.render.blocks import (
    OWN_DIGITS,
    Band,
    Block,
    Column,
    Grid,
    Guide,
    Mark,
    Note,
    Plot,
    Trace,
    blank_if_nan,
)
from popsys_tui.render.kobe import kobe_plot
from popsys_tui.render.naming import with_unit

_EQUATIONS = {
    "dynamic-schaefer": "B' = B + r B (1 - B/K) - C",
    "dynamic-fox": "B' = B + r B ln(K/B) - C",  # verbatim
}
_PARAMETERS: dict[str, Text] = {
    "msy": "MSY",
    "r": say("Growth rate r"),
    "K": say("Carrying capacity K"),
    "q": say("Catchability q"),
    "biomass_msy": say("Biomass at MSY"),
    "first_biomass": say("First biomass"),
}
_ENDS = (Numeral("2.5%"), Numeral("97.5%"))
_REFITS_IN_KOBE = 300
_KOBE_REACH = 2.0  # refits this many times beyond the path would squeeze it into a corner


def dynamic_blocks(name: str, dynamic: Dynamic, inputs: Inputs, plotted: bool) -> list[Block]:
    """The tables, each followed by its figure if the model is `plotted`."""
    fit, outlook, title, unit = dynamic.fit, dynamic.outlook, TITLES[name], inputs.catch_unit
    if outlook is None:
        text = joined([fit.flaw or "", messages.needs_contrast(fit.msy_range, unit)])
        return [Note(text, inputs.heading(say("{model}: Not Determined", model=title)))]
    units = unit and say("MSY and biomass are in {unit}.", unit=unit_words(unit))
    blocks: list[Block] = [
        _parameter_table(inputs.heading(title), _EQUATIONS[name], fit, outlook),
        Note(joined([*_method_remarks(fit, outlook), units])),
        _index_plot(inputs.heading(say("{model} Fit", model=title)), fit, inputs.index_unit),
        _status_table(title, fit, outlook, unit),
        _kobe_plot(inputs.heading(say("{model} Kobe Plot", model=title)), fit, outlook),
        *_retrospective_blocks(title, fit, outlook, unit),
        *_projection_blocks(title, fit, outlook, unit),
    ]
    return [block for block in blocks if plotted or not isinstance(block, Plot)]


def _parameter_table(title: Text, equation: str, fit: DynamicFit, outlook: Outlook) -> Grid:
    headers = (say("Estimate"), say("Lower 95%"), say("Upper 95%"))
    columns = (Column(say("Parameter"), "s"), *(Column(header, OWN_DIGITS) for header in headers))
    rows = [
        (label, *map(blank_if_nan, outlook.parameters[key].at()))
        for key, label in _PARAMETERS.items()
    ]
    rows.append((say("Observation error sigma"), fit.sigma, None, None))
    subtitle = f"{equation};  ln U = ln(q B) + Normal(0, sigma)"  # verbatim
    return Grid(title, columns, rows, subtitle, hide_empty_columns=True)


def _method_remarks(fit: DynamicFit, outlook: Outlook) -> Iterator[Message]:
    refits = outlook.refits
    yield say(
        "Fitted to {count} catch rates, {first} to {last}.",
        count=fit.likelihood.observed.sum(),
        first=fit.years[0],
        last=fit.years[-1],
    )
    if fit.likelihood.free_first:
        yield say("The first biomass is fitted.")
    else:
        yield say("The first biomass is taken to be K.")
    if refits.replicates:
        yield say("The intervals come from {count:,} bootstrap refits.", count=refits.replicates)
    else:
        yield say("No intervals were asked for.")
    if refits.failed:
        yield say("Of those, {count:,} did not converge and are left out.", count=refits.failed)
    if refits.on_bound:
        yield say(
            "The {count:,} that ended on a bound of the search are kept.", count=refits.on_bound
        )


def _index_plot(title: Text, fit: DynamicFit, unit: str) -> Plot:
    index, last = np.exp(fit.likelihood.log_index), np.flatnonzero(fit.likelihood.observed)[-1]
    layers = [
        Trace(fit.years, index, say("observed"), "points"),
        Trace(fit.years, fit.q * fit.biomass, say("fitted")),
    ]
    marks = [Mark(fit.years[last], index[last], str(fit.years[last]))]
    rate = with_unit(say("Catch rate"), unit)
    return Plot(title, say("Year"), rate, layers, whole_x=True, marks=marks, from_zero=True)


def _status_table(title: Text, fit: DynamicFit, outlook: Outlook, unit: str) -> Grid:
    columns = [Column(say("Year"), "d"), Column(say("Biomass"), unit=unit)]
    for ratio in ("B/B_MSY", "F/F_MSY"):
        limits = (Column(end, ".2f", key=f"{ratio} {end}") for end in _ENDS)
        columns += [Column(ratio, ".3f", 9), *limits]
    rows = []
    for row, biomass in enumerate(fit.biomass):
        ratios = (*outlook.biomass_ratio.at(row), *outlook.fishing_ratio.at(row))
        rows.append((int(fit.years[row]), biomass, *map(blank_if_nan, ratios)))
    meaning = say(
        "B is the biomass at the start of the year, and F the catch as a share of it. "
        "This is one model's view; for the stock's status, see {`assess`}."
    )
    title = say("{model}: state of the stock", model=title)
    return Grid(title, columns, rows, meaning, hide_empty_columns=True)


def _kobe_plot(title: Text, fit: DynamicFit, outlook: Outlook) -> Plot:
    biomass, fishing = outlook.biomass_ratio.value, outlook.fishing_ratio.value
    stocks, catch = outlook.refits.stocks, fit.likelihood.catch
    x = stocks.biomass_ratio(catch[:-1])[:_REFITS_IN_KOBE, -1]
    y = stocks.fishing_ratio(catch)[:_REFITS_IN_KOBE, -1]
    near = y < _KOBE_REACH * max(1, fishing.max())
    cloud = (x[near], y[near]) if near.any() else None
    return kobe_plot(title, fit.years.tolist(), biomass, fishing, cloud)


def _stock_plot(
    title: Text, fit: DynamicFit, outlook: Outlook, layers: Sequence[Trace | Band]
) -> Plot:
    last = Mark(fit.years[-1], outlook.biomass_ratio.value[-1], str(fit.years[-1]))
    drawn = [*layers, Guide("y", 1.0, "B_MSY")]
    label = say("Stock size, B/B_MSY")
    return Plot(title, say("Year"), label, drawn, whole_x=True, marks=[last], from_zero=True)


def _retrospective_blocks(model: Text, fit: DynamicFit, outlook: Outlook, unit: str) -> list[Block]:
    peels = outlook.retrospective.peels.values()
    title = say("{model}: retrospective", model=model)
    if not peels:
        return [Note(say("The series is too short to be fitted without its last years."), title)]
    columns = (
        Column(say("Last year"), "d"),
        Column("MSY", unit=unit),
        *(Column(say("Bias of {ratio}", ratio=ratio), "+.3f") for ratio in ("B/B_MSY", "F/F_MSY")),
        Column(say("Remark"), "s"),
    )
    rows = [
        (p.last_year, p.msy, *biases, "" if p.settled else say("not determined"))
        for p, *biases in zip(peels, *outlook.biases, strict=True)
    ]
    rho = say(
        "Mohn's rho, the mean bias, is {biomass} for B/B_MSY and {fishing} for F/F_MSY.",
        biomass=decimal(outlook.rho[0], 2),
        fishing=decimal(outlook.rho[1], 2),
    )
    layers = [Trace(fit.years, outlook.biomass_ratio.value, say("all years"), "joined")]
    for peel in peels:
        years = fit.years[: len(peel.biomass_ratio)]
        layers.append(Trace(years, peel.biomass_ratio, str(peel.last_year)))
    table = Grid(title, columns, rows, rho, hide_empty_columns=True)
    return [table, _stock_plot(title, fit, outlook, layers)]


def _projection_blocks(model: Text, fit: DynamicFit, outlook: Outlook, unit: str) -> list[Block]:
    projections, title = outlook.projections, say("{model}: constant catches", model=model)
    years = fit.years[-1] + 1 + np.arange(len(projections[0].biomass_ratio.value))
    columns = (
        Column(with_unit(say("Catch"), unit), key="Catch"),  # verbatim
        *(Column(header, ".2f") for header in ("B/B_MSY", *_ENDS)),
        *(Column(p, ".2f") for p in (say("P(above)"), say("P(always above)"), say("P(collapse)"))),
    )
    figures = (
        (p.catch, *p.biomass_ratio.at(-1), p.p_above, p.p_always_above, p.p_collapse)
        for p in projections
    )
    rows = [[blank_if_nan(figure) for figure in row] for row in figures]
    meaning = say(
        "The stock after each catch is taken every year from {first} to {last}.",
        first=years[0],
        last=years[-2],
    )
    if len(outlook.refits.q):
        chances = say(
            "P is the share of refits that end above B_MSY, are above it after every year, or "
            "run out of fish. Good and bad years are not simulated, so the true risk is higher."
        )
        meaning = joined([meaning, chances])
    past, start = outlook.biomass_ratio, projections[0].biomass_ratio.value[0]
    layers: list[Trace | Band] = [Trace(np.r_[fit.years, years[0]], np.r_[past.value, start])]
    for p in projections:
        label = say("catch {amount}", amount=quantity(p.catch, unit))
        layers.append(Trace(years, p.biomass_ratio.value, label))
    if len(outlook.refits.q):
        layers.append(Band(fit.years, past.lower, past.upper, "95%"))
    table = Grid(title, columns, rows, meaning, hide_empty_columns=True)
    return [table, _stock_plot(title, fit, outlook, layers)]
