"""Blocks and sentences for a prediction."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import percent
from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.result.prediction import PredictionResult
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Note, Plot, Trace, Value
from popsys_tui.render.naming import record_trace

_TIME = Column("Time", "d")
_PAST_IN_PLOT = 15


def prediction_blocks(found: PredictionResult) -> list[Block]:
    if not found.outlooks:
        return [_plot(found)]
    naming, damage = found.stock.naming, found.terms.damage
    upper = "no damage level" if damage is None else f"damage above {naming.figure(damage)}"
    terms = f"{found.terms.runs:,} runs; danger below {naming.amount(found.danger)}; {upper}."
    quantiles = Grid(
        "Range of 95% of the runs",
        (_TIME, Column("2.5%"), Column("97.5%")),
        [(time, o.lower, o.upper) for time, o in enumerate(found.outlooks, found.now + 1)],
        "POPSYS's interval above is two standard deviations, which can reach below zero.",
    )
    return [
        *_classic_tables(found),
        quantiles,
        _cautious_block(found),
        _plot(found),
        common.model_note(found.stock, terms),
    ]


def _classic_tables(found: PredictionResult) -> list[Block]:
    ahead = list(enumerate(found.outlooks, found.now + 1))
    rows: list[Sequence[Value] | str] = [
        "INPUT DATA",
        *enumerate(found.start.tolist(), found.now + 1 - len(found.start)),
        "PREDICTED DATA",
        *((time, o.mean, o.maximum, o.minimum, o.sd, 2 * o.sd) for time, o in ahead),
    ]
    columns = (
        _TIME,
        *(Column(header, width=10) for header in ("Mean", "Maximum", "Minimum", "St. Deviation")),
        Column("95% Interval", width=13, prefix="+- "),
    )
    events = [Column(f"P({name})", ".2f") for name in ("increase", "decrease", "damage", "danger")]
    chances = [(time, o.p_increase, o.p_decrease, o.p_damage, o.p_danger) for time, o in ahead]
    title = f"{found.stock.naming.title.upper()} PREDICTIONS"
    return [
        Grid(title, columns, rows, ruled=True, classic=True),
        Grid("PROBABILITIES", (_TIME, *events), chances, ruled=True, classic=True),
    ]


def _cautious_block(found: PredictionResult) -> Block:
    if not found.cautious:
        model = common.exact_model(found.stock)
        return Note(f"{model} has no cautious range: the figures above treat it as exact.")
    return Grid(
        "Cautious 95% range",
        (_TIME, Column("Median"), Column("2.5%"), Column("97.5%"), Column("P(danger)", ".2f")),
        [
            (time, o.index.median, o.index.lower, o.index.upper, o.p_danger)
            for time, o in enumerate(found.cautious, found.now + 1)
        ],
        "What will be recorded, counting the uncertainty of the fit and of measurement.",
    )


def _plot(found: PredictionResult) -> Plot:
    series, naming, start, now = found.stock.series, found.stock.naming, found.start, found.now
    layers: list[Trace | Band | Guide] = []
    marks = []
    if series is None or found.terms.start:
        layers.append(Trace(np.arange(now + 1 - len(start), now + 1), start, "start", "joined"))
    else:
        shown = max(_PAST_IN_PLOT, len(found.outlooks))
        record, last = record_trace(series, "observed", last=shown)
        layers, marks = [record], [last]
    if found.outlooks:
        times = np.arange(now, now + len(found.outlooks) + 1)
        lower, upper = np.transpose([(start[-1], start[-1]), *found.ranges])
        layers += [
            Trace(times, [start[-1], *(outlook.mean for outlook in found.outlooks)], "mean"),
            Band(times, lower, upper, "cautious 95%" if found.cautious else "95% of runs"),
        ]
    levels = {"danger": found.danger, "damage": found.terms.damage}
    layers += [Guide("y", level, name) for name, level in levels.items() if level is not None]
    title, axes = f"{naming.title.upper()} Prediction", (naming.time_axis, naming.density_axis())
    return Plot(title, *axes, layers, whole_x=True, marks=marks)


def prediction_findings(found: PredictionResult) -> list[str]:
    naming, collapse = found.stock.naming, collapse_findings(found.stock.series)
    if not found.outlooks:
        return [f"{collapse[0]} Nothing can be predicted from the years before that."]
    span = " to ".join(dict.fromkeys(map(naming.figure, found.ranges[0])))
    worst = found.worst_p_danger
    chance = f"reaches {percent(worst)}" if round(worst, 2) else "stays under 1%"
    if (exact := found.higher_exact_p_danger) is not None:
        chance += f" ({percent(exact)} if the fit is taken as exact)"
    return [
        *collapse,
        f"In {naming.time(found.now + 1)} expect about {naming.amount(found.outlooks[0].mean)} "
        f"({'cautious 95% range' if found.cautious else '95% of runs'}: {span}). Over "
        f"{naming.periods(len(found.outlooks))}, the chance of lying below the danger level of "
        f"{naming.figure(found.danger)} {chance}.",
    ]
