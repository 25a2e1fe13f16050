"""Monte-Carlo intervals, and the stock's equilibrium under other catches."""

from collections.abc import Iterator

from popsys_tui.messages import percent, quantity, rounded
from popsys_tui.methods.tags.inputs.study import Study
from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import Replicates
from popsys_tui.methods.tags.model.projection import Projection
from popsys_tui.methods.tags.report import naming
from popsys_tui.methods.tags.report.attrition import choice_in_words
from popsys_tui.methods.tags.result.uncertainty import Intervals, Outlook
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Mark, Plot, Trace, Value


def intervals_report(found: Intervals) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    study, number = found.attrition.study, found.leading.fit.stock.number
    blocks = [block for model in found.models.values() for block in _refit_blocks(found, model)]
    stock, loss = (found.leading.spreads()[name] for name in "PY")
    findings = [
        f"{naming.stock_in_words(study, number, stock.estimate)} (95%: "
        f"{naming.range_of(*stock.widened, study.unit)}).",
        f"Natural loss was {rounded(loss.estimate)} a {study.period} (95%: "
        f"{naming.range_of(*loss.widened)}).",
        choice_in_words(found.attrition)
        if number == found.attrition.selected
        else f"That is by model {number}, the only one with enough refits.",
    ]
    return [*blocks, study.scalars.block()], findings


def _refit_blocks(found: Intervals, replicates: Replicates) -> Iterator[Block]:
    study, fit, drawn = found.attrition.study, replicates.fit, replicates.figures
    number, error = fit.stock.number, Column("St. error")
    spreads = {naming.figure_label(number, name): s for name, s in replicates.spreads().items()}
    heading = f"{study.title.upper()} Monte-Carlo Intervals\n" * (replicates is found.leading)
    yield Grid(
        heading + naming.model_title(number, found.attrition.selected),
        (naming.FIGURE, Column("Estimate"), Column("Mean"), error, *naming.PLAIN_INTERVAL),
        [(label, s.estimate, s.mean, s.se, *s.interval) for label, s in spreads.items()],
        f"From {replicates.runs - replicates.failed:,} refits. {naming.units_line(study)}",
    )
    yield Grid(
        f"Model {number} wide intervals",
        (naming.FIGURE, error, *naming.WIDE_INTERVAL),
        [(label, s.widened_se, *s.widened) for label, s in spreads.items()],
        f"95%, with the variance due to the returns multiplied by {dispersion(fit).inflation:.2f}",
    )
    matrix = replicates.correlations()
    symbols = [name for name in matrix if "_" not in name]
    rows: list[tuple[Value, ...]] = [(a, *(matrix[a][b] for b in symbols)) for a in symbols]
    columns = (naming.FIGURE, *(Column(name, ".3f", 7) for name in symbols))
    yield Grid(f"Model {number} correlations", columns, rows)
    yield Plot(
        f"Model {number} Refits",
        naming.loss_axis(study.period),
        naming.stock_axis(study),
        [Trace(drawn["Y"], drawn["P"], "refits", "cloud")],
        marks=[Mark(fit.figures["Y"], fit.figures["P"], "estimate")],
    )


def projection_report(found: Outlook) -> tuple[list[Block], list[str]]:
    """The blocks and the findings, which speak of the smallest and the largest catch."""
    study, fitted, rows = found.attrition.study, found.replicates.fit.figures, found.rows
    columns = (
        Column("Times", "g"),
        Column("Catch"),
        Column("Fishing F", ".4f"),
        Column("Stock P"),
        *(Column(header, ".1%") for header in ("Decline", "95% from", "95% to")),
        Column("Collapse", ".0%"),
    )
    cells: list[tuple[Value, ...]] = [
        (r.factor, r.catch, r.F, r.P, r.decline, r.lower, r.upper, r.p_collapse)
        if r.settles
        else (r.factor, r.catch, None, "collapses", None, r.lower, r.upper, r.p_collapse)
        for r in rows
    ]
    basis = (
        f"Model 2, from a last stock of {quantity(fitted['P'], study.unit)} and a recruitment of "
        f"{quantity(fitted['R'], study.unit)} a {study.period}. A negative decline is a rise. "
        "Collapse is the share of refits in which the catch has no equilibrium."
    )
    blocks: list[Block] = [
        Grid(f"{study.title.upper()} Projections", columns, cells, basis),
        _decline_plot(found),
        study.scalars.block(),
    ]
    ends = dict.fromkeys((rows[0], rows[-1]))
    return blocks, [_projection_in_words(study, row) for row in ends]


def _decline_plot(found: Outlook) -> Plot:
    study, curve = found.attrition.study, found.curve
    catches = [point.catch for point in curve]
    layers = (
        Band(catches, [100 * p.lower for p in curve], [100 * p.upper for p in curve], "95%"),
        Trace(catches, [100 * point.decline for point in curve], "equilibrium"),
        Guide("y", 0.0, "last stock"),
    )
    marks = [Mark(r.catch, 100 * r.decline, f"x {r.factor:g}") for r in found.rows if r.settles]
    axis = f"Catch ({study.unit} a {study.period})" if study.unit else f"Catch per {study.period}"
    return Plot("Decline of the Stock", axis, "Decline (%)", layers, marks=marks)


def _projection_in_words(study: Study, row: Projection) -> str:
    times = "the mean catch" if row.factor == 1 else f"{row.factor:g} times the mean catch"
    catch = f"At {times}, {quantity(row.catch, study.unit)} a {study.period},"
    if not row.settles:
        return f"{catch} the stock collapses, since recruitment cannot replace it."
    return (
        f"{catch} the stock settles at {quantity(row.P, study.unit)}: {_change(row.decline)} than "
        f"in {study.period} {study.experiment.periods[-1]} (95%: {_change(row.upper)} to "
        f"{_change(row.lower)})."
    )


def _change(decline: float) -> str:
    return f"{percent(abs(decline))} {'more' if decline < 0 else 'less'}"
