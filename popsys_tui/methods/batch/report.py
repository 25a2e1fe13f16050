"""The summary table across series."""

from collections.abc import Mapping, Sequence
from typing import Any

from popsys_tui.render.blocks import Block, Column, Grid, Note

_FIGURE_COLUMNS = (
    Column("Cautious %", "d", key="cautious_removal"),
    Column("Safe %", "d", key="safe_removal"),
    *(Column(key.upper(), key=key) for key in ("mrt", "vrt", "per", "amp", "mean", *"AKLQ")),
    Column("T", "d", key="T"),
    Column("RSQ", ".1f", key="rsq"),
    Column("S", key="S"),
)
FIGURES = [column.key for column in _FIGURE_COLUMNS]


def batch_blocks(rows: Sequence[Mapping[str, Any]]) -> list[Block]:
    remarks = (Column("Error", "s", key="error"), Column("Warnings", "s", key="warnings"))
    cells = [
        [row["series"], *(row[key] for key in FIGURES), row["error"], " ".join(row["warnings"])]
        for row in rows
    ]
    columns = (Column("Series", "s", key="series"), *_FIGURE_COLUMNS, *remarks)
    # A column that is empty throughout stays in the CSV, where programs expect it.
    return [
        Grid("SUMMARY OF ALL SERIES", columns, cells, hide_empty_columns=True),
        Note(
            "Removals are a share of the stock each period, on top of present fishing. The "
            "cautious one allows for the uncertainty of the fit; the classic safe one takes the "
            "fit as exact. A blank removal means that none is safe, or that the series failed."
        ),
    ]


def batch_finding(rows: Sequence[Mapping[str, Any]]) -> str:
    done = [row for row in rows if not row["error"]]
    finding = f"{len(done)} of {len(rows)} series were analysed."
    cautious = [row["cautious_removal"] for row in done if row["cautious_removal"] is not None]
    if len(set(cautious)) == 1:
        finding += f" The cautious removal is {cautious[0]}% for {len(cautious)} of them."
    elif cautious:
        finding += f" Cautious removals run from {min(cautious)}% to {max(cautious)}%."
    if len(cautious) < len(done):
        finding += f" For {len(done) - len(cautious)} there is no cautious removal."
    return finding
