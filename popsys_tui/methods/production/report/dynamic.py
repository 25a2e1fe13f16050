"""A dynamic model's parameters, fit, Kobe plot, retrospective and projections."""

import numpy as np

from popsys_tui.methods.production.model.assessment import Dynamic
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import AMOUNT, YEAR, Labels
from popsys_tui.render.blocks import Band, Block, Column, Entry, Grid, Guide, Note, Plot, Trace
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.numbers import decimal

_EQUATIONS = {
    "dynamic-schaefer": "B' = B + r B (1 - B/K) - C",
    "dynamic-fox": "B' = B + r B ln(K/B) - C",
}
_PARAMETERS = {
    "msy": "MSY",
    "r": "Growth rate r",
    "K": "Carrying capacity K",
    "q": "Catchability q",
    "biomass_msy": "Biomass at MSY",
    "first_biomass": "First biomass",
}
_AT_MSY = Guide("y", 1.0, "B_MSY")
_REFITS_IN_KOBE = 300
_KOBE_REACH = 2.0  # refits this many times beyond the path would squeeze it into a corner


def msy_range_phrase(fit: DynamicFit) -> str:
    """The values of MSY that fit about as well as the best."""
    least, most = (decimal(float(f"{end:.2g}"), 2) for end in fit.msy_range)
    if np.isfinite(fit.msy_range[1]):
        return f"any MSY from {least if fit.msy_range[0] else 'almost 0'} to about {most}"
    return f"any MSY above about {least}" if fit.msy_range[0] else "any MSY at all"


def dynamic_blocks(name: str, dynamic: Dynamic, labels: Labels, plotted: bool) -> list[Block]:
    """The tables, each followed by its figure if the model is `plotted`."""
    fit, outlook, title = dynamic.fit, dynamic.outlook, TITLES[name]
    if outlook is None:
        advice = (
            f"The model fits about as well with {msy_range_phrase(fit)}. It needs years of both "
            "falling and rising catch rate, under catches large enough to cause them."
        )
        return [Note(f"{fit.flaw} {advice}", labels.heading(f"{title}: Not Determined"))]
    blocks: list[Block] = [
        _parameter_table(labels.heading(title), _EQUATIONS[name], fit, outlook),
        Note(_method_remark(fit, outlook)),
        _index_plot(labels.heading(f"{title} Fit"), fit),
        _status_table(title, fit, outlook),
        _kobe_plot(labels.heading(f"{title} Kobe Plot"), fit, outlook),
        *_retrospective_blocks(title, fit, outlook),
        *_projection_blocks(title, fit, outlook),
    ]
    return [block for block in blocks if plotted or not isinstance(block, Plot)]


def _parameter_table(heading: str, equation: str, fit: DynamicFit, outlook: Outlook) -> Grid:
    columns = (
        Column("Parameter", "s"),
        *(Column(header, AMOUNT) for header in ("Estimate", "Lower 95%", "Upper 95%")),
    )
    rows = [
        (label, *map(blank_if_nan, outlook.parameters[key].at()))
        for key, label in _PARAMETERS.items()
    ]
    rows.append(("Observation error sigma", fit.sigma, None, None))
    subtitle = f"{equation};  ln U = ln(q B) + Normal(0, sigma)"
    return Grid(heading, columns, rows, subtitle, hide_empty_columns=True)


def _method_remark(fit: DynamicFit, outlook: Outlook) -> str:
    refits = outlook.refits
    first = "is fitted" if fit.likelihood.free_first else "is taken to be K"
    remark = (
        f"Fitted to {fit.likelihood.observed.sum()} catch rates, {fit.years[0]} to "
        f"{fit.years[-1]}. The first biomass {first}."
    )
    if not refits.replicates:
        return f"{remark} No intervals were asked for."
    return (
        f"{remark} Of {refits.replicates:,} bootstrap refits, {refits.failed} failed to converge "
        f"and are left out; {refits.on_bound} ended on a bound of the search and are kept."
    )


def _index_plot(heading: str, fit: DynamicFit) -> Plot:
    layers = [
        Trace(fit.years, np.exp(fit.likelihood.log_index), "observed", "points"),
        Trace(fit.years, fit.q * fit.biomass, "fitted"),
    ]
    return Plot(heading, "Year", "Catch rate", layers, whole_x=True)


def _status_table(title: str, fit: DynamicFit, outlook: Outlook) -> Grid:
    columns = [YEAR, Column("Biomass", AMOUNT)]
    for ratio in ("B/B_MSY", "F/F_MSY"):
        limits = (Column(end, ".2f", key=f"{ratio} {end}") for end in ("2.5%", "97.5%"))
        columns += [Column(ratio, ".3f", 9), *limits]
    rows = [
        (
            int(fit.years[row]),
            biomass,
            *map(blank_if_nan, (*outlook.biomass_ratio.at(row), *outlook.fishing_ratio.at(row))),
        )
        for row, biomass in enumerate(fit.biomass)
    ]
    meaning = "B is the biomass at the start of the year, and F the catch as a share of it."
    return Grid(f"{title}: state of the stock", columns, rows, meaning, hide_empty_columns=True)


def _kobe_plot(heading: str, fit: DynamicFit, outlook: Outlook) -> Plot:
    biomass, fishing = outlook.biomass_ratio.value, outlook.fishing_ratio.value
    stocks, catch = outlook.refits.stocks, fit.likelihood.catch
    x = stocks.biomass_ratio(catch[:-1])[:_REFITS_IN_KOBE, -1]
    y = stocks.fishing_ratio(catch)[:_REFITS_IN_KOBE, -1]
    near = y < _KOBE_REACH * max(1, fishing.max())
    last = str(fit.years[-1])
    layers: list[Trace | Guide] = [
        *([Trace(x[near], y[near], f"refits of {last}", "cloud")] if near.any() else []),
        Trace(biomass, fishing, "path"),
        Trace(biomass[-1:], fishing[-1:], last, "points"),
        Trace(biomass[:1], fishing[:1], str(fit.years[0]), "points"),
        Guide("x", 1.0, "B_MSY"),
        Guide("y", 1.0, "F_MSY"),
    ]
    box = [Entry("B/B_MSY", biomass[-1], format=".2f"), Entry("F/F_MSY", fishing[-1], format=".2f")]
    return Plot(heading, "B/B_MSY", "F/F_MSY", layers, box)


def _retrospective_blocks(title: str, fit: DynamicFit, outlook: Outlook) -> list[Block]:
    found, heading = outlook.retrospective, f"{title}: retrospective"
    if not found.peels:
        return [Note("The series is too short to be fitted without its last years.", heading)]
    columns = (
        Column("Last year", "d"),
        Column("MSY", AMOUNT),
        *(Column(f"Bias of {ratio}", "+.3f") for ratio in ("B/B_MSY", "F/F_MSY")),
        Column("Remark", "s"),
    )
    rows = [
        (p.last_year, p.msy, p.biomass_bias, p.fishing_bias, "" if p.settled else "not determined")
        for p in found.peels
    ]
    rho = (
        f"Mohn's rho, the mean bias, is {decimal(found.biomass_rho, 2)} for B/B_MSY and "
        f"{decimal(found.fishing_rho, 2)} for F/F_MSY."
    )
    layers: list[Trace | Guide] = [
        Trace(fit.years, outlook.biomass_ratio.value, "all years", "joined"),
        *(
            Trace(fit.years[: len(peel.biomass_ratio)], peel.biomass_ratio, str(peel.last_year))
            for peel in found.peels
        ),
        _AT_MSY,
    ]
    return [
        Grid(heading, columns, rows, rho, hide_empty_columns=True),
        Plot(heading, "Year", "B/B_MSY", layers, whole_x=True),
    ]


def _projection_blocks(title: str, fit: DynamicFit, outlook: Outlook) -> list[Block]:
    projections, heading = outlook.projections, f"{title}: constant catches"
    years = fit.years[-1] + 1 + np.arange(len(projections[0].biomass_ratio.value))
    columns = (
        Column("Catch", AMOUNT),
        *(Column(header, ".2f") for header in ("B/B_MSY", "2.5%", "97.5%")),
        *(Column(f"P({event})", ".2f") for event in ("above", "always above", "collapse")),
    )
    figures = (
        (p.catch, *p.biomass_ratio.at(-1), p.p_above, p.p_always_above, p.p_collapse)
        for p in projections
    )
    rows = [[blank_if_nan(figure) for figure in row] for row in figures]
    meaning = f"The stock after each catch is taken every year from {years[0]} to {years[-2]}."
    if len(outlook.refits.q):
        meaning += (
            " P is the share of refits that end above B_MSY, are above it after every year, or "
            "run out of fish. Good and bad years are not simulated, so the true risk is higher."
        )
    past = outlook.biomass_ratio
    layers: list[Trace | Band | Guide] = [
        Trace(np.r_[fit.years, years[0]], np.r_[past.value, projections[0].biomass_ratio.value[0]]),
        *(Trace(years, p.biomass_ratio.value, f"catch {decimal(p.catch)}") for p in projections),
        *([Band(fit.years, past.lower, past.upper, "95%")] if len(outlook.refits.q) else []),
        _AT_MSY,
    ]
    return [
        Grid(heading, columns, rows, meaning, hide_empty_columns=True),
        Plot(heading, "Year", "B/B_MSY", layers, whole_x=True),
    ]
