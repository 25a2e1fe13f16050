"""The production models side by side: reference points, selection, parameters and the data."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import (
    MODEL,
    YEAR,
    allowable_share,
    heading,
    units_key,
)
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict
from popsys_tui.methods.production.result.wording import advised_limit, titled
from popsys_tui.render.blocks import OWN_DIGITS, P_VALUE, Block, Column, Grid, Note, Value
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.stats.significance import SIGNIFICANCE

_VERDICTS = {
    Verdict.NOT_FITTED: "not fitted",
    Verdict.WRONG_SIGN: "wrong sign",
    Verdict.NO_MAXIMUM: "no maximum",
    Verdict.CHANCE: f"p >= {SIGNIFICANCE}",
    Verdict.ELIGIBLE: "eligible",
    Verdict.SELECTED: "selected",
    Verdict.UNDETERMINED: "undetermined",
    Verdict.WEAK: "weak",
    Verdict.DETERMINED: "determined",
}


def comparison_tables(found: Production) -> list[Block]:
    return [*_reference_points(found), *_selection(found), *_parameters(found)]


def _verdict(found: Production, name: str) -> str:
    if (verdict := found.verdict(name)) is Verdict.SOUND:
        return f"m = {found.of_kind(Prodfit)[name].chosen.curve.shape:.3g}"
    return _VERDICTS[verdict]


def _reference_points(found: Production) -> list[Block]:
    inputs = found.inputs
    columns = (
        MODEL,
        *(Column(header) for header in ("MSY", "E_MSY", "Allowable")),
        *(Column(header, ".1f") for header in ("Effort%", "Use%")),
        Column("Verdict", "s"),
    )
    rows = []
    for name in inputs.spec.models:
        points, rated = found.points(name), found.levels(name, inputs.rated_row)
        figures = (points.msy, points.effort_msy, found.allowable_catch(name), *rated)
        rows.append((TITLES[name], *map(blank_if_nan, figures), _verdict(found, name)))
    grid = Grid(heading(inputs, "Production Models"), columns, rows, hide_empty_columns=True)
    return [grid, Note(" ".join(filter(None, _key(found))))]


def _key(found: Production) -> list[str]:
    inputs, advised = found.inputs, found.advised
    key = [
        "MSY is the largest catch that can be taken every year, and E_MSY the effort for it.",
        units_key(("Catch is", inputs.catch_unit), ("Effort is", inputs.effort_unit)),
        f"The allowable catch is {allowable_share(inputs)}.",
    ]
    if advised and (above := found.above_advice):
        every = len(above) == sum(fit.points.has_msy for fit in found.fits.values())
        models = "every model here" if every and len(above) > 1 else titled(above)
        key.append(f"By {models} it is too high: {advised_limit(advised, inputs.catch_unit)}.")
    if inputs.rated_row is not None:
        key.append(
            f"Effort% is the effort of {inputs.fishery.years[inputs.rated_row]} as a percentage "
            "of E_MSY, and Use% its catch as a percentage of MSY."
        )
    return key


def _selection(found: Production) -> list[Block]:
    columns = (
        MODEL,
        Column("Sign", "s"),
        Column("R2", ".5f"),
        Column("Validation V", ".5f"),
        Column("Largest slope p", P_VALUE),
        Column("Eligible", "s"),
    )
    rows = [
        (
            TITLES[name],
            "fail" if fit.flaw else "pass",
            fit.regression.r2,
            blank_if_nan(fit.validation),
            fit.largest_slope_p,
            "yes" if fit.eligible else "no",
        )
        for name, fit in found.of_kind(RegressionFit).items()
    ]
    rule = (
        f"An eligible model has the right signs and every slope at p < {SIGNIFICANCE}. Of those, "
        "the one with the lowest V, the mean relative error of its yield curve, is selected."
    )
    return [Grid("Selection among the regressions", columns, rows), Note(rule)] if rows else []


def _parameters(found: Production) -> list[Block]:
    columns = (MODEL, *(Column(header, OWN_DIGITS) for header in ("r", "q", "K", "B_MSY")))
    rows = [
        (TITLES[name], points.r, points.q, points.K, points.biomass_msy)
        for name in found.fits
        if np.isfinite((points := found.points(name)).K)
    ]
    key = (
        f"The growth rate r is per year. {units_key(('K and B_MSY are', found.inputs.catch_unit))}"
    )
    title = "Growth rate, catchability and carrying capacity"
    return [Grid(title, columns, rows, key.strip())] if rows else []


def data_table(found: Production) -> Grid:
    """The data, with each year's levels by the selected model, or else the dynamic one."""
    fishery, name = found.inputs.fishery, found.selected or found.best_dynamic or ""
    columns = (
        YEAR if fishery.dated else Column("Row", "d"),
        *(Column(header) for header in ("Catch", "Effort", "Catch/effort")),
        *(Column(header, ".1f") for header in ("Effort%", "Use%")),
    )
    rows: list[Sequence[Value]] = []
    for row, record in enumerate(zip(fishery.catch, fishery.effort, fishery.cpue, strict=True)):
        figures = (*record, *found.levels(name, row))
        rows.append((int(fishery.years[row]), *map(blank_if_nan, figures)))
    subtitle = f"Effort and utilisation levels are by {TITLES[name]}." if name else ""
    return Grid(
        heading(found.inputs, "Catch and Effort"), columns, rows, subtitle, hide_empty_columns=True
    )
