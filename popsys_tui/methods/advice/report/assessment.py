"""Blocks and sentences for `assess`."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import p_phrase
from popsys_tui.methods.advice.report import plots
from popsys_tui.methods.advice.report.reasons import ANSWERS, size_sentence
from popsys_tui.methods.advice.report.terms import Terms, with_unit
from popsys_tui.methods.advice.report.verdict import status_sentence
from popsys_tui.methods.advice.result import Assessment
from popsys_tui.methods.advice.result.assessment import MASE_LIMIT, RHO_LIMITS, Check
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Plot, Trace, Value
from popsys_tui.stats.significance import SIGNIFICANCE

_NAMES = {
    "msy": "MSY, the most it can yield",
    "bmsy": "B_MSY, the size that yields most",
    "fmsy": "F_MSY, the share then caught a year",
    "K": "K, the unfished size",
    "r": "r, the rate of growth a year",
    "m": "m, the shape of the curve",
    "depletion": "First size over K",
    "sigma": "Good and bad years, log SD",
}
_IN_CATCH_UNIT = ("msy", "bmsy", "K")
_REFITS = {**ANSWERS, "schaefer": "Schaefer's curve", "default": "Default priors"}
_ENDS = (Column("Median"), Column("Lower 95%"), Column("Upper 95%"))
_MOST_FITS_DRAWN = 13


def findings(assessment: Assessment) -> list[str]:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    if assessment.status is None:
        return [
            f"SCENARIO, not an assessment. If your guess at what is left holds, the most that the "
            f"stock can yield year after year (MSY) is about {terms.catch(stock.msy.median)}, and "
            f"could be from {terms.catch(stock.msy.lower)} to {terms.catch(stock.msy.upper)}.",
            "Catches alone give no status and no advice.",
        ]
    return [
        status_sentence(assessment.status),
        size_sentence(stock),
        "For next year's catch and effort, use `advise`.",
    ]


def blocks(assessment: Assessment) -> list[Block]:
    stock = assessment.stock
    if assessment.is_scenario:
        return [_estimates(assessment), _biomass_plot(assessment), _priors(assessment)]
    count = min(len(stock.fishery.indices), _MOST_FITS_DRAWN)
    return [
        _estimates(assessment),
        plots.stock_kobe(stock),
        plots.size_plot(stock),
        plots.fishing_plot(stock),
        _biomass_plot(assessment),
        _by_year(assessment),
        *(_fit_plot(assessment, index) for index in range(count)),
        _residual_plot(assessment),
        *_retrospective_plots(assessment),
        _priors(assessment),
        _refits(assessment),
        _checks(assessment),
    ]


def _named(name: str, terms: Terms) -> tuple[str, float]:
    """A quantity's label, and what its figures are multiplied by."""
    if name in _IN_CATCH_UNIT:
        return terms.of_catch(_NAMES[name]), terms.catch_multiple
    return _NAMES.get(name) or f"Error of {name.partition(':')[2]}, log SD", 1


def _estimates(assessment: Assessment) -> Grid:
    terms, status = Terms(assessment.stock.fishery), assessment.status
    found = [(*_named(name, terms), assessment.estimates[name]) for name in _NAMES]
    if status is not None:
        year = terms.year(status.year)
        found[:0] = [
            (f"Stock size in {year}, B/B_MSY", 1, status.b_bmsy),
            (f"Fishing in {year}, F/F_MSY", 1, status.f_fmsy),
        ]
    rows = [(label, by * e.median, by * e.lower, by * e.upper) for label, by, e in found]
    widened = assessment.stock.posterior.priors.allows_for_model_error
    return Grid(
        f"{terms.fishery.title}: {'scenario' if status is None else 'assessment'}",
        [Column("Quantity", "s"), *_ENDS],
        rows,
        "The status, MSY, B_MSY and F_MSY allow for error in the model itself." * widened,
    )


def _by_year(assessment: Assessment) -> Grid:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    ratios = [
        Column(f"{name}{end}", ".2f")
        for name in ("B/B_MSY", "F/F_MSY")
        for end in ("", " lower", " upper")
    ]
    amounts = np.array([stock.fishery.catch, assessment.biomass[0]]) * terms.catch_multiple
    columns = [Column(terms.of_catch(label)) for label in ("Catch", "Biomass")]
    figures = np.vstack([amounts, stock.b_bmsy, stock.f_fmsy]).tolist()
    rows = list(zip(stock.fishery.years.tolist(), *figures, strict=True))
    return Grid("Status by year", [Column(terms.time_axis, "d"), *columns, *ratios], rows)


def _biomass_plot(assessment: Assessment) -> Plot:
    fishery, terms = assessment.stock.fishery, Terms(assessment.stock.fishery)
    median, lower, upper = assessment.biomass * terms.catch_multiple
    return Plot(
        "Biomass in this scenario" if assessment.is_scenario else "Biomass",
        terms.time_axis,
        terms.of_catch("Biomass"),
        [Band(fishery.years, lower, upper, "95% interval"), Trace(fishery.years, median, "Median")],
        whole_x=True,
        log_y=True,
    )


def _fit_plot(assessment: Assessment, number: int) -> Plot:
    """With the forecasts that each fit on fewer years made."""
    stock, past = assessment.stock, assessment.retrospective
    years, index = stock.fishery.years, stock.fishery.indices[number]
    recorded = np.flatnonzero(~np.isnan(index.values))
    span = slice(recorded[0], recorded[-1] + 1)
    layers = [
        Trace(years[span], index.values[span], "Recorded", "points"),
        Trace(years[span], stock.posterior.fitted_index[span, number], "Fitted"),
    ]
    peels = [p for p in (past.peels if past else ()) if not np.isnan(index.values[-p.years])]
    if peels:
        forecasts = np.exp([peel.forecast[number] for peel in peels])
        layers.append(Trace([years[-p.years] for p in peels], forecasts, "Hindcast", "points"))
    axis = with_unit("Index", index.unit)
    time = Terms(stock.fishery).time_axis
    return Plot(f"Fit to {index.name}", time, axis, layers, whole_x=True, from_zero=True)


def _residual_plot(assessment: Assessment) -> Plot:
    fishery = assessment.stock.fishery
    traces = [
        Trace(fishery.years, residuals.values, index.name, "joined")
        for index, residuals in zip(fishery.indices, assessment.residuals, strict=True)
    ]
    time = Terms(fishery).time_axis
    return Plot("Residuals", time, "ln(recorded / fitted)", [*traces, Guide("y", 0)], whole_x=True)


def _retrospective_plots(assessment: Assessment) -> list[Plot]:
    stock, past = assessment.stock, assessment.retrospective
    if past is None or not past.peels:
        return []
    years = stock.fishery.years
    return [
        Plot(
            f"Retrospective: {subject}",
            Terms(stock.fishery).time_axis,
            axis,
            [
                Trace(years, whole, "All years"),
                *(Trace(years[: len(p)], p, f"To {years[len(p) - 1]}", "dashed") for p in peels),
            ],
            whole_x=True,
        )
        for subject, axis, whole, peels in (
            ("stock size", "B/B_MSY", stock.b_bmsy[0], [p.b_bmsy for p in past.peels]),
            ("fishing", "F/F_MSY", stock.f_fmsy[0], [p.f_fmsy for p in past.peels]),
        )
    ]


def _priors(assessment: Assessment) -> Grid:
    terms = Terms(assessment.stock.fishery)
    rows: list[Sequence[Value]] = []
    is_r = assessment.stock.posterior.priors.growth_is_r
    for name, prior, posterior, learnt in assessment.priors:
        label, by = _named(name, terms)
        label = "r of a Schaefer curve" if name == "r" and not is_r else label
        figures = (prior.median, prior.lower, prior.upper, posterior.median)
        rows.append((label, *(by * f for f in figures), learnt.overlap, learnt.variance_ratio))
    headers = ("Prior median", "Prior lower", "Prior upper", "After the data")
    return Grid(
        "Priors, and what the data changed",
        [
            Column("Quantity", "s"),
            *map(Column, headers),
            Column("Overlap", ".0%"),
            Column("Variance ratio", ".2f"),
        ],
        rows,
        "An overlap near 100% and a variance ratio near 1 mean that the data taught nothing.",
    )


def _refits(assessment: Assessment) -> Grid:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    fits = [("As above", assessment.status, stock.msy)]
    rows: list[list[Value]] = []
    for label, status, msy in [
        *fits,
        *((_REFITS[r.value], r.status, r.msy) for r in assessment.refits),
    ]:
        if status is None or msy is None:
            rows.append([f"{label}: the data contradict it"])
            continue
        ratios = (status.b_bmsy.median, status.f_fmsy.median)
        rows.append([label, msy.median * terms.catch_multiple, *ratios, status.overfished.p])
    columns = [
        Column("Assumption", "s"),
        Column(terms.of_catch("MSY")),
        Column("B/B_MSY", ".2f"),
        Column("F/F_MSY", ".2f"),
        Column("Overfished", ".0%"),
    ]
    reading = "Give what you know with --resilience, --first-state, --shape or --prior."
    return Grid("Refits under other priors", columns, rows, reading)


def _checks(assessment: Assessment) -> Grid:
    headers = ("Check", "Figure", "Should be", "Finding")
    rows = [_check_row(check) for check in assessment.checks]
    return Grid("Checks", [Column(header, "s") for header in headers], rows)


def _check_row(check: Check) -> tuple[str, str, str, str]:
    if check.name == "runs":
        label, figure = f"Runs in {check.subject}", p_phrase(check.value)
        limit, fault = f"{SIGNIFICANCE} or more", "misses on one side for years"
    elif check.name == "retrospective":
        label = f"Retrospective {'B/B_MSY' if check.subject == 'b_bmsy' else 'F/F_MSY'}"
        figure, limit = f"rho = {check.value:z.2f}", "{} to {}".format(*RHO_LIMITS)
        fault = f"kept being revised {'down' if check.value > 0 else 'up'}"
    else:
        label, figure = "Hindcast", f"MASE = {check.value:.2f}"
        limit, fault = f"under {MASE_LIMIT:g}", "no better than the last value"
    if check.passed is None:
        return label, "", limit, "too few years to check"
    return label, figure, limit, "sound" if check.passed else fault
