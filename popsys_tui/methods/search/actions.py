"""The `search` commands: from a request to its inputs, its result and its report."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.search import report, result
from popsys_tui.methods.search.inputs.log import read_sightings
from popsys_tui.methods.search.inputs.searches import read_searches
from popsys_tui.methods.search.inputs.seasons import read_season, read_voyages


def estimate(request: Request) -> Result:
    found = result.estimate_abundance(read_searches(request), request.progress)
    return Result(found.json(), *report.abundance_report(found), cautions=[*found.cautions()])


def log(request: Request) -> Result:
    found = result.group_log(read_sightings(request), request.progress)
    return Result(found.json(), *report.log_report(found), cautions=[*found.cautions()])


def migratory(request: Request) -> Result:
    found = result.estimate_season(read_season(request))
    return Result(found.json(), *report.season_report(found), cautions=[*found.cautions()])


def simulate(request: Request) -> Result:
    found = result.compare_rules(read_voyages(request), request.progress)
    return Result(found.json(), *report.comparison_report(found), cautions=[*found.cautions()])
