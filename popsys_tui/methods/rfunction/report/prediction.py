"""Blocks for a prediction."""

from collections.abc import Sequence
from dataclasses import astuple, replace

import numpy as np

from popsys_tui.messages import Text, say
from popsys_tui.methods.rfunction.model.pairs import Driver
from popsys_tui.methods.rfunction.model.predict import Interval
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.common import range_columns, titled
from popsys_tui.methods.rfunction.result.prediction import PredictionResult
from popsys_tui.render.blocks import (
    Band,
    Block,
    Column,
    Grid,
    Guide,
    Mark,
    Note,
    Plot,
    Trace,
    Value,
)
from popsys_tui.render.naming import record_trace, with_unit

_TIME = Column(say("Time"), "d")
_P_DAMAGE, _P_DANGER = Column(say("P(damage)"), ".2f"), Column(say("P(danger)"), ".2f")
_PAST_IN_PLOT = 15


def prediction_blocks(found: PredictionResult) -> list[Block]:
    if not found.outlooks:
        return [_plot(found)]
    naming, predator = found.stock.naming, found.stock.fit.companions.predator
    upper = say("no damage level")
    if found.terms.damage is not None:
        upper = say("damage above {level}", level=naming.figure(found.terms.damage))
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
    changes = Column(say("P(increase)"), ".2f"), Column(say("P(decrease)"), ".2f")
    events = _TIME, *changes, _P_DAMAGE, _P_DANGER
    chances = [(time, o.p_increase, o.p_decrease, o.p_damage, o.p_danger) for time, o in ahead]
    return [
        Grid(titled(naming, say("PREDICTIONS")), columns, rows, ruled=True, classic=True),
        Grid(say("PROBABILITIES"), events, chances, ruled=True, classic=True),
    ]


def _cautious_block(found: PredictionResult) -> Block:
    if not found.cautious:
        return Note(say("This model has no cautious range: the figures above treat it as exact."))
    damage = [_P_DAMAGE] * (found.terms.damage is not None)
    columns = (_TIME, *range_columns(found.stock.naming.unit), _P_DANGER, *damage)
    rows = [
        (time, *astuple(o.index), o.p_danger, o.p_damage)[: len(columns)]
        for time, o in enumerate(found.cautious, found.now + 1)
    ]
    meaning = say(
        "What will be recorded, allowing for doubt about the fit and its K, and for error."
    )
    return Grid(say("Cautious 95% range"), columns, rows, meaning)


def _fan(found: PredictionResult, start: float, ranges: list[Interval]) -> list[Trace | Band]:
    """The median and the band, spreading from the last value."""
    times = found.now + np.arange(len(ranges) + 1)
    median, lower, upper = np.transpose(
        [(start,) * 3, *((r.median, r.lower, r.upper) for r in ranges)]
    )
    label = say("cautious 95%") if found.cautious else say("95% of runs")
    return [Trace(times, median, say("median")), Band(times, lower, upper, label)]


def _plot(found: PredictionResult) -> Plot:
    stock, naming, start, damage = found.stock, found.stock.naming, found.start, found.terms.damage
    marks: list[Mark] = []
    if stock.series is None or found.terms.start:
        times = found.now + np.arange(1 - len(start), 1)
        past = Trace(times, start, say("start"), "joined")
    else:
        shown = max(_PAST_IN_PLOT, len(found.outlooks))
        past, *marks = record_trace(stock.series, common.OBSERVED, last=shown)
    layers: list[Trace | Band | Guide] = [
        past,
        *(_fan(found, start[-1], found.ranges) if found.outlooks else ()),
        *[Guide("y", found.danger, common.DANGER)] * found.tells_danger,
        *([] if damage is None else [Guide("y", damage, common.DAMAGE)]),
    ]
    # A wide band would otherwise squeeze the record into a line.
    levels = [*(r.median for r in found.ranges), *start, *stock.observed, damage or 0, found.danger]
    title, axes = titled(naming, say("Prediction")), (naming.time_axis, naming.density_axis())
    plot = Plot(title, *axes, layers, whole_x=True, marks=marks, ceiling=2 * np.nanmax(levels))
    return replace(plot, log_y=common.spans_widely(stock) and not stock.collapsed)


def _predator_blocks(found: PredictionResult, predator: Driver) -> list[Block]:
    naming, past = found.stock.naming, predator.values[-_PAST_IN_PLOT:]
    rows = [(time, *astuple(p)) for time, p in enumerate(found.predators, found.now + 1)]
    record = Trace(found.now + np.arange(1 - len(past), 1), past, common.OBSERVED, "joined")
    title = titled(naming, say("Prediction of {name}", name=predator.name))
    axes = naming.time_axis, with_unit(predator.name, predator.unit)
    return [
        Grid(title, (_TIME, *range_columns(predator.unit)), rows),
        Plot(title, *axes, [record, *_fan(found, predator.last, found.predators)], whole_x=True),
    ]
