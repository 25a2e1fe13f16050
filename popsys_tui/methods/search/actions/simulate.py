"""`search simulate`: seasons of search under each rule for changing cell."""

from itertools import product

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data import required_columns as columns
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.limits import check_simulation_size
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.actions.presence import Presence, read_presence
from popsys_tui.methods.search.actions.rate import needed_rate
from popsys_tui.methods.search.model.simulator import Voyage, performance
from popsys_tui.methods.search.report import simulation as printout
from popsys_tui.progress import part_of

_MOST_PATIENCE = 10
_USUAL_HOURS = 12.0


def simulate(request: Request) -> Result:
    table = request.dataset.table
    scalars, runs, patches = Scalars(request, table), request[flags.SEASONS], request[flags.PATCHES]
    presence = _season(read_presence(table, request[flags.SCENARIO]), scalars)
    hours = scalars.get(flags.HOURS, "search_hours_per_day", _USUAL_HOURS)
    rate = needed_rate(request, table, scalars, "hour")
    patiences = set(request[flags.PATIENCE] or range(1, min(_MOST_PATIENCE, len(presence)) + 1))
    absences = [request[flags.ABSENCE]] if request[flags.ABSENCE] else flags.ABSENCE.choices
    voyages = [
        Voyage(presence, patches, rate.value * hours, patience, absence == "absorbing")
        for absence, patience in product(absences, sorted(patiences))
    ]
    check_simulation_size(runs * len(voyages), len(presence))
    results = []
    for done, voyage in enumerate(voyages):
        # Each rule starts from the same seed, so its result does not depend on the others.
        rng = np.random.default_rng(request[SEED])
        stage = part_of(request.progress, done / len(voyages), (done + 1) / len(voyages))
        results.append(performance(voyage, runs, rng, stage))
    rows = [
        {
            "absence": result.voyage.absence,
            "patience": result.voyage.patience,
            "mean": result.mean,
            "cv": result.cv,
            "rmse": result.rmse,
            "blank_share": result.blank_share,
        }
        for result in results
    ]
    return Result(
        values={"patches": patches, "rate": rate.value, "runs": runs, "rows": rows},
        blocks=[scalars.block(), *printout.simulation_blocks(table.title, results, runs)],
        findings=printout.simulation_findings(results),
        warnings=[*rate.warnings, *printout.simulation_warnings(results)],
    )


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
