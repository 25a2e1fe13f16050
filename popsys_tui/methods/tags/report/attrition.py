"""The two attrition models, and the returns that each implies."""

import math
from collections.abc import Iterator

from popsys_tui.messages import p_phrase, percent, quantity, rounded
from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.methods.tags.model.goodness import intervals, widened_intervals
from popsys_tui.methods.tags.report import naming
from popsys_tui.methods.tags.result.attrition import Attrition
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Mark, Plot, Trace


def fit_report(found: Attrition) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    blocks: list[Block] = [
        *(_model_grid(found, fit) for fit in found.models.values()),
        _goodness(found),
        *_returns(found),
        *_history(found),
        found.study.scalars.block(),
    ]
    study, figures = found.study, found.fit.figures
    fishing = "Fishing mortality" if found.selected == 1 else "Recent fishing mortality"
    return blocks, [
        f"{naming.stock_in_words(study, found.selected, figures['P'])} (95%: "
        f"{naming.range_of(*widened_intervals(found.fit)['P'], study.unit)}, if the catches "
        "and the reporting rate are exact).",
        f"{fishing} was {rounded(figures['F'])} a {study.period}, and natural loss "
        f"{rounded(figures['Y'])}.",
        choice_in_words(found),
    ]


def choice_in_words(found: Attrition) -> str:
    if found.test is None:
        return f"That is by model {found.selected}, the only one that gives an estimate."
    chance = p_phrase(found.test.p_adjusted)
    if found.selected == 1:
        return f"That is by model 1, a steady stock: a changing one fits no better ({chance})."
    return f"That is by model 2, a changing stock, which fits better than a steady one ({chance})."


def _model_grid(found: Attrition, fit: Fit) -> Grid:
    number, plain, wide = fit.stock.number, intervals(fit), widened_intervals(fit)
    heading = f"{found.study.title.upper()} Tag Attrition\n" if fit is found.fit else ""
    return Grid(
        heading + naming.model_title(number, found.selected),
        (naming.FIGURE, Column("Estimate"), *naming.PLAIN_INTERVAL, *naming.WIDE_INTERVAL),
        [
            (naming.figure_label(number, name), value, *plain[name], *wide[name])
            for name, value in fit.estimates.items()
        ],
        naming.units_line(found.study),
    )


def _goodness(found: Attrition) -> Listing:
    likelihood = found.fit.likelihood
    entries: list[Entry | str] = [
        Entry("Releases that had time to mix", len(likelihood.cohorts), format=",d"),
        Entry("Returns after mixing", float(likelihood.returns.sum()), format=",d"),
        Entry("Dispersion (1 is pure chance)", found.dispersion.ratio, format=".2f"),
        *(
            Entry(f"Negative log-likelihood, model {number}", fit.nll, format=".3f")
            for number, fit in sorted(found.models.items())
        ),
    ]
    if test := found.test:
        entries += [
            Entry("Twice their difference", test.statistic, format=".3f"),
            f"A steady stock would give as large a difference with {p_phrase(test.p)}, or "
            f"{p_phrase(test.p_adjusted)} allowing for the dispersion.",
        ]
    entries.append(
        "The wide intervals allow for the dispersion. `tags intervals` also allows for errors in "
        "the catches and the reporting rate."
    )
    return Listing("Fit and choice of model", entries)


def _returns(found: Attrition) -> Iterator[Block]:
    """A plot and a table by time at liberty, by period of recapture and by period of release."""
    period, figures = found.study.period.capitalize(), found.fit.figures
    views = {
        "liberty": ("Time at Liberty", f"{period}s at liberty"),
        "period": (f"{period} of Recapture", period),
        "cohort": (f"{period} of Release", f"Release {found.study.period}"),
    }
    lost = percent(-math.expm1(-figures["F"] - figures["Y"]))
    for key, (by, axis) in views.items():
        sums, title = found.totals[key], f"Returns after Mixing, by {by}"
        traces = [
            Trace(sums.keys, values, f"model {n}", "line" if n == found.selected else "dashed")
            for n, values in sums.fitted.items()
        ]
        traces.append(Trace(sums.keys, sums.observed, "observed", "points"))
        label = f"{lost} of the fish die or leave each {found.study.period}"
        start = Mark(sums.keys[0], sums.fitted[found.selected][0], label)
        marks = [start] if key == "liberty" else []
        yield Plot(title, axis, "Tags returned", traces, whole_x=True, marks=marks, from_zero=True)
        fitted = (Column(f"Model {number}", ".1f") for number in sums.fitted)
        cells = (values.tolist() for values in (sums.keys, sums.observed, *sums.fitted.values()))
        columns = (Column(axis, "d"), Column("Observed", "g"), *fitted)
        yield Grid(title, columns, list(zip(*cells, strict=True)))


def _history(found: Attrition) -> Iterator[Block]:
    study, stock = found.study, found.fit.figures["P"]
    periods, period = study.experiment.periods, study.period.capitalize()
    traces = [
        Trace(periods, fit.history.stock, f"model {n}", "line" if fit is found.fit else "dashed")
        for n, fit in found.models.items()
    ]
    last = Mark(periods[-1], stock, quantity(stock, study.unit))
    axis = naming.stock_axis(study)
    yield Plot("The Stock", period, axis, traces, whole_x=True, marks=[last], from_zero=True)
    if 2 in found.models:
        history = found.models[2].history
        series = (periods, study.experiment.catch, history.stock, history.fishing)
        yield Grid(
            "Model 2 Stock and Fishing Mortality",
            (Column(period, "d"), Column("Catch"), Column("Stock P"), Column("Fishing F")),
            list(zip(*(values.tolist() for values in series), strict=True)),
            naming.units_line(study),
        )
