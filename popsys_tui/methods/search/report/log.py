"""The patches and search intervals of a sighting log."""

import numpy as np

from popsys_tui.methods.search.model.sightings import Grouping, Rules
from popsys_tui.methods.search.report.common import MOST_CURVES
from popsys_tui.render.blocks import Block, Column, Grid, Plot, Trace, Value


def log_blocks(title: str, groupings: dict[str, Grouping], rules: Rules) -> list[Block]:
    columns = (
        Column("Set", "s"),
        Column("Patch", "d"),
        Column("Minutes of search", ".6g"),
        Column("Schools", "d"),
        Column("Fish", ",d"),
    )
    rows: list[tuple[Value, ...]] = []
    for name, grouping in groupings.items():
        rows += [(name, n, p.search, p.schools, p.fish) for n, p in enumerate(grouping.patches, 1)]
        rows.append((name, "none", grouping.last_search))
    sizes = [*(f"up to {size:g} fish" for size in rules.sizes), "more"]
    handling = ", ".join(f"{t:g} for {size}" for t, size in zip(rules.handling, sizes, strict=True))
    traces = [
        Trace(
            np.cumsum([0, *grouping.intervals]),
            [*range(len(grouping.patches) + 1), len(grouping.patches)],
            f"set {name}",
            "joined",
        )
        for name, grouping in list(groupings.items())[:MOST_CURVES]
    ]
    return [
        Grid(f"{title.upper()} Patches", columns, rows, f"Minutes of handling: {handling}"),
        Plot("Patches Found", "Minutes of search", "Patches", traces),
    ]


def log_finding(groupings: dict[str, Grouping]) -> str:
    schools = sum(grouping.schools for grouping in groupings.values())
    patches = sum(len(grouping.patches) for grouping in groupings.values())
    minutes = sum(sum(grouping.intervals) for grouping in groupings.values())
    return (
        f"{schools:,} schools form {patches:,} patches, found in {minutes:,.0f} minutes of search."
    )


def log_warnings(groupings: dict[str, Grouping]) -> list[str]:
    return [
        f"Set {name}: handling would outlast {grouping.overruns} of the gaps between patches, "
        "which count as no search time. Check the times and --handling."
        for name, grouping in groupings.items()
        if grouping.overruns
    ]
