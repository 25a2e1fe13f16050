"""Simulated seasons, compared over the rules for changing cell."""

from collections.abc import Callable
from itertools import groupby

from popsys_tui.methods.search.model.simulator import Performance
from popsys_tui.phrases import counted
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Plot, Trace

_PATIENCE_AXIS = "Patience ks (blank days)"
_OFTEN_BLANK = 0.05


def simulation_blocks(title: str, results: list[Performance], runs: int) -> list[Block]:
    def traces(figure: Callable[[Performance], float]) -> list[Trace]:
        return [
            Trace([r.voyage.patience for r in own], [figure(r) for r in own], absence, "joined")
            for absence, own in _by_absence(results).items()
        ]

    truth = results[0].voyage.patches
    columns = (
        Column("Absence", "s"),
        Column("Patience ks", "d"),
        Column("Mean", ".1f"),
        Column("cv", ".3f"),
        Column("RMS error", ".1%"),
        Column("Blank seasons", ".1%"),
    )
    rows = [
        (r.voyage.absence, r.voyage.patience, r.mean, r.cv, r.rmse, r.blank_share) for r in results
    ]
    note = f"Estimates of {truth:,} patches in {runs:,} seasons a row; blank ones were drawn again"
    errors, means = traces(lambda r: 100 * r.rmse), traces(lambda r: r.mean)
    return [
        Grid(f"{title.upper()} Simulated Search", columns, rows, note),
        Plot("Error of the Estimate", _PATIENCE_AXIS, "RMS error (%)", errors, whole_x=True),
        Plot(
            "Mean Estimate",
            _PATIENCE_AXIS,
            "Patches",
            [*means, Guide("y", truth, "true")],
            whole_x=True,
        ),
    ]


def simulation_findings(results: list[Performance]) -> list[str]:
    findings = []
    for absence, own in _by_absence(results).items():
        best = min(own, key=lambda result: result.rmse)
        verdict = "does best:" if len(own) > 1 else "gives"
        patience = counted(best.voyage.patience, "blank day")
        findings.append(
            f"With {absence} absences, moving after {patience} {verdict} a mean of {best.mean:.1f} "
            f"for {best.voyage.patches:,} patches, with an error of {best.rmse:.0%}."
        )
    return findings


def simulation_warnings(results: list[Performance]) -> list[str]:
    warnings = []
    if (blank := max(result.blank_share for result in results)) > _OFTEN_BLANK:
        warnings.append(
            f"Up to {blank:.0%} of seasons found nothing and were drawn again, which flatters "
            "those rules."
        )
    if len({result.voyage.patience for result in results}) > 1:
        warnings.append("Rules whose errors are close may swap places with another --seed.")
    return warnings


def _by_absence(results: list[Performance]) -> dict[str, list[Performance]]:
    return {key: list(own) for key, own in groupby(results, lambda r: r.voyage.absence)}
