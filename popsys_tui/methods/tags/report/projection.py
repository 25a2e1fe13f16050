"""The stock's equilibrium under other catches."""

import math

from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import Replicates
from popsys_tui.methods.tags.model.projection import Projection
from popsys_tui.methods.tags.report.common import Naming
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Plot, Trace
from popsys_tui.render.numbers import decimal


def projection_blocks(
    naming: Naming, replicates: Replicates, rows: list[Projection], curve: list[Projection]
) -> list[Block]:
    fitted = replicates.fit.figures
    columns = (
        Column("Times", "g"),
        Column("Catch"),
        Column("Fishing F", ".4f"),
        Column("Stock P"),
        *(Column(header, ".1%") for header in ("Decline", "2.5%", "97.5%")),
        Column("Collapse", ".0%"),
    )
    basis = (
        f"Model 2, from a last stock of {naming.amount(fitted['P'])} and a recruitment of "
        f"{naming.amount(fitted['R'])} a {naming.period}. Collapse is the share of refits in "
        "which the catch has no equilibrium."
    )
    factors = [point.factor for point in curve]
    layers = (
        Band(factors, [100 * p.lower for p in curve], [100 * p.upper for p in curve], "95%"),
        Trace(factors, [100 * point.decline for point in curve], "equilibrium"),
        Trace([row.factor for row in rows], [100 * row.decline for row in rows], style="points"),
        Guide("y", 0.0, "last stock"),
    )
    cells = [tuple(vars(row).values()) for row in rows]
    return [
        Grid(f"{naming.title.upper()} Projections", columns, cells, basis),
        Plot("Decline of the Stock", "Multiple of the mean catch", "Decline (%)", layers),
    ]


def projection_finding(naming: Naming, row: Projection) -> str:
    catch = f"At {row.factor:g} times the mean catch ({naming.amount(row.catch)})"
    if math.isnan(row.P):
        return f"{catch} no equilibrium exists: the catch is not below the recruitment."
    return (
        f"{catch} the stock settles at {naming.amount(row.P)}, a decline of {row.decline:.1%} "
        f"(95%: {row.lower:.1%} to {row.upper:.1%})."
    )


def projection_warnings(replicates: Replicates, rows: list[Projection]) -> list[str]:
    warnings = [
        f"No equilibrium exists at {row.factor:g} times the catch: {decimal(row.catch)} is not "
        f"below the recruitment R = {decimal(replicates.fit.figures['R'])}."
        for row in rows
        if math.isnan(row.P)
    ]
    if (scatter := dispersion(replicates.fit)).excessive:
        warnings.append(
            f"The returns are overdispersed (chi-square per degree of freedom {scatter.ratio:.1f}),"
            " which the refits ignore, so these intervals are too narrow."
        )
    return [*warnings, "A projection assumes that Y and R stay fixed, however small the stock."]
