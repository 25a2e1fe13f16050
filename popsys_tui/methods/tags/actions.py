"""The `tags` commands: from a request to its inputs, its result and its report."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags import result
from popsys_tui.methods.tags.inputs.study import read_sampling, read_study
from popsys_tui.methods.tags.inputs.trials import read_double_tags, read_seeded_tags
from popsys_tui.methods.tags.messages import findings
from popsys_tui.methods.tags.report.attrition import fit_blocks, intervals_blocks, projection_blocks
from popsys_tui.methods.tags.report.mixing import mixing_blocks, spatial_blocks
from popsys_tui.methods.tags.report.trials import reporting_blocks, shedding_blocks


def fit(request: Request) -> Result:
    found = result.fit_attrition(read_study(request), request.progress)
    said, cautions = [*findings.of_fit(found)], [*found.cautions()]
    return Result(found.json(), fit_blocks(found), said, cautions=cautions)


def mixing(request: Request) -> Result:
    found = result.vary_mixing(read_study(request), request[flags.LONGEST], request.progress)
    said, cautions = [*findings.of_mixing(found)], [*found.cautions()]
    return Result(found.json(), mixing_blocks(found), said, cautions=cautions)


def intervals(request: Request) -> Result:
    study = read_study(request)
    found = result.find_intervals(study, read_sampling(request, study), request.progress)
    return Result(
        found.json(),
        intervals_blocks(found),
        [*findings.of_intervals(found)],
        cautions=[*found.cautions()],
        unrepeatable=("correlations",),  # P0's hang on the optimiser's last digits
    )


def projection(request: Request) -> Result:
    study, factors = read_study(request), request[flags.FACTOR] or flags.USUAL_FACTORS
    found = result.look_ahead(study, read_sampling(request, study), factors, request.progress)
    said, cautions = [*findings.of_projection(found)], [*found.cautions()]
    return Result(found.json(), projection_blocks(found), said, cautions=cautions)


def shedding(request: Request) -> Result:
    found = result.measure_retention(*read_double_tags(request))
    said, cautions = [*findings.of_shedding(found)], [*found.cautions()]
    return Result(found.json(), shedding_blocks(found), said, cautions=cautions)


def reporting(request: Request) -> Result:
    found = result.measure_reporting(*read_seeded_tags(request))
    said, cautions = [*findings.of_reporting(found)], [*found.cautions()]
    return Result(found.json(), reporting_blocks(found), said, cautions=cautions)


def spatial(request: Request) -> Result:
    diffusion, longest = request[flags.DIFFUSION], request[flags.LONGEST]
    found = result.check_in_space(diffusion, longest, request.progress)
    return Result(found.json(), spatial_blocks(found), [*findings.of_spatial_check(found)])
