"""The tables of `assess`, and the order of its blocks."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import Message, Numeral, Text, joined, p_phrase, say
from popsys_tui.methods.advice.messages.reasons import ANSWERS
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.posterior import LIKELY, Estimate
from popsys_tui.methods.advice.report import check_plots, plots
from popsys_tui.methods.advice.result import Assessment
from popsys_tui.methods.advice.result.assessment import MASE_LIMIT, RHO_LIMITS, Check, Refit
from popsys_tui.render.blocks import Block, Column, Grid, Value
from popsys_tui.stats.significance import SIGNIFICANCE

_LEADING = ("b_bmsy", "f_fmsy", "msy")


def blocks(assessment: Assessment) -> list[Block]:
    stock, estimates = assessment.stock, _estimates(assessment, list(assessment.draws))
    learning: list[Block] = [_priors(assessment), *check_plots.prior_plots(assessment)]
    if assessment.is_scenario:
        return [estimates, check_plots.biomass_plot(assessment), *learning]
    return [
        estimates,
        _beside_the_model(assessment),
        plots.stock_kobe(stock),
        plots.size_plot(stock),
        plots.fishing_plot(stock),
        check_plots.biomass_plot(assessment),
        _by_year(assessment),
        check_plots.projection_plot(assessment),
        *check_plots.fit_plots(assessment),
        check_plots.residual_plot(assessment),
        check_plots.process_plot(assessment),
        *check_plots.retrospective_plots(assessment),
        *check_plots.hindcast_plots(assessment),
        *learning,
        _refits(assessment),
        _checks(assessment),
    ]


def lead(assessment: Assessment) -> list[Block]:
    if assessment.is_scenario:
        return [check_plots.biomass_plot(assessment), _estimates(assessment, ["msy", "bmsy", "K"])]
    return [plots.size_plot(assessment.stock), _estimates(assessment, _LEADING)]


def _ends(group: Message) -> list[Column]:
    return [
        Column(joined([group, end], ", "), grouped=(group, end)) for end in (say("from"), say("to"))
    ]


def _estimates(assessment: Assessment, names: Sequence[str]) -> Grid:
    terms, rows = Terms(assessment.stock.fishery), []
    for name in names:
        (label, by), whole = terms.quantity(name), assessment.estimates[name]
        likely = Estimate.of(assessment.draws[name], LIKELY)
        ends = (whole.median, likely.lower, likely.upper, whole.lower, whole.upper)
        rows.append((label, *(by * end for end in ends)))
    stock = terms.fishery.title
    title = (
        say("{stock}: scenario", stock=stock)
        if assessment.is_scenario
        else say("{stock}: assessment", stock=stock)
    )
    widened = say("The status, MSY, B_MSY and F_MSY allow for error in the model itself.")
    columns = [
        Column(say("Quantity"), "s"),
        Column(say("Median")),
        *_ends(say("Likely (50%)")),
        Column(say("Lower 95%")),
        Column(say("Upper 95%")),
    ]
    return Grid(title, columns, rows, widened if assessment.stock.posterior.model_error else "")


def _beside_the_model(assessment: Assessment) -> Grid:
    terms, rows = Terms(assessment.stock.fishery), []
    for name in _LEADING:
        label, by = terms.quantity(name)
        both = (Estimate.of(assessment.own_draws[name]), assessment.estimates[name])
        rows.append((label, *(by * end for e in both for end in (e.median, e.lower, e.upper))))
    columns = [Column(say("Quantity"), "s")]
    for group in (say("The model alone"), say("With model error")):
        columns += [
            Column(joined([group, say("median")], ", "), grouped=(group, say("median"))),
            *_ends(group),
        ]
    reading = say(
        "95% intervals. Other programs give the first kind. On real stocks it proved too narrow, "
        "and too hopeful where catches had fallen, so the advice uses the second."
    )
    return Grid(say("The model's own interval, and the widened one"), columns, rows, reading)


def _by_year(assessment: Assessment) -> Grid:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    ratios = [
        Column(header, ".2f")
        for name in ("B/B_MSY", "F/F_MSY")
        for header in (name, say("{name} lower", name=name), say("{name} upper", name=name))
    ]
    amounts = np.array([stock.fishery.catch, assessment.biomass[0]]) * terms.catch_multiple
    columns = [Column(terms.of_catch(label)) for label in (say("Catch"), say("Biomass"))]
    figures = np.vstack([amounts, stock.b_bmsy, stock.f_fmsy]).tolist()
    rows = list(zip(stock.fishery.years.tolist(), *figures, strict=True))
    return Grid(say("Status by year"), [Column(terms.time_axis, "d"), *columns, *ratios], rows)


def _priors(assessment: Assessment) -> Grid:
    rows: list[Sequence[Value]] = []
    for own in assessment.priors:
        label, shown = check_plots.prior_scale(assessment, own.name)
        figures = [own.before.median, own.before.lower, own.before.upper, np.median(own.after)]
        learnt = own.learning
        rows.append(
            (label, *shown(np.array(figures)).tolist(), learnt.overlap, learnt.variance_ratio)
        )
    headers = (say("Prior median"), say("Prior lower"), say("Prior upper"), say("After the data"))
    return Grid(
        say("Priors, and what the data changed"),
        [
            Column(say("Quantity"), "s"),
            *map(Column, headers),
            Column(say("Overlap"), ".0%"),
            Column(say("Variance ratio"), ".2f"),
        ],
        rows,
        say("An overlap near 100% and a variance ratio near 1 mean that the data taught nothing."),
    )


def _assumption(refit: Refit) -> Message:
    if refit.flag == "creep":
        return say("Boats improve {creep}% a year", creep=Numeral(refit.value))
    others = {"schaefer": say("Schaefer's curve"), "default": say("Default priors")}
    return (ANSWERS | others)[refit.value]


def _refits(assessment: Assessment) -> Grid:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    fits = [(say("As above"), assessment.status, stock.msy)]
    rows: list[list[Value]] = []
    for label, status, msy in [
        *fits,
        *((_assumption(r), r.status, r.msy) for r in assessment.refits),
    ]:
        if status is None or msy is None:
            rows.append([say("{assumption}: the data contradict it", assumption=label)])
            continue
        ratios = (status.b_bmsy.median, status.f_fmsy.median)
        rows.append([label, msy.median * terms.catch_multiple, *ratios, status.overfished.p])
    columns = [
        Column(say("Assumption"), "s"),
        Column(terms.of_catch("MSY")),
        Column("B/B_MSY", ".2f"),
        Column("F/F_MSY", ".2f"),
        Column(say("Overfished"), ".0%"),
    ]
    reading = say(
        "Give what you know with {--species}, {--first-state}, {--creep}, {--shape} or {--prior}."
    )
    return Grid(say("Refits under other priors"), columns, rows, reading)


def _checks(assessment: Assessment) -> Grid:
    headers = (say("Check"), say("Figure"), say("Should be"), say("Finding"))
    rows = [_check_row(check) for check in assessment.checks]
    return Grid(say("Checks"), [Column(header, "s") for header in headers], rows)


def _check_row(check: Check) -> tuple[Text, Text, Text, Text]:
    if check.name == "runs":
        label, figure = say("Runs in {index}", index=check.subject), p_phrase(check.value)
        limit = say("{level} or more", level=SIGNIFICANCE)
        fault = say("misses on one side for years")
    elif check.name == "retrospective":
        label = say(
            "Retrospective {ratio}", ratio="B/B_MSY" if check.subject == "b_bmsy" else "F/F_MSY"
        )
        figure = Numeral(f"rho = {check.value:z.2f}")
        limit = say("{low} to {high}", low=RHO_LIMITS[0], high=RHO_LIMITS[1])
        fault = say("kept being revised down") if check.value > 0 else say("kept being revised up")
    else:
        label, figure = say("Hindcast"), Numeral(f"MASE = {check.value:.2f}")
        limit, fault = (
            say("under {limit:g}", limit=MASE_LIMIT),
            say("no better than the last value"),
        )
    if check.passed is None:
        return label, "", limit, say("too few years to check")
    return label, figure, limit, say("sound") if check.passed else fault
