"""A dynamic model's parameters, fit, Kobe plot, retrospective and projections."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import decimal, quantity
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import YEAR, heading, units_key
from popsys_tui.methods.production.result.wording import explained, msy_range_phrase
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
)
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.kobe import kobe_plot
from popsys_tui.render.remarks import with_unit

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
_REFITS_IN_KOBE = 300
_KOBE_REACH = 2.0  # refits this many times beyond the path would squeeze it into a corner


def dynamic_blocks(name: str, dynamic: Dynamic, inputs: Inputs, plotted: bool) -> list[Block]:
    """The tables, each followed by its figure if the model is `plotted`."""
    fit, outlook, title, unit = dynamic.fit, dynamic.outlook, TITLES[name], inputs.catch_unit
    if outlook is None:
        text = (
            f"{explained(fit.flaw) if fit.flaw else ''} The model fits about as well with "
            f"{msy_range_phrase(fit, unit)}. It needs years of both falling and rising catch rate; "
            "`assess` does without them, by using what is known of other stocks."
        )
        return [Note(text, heading(inputs, f"{title}: Not Determined"))]
    blocks: list[Block] = [
        _parameter_table(heading(inputs, title), _EQUATIONS[name], fit, outlook),
        Note(f"{_method_remark(fit, outlook)} {units_key(('MSY and biomass are', unit))}".strip()),
        _index_plot(heading(inputs, f"{title} Fit"), fit, inputs.index_unit),
        _status_table(title, fit, outlook),
        _kobe_plot(heading(inputs, f"{title} Kobe Plot"), fit, outlook),
        *_retrospective_blocks(title, fit, outlook),
        *_projection_blocks(title, fit, outlook, unit),
    ]
    return [block for block in blocks if plotted or not isinstance(block, Plot)]


def _parameter_table(title: str, equation: str, fit: DynamicFit, outlook: Outlook) -> Grid:
    columns = (
        Column("Parameter", "s"),
        *(Column(header, OWN_DIGITS) for header in ("Estimate", "Lower 95%", "Upper 95%")),
    )
    rows = [
        (label, *map(blank_if_nan, outlook.parameters[key].at()))
        for key, label in _PARAMETERS.items()
    ]
    rows.append(("Observation error sigma", fit.sigma, None, None))
    subtitle = f"{equation};  ln U = ln(q B) + Normal(0, sigma)"
    return Grid(title, columns, rows, subtitle, hide_empty_columns=True)


def _method_remark(fit: DynamicFit, outlook: Outlook) -> str:
    refits = outlook.refits
    first = "is fitted" if fit.likelihood.free_first else "is taken to be K"
    remark = (
        f"Fitted to {fit.likelihood.observed.sum()} catch rates, {fit.years[0]} to "
        f"{fit.years[-1]}. The first biomass {first}."
    )
    if not refits.replicates:
        return f"{remark} No intervals were asked for."
    remark += f" The intervals come from {refits.replicates:,} bootstrap refits."
    if refits.failed:
        remark += f" Of those, {refits.failed:,} did not converge and are left out."
    if refits.on_bound:
        remark += f" The {refits.on_bound:,} that ended on a bound of the search are kept."
    return remark


def _index_plot(title: str, fit: DynamicFit, unit: str) -> Plot:
    index, last = np.exp(fit.likelihood.log_index), np.flatnonzero(fit.likelihood.observed)[-1]
    layers = [
        Trace(fit.years, index, "observed", "points"),
        Trace(fit.years, fit.q * fit.biomass, "fitted"),
    ]
    marks = [Mark(fit.years[last], index[last], str(fit.years[last]))]
    rate = with_unit("Catch rate", unit)
    return Plot(title, "Year", rate, layers, whole_x=True, marks=marks, from_zero=True)


def _status_table(title: str, fit: DynamicFit, outlook: Outlook) -> Grid:
    columns = [YEAR, Column("Biomass")]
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
    meaning = (
        "B is the biomass at the start of the year, and F the catch as a share of it. This is one "
        "model's view; for the stock's status, see `assess`."
    )
    return Grid(f"{title}: state of the stock", columns, rows, meaning, hide_empty_columns=True)


def _kobe_plot(title: str, fit: DynamicFit, outlook: Outlook) -> Plot:
    biomass, fishing = outlook.biomass_ratio.value, outlook.fishing_ratio.value
    stocks, catch = outlook.refits.stocks, fit.likelihood.catch
    x = stocks.biomass_ratio(catch[:-1])[:_REFITS_IN_KOBE, -1]
    y = stocks.fishing_ratio(catch)[:_REFITS_IN_KOBE, -1]
    near = y < _KOBE_REACH * max(1, fishing.max())
    cloud = (x[near], y[near]) if near.any() else None
    return kobe_plot(title, fit.years.tolist(), biomass, fishing, cloud)


def _stock_plot(
    title: str, fit: DynamicFit, outlook: Outlook, layers: Sequence[Trace | Band]
) -> Plot:
    last = Mark(fit.years[-1], outlook.biomass_ratio.value[-1], str(fit.years[-1]))
    drawn = [*layers, Guide("y", 1.0, "B_MSY")]
    label = "Stock size, B/B_MSY"
    return Plot(title, "Year", label, drawn, whole_x=True, marks=[last], from_zero=True)


def _retrospective_blocks(model: str, fit: DynamicFit, outlook: Outlook) -> list[Block]:
    found, title = outlook.retrospective, f"{model}: retrospective"
    if not found.peels:
        return [Note("The series is too short to be fitted without its last years.", title)]
    columns = (
        Column("Last year", "d"),
        Column("MSY"),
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
    layers = [
        Trace(fit.years, outlook.biomass_ratio.value, "all years", "joined"),
        *(
            Trace(fit.years[: len(peel.biomass_ratio)], peel.biomass_ratio, str(peel.last_year))
            for peel in found.peels
        ),
    ]
    return [
        Grid(title, columns, rows, rho, hide_empty_columns=True),
        _stock_plot(title, fit, outlook, layers),
    ]


def _projection_blocks(model: str, fit: DynamicFit, outlook: Outlook, unit: str) -> list[Block]:
    projections, title = outlook.projections, f"{model}: constant catches"
    years = fit.years[-1] + 1 + np.arange(len(projections[0].biomass_ratio.value))
    columns = (
        Column(with_unit("Catch", unit), key="Catch"),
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
    layers: list[Trace | Band] = [
        Trace(np.r_[fit.years, years[0]], np.r_[past.value, projections[0].biomass_ratio.value[0]]),
        *(
            Trace(years, p.biomass_ratio.value, f"catch {quantity(p.catch, unit)}")
            for p in projections
        ),
        *([Band(fit.years, past.lower, past.upper, "95%")] if len(outlook.refits.q) else []),
    ]
    return [
        Grid(title, columns, rows, meaning, hide_empty_columns=True),
        _stock_plot(title, fit, outlook, layers),
    ]
