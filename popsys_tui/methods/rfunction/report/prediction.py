"""Blocks for a prediction."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Text, say
from popsys_tui.methods.rfunction.model.pairs import Driver
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.common import range_columns, titled
from popsys_tui.methods.rfunction.result.prediction import PredictionResult
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Note, Plot, Trace, Value
from popsys_tui.render.naming import record_trace, with_unit

_TIME = Column(say("Time"), "d")
_P_DAMAGE, _P_DANGER = Column(say("P(damage)"), ".2f"), Column(say("P(danger)"), ".2f")
_PAST_IN_PLOT = 15


def prediction_blocks(found: PredictionResult) -> list[Block]:
    if not found.outlooks:
        return [_plot(found)]
    naming, damage, predator = (
        found.stock.naming,
        found.terms.damage,
        found.stock.fit.companions.predator,
    )
    upper = (
        say("no damage level")
        if damage is None
        else say("damage above {level}", level=naming.figure(damage))
    )
    terms = say(
        "{runs:,} runs; danger below {danger}; {damage}.",
        runs=found.terms.runs,
        danger=naming.amount(found.danger),
        damage=upper,
    )
    quantiles = Grid(
        say("Range of 95% of the runs"),
        (_TIME, *range_columns(naming.unit)[1:]),
        [(time, o.lower, o.upper) for time, o in enumerate(found.outlooks, found.now + 1)],
        say("POPSYS's interval above is two standard deviations, which can reach below zero."),
    )
    return [
        *_classic_tables(found),
        quantiles,
        _cautious_block(found),
        _plot(found),
        *(_predator_blocks(found, predator) if predator else []),
        common.model_note(found.stock, terms),
    ]


def _classic_tables(found: PredictionResult) -> list[Block]:
    ahead, naming = list(enumerate(found.outlooks, found.now + 1)), found.stock.naming
    rows: list[Sequence[Value] | Text] = [
        say("INPUT DATA"),
        *enumerate(found.start.tolist(), found.now + 1 - len(found.start)),
        say("PREDICTED DATA"),
        *((time, o.mean, o.maximum, o.minimum, o.sd, 2 * o.sd) for time, o in ahead),
    ]
    headers = (say("Mean"), say("Maximum"), say("Minimum"), say("St. Deviation"))
    columns = (
        _TIME,
        *(Column(header, width=10, unit=naming.unit) for header in headers),
        Column(say("95% Interval"), width=13, prefix="+- ", unit=naming.unit),
    )
    events = (
        Column(say("P(increase)"), ".2f"),
        Column(say("P(decrease)"), ".2f"),
        _P_DAMAGE,
        _P_DANGER,
    )
    chances = [(time, o.p_increase, o.p_decrease, o.p_damage, o.p_danger) for time, o in ahead]
    return [
        Grid(titled(naming, say("PREDICTIONS")), columns, rows, ruled=True, classic=True),
        Grid(say("PROBABILITIES"), (_TIME, *events), chances, ruled=True, classic=True),
    ]


def _cautious_block(found: PredictionResult) -> Block:
    if not found.cautious:
        return Note(say("This model has no cautious range: the figures above treat it as exact."))
    damage = [_P_DAMAGE] * (found.terms.damage is not None)
    return Grid(
        say("Cautious 95% range"),
        (_TIME, *range_columns(found.stock.naming.unit), _P_DANGER, *damage),
        [
            (
                time,
                o.index.median,
                o.index.lower,
                o.index.upper,
                o.p_danger,
                *[o.p_damage] * len(damage),
            )
            for time, o in enumerate(found.cautious, found.now + 1)
        ],
        say("What will be recorded, allowing for doubt about the fit and its K, and for error."),
    )


def _band_label(found: PredictionResult) -> Text:
    return say("cautious 95%") if found.cautious else say("95% of runs")


def _plot(found: PredictionResult) -> Plot:
    stock, naming, start, now = found.stock, found.stock.naming, found.start, found.now
    layers: list[Trace | Band | Guide] = []
    marks = []
    if stock.series is None or found.terms.start:
        layers.append(
            Trace(np.arange(now + 1 - len(start), now + 1), start, say("start"), "joined")
        )
    else:
        shown = max(_PAST_IN_PLOT, len(found.outlooks))
        record, last = record_trace(stock.series, common.OBSERVED, last=shown)
        layers, marks = [record], [last]
    if found.outlooks:
        times = np.arange(now, now + len(found.outlooks) + 1)
        lower, upper = np.transpose([(start[-1], start[-1]), *found.ranges])
        label = say("median") if found.goes_by_cautious else say("mean")
        layers += [
            Trace(times, [start[-1], *found.expected], label),
            Band(times, lower, upper, _band_label(found)),
        ]
    if stock.kind is not Kind.PEST or found.terms.danger is not None:
        layers.append(Guide("y", found.danger, common.DANGER))
    if found.terms.damage is not None:
        layers.append(Guide("y", found.terms.damage, common.DAMAGE))
    # A wide band would otherwise squeeze the record into a line.
    ceiling = 2 * max(
        *found.expected,
        *start,
        *stock.observed[np.isfinite(stock.observed)],
        found.terms.damage or 0,
        found.danger,
    )
    axes = naming.time_axis, naming.density_axis()
    return Plot(
        titled(naming, say("Prediction")), *axes, layers, whole_x=True, marks=marks, ceiling=ceiling
    )


def _predator_blocks(found: PredictionResult, predator: Driver) -> list[Block]:
    naming, times = found.stock.naming, found.now + np.arange(len(found.predators) + 1)
    rows = [
        (time, p.median, p.lower, p.upper) for time, p in enumerate(found.predators, found.now + 1)
    ]
    median, lower, upper = np.transpose([(predator.last,) * 3, *(row[1:] for row in rows)])
    past = predator.values[-_PAST_IN_PLOT:]
    layers = (
        Trace(found.now + np.arange(1 - len(past), 1), past, common.OBSERVED, "joined"),
        Trace(times, median, say("median")),
        Band(times, lower, upper, _band_label(found)),
    )
    title = titled(naming, say("Prediction of {name}", name=predator.name))
    axes = naming.time_axis, with_unit(predator.name, predator.unit)
    return [
        Grid(title, (_TIME, *range_columns(predator.unit)), rows),
        Plot(title, *axes, layers, whole_x=True),
    ]
