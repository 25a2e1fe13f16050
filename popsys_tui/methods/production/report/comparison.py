"""The production models side by side: reference points, selection and yield curves."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.methods.production.model.assessment import Assessment, Dynamic
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import AMOUNT, MODEL, YEAR, Labels, percent
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Note, Plot, Trace, Value
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.regression_tables import P_FORMAT


def levels(assessment: Assessment, name: str, row: int | None) -> tuple[float, float]:
    """The effort and utilisation levels of one year."""
    if row is None:
        return np.nan, np.nan
    points, fishery = assessment.points(name), assessment.fishery
    return points.effort_level(fishery.effort[row]), points.utilisation(fishery.catch[row])


def verdict(assessment: Assessment, name: str) -> str:
    """A word or two on how far the model can be trusted."""
    fit = assessment.fits.get(name)
    if fit is None:
        return "not fitted"
    if isinstance(fit, Dynamic):
        return "undetermined" if fit.flaw else "weak" if fit.weak else "determined"
    if fit.flaw:
        return "wrong sign" if isinstance(fit, RegressionFit) else "no maximum"
    if not fit.significant:
        return "p >= 0.05"
    if isinstance(fit, RegressionFit):
        return "selected" if name == assessment.selected else "eligible"
    return f"m = {fit.chosen.curve.shape:.3g}"


def comparison_blocks(assessment: Assessment, labels: Labels) -> list[Block]:
    return [
        *_reference_points(assessment, labels),
        *_selection(assessment),
        *_parameters(assessment),
        *_yield_plots(assessment, labels),
    ]


def _reference_points(assessment: Assessment, labels: Labels) -> list[Block]:
    columns = (
        MODEL,
        *(Column(header, AMOUNT) for header in ("MSY", "E_MSY", "Allowable")),
        *(Column(header, ".1f") for header in ("Effort%", "Use%")),
        Column("Verdict", "s"),
    )
    rows = []
    for name in assessment.spec.models:
        points, rated = assessment.points(name), levels(assessment, name, labels.rated_row)
        figures = (points.msy, points.effort_msy, assessment.allowable_catch(name), *rated)
        rows.append((TITLES[name], *map(blank_if_nan, figures), verdict(assessment, name)))
    key = [f"The allowable catch is {percent(assessment.spec.allowable_share)} of MSY."]
    if labels.rated_row is not None:
        key.append(
            f"Effort% is the effort of {assessment.fishery.years[labels.rated_row]} as a "
            "percentage of E_MSY, the effort at MSY; Use% is its catch as a percentage of MSY."
        )
    units = (("Catch", labels.catch_unit), ("Effort", labels.effort_unit))
    key += [f"{name} is in {unit}." for name, unit in units if unit]
    heading = labels.heading("Production Models")
    return [Grid(heading, columns, rows, hide_empty_columns=True), Note(" ".join(key))]


def _selection(assessment: Assessment) -> list[Block]:
    columns = (
        MODEL,
        Column("Sign", "s"),
        Column("R2", ".5f"),
        Column("Validation V", ".5f"),
        Column("Largest slope p", P_FORMAT),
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
        for name, fit in assessment.of_kind(RegressionFit).items()
    ]
    rule = (
        "An eligible model has the right signs and every slope at p < 0.05. Of those, the one "
        "with the lowest V, the mean relative error of its yield curve, is selected."
    )
    return [Grid("Selection among the regressions", columns, rows), Note(rule)] if rows else []


def _parameters(assessment: Assessment) -> list[Block]:
    columns = (MODEL, *(Column(header, AMOUNT) for header in ("r", "q", "K", "B_MSY")))
    rows = [
        (TITLES[name], points.r, points.q, points.K, points.biomass_msy)
        for name in assessment.fits
        if np.isfinite((points := assessment.points(name)).K)
    ]
    return [Grid("Growth rate, catchability and carrying capacity", columns, rows)] if rows else []


def _yield_plots(assessment: Assessment, labels: Labels) -> list[Block]:
    """The models that the findings name come first; more curves would crowd them out."""
    drawn = [name for name, fit in assessment.fits.items() if fit.curve is not None]
    leading = [name for name in drawn if name in (assessment.selected, assessment.best_dynamic)]
    others = [name for name in drawn if name not in leading]
    groups = [leading] if leading or not others else []
    groups += [others[start : start + 3] for start in range(0, len(others), 3)]
    return [_yield_plot(assessment, labels, names, not n) for n, names in enumerate(groups)]


def _yield_plot(assessment: Assessment, labels: Labels, names: Sequence[str], lead: bool) -> Plot:
    fishery = assessment.fishery
    highest = np.nanmax(np.r_[fishery.effort, 0])
    peaks = [assessment.points(name).effort_msy for name in names]
    reach = 1.15 * max([highest, *(peak for peak in peaks if peak < 2 * highest)])
    effort = np.linspace(0, reach, 120)
    layers: list[Trace | Guide] = [Trace(fishery.effort, fishery.catch, "observed", "points")]
    for name in names:
        if (curve := assessment.fits[name].curve) is not None:
            catch = curve.at(effort)
            layers.append(Trace(effort, np.where(catch < 0, np.nan, catch), TITLES[name]))
    if labels.rated_row is not None:
        year = str(fishery.years[labels.rated_row])
        layers.append(Guide("x", fishery.effort[labels.rated_row], year))
    heading = labels.heading("Yield Curves" if lead else "Other Yield Curves")
    return Plot(heading, labels.effort, labels.catch, layers)


def data_table(assessment: Assessment, labels: Labels) -> Grid:
    """The data, with each year's levels by the selected model, or else the dynamic one."""
    fishery, name = assessment.fishery, assessment.selected or assessment.best_dynamic or ""
    columns = (
        YEAR if fishery.dated else Column("Row", "d"),
        *(Column(header, AMOUNT) for header in ("Catch", "Effort", "Catch/effort")),
        *(Column(header, ".1f") for header in ("Effort%", "Use%")),
    )
    rows: list[Sequence[Value]] = []
    for row, record in enumerate(zip(fishery.catch, fishery.effort, fishery.cpue, strict=True)):
        figures = (*record, *levels(assessment, name, row))
        rows.append((int(fishery.years[row]), *map(blank_if_nan, figures)))
    subtitle = f"Effort and utilisation levels are by {TITLES[name]}." if name else ""
    return Grid(
        labels.heading("Catch and Effort"), columns, rows, subtitle, hide_empty_columns=True
    )
