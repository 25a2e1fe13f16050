"""`advise`, `assess` and `try-rules`."""

from popsys_tui.engine.population import Kind, kind_of
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.methods.advice.messages import cautions, verdict
from popsys_tui.methods.advice.report import advice as report
from popsys_tui.methods.advice.result import Advice, advice_of, assessed, assessment_of
from popsys_tui.methods.advice.result.classic import classic_of
from popsys_tui.methods.advice.result.track_record import track_record
from popsys_tui.system.progress import part_of


def advise(request: Request) -> Result:
    advice = advice_of(request.dataset, request.call, request.progress, request.workspace.spec)
    if kind_of(request.workspace) is not Kind.FISHERY:
        advice = advice.cautioned(cautions.not_a_fishery())
    return advice_result(advice, request)


def advice_result(advice: Advice, request: Request) -> Result:
    byline = report.Byline(request[flags.TITLE], request[flags.AUTHOR], request[flags.DATE])
    past, classic = track_record(advice, request[EARLIER]), classic_of(advice.fishery)
    sheet = report.sheet_of(advice, byline, past, classic)
    return Result(
        values=advice.json()
        | {"classic": classic and classic.json(), "record": past.json() if past else []},
        blocks=report.blocks(advice, sheet),
        lead=report.lead(sheet),
        findings=report.findings(advice),
        cautions=advice.cautions,
        headline=verdict.headline(advice),
        sheet=sheet,
        stances=[report.stance(advice)],
    )


def assess(request: Request) -> Result:
    from popsys_tui.methods.advice.messages import assessment as said
    from popsys_tui.methods.advice.report import assessment as shown

    assessment = assessment_of(request.dataset, request.call, request.progress)
    blocks = shown.blocks(assessment)
    return Result(
        values=assessment.json(),
        blocks=blocks,
        lead=shown.lead(assessment),
        findings=said.findings(assessment),
        cautions=assessment.cautions,
        draws=lambda: assessment.draws,
    )


def try_rules(request: Request) -> Result:
    from popsys_tui.methods.advice.messages.trials import findings
    from popsys_tui.methods.advice.report.trials import blocks
    from popsys_tui.methods.advice.result.trials import trials_of

    advice = assessed(request.dataset, request.call, part_of(request.progress, 0, 0.05))
    trials = trials_of(advice, request.call, part_of(request.progress, 0.05, 1))
    shown = blocks(trials)
    return Result(trials.json(), shown, findings(trials), advice.cautions, lead=shown[:2])
