"""`advise` and `assess`."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.report import advice as report
from popsys_tui.methods.advice.report.verdict import headline
from popsys_tui.methods.advice.result import Advice, advice_of, assessment_of


def advise(request: Request) -> Result:
    advice = advice_of(request.dataset, request.call, request.progress, request.workspace.spec)
    return advice_result(advice, request)


def advice_result(advice: Advice, request: Request, in_full: bool = True) -> Result:
    byline = report.Byline(request[flags.TITLE], request[flags.AUTHOR], request[flags.DATE])
    sheet = report.sheet_of(advice, byline)
    return Result(
        values=advice.json(),
        blocks=report.blocks(advice, sheet, in_full),
        findings=report.findings(advice),
        cautions=advice.cautions,
        headline=headline(advice),
        sheet=sheet,
        stances=[report.stance(advice)],
    )


def assess(request: Request) -> Result:
    from popsys_tui.methods.advice.report import assessment as shown

    assessment = assessment_of(request.dataset, request.call, request.progress)
    return Result(
        values=assessment.json(),
        blocks=shown.blocks(assessment),
        findings=shown.findings(assessment),
        cautions=assessment.cautions,
    )
