"""The voyages to simulate: one for each rule for changing cell and each kind of absence."""

from dataclasses import dataclass
from itertools import product

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.inputs.presence import LAYOUT, Presence, needed_cells, read_presence
from popsys_tui.methods.search.inputs.rate import Rate, needed_rate
from popsys_tui.methods.search.model.simulator import Voyage
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.limits import check_simulation_size

_MOST_PATIENCE = 10


@dataclass(frozen=True)
class Voyages:
    """Each is simulated for `runs` seasons, with a true stock of `patches`."""

    title: str
    voyages: list[Voyage]
    patches: int
    rate: Rate
    runs: int
    seed: int
    scalars: Scalars


def check(dataset: Dataset) -> None:
    """Refuse data that hold no daily presence probabilities. Flags can give all the rest."""
    needed_cells(dataset.table)
    LAYOUT.column(dataset.table, "day")


def read_voyages(request: Request) -> Voyages:
    table = request.dataset.table
    scalars, runs, patches = Scalars(request, table), request[flags.SEASONS], request[flags.PATCHES]
    presence = _season(read_presence(table, request[flags.SCENARIO]), scalars)
    hours = scalars.get(flags.HOURS, "search_hours_per_day", flags.USUAL_HOURS)
    rate = needed_rate(request, table, scalars, "hour")
    patiences = set(request[flags.PATIENCE] or range(1, min(_MOST_PATIENCE, len(presence)) + 1))
    absences = [request[flags.ABSENCE]] if request[flags.ABSENCE] else flags.ABSENCE.choices
    voyages = [
        Voyage(presence, patches, rate.value * hours, patience, absence == "absorbing")
        for absence, patience in product(absences, sorted(patiences))
    ]
    check_simulation_size(runs, len(presence), len(voyages), "rules")
    return Voyages(table.title, voyages, patches, rate, runs, request[SEED], scalars)


def _season(presence: Presence, scalars: Scalars) -> Floats:
    """The probabilities of the season's days, in order."""
    chance = presence.chance[columns.consecutive_order(presence.table, "day")]
    days = scalars.get(flags.DAYS, "season_days", len(chance))
    if days > len(chance):
        raise PopsysError(
            f"A season of {days} days is longer than the {len(chance)} days of probabilities in "
            f"{presence.table.source}. Add days to it, or lower --days."
        )
    return chance[:days]
