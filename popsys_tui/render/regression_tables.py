"""The summary, analysis of variance and coefficients of any least-squares fit."""

import math
from collections.abc import Sequence
from dataclasses import replace

from popsys_tui.render.blocks import OWN_DIGITS, P_VALUE, Block, Column, Entry, Grid, Listing
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.stats.least_squares import Regression


def regression_blocks(
    title: str, equation: str, terms: Sequence[str], fit: Regression, model: str = ""
) -> list[Block]:
    """`terms` names the coefficients. `model` tells the tables from those of other fits."""
    shares = [
        Entry("Multiple correlation:", fit.r2**0.5, "R", ".5f"),
        Entry("Share of variation explained:", fit.r2, "R2", ".5f"),
        Entry("The same, adjusted:", fit.adjusted_r2, "R2", ".5f"),
    ]
    summary: list[Entry | str] = [
        equation,
        Entry("Observations:", fit.count, "n", "d"),
        *([] if math.isnan(fit.r2) else shares),
        Entry("Standard deviation about the fit:", fit.residual_variance**0.5, "S"),
    ]
    if not fit.has_intercept:
        summary.append("Without an intercept, R2 and F measure variation about 0, not the mean.")
    tables = _variance_table(fit), _coefficient_table(terms, fit)
    named = (replace(t, title=f"{t.title}: {model}") if model else t for t in tables)
    return [Listing(title, summary), *named]


def _variance_table(fit: Regression) -> Grid:
    columns = (
        Column("Source", "s"),
        Column("df", "d"),
        Column("Sum of squares"),
        Column("Mean square"),
        Column("F"),
        Column("p", P_VALUE),
    )
    explained, df = fit.explained_ss, fit.explained_df
    rows = [
        ("Regression", df, explained, explained / df, blank_if_nan(fit.f), blank_if_nan(fit.p)),
        ("Residual", fit.residual_df, fit.residual_ss, fit.residual_variance, None, None),
        ("Total", df + fit.residual_df, explained + fit.residual_ss, None, None, None),
    ]
    return Grid("Analysis of variance", columns, rows)


def _coefficient_table(terms: Sequence[str], fit: Regression) -> Grid:
    columns = (
        Column("Term", "s"),
        Column("Estimate", OWN_DIGITS),
        Column("Std. error", OWN_DIGITS),
        Column("t"),
        Column("p", P_VALUE),
        Column("Lower 95%", OWN_DIGITS),
        Column("Upper 95%", OWN_DIGITS),
    )
    figures = (fit.coefficients, fit.standard_errors, fit.t_values, fit.p_values, *fit.limits())
    rows = [(term, *map(blank_if_nan, row)) for term, *row in zip(terms, *figures, strict=True)]
    return Grid("Coefficients", columns, rows)
