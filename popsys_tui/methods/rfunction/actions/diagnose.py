"""Steps 1 to 3: look at the data before any model is fitted."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import ChoiceNeededError, NotASeriesError, PopsysError, UsageError
from popsys_tui.methods.rfunction.commands import LOG, LONGEST, PORTRAIT_LAG
from popsys_tui.methods.rfunction.model.diagnosis import diagnose_lag, orbit_of, suggest_escape
from popsys_tui.methods.rfunction.model.pairs import pairs_of
from popsys_tui.methods.rfunction.model.statistics import rates_of_increase, summarise
from popsys_tui.methods.rfunction.report import diagnosis as printout


def data(request: Request) -> Result:
    dataset = request.dataset
    try:
        series = dataset.series
    except (ChoiceNeededError, UsageError):
        raise
    except PopsysError as problem:
        raise NotASeriesError(str(problem)) from None
    summary = summarise(series.density)
    return Result(
        values={
            "title": series.title,
            "unit": series.unit,
            "time": series.time,
            "density": series.density,
            "rate": rates_of_increase(series.density),
            **vars(summary),
        },
        blocks=printout.data_blocks(series, summary, request[LOG]),
        findings=[printout.data_finding(series, summary)],
        warnings=[*series.warnings, *printout.length_warnings(series.density)],
    )


def phase(request: Request) -> Result:
    series = request.dataset.series
    lag = request[PORTRAIT_LAG] or request.workspace.spec.lag
    pairs = pairs_of(series.density, lag)
    if len(pairs) < 2:
        raise PopsysError(
            f"Too few values: a phase portrait at lag {lag} needs at least {lag + 2} periods in a "
            "row. Add years or shorten the lag."
        )
    orbit, escape = orbit_of(pairs), suggest_escape(pairs)
    summary = summarise(series.density)
    return Result(
        values={
            "lag": lag,
            "time": series.time[pairs.index],
            "density": pairs.lagged,
            "rate": pairs.rate,
            "orbit": orbit.direction,
            "wide": orbit.wide,
            "suggested_escape": escape,
        },
        blocks=printout.phase_blocks(series, pairs, lag, summary, escape, request[LOG]),
        findings=[printout.phase_finding(orbit, lag, escape, len(pairs))],
    )


def lag(request: Request) -> Result:
    series = request.dataset.series
    diagnosis = diagnose_lag(series.density, request[LONGEST])
    return Result(
        values={
            "recommended": diagnosis.recommended,
            "prcf": diagnosis.prcf,
            "rsq": diagnosis.rsq,
            "limit": diagnosis.band,
            "classic_rule_raises_lag": diagnosis.classic_rule_raises_lag,
        },
        blocks=printout.lag_blocks(series.title, diagnosis),
        findings=[printout.lag_finding(diagnosis)],
        warnings=[*printout.shift_warnings(diagnosis), *printout.length_warnings(series.density)],
    )
