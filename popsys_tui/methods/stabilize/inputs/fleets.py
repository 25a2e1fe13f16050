"""The fleets of a table, and the efforts that flags give them."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Table
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import ChoiceNeededError, PopsysError, UsageError, listed, quoted
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.inputs.ages import LAYOUT, fished_only
from popsys_tui.methods.stabilize.model.stock import AgeStock
from popsys_tui.stats.arrays import Floats

_MAX_FLEETS = 20
_COMBINED = ("global", "total", "all", "combined", "overall")


def fleet_columns(table: Table) -> dict[str, str]:
    """Each fleet's column of catchabilities, q_FLEET; a lone `q` is the fleet "all"."""
    return {
        name.removeprefix("q_") if name != "q" else "all": name
        for name in table.names
        if name == "q" or name.startswith("q_")
    }


def one_gear(table: Table, asked: str | None) -> list[str]:
    """The fleet that was asked for, or else the only one or the combined one."""
    fleets = _all_fleets(table)
    if asked is not None:
        return [fleets[index_of(asked, fleets)]]
    obvious = [fleet for fleet in fleets if fleet in _COMBINED or len(fleets) == 1]
    if not obvious:
        raise ChoiceNeededError(
            f"{table.source} has several fleets: {listed(fleets)}. Name one with --fleet, or use "
            "--method fleets.",
            flags.FLEET.name,
            fleets,
        )
    return obvious[:1]


def separate_fleets(table: Table) -> list[str]:
    """Every fleet but a combined one, whose catch would be counted twice."""
    fleets = _all_fleets(table)
    separate = [fleet for fleet in fleets if fleet not in _COMBINED] or fleets[:1]
    if len(separate) > _MAX_FLEETS:
        raise PopsysError(f"{table.source} has more than {_MAX_FLEETS} fleets. Merge some of them.")
    return separate


def with_gear(stock: AgeStock, table: Table, fleets: list[str]) -> AgeStock:
    names = [fleet_columns(table)[fleet] for fleet in fleets]
    catchability = np.column_stack([fished_only(table, name) for name in names])
    if not catchability.any():
        raise PopsysError(
            f"{table.source}: {listed(names)} is zero at every fished age, so nothing can be "
            "caught. Give some age a catchability."
        )
    return replace(stock, catchability=catchability, fleets=tuple(fleets))


def index_of(asked: str, fleets: list[str]) -> int:
    name = normalised(asked).removeprefix("q_")
    if name not in fleets:
        raise PopsysError(f"This method has no fleet {quoted(asked)}. It has: {listed(fleets)}.")
    return fleets.index(name)


def levels_of(
    request: Request, setting: flags.FleetEfforts, fleets: list[str]
) -> list[list[float]]:
    """Each fleet's distinct values: its own, or else those given without a name."""
    own: list[list[float]] = [[] for _ in fleets]
    common: list[float] = []
    for fleet, effort in dict.fromkeys(request[setting]):
        (own[index_of(fleet, fleets)] if fleet else common).append(effort)
    return [values or common for values in own]


def effort_bounds(request: Request, fleets: list[str]) -> tuple[Floats, Floats]:
    """The least and most effort of each fleet; one that is held has no room."""
    low, high, held = (
        np.array([values[-1] if values else unset for values in levels_of(request, flag, fleets)])
        for flag, unset in ((flags.MIN_EFFORT, 0), (flags.MAX_EFFORT, np.inf), (flags.EFFORT, -1))
    )
    if (low > high).any():
        fleet = fleets[int((low > high).argmax())]
        raise UsageError(f"--min-effort is above --max-effort for the fleet {quoted(fleet)}.")
    return np.where(held < 0, low, held).astype(float), np.where(held < 0, high, held).astype(float)


def _all_fleets(table: Table) -> list[str]:
    fleets = list(fleet_columns(table))
    if not fleets:
        raise LAYOUT.lacks(table, "column of catchabilities, named q or q_FLEET")
    return fleets
