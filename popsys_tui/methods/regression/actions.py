"""The `trend` and `regress` commands."""

from typing import Any

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.engine.shared_settings import COLUMN
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.regression import commands as flags
from popsys_tui.methods.regression import inputs as columns
from popsys_tui.methods.regression import report as printout
from popsys_tui.methods.regression.model.lines import correlation_of, fit_lines
from popsys_tui.methods.regression.model.polynomial import fit_polynomial
from popsys_tui.methods.regression.report import Scatter
from popsys_tui.stats.autocorrelation import persistence
from popsys_tui.stats.least_squares import Regression

_MIN_POINTS = 3


def trend(request: Request) -> Result:
    """Periods are numbered from 1, and a gap keeps its number."""
    series = request.dataset.series
    periods = np.arange(1.0, len(series.density) + 1)
    names = (f"the period, with 1 at time {series.time[0]}", "density")
    scatter = _fitted(request, series.title, names, periods, series.density)
    curve = scatter.polynomial or scatter.line
    streaks = persistence(series.density - curve.at(periods)) if curve.centred.residual_ss else None
    return Result(
        values=_values(scatter),
        blocks=[
            printout.trend_plot(scatter, int(series.time[0]) - 1),
            *printout.fit_blocks(scatter),
        ],
        findings=printout.trend_findings(scatter),
        warnings=[] if streaks is None else [printout.streak_warning(streaks)],
    )


def regress(request: Request) -> Result:
    dataset, table = request.dataset, columns.selected_table(request.dataset)
    names = columns.choose_columns(dataset, request[flags.X], request[flags.Y] or request[COLUMN])
    x, y = (columns.column_numbers(dataset, table, name) for name in names)
    scatter = _fitted(request, table.title, names, x, y)
    lines = fit_lines(scatter.x, scatter.y)
    incomplete = np.flatnonzero(np.isnan(x + y))
    warnings = [
        f"Rows without both values are left out: {len(incomplete)}, first at {table.place(row)}."
        for row in incomplete[:1]
    ]
    return Result(
        values={
            "x": names[0],
            "y": names[1],
            **_values(scatter),
            "lines": {name: vars(line) for name, line in vars(lines).items()},
        },
        blocks=[
            printout.regression_plot(scatter),
            *printout.fit_blocks(scatter),
            *printout.other_lines_blocks(scatter, lines),
        ],
        findings=printout.regression_findings(scatter),
        warnings=warnings,
    )


def _fitted(request: Request, title: str, names: tuple[str, str], x: Floats, y: Floats) -> Scatter:
    source, both = request.dataset.table.source, np.isfinite(x + y)
    x, y = x[both], y[both]
    if len(x) < _MIN_POINTS:
        raise PopsysError(f"{source}: a line needs at least {_MIN_POINTS} points, not {len(x)}.")
    if np.ptp(x) == 0:
        raise PopsysError(f"{source}: '{names[0]}' is constant. Choose another column with --x.")
    degree, intercept = request[flags.DEGREE], not request[flags.THROUGH_ORIGIN]
    curve = fit_polynomial(x, y, degree, intercept) if degree > 1 or not intercept else None
    return Scatter(title, *names, x, y, fit_polynomial(x, y, 1), curve)


def _values(scatter: Scatter) -> dict[str, Any]:
    """The straight line at the top level, whatever the degree."""
    line, curve = scatter.line.regression, scatter.polynomial
    intercept, slope = line.coefficients
    values = {"slope": slope, "intercept": intercept, "r": correlation_of(line)}
    polynomial = curve and {"powers": list(curve.powers), **regression_values(curve.regression)}
    return {**values, **regression_values(line), "polynomial": polynomial}


def regression_values(fit: Regression) -> dict[str, Any]:
    """The JSON keys of any least-squares fit; the lists have one figure for each coefficient."""
    lower, upper = fit.limits()
    return {
        "count": fit.count,
        "r2": fit.r2,
        "F": fit.f,
        "p": fit.p,
        "regression_ss": fit.explained_ss,
        "residual_ss": fit.residual_ss,
        "coefficients": fit.coefficients,
        "standard_errors": fit.standard_errors,
        "p_values": fit.p_values,
        "lower": lower,
        "upper": upper,
    }
