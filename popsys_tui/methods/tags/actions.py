"""The `tags` commands: from a request to its inputs, its result and its report."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags import result
from popsys_tui.methods.tags.inputs.study import read_sampling, read_study
from popsys_tui.methods.tags.inputs.trials import read_double_tags, read_seeded_tags
from popsys_tui.methods.tags.report.attrition import fit_report, intervals_report, projection_report
from popsys_tui.methods.tags.report.mixing import mixing_report, spatial_report
from popsys_tui.methods.tags.report.trials import reporting_report, shedding_report


def fit(request: Request) -> Result:
    found = result.fit_attrition(read_study(request), request.progress)
    return Result(found.json(), *fit_report(found), cautions=[*found.cautions()])


def mixing(request: Request) -> Result:
    found = result.vary_mixing(read_study(request), request[flags.LONGEST], request.progress)
    return Result(found.json(), *mixing_report(found), cautions=[*found.cautions()])


def intervals(request: Request) -> Result:
    study = read_study(request)
    found = result.find_intervals(study, read_sampling(request, study), request.progress)
    return Result(
        found.json(),
        *intervals_report(found),
        cautions=[*found.cautions()],
        unrepeatable=("correlations",),  # P0's hang on the optimiser's last digits
    )


def projection(request: Request) -> Result:
    study, factors = read_study(request), request[flags.FACTOR] or flags.USUAL_FACTORS
    found = result.look_ahead(study, read_sampling(request, study), factors, request.progress)
    return Result(found.json(), *projection_report(found), cautions=[*found.cautions()])


def shedding(request: Request) -> Result:
    found = result.measure_retention(*read_double_tags(request))
    return Result(found.json(), *shedding_report(found), cautions=[*found.cautions()])


def reporting(request: Request) -> Result:
    found = result.measure_reporting(*read_seeded_tags(request))
    return Result(found.json(), *reporting_report(found), cautions=[*found.cautions()])


def spatial(request: Request) -> Result:
    found = result.check_in_space(
        request[flags.DIFFUSION], request[flags.LONGEST], request.progress
    )
    return Result(found.json(), *spatial_report(found))
