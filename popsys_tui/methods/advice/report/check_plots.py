"""The figures by which an assessor judges the fit."""

from collections.abc import Callable, Sequence

import numpy as np

from popsys_tui.messages import Text, say
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.posterior import LIKELY, spread_of
from popsys_tui.methods.advice.report.tables import OPTIONS
from popsys_tui.methods.advice.result import Assessment
from popsys_tui.render.blocks import Band, Guide, Plot, Trace
from popsys_tui.render.naming import with_unit
from popsys_tui.stats.arrays import Floats

_MOST_FITS_DRAWN = 13
_BINS, _PRIOR_SPAN = 30, 3.2  # the latter in standard deviations


def biomass_plot(assessment: Assessment) -> Plot:
    fishery, terms = assessment.stock.fishery, Terms(assessment.stock.fishery)
    median, lower, upper = assessment.biomass * terms.catch_multiple
    return Plot(
        say("Biomass in this scenario") if assessment.is_scenario else say("Biomass"),
        terms.time_axis,
        terms.of_catch(say("Biomass")),
        [
            Band(fishery.years, lower, upper, say("95% interval")),
            Trace(fishery.years, median, say("Median")),
        ],
        whole_x=True,
        log_y=True,
    )


def fit_plots(assessment: Assessment) -> list[Plot]:
    stock, found = assessment.stock, []
    for number, index in enumerate(stock.fishery.indices[:_MOST_FITS_DRAWN]):
        recorded = np.flatnonzero(~np.isnan(index.values))
        span = slice(recorded[0], recorded[-1] + 1)
        years = stock.fishery.index_axis[span]
        layers = [
            Trace(years, index.values[span], say("Recorded"), "points"),
            Trace(years, stock.posterior.fitted_index[span, number], say("Fitted")),
        ]
        title, axis = say("Fit to {index}", index=index.name), with_unit(say("Index"), index.unit)
        found.append(_by_year(assessment, title, axis, layers, from_zero=True))
    return found


def residual_plot(assessment: Assessment) -> Plot:
    fishery = assessment.stock.fishery
    traces = [
        Trace(fishery.index_axis, residuals.values, index.name, "joined")
        for index, residuals in zip(fishery.indices, assessment.residuals, strict=True)
    ]
    axis = say("ln(recorded / fitted)")
    return _by_year(assessment, say("Residuals"), axis, [*traces, Guide("y", 0)])


def process_plot(assessment: Assessment) -> Plot:
    """A run above or below zero is growth that the curve does not explain."""
    years = assessment.stock.fishery.years
    median, lower, upper = spread_of(assessment.stock.posterior.process_errors)
    layers: list[Trace | Band | Guide] = [
        Band(years, lower, upper, say("95% interval")),
        Trace(years, median, say("Median"), "joined"),
        Guide("y", 0),
    ]
    title = say("Good and bad years (process errors)")
    return _by_year(assessment, title, say("ln(biomass / expected)"), layers)


def retrospective_plots(assessment: Assessment) -> list[Plot]:
    stock, past = assessment.stock, assessment.retrospective
    if past is None or not (peels := past.refits.peels):
        return []
    years, found = stock.fishery.years, []
    for title, axis, whole, each in (
        (
            say("Retrospective: stock size"),
            "B/B_MSY",
            stock.b_bmsy[0],
            {n: p.b_bmsy for n, p in peels.items()},
        ),
        (
            say("Retrospective: fishing"),
            "F/F_MSY",
            stock.f_fmsy[0],
            {n: p.f_fmsy for n, p in peels.items()},
        ),
    ):
        shorter = (
            Trace(years[:kept], path[:kept], say("To {year}", year=years[kept - 1]), "dashed")
            for kept, path in each.items()
        )
        found.append(
            _by_year(assessment, title, axis, [Trace(years, whole, say("All years")), *shorter])
        )
    return found


def hindcast_plots(assessment: Assessment) -> list[Plot]:
    """What each fit on fewer years foresaw for the next, beside what came and what went before."""
    fishery, past, found = assessment.stock.fishery, assessment.retrospective, []
    peels = dict(sorted(past.refits.peels.items())) if past else {}
    for number, index in enumerate(fishery.indices[:_MOST_FITS_DRAWN]):
        forecasts = {kept: peel.expected[kept, number] for kept, peel in peels.items()}
        if rows := [
            kept for kept, log in forecasts.items() if np.isfinite(log + index.values[kept])
        ]:
            years, shown = fishery.index_axis, slice(max(rows[0] - len(peels), 0), rows[-1] + 1)
            layers = [
                Trace(years[shown], index.values[shown], say("Recorded"), "joined"),
                Trace(
                    years[rows],
                    np.exp([forecasts[n] for n in rows]),
                    say("Foreseen a year before"),
                    "points",
                ),
            ]
            title = say("Hindcast of {index}", index=index.name)
            axis = with_unit(say("Index"), index.unit)
            found.append(_by_year(assessment, title, axis, layers, from_zero=True))
    return found


def projection_plot(assessment: Assessment) -> Plot:
    layers: list[Trace | Band | Guide] = [Guide("y", 1)]
    for option in assessment.options():
        median, lower, upper = spread_of(option.projection.sizes, LIKELY)
        years = assessment.stock.fishery.next_year + np.arange(len(median))
        layers.append(Trace(years, median, OPTIONS[option.name]))
        if option.name == "advice":
            layers.insert(0, Band(years, lower, upper, say("50% interval of the advice")))
    return _by_year(
        assessment, say("Projections under the options"), "B/B_MSY", layers, from_zero=True
    )


def prior_scale(assessment: Assessment, name: str) -> tuple[Text, Callable[[Floats], Floats]]:
    """A prior's label, and how its figures are shown."""
    label, by = Terms(assessment.stock.fishery).quantity(name)
    if name == "r" and not assessment.stock.posterior.priors.growth_is_r:
        label = say("r of a Schaefer curve")
    return label, (lambda gain: 100 * (gain - 1)) if name == "creep" else (lambda value: by * value)


def prior_plots(assessment: Assessment) -> list[Plot]:
    """Densities of the logarithm, each as a share of the higher one's peak."""
    found = []
    for own in assessment.priors:
        if ":" in own.name:  # the table has each index's error
            continue
        ends = [
            *own.prior.at(np.array([-_PRIOR_SPAN, _PRIOR_SPAN])),
            *np.quantile(own.after, [0.002, 0.998]),
        ]
        edges = np.linspace(np.log(min(ends)), np.log(max(ends)), _BINS + 1)
        middles = (edges[1:] + edges[:-1]) / 2
        before = own.prior.density(middles)
        before, after = (
            before / before.sum(),
            np.histogram(np.log(own.after), edges)[0] / len(own.after),
        )
        peak, (label, shown) = max(before.max(), after.max()), prior_scale(assessment, own.name)
        values = shown(np.exp(middles))
        found.append(
            Plot(
                say("Prior and posterior: {quantity}", quantity=label),
                label,
                say("Relative density"),
                [
                    Trace(values, before / peak, say("Prior"), "dashed"),
                    Trace(values, after / peak, say("After the data")),
                ],
                log_x=own.name != "creep",
                from_zero=True,
            )
        )
    return found


def _by_year(
    assessment: Assessment,
    title: Text,
    axis: Text,
    layers: Sequence[Trace | Band | Guide],
    from_zero: bool = False,
) -> Plot:
    time = Terms(assessment.stock.fishery).time_axis
    return Plot(title, time, axis, layers, whole_x=True, from_zero=from_zero)
