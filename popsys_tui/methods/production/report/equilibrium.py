"""The workings of the five regressions, of Fox's algorithm and of PRODFIT."""

from popsys_tui.messages import Text, joined, rounded, say
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.model.prodfit import Prodfit, ShapeFit
from popsys_tui.methods.production.model.regressions import Catchability, RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.render.blocks import P_VALUE, Block, Column, Grid, Note, blank_if_nan
from popsys_tui.render.naming import by_model
from popsys_tui.render.regression_tables import regression_blocks
from popsys_tui.stats.equilibrium import SHAPES

_EQUATIONS = {
    "schaefer": "U = a - b E",
    "fox": "ln U = a - b E",  # verbatim
    "schnute": "ln(U'/U) = a - b (U + U')/2 - c (E + E')/2",  # verbatim
    "walters-hilborn": "U'/U - 1 = a - b U - c E",
    "cyp": "ln U' = a + b ln U - c (E + E')",  # verbatim
}


def _equation(name: str) -> Text:
    if name in SHAPES:
        return say("{equation}, where U is catch over effort E", equation=_EQUATIONS[name])
    return say("{equation}, where ' marks the next year", equation=_EQUATIONS[name])


def regression_model_blocks(name: str, fit: RegressionFit, inputs: Inputs) -> list[Block]:
    terms = "abc"[: len(fit.regression.coefficients)]
    title = inputs.heading(say("{model} Regression", model=TITLES[name]))
    blocks = regression_blocks(title, _equation(name), terms, fit.regression, TITLES[name])
    if fit.flaw:
        blocks.append(Note(say("The sign test fails. {flaw}", flaw=fit.flaw)))
    if fit.catchability is not None and len(fit.catchability.years):
        blocks.append(_catchability_table(fit.catchability))
    return blocks


def _catchability_table(found: Catchability) -> Grid:
    columns = (
        Column(say("From year"), "d"),
        Column("q"),
        Column(say("Contradicts the model"), "s"),
    )
    pairs = zip(found.years.tolist(), found.estimates, found.contradicts, strict=True)
    rows = [(year, blank_if_nan(q), say("yes") if odd else "") for year, q, odd in pairs]
    how = say("Schaefer's q is the geometric mean of their sizes; K = a/q and r = q a/b.")
    return Grid(say("Fox's algorithm: q from each pair of years"), columns, rows, how)


def prodfit_blocks(prodfit: Prodfit, inputs: Inputs) -> list[Block]:
    columns = (
        Column(say("Shape"), "s"),
        Column("MSY", unit=inputs.catch_unit),
        Column("E_MSY", unit=inputs.effort_words),
        Column(say("Unfished U"), unit=inputs.cpue_unit),
        Column(say("Sum of squares")),
        Column("p", P_VALUE),
    )
    rows = []
    for fit in prodfit.shapes:
        top = map(blank_if_nan, (fit.points.msy, fit.points.effort_msy))
        unfished = None if fit.flaw else fit.curve.unfished_cpue
        rows.append((_shape_name(fit), *top, unfished, fit.sse, fit.p))
    note = say("Fitted to {years} years, against effort.", years=prodfit.count)
    if prodfit.year_classes > 1:
        note = say(
            "Fitted to {years} years, against a weighted average of {classes} years' effort.",
            years=prodfit.count,
            classes=prodfit.year_classes,
        )
    shapes = say(
        "m = 2 is Schaefer's curve and m = 1 Fox's; at m = 0 the yield only nears MSY as effort "
        "grows without end. p tests the curve against a constant catch rate."
    )
    equation = "U = (a + b E)^(1/(m - 1))"  # verbatim
    flaws = by_model((_shape_name(fit), fit.flaw) for fit in prodfit.shapes if fit.flaw)
    return [
        Grid(inputs.heading("PRODFIT"), columns, rows, equation),
        Note(joined([joined([note, shapes]), *flaws], "\n")),
    ]


def _shape_name(fit: ShapeFit) -> Text:
    shape = joined(["m =", rounded(fit.curve.shape)])
    return say("{shape} (fitted)", shape=shape) if fit.free else shape
