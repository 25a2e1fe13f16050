"""The `search` commands: from a request to its inputs, its result and its report."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.search.inputs.log import read_sightings
from popsys_tui.methods.search.inputs.searches import read_searches
from popsys_tui.methods.search.inputs.season import read_season
from popsys_tui.methods.search.inputs.voyages import read_voyages
from popsys_tui.methods.search.report.searches import abundance_report, log_report
from popsys_tui.methods.search.report.season import season_report
from popsys_tui.methods.search.report.simulation import comparison_report
from popsys_tui.methods.search.result.searches import estimate_abundance, group_log
from popsys_tui.methods.search.result.season import estimate_season
from popsys_tui.methods.search.result.simulation import compare_rules


def estimate(request: Request) -> Result:
    found = estimate_abundance(read_searches(request), request.progress)
    return Result(found.json(), *abundance_report(found), cautions=[*found.cautions()])


def log(request: Request) -> Result:
    found = group_log(read_sightings(request), request.progress)
    return Result(found.json(), *log_report(found), cautions=[*found.cautions()])


def migratory(request: Request) -> Result:
    found = estimate_season(read_season(request))
    return Result(found.json(), *season_report(found), cautions=[*found.cautions()])


def simulate(request: Request) -> Result:
    found = compare_rules(read_voyages(request), request.progress)
    return Result(found.json(), *comparison_report(found), cautions=[*found.cautions()])
