"""The two attrition models: their fit, their intervals and the projection."""

import math
from collections.abc import Iterator

from popsys_tui.messages import Message, Numeral, Text, joined, p_phrase, percent, say, unit_words
from popsys_tui.methods.tags.inputs.study import Units
from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.methods.tags.model.goodness import dispersion, intervals, widened_intervals
from popsys_tui.methods.tags.model.monte_carlo import Replicates
from popsys_tui.methods.tags.result import Attrition, Intervals, Outlook
from popsys_tui.render.blocks import (
    Band,
    Block,
    Column,
    Coordinates,
    Entry,
    Grid,
    Guide,
    Listing,
    Mark,
    Plot,
    Trace,
    Value,
)
from popsys_tui.render.naming import with_unit

LABELS = {
    1: {
        "Y": say("Natural loss Y"),
        "P": say("Stock P"),
        "F": say("Fishing rate F"),
        "R": say("Inflow R"),
        "harvest_ratio": say("Harvest ratio"),
        "R_pulse": say("R as a pulse"),
    },
    2: {
        "Y": say("Natural loss Y"),
        "P0": say("First stock P0"),
        "R": say("Recruitment R"),
        "F": say("Recent fishing F"),
        "P": say("Last stock P"),
    },
}
_MODELS = {1: say("Model 1: a steady stock"), 2: say("Model 2: a changing stock")}
_FIGURE, _ESTIMATE = Column(say("Figure"), "s"), Column(say("Estimate"))
_PLAIN = (Column(say("95% from")), Column(say("95% to")))
_WIDE = (Column(say("Wide from")), Column(say("Wide to")))


def stock_axis(units: Units) -> Text:
    return with_unit(say("Stock"), units.catch or say("unit of the catch"))


def loss_axis(units: Units) -> Message:
    return say("Natural loss (per {period})", period=units.period)


def units_line(units: Units) -> Message:
    unit = unit_words(units.catch) or say("the unit of the catch")
    return say("Stocks are in {unit}; Y, F and R are per {period}", unit=unit, period=units.period)


def _catch_and_stock(units: Units) -> list[Column]:
    return [Column(name, unit=unit_words(units.catch)) for name in (say("Catch"), say("Stock P"))]


def _model_title(heading: Text, model: int, selected: int) -> Message:
    name = say("{model} (selected)", model=_MODELS[model]) if model == selected else _MODELS[model]
    return joined([heading, name], "\n")


def fit_blocks(found: Attrition) -> list[Block]:
    models = (_model_grid(found, fit) for fit in found.models.values())
    used = found.study.scalars.block()
    return [*models, _goodness(found), *_returns(found), *_history(found), used]


def _model_grid(found: Attrition, fit: Fit) -> Grid:
    number, plain, wide = fit.stock.number, intervals(fit), widened_intervals(fit)
    heading = say("{title} Tag Attrition", title=found.study.title) if fit is found.fit else ""
    return Grid(
        _model_title(heading, number, found.selected),
        (_FIGURE, _ESTIMATE, *_PLAIN, *_WIDE),
        [(LABELS[number][n], value, *plain[n], *wide[n]) for n, value in fit.estimates.items()],
        units_line(found.study.units),
    )


def _goodness(found: Attrition) -> Listing:
    likelihood = found.fit.likelihood
    entries: list[Entry | Text] = [
        Entry(say("Releases that had time to mix"), len(likelihood.cohorts), format=",d"),
        Entry(say("Returns after mixing"), float(likelihood.returns.sum()), format=",d"),
        Entry(say("Dispersion (1 is pure chance)"), found.dispersion.ratio, format=".2f"),
        *(
            Entry(say("Negative log-likelihood, model {model}", model=n), fit.nll, format=".3f")
            for n, fit in sorted(found.models.items())
        ),
    ]
    if test := found.test:
        entries += [
            Entry(say("Twice their difference"), test.statistic, format=".3f"),
            say(
                "A steady stock would give as large a difference with {p}, or {adjusted} allowing "
                "for the dispersion.",
                p=p_phrase(test.p),
                adjusted=p_phrase(test.p_adjusted),
            ),
        ]
    scope = say(
        "The wide intervals allow for the dispersion. {`tags intervals`} also allows for errors in "
        "the catches and the reporting rate."
    )
    return Listing(say("Fit and choice of model"), [*entries, scope])


def _model_trace(found: Attrition, model: int, x: Coordinates, y: Coordinates) -> Trace:
    label = say("model {model}", model=model)
    return Trace(x, y, label, "line" if model == found.selected else "dashed")


def _returns(found: Attrition) -> Iterator[Block]:
    """A plot and a table by time at liberty, by period of recapture and by period of release."""
    units, figures = found.study.units, found.fit.figures
    period, heading = units.period, units.heading
    views = {
        "liberty": (
            say("Returns after Mixing, by Time at Liberty"),
            say("{period}s at liberty", period=heading),
        ),
        "period": (say("Returns after Mixing, by {period} of Recapture", period=heading), heading),
        "cohort": (
            say("Returns after Mixing, by {period} of Release", period=heading),
            say("Release {period}", period=period),
        ),
    }
    lost = percent(-math.expm1(-figures["F"] - figures["Y"]))
    label = say("{lost} of the fish die or leave each {period}", lost=lost, period=period)
    for key, (title, axis) in views.items():
        sums = found.totals[key]
        traces = [_model_trace(found, n, sums.keys, values) for n, values in sums.fitted.items()]
        traces.append(Trace(sums.keys, sums.observed, say("observed"), "points"))
        start = Mark(sums.keys[0], sums.fitted[found.selected][0], label)
        marks = [start] if key == "liberty" else []
        yield Plot(
            title, axis, say("Tags returned"), traces, whole_x=True, marks=marks, from_zero=True
        )
        fitted = (Column(say("Model {model}", model=n), ".1f") for n in sums.fitted)
        cells = (values.tolist() for values in (sums.keys, sums.observed, *sums.fitted.values()))
        columns = (Column(axis, "d"), Column(say("Observed"), "g"), *fitted)
        yield Grid(title, columns, list(zip(*cells, strict=True)))


def _history(found: Attrition) -> Iterator[Block]:
    experiment, units, stock = found.study.experiment, found.study.units, found.fit.figures["P"]
    periods, axes = experiment.periods, (units.heading, stock_axis(units))
    traces = [_model_trace(found, n, periods, fit.history.stock) for n, fit in found.models.items()]
    last = Mark(periods[-1], stock, units.amount(stock))
    yield Plot(say("The Stock"), *axes, traces, whole_x=True, marks=[last], from_zero=True)
    if 2 in found.models:
        history = found.models[2].history
        series = (periods, experiment.catch, history.stock, history.fishing)
        yield Grid(
            say("Model 2 Stock and Fishing Mortality"),
            (Column(units.heading, "d"), *_catch_and_stock(units), Column(say("Fishing F"))),
            list(zip(*(values.tolist() for values in series), strict=True)),
            units_line(units),
        )


def intervals_blocks(found: Intervals) -> list[Block]:
    blocks = [block for each in found.models.values() for block in _refit_blocks(found, each)]
    return [*blocks, found.attrition.study.scalars.block()]


def _refit_blocks(found: Intervals, replicates: Replicates) -> Iterator[Block]:
    study, fit, drawn = found.attrition.study, replicates.fit, replicates.figures
    model, error = fit.stock.number, Column(say("St. error"))
    spreads = [(LABELS[model][name], spread) for name, spread in replicates.spreads().items()]
    heading = say("{title} Monte-Carlo Intervals", title=study.title)
    refits = say("From {count:,} refits.", count=replicates.runs - replicates.failed)
    selected = found.attrition.selected
    yield Grid(
        _model_title(heading if replicates is found.leading else "", model, selected),
        (_FIGURE, _ESTIMATE, Column(say("Mean")), error, *_PLAIN),
        [(label, s.estimate, s.mean, s.se, *s.interval) for label, s in spreads],
        joined([refits, units_line(study.units)]),
    )
    yield Grid(
        say("Model {model} wide intervals", model=model),
        (_FIGURE, error, *_WIDE),
        [(label, s.widened_se, *s.widened) for label, s in spreads],
        say(
            "95%, with the variance due to the returns multiplied by {inflation:.2f}",
            inflation=dispersion(fit).inflation,
        ),
    )
    matrix = replicates.correlations()
    symbols = [name for name in matrix if "_" not in name]
    rows: list[tuple[Value, ...]] = [(a, *(matrix[a][b] for b in symbols)) for a in symbols]
    columns = (_FIGURE, *(Column(name, ".3f", 7) for name in symbols))
    yield Grid(say("Model {model} correlations", model=model), columns, rows)
    yield Plot(
        say("Model {model} Refits", model=model),
        loss_axis(study.units),
        stock_axis(study.units),
        [Trace(drawn["Y"], drawn["P"], say("refits"), "cloud")],
        marks=[Mark(fit.figures["Y"], fit.figures["P"], say("estimate"))],
    )


def projection_blocks(found: Outlook) -> list[Block]:
    study, fitted, rows = found.attrition.study, found.replicates.fit.figures, found.rows
    units = study.units
    catch, stock = _catch_and_stock(units)
    columns = (
        Column(say("Times"), "g"),
        catch,
        Column(say("Fishing F"), ".4f"),
        stock,
        *(Column(header, ".1%") for header in (say("Decline"), say("95% from"), say("95% to"))),
        Column(say("Collapse"), ".0%"),
    )
    cells: list[tuple[Value, ...]] = [
        (r.factor, r.catch, r.F, r.P, r.decline, r.lower, r.upper, r.p_collapse)
        if r.settles
        else (r.factor, r.catch, None, say("collapses"), None, r.lower, r.upper, r.p_collapse)
        for r in rows
    ]
    basis = say(
        "Model 2, from a last stock of {stock} and a recruitment of {recruitment} a {period}. A "
        "negative decline is a rise. Collapse is the share of refits in which the catch has no "
        "equilibrium.",
        stock=units.amount(fitted["P"]),
        recruitment=units.amount(fitted["R"]),
        period=units.period,
    )
    table = Grid(say("{title} Projections", title=study.title), columns, cells, basis)
    return [table, _decline_plot(found), study.scalars.block()]


def _decline_plot(found: Outlook) -> Plot:
    units, curve = found.attrition.study.units, found.curve
    catches = [point.catch for point in curve]
    layers = (
        Band(catches, [100 * p.lower for p in curve], [100 * p.upper for p in curve], "95%"),
        Trace(catches, [100 * point.decline for point in curve], say("equilibrium")),
        Guide("y", 0.0, say("last stock")),
    )
    marks = [
        Mark(r.catch, 100 * r.decline, Numeral(f"x {r.factor:g}")) for r in found.rows if r.settles
    ]
    axis = (
        say("Catch ({unit} a {period})", unit=unit_words(units.catch), period=units.period)
        if units.catch
        else say("Catch per {period}", period=units.period)
    )
    return Plot(say("Decline of the Stock"), axis, say("Decline (%)"), layers, marks=marks)
