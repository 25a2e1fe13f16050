"""The summary, analysis of variance and coefficients of any least-squares fit."""

import math
from collections.abc import Sequence
from dataclasses import replace

from popsys_tui.messages import Text, joined, say
from popsys_tui.render.blocks import (
    OWN_DIGITS,
    P_VALUE,
    Block,
    Column,
    Entry,
    Grid,
    Listing,
    blank_if_nan,
)
from popsys_tui.stats.least_squares import Regression


def regression_blocks(
    title: Text, equation: Text, terms: Sequence[Text], fit: Regression, model: Text = ""
) -> list[Block]:
    """`terms` names the coefficients. `model` tells the tables from those of other fits."""
    shares = [
        Entry(say("Multiple correlation:"), fit.r2**0.5, "R", ".5f"),
        Entry(say("Share of variation explained:"), fit.r2, "R2", ".5f"),
        Entry(say("The same, adjusted:"), fit.adjusted_r2, "R2", ".5f"),
    ]
    summary: list[Entry | Text] = [
        equation,
        Entry(say("Observations:"), fit.count, "n", "d"),
        *([] if math.isnan(fit.r2) else shares),
        Entry(say("Standard deviation about the fit:"), fit.residual_variance**0.5, "S"),
    ]
    if not fit.has_intercept:
        summary.append(
            say("Without an intercept, R2 and F measure variation about 0, not the mean.")
        )
    tables = _variance_table(fit), _coefficient_table(terms, fit)
    named = (replace(t, title=joined([t.title, model], ": ")) if model else t for t in tables)
    return [Listing(title, summary), *named]


def _variance_table(fit: Regression) -> Grid:
    columns = (
        Column(say("Source"), "s"),
        Column(say("df"), "d"),
        Column(say("Sum of squares")),
        Column(say("Mean square")),
        Column("F"),
        Column("p", P_VALUE),
    )
    explained, df = fit.explained_ss, fit.explained_df
    tests = map(blank_if_nan, (fit.f, fit.p))
    rows = [
        (say("Regression"), df, explained, explained / df, *tests),
        (say("Residual"), fit.residual_df, fit.residual_ss, fit.residual_variance, None, None),
        (say("Total"), df + fit.residual_df, explained + fit.residual_ss, None, None, None),
    ]
    return Grid(say("Analysis of variance"), columns, rows)


def _coefficient_table(terms: Sequence[Text], fit: Regression) -> Grid:
    columns = (
        Column(say("Term"), "s"),
        Column(say("Estimate"), OWN_DIGITS),
        Column(say("Std. error"), OWN_DIGITS),
        Column("t"),
        Column("p", P_VALUE),
        Column(say("Lower 95%"), OWN_DIGITS),
        Column(say("Upper 95%"), OWN_DIGITS),
    )
    figures = (fit.coefficients, fit.standard_errors, fit.t_values, fit.p_values, *fit.limits())
    rows = [(term, *map(blank_if_nan, row)) for term, *row in zip(terms, *figures, strict=True)]
    return Grid(say("Coefficients"), columns, rows)
