"""The workings of the five regressions, of Fox's algorithm and of PRODFIT."""

from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.model.fox_algorithm import Catchability
from popsys_tui.methods.production.model.prodfit import Prodfit, ShapeFit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import heading
from popsys_tui.methods.production.result.wording import explained
from popsys_tui.render.blocks import P_VALUE, Block, Column, Grid, Note
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.regression_tables import regression_blocks
from popsys_tui.render.remarks import by_model

_EQUATIONS = {
    "schaefer": "U = a - b E, where U is catch over effort E",
    "fox": "ln U = a - b E, where U is catch over effort E",
    "schnute": "ln(U'/U) = a - b (U + U')/2 - c (E + E')/2, where ' marks the next year",
    "walters-hilborn": "U'/U - 1 = a - b U - c E, where ' marks the next year",
    "cyp": "ln U' = a + b ln U - c (E + E'), where ' marks the next year",
}


def regression_model_blocks(name: str, fit: RegressionFit, inputs: Inputs) -> list[Block]:
    terms = "abc"[: len(fit.regression.coefficients)]
    title = heading(inputs, f"{TITLES[name]} Regression")
    blocks = regression_blocks(title, _EQUATIONS[name], terms, fit.regression, TITLES[name])
    if fit.flaw:
        blocks.append(Note(f"The sign test fails. {explained(fit.flaw)}"))
    if fit.catchability is not None and len(fit.catchability.years):
        blocks.append(_catchability_table(fit.catchability))
    return blocks


def _catchability_table(found: Catchability) -> Grid:
    columns = (Column("From year", "d"), Column("q"), Column("Contradicts the model", "s"))
    rows = [
        (year, blank_if_nan(q), "yes" if contradicts else "")
        for year, q, contradicts in zip(
            found.years.tolist(), found.estimates, found.contradicts, strict=True
        )
    ]
    how = "Schaefer's q is the geometric mean of their sizes; K = a/q and r = q a/b."
    return Grid("Fox's algorithm: q from each pair of years", columns, rows, how)


def prodfit_blocks(prodfit: Prodfit, inputs: Inputs) -> list[Block]:
    columns = (
        Column("Shape", "s"),
        *(Column(header) for header in ("MSY", "E_MSY", "Unfished U", "Sum of squares")),
        Column("p", P_VALUE),
    )
    rows = [
        (
            _shape_name(fit),
            blank_if_nan(fit.points.msy),
            blank_if_nan(fit.points.effort_msy),
            None if fit.flaw else fit.curve.unfished_cpue,
            fit.sse,
            fit.p,
        )
        for fit in prodfit.shapes
    ]
    classes = prodfit.year_classes
    effort = f"a weighted average of {classes} years' effort" if classes > 1 else "effort"
    note = (
        f"Fitted to {prodfit.count} years, against {effort}. m = 2 is Schaefer's curve and m = 1 "
        "Fox's; at m = 0 the yield only nears MSY as effort grows without end. p tests the curve "
        "against a constant catch rate."
    )
    equation = "U = (a + b E)^(1/(m - 1))"
    flaws = by_model((_shape_name(fit), explained(fit.flaw)) for fit in prodfit.shapes if fit.flaw)
    return [
        Grid(heading(inputs, "PRODFIT"), columns, rows, equation),
        Note("\n".join([note, *flaws])),
    ]


def _shape_name(fit: ShapeFit) -> str:
    return f"m = {fit.curve.shape:.3g}{' (fitted)' if fit.free else ''}"
