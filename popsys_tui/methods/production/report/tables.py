"""The production models side by side: reference points, selection, economics and the data."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import Message, Text, joined, rounded, say, unit_words
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.messages import answer
from popsys_tui.methods.production.messages.findings import beside_the_advice
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.plots import money_unit
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict
from popsys_tui.render.blocks import (
    OWN_DIGITS,
    P_VALUE,
    Block,
    Column,
    Grid,
    Note,
    Value,
    blank_if_nan,
)
from popsys_tui.stats.significance import SIGNIFICANCE

_MODEL = Column(say("Model"), "s")
_VERDICT = Column(say("Verdict"), "s")
_LEVELS = (Column(say("Effort%"), ".1f"), Column(say("Use%"), ".1f"))
_VERDICTS = {
    Verdict.NOT_FITTED: say("not fitted"),
    Verdict.WRONG_SIGN: say("wrong sign"),
    Verdict.NO_MAXIMUM: say("no maximum"),
    Verdict.CHANCE: say("p >= {level}", level=SIGNIFICANCE),
    Verdict.ELIGIBLE: say("eligible"),
    Verdict.SELECTED: say("selected"),
    Verdict.UNDETERMINED: say("undetermined"),
    Verdict.WEAK: say("weak"),
    Verdict.DETERMINED: say("determined"),
}


def comparison(found: Production) -> list[Block]:
    return [*_reference_points(found), *_selection(found), *_parameters(found)]


def _verdict(found: Production, name: str) -> Text:
    if (verdict := found.verdict(name)) is Verdict.SOUND:
        return joined(["m =", rounded(found.of_kind(Prodfit)[name].chosen.curve.shape)])
    return _VERDICTS[verdict]


def _units(inputs: Inputs) -> Message:
    """Nothing for a unit that the data do not state."""
    catch, effort = unit_words(inputs.catch_unit), inputs.effort_words
    catch_line = catch and say("Catch is in {unit}.", unit=catch)
    return joined([catch_line, effort and say("Effort is in {unit}.", unit=effort)])


def _reference_points(found: Production) -> list[Block]:
    inputs = found.inputs
    columns = (
        _MODEL,
        Column("MSY", unit=inputs.catch_unit),
        Column("E_MSY", unit=inputs.effort_words),
        Column(say("Allowable"), unit=inputs.catch_unit),
        *_LEVELS,
        _VERDICT,
    )
    rows = []
    for name in inputs.spec.models:
        points, rated = found.points(name), found.levels(name, inputs.rated_row)
        figures = (points.msy, points.effort_msy, found.allowable_catch(name), *rated)
        rows.append((TITLES[name], *map(blank_if_nan, figures), _verdict(found, name)))
    title = inputs.heading(say("Production Models"))
    return [Grid(title, columns, rows, _units(inputs), hide_empty_columns=True), Note(_key(found))]


def _key(found: Production) -> Message:
    inputs, advised = found.inputs, found.advised
    share = answer.share_of_msy(inputs.spec.allowable_share)
    key = [
        say("MSY is the largest catch that can be taken every year, and E_MSY the effort for it."),
        say("The allowable catch is {share}.", share=share),
    ]
    if advised:
        names = [name for name, fit in found.fits.items() if fit.points.has_msy]
        key.append(beside_the_advice(found, sorted(names, key=lambda n: n not in found.quoted)))
        if advised.effort:
            key.append(say("The advised effort is {effort}.", effort=inputs.effort(advised.effort)))
    if inputs.rated_row is not None:
        levels = say(
            "Effort% is the effort of {year} as a percentage of E_MSY, and Use% its catch as "
            "a percentage of MSY.",
            year=inputs.fishery.years[inputs.rated_row],
        )
        key.append(levels)
    return joined(key)


def _selection(found: Production) -> list[Block]:
    columns = (
        _MODEL,
        Column(say("Sign"), "s"),
        Column("R2", ".5f"),
        Column(say("Validation V"), ".5f"),
        Column(say("Largest slope p"), P_VALUE),
        Column(say("Eligible"), "s"),
    )
    rows = [
        (
            TITLES[name],
            say("fail") if fit.flaw else say("pass"),
            fit.regression.r2,
            blank_if_nan(fit.validation),
            fit.largest_slope_p,
            say("yes") if fit.eligible else say("no"),
        )
        for name, fit in found.of_kind(RegressionFit).items()
    ]
    rule = say(
        "An eligible model has the right signs and every slope at p < {level}. Of those, the one "
        "with the lowest V, the mean relative error of its yield curve, is selected.",
        level=SIGNIFICANCE,
    )
    return [Grid(say("Selection among the regressions"), columns, rows), Note(rule)] if rows else []


def _parameters(found: Production) -> list[Block]:
    unit = unit_words(found.inputs.catch_unit)
    units: dict[str, Text] = {"r": say("per year"), "q": "", "K": unit, "B_MSY": unit}
    columns = (_MODEL, *(Column(header, OWN_DIGITS, unit=own) for header, own in units.items()))
    rows = [
        (TITLES[name], points.r, points.q, points.K, points.biomass_msy)
        for name in found.fits
        if np.isfinite((points := found.points(name)).K)
    ]
    key = [
        say("The growth rate r is per year."),
        unit and say("K and B_MSY are in {unit}.", unit=unit),
    ]
    title = say("Growth rate, catchability and carrying capacity")
    return [Grid(title, columns, rows, joined(key))] if rows else []


def economics(found: Production) -> list[Block]:
    """A table of the three regimes for each model, the quoted model first."""
    inputs, prices = found.inputs, found.inputs.spec.prices
    if prices is None or not found.economics:
        return []
    largest = np.nanmax([(e.msy.revenue, e.msy.cost) for e in found.economics.values()])
    multiple, money = money_unit(largest)
    terms = say(
        "A unit of catch earns {price}, and a unit of effort costs {cost}.",
        price=rounded(prices.price, 12),
        cost=rounded(prices.cost, 12),
    )
    key = joined([terms, _units(inputs), money and say("Money is in {unit} a year.", unit=money)])
    columns = (
        Column(say("Regime"), "s"),
        Column(say("Effort"), unit=inputs.effort_words),
        Column(say("Catch"), unit=inputs.catch_unit),
        *(Column(header, unit=money) for header in (say("Revenue"), say("Cost"), say("Rent"))),
    )
    grids: list[Block] = []
    for name, own in found.rents():
        labels: tuple[Text, ...] = ("MEY", "MSY", say("Open access"))
        rows: list[Sequence[Value]] = []
        for label, at in zip(labels, own.regimes.values(), strict=True):
            sums = (at.revenue / multiple, at.cost / multiple, at.rent / multiple)
            rows.append((label, *map(blank_if_nan, (at.effort, at.catch, *sums))))
        title = say(
            "Economics, by {model} ({verdict})", model=TITLES[name], verdict=_verdict(found, name)
        )
        never = "" if own.pays else say("Fishing never pays, so the best effort is none.")
        grids.append(Grid(inputs.heading(title), columns, rows, joined([key, never])))
    meaning = say(
        "The rent is revenue less cost, once the stock has settled. It is greatest at the maximum "
        "economic yield (MEY). Under open access, effort grows until none is left."
    )
    return [*grids, Note(meaning)]


def record(found: Production) -> Grid:
    """The data, with each year's levels by the selected model, or else the dynamic one."""
    inputs, fishery = found.inputs, found.inputs.fishery
    name = found.selected or found.best_dynamic or ""
    columns = (
        Column(say("Year") if fishery.dated else say("Row"), "d"),
        Column(say("Catch"), unit=inputs.catch_unit),
        Column(say("Effort"), unit=inputs.effort_words),
        Column(say("Catch/effort"), unit=inputs.cpue_unit),
        *_LEVELS,
    )
    rows: list[Sequence[Value]] = []
    for row, year in enumerate(zip(fishery.catch, fishery.effort, fishery.cpue, strict=True)):
        figures = (*year, *found.levels(name, row))
        rows.append((int(fishery.years[row]), *map(blank_if_nan, figures)))
    levels = name and say("Effort and utilisation levels are by {model}.", model=TITLES[name])
    title, key = inputs.heading(say("Catch and Effort")), joined([_units(inputs), levels])
    return Grid(title, columns, rows, key, hide_empty_columns=True)
