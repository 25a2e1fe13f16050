"""`manage` and `report`: the R-function's steps and, for a fishery, the advice they lead to."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.population import Kind, kind_of, predator_of, stated_kind
from popsys_tui.engine.runner import execute, model_flags
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.messages import PopsysError, Rank, Text, UsageError, joined
from popsys_tui.methods.advice.actions import advice_result
from popsys_tui.methods.advice.commands import ADVISE
from popsys_tui.methods.advice.messages import reasons
from popsys_tui.methods.advice.model.rule import Ground
from popsys_tui.methods.advice.result import Advice, advice_of
from popsys_tui.methods.rfunction import commands as rfunction
from popsys_tui.methods.rfunction.result import walk_messages as messages
from popsys_tui.render.blocks import Block, Heading, Note
from popsys_tui.system.limits import check_simulation_size
from popsys_tui.system.progress import Progress, part_of

_EIGHT_STEPS = (*(c for c in rfunction.COMMANDS if c.menu is Menu.STEPS), rfunction.REMOVALS)
_REMOVALS = ("cautious_removal", "safe_removal")
_NO_REMOVALS: dict[str, Any] = {
    **dict.fromkeys((*_REMOVALS, "risk_limit", "danger", "above", "periods", "runs", "curve")),
    "checks": [],
    "strategies": [],
}
_NO_ADVICE = Result({}, [])
# Where one of these set the advice, the advice's own sentence is the reason for the gap.
_SAFEGUARDS = (Ground.CRASH, Ground.COLLAPSE, Ground.DOUBT, Ground.OVERSHOT, Ground.UNUSED)
_OWN_REASON = (*_SAFEGUARDS, Ground.NO_BASE, Ground.RULE)


def manage(request: Request) -> Result:
    check_simulation_size(request[rfunction.MANAGING_RUNS], request[rfunction.MANAGED_PERIODS])
    refusal, stage = None, replace(request, progress=part_of(request.progress, 0, 0.8))
    try:
        removals: Result = rfunction.REMOVALS.load_action()(stage)
    except PopsysError as problem:
        models = (shared.SET, shared.ESCAPE, shared.WITH, shared.PREDATOR)
        if isinstance(problem, UsageError) or request.call.gives(*models):
            raise
        refusal, asked = problem, request.call.gives(rfunction.REMOVE, rfunction.DOWN_TO)
        left_out = messages.no_removal(problem.message, asked)
        removals = Result(_NO_REMOVALS, [], [messages.NO_RFUNCTION], [left_out])
    values, advice, gap = _advice(request, removals.values, part_of(request.progress, 0.8, 1))
    if refusal is not None and not advice.values.get("direction"):
        raise refusal
    # Step 9 has the advice's own doubts. Here only those that forbid its use stand out.
    doubts = [
        c if c.rank is Rank.STOP or not advice.values else c.as_note(c.code)
        for c in advice.cautions
    ]
    line = advice.headline and messages.advice_line(advice.headline)
    return replace(
        removals,
        values={"advice": values, **removals.values},
        findings=list(filter(None, (line, *removals.findings, gap))),
        cautions=[*removals.cautions, *doubts],
        headline=advice.headline,
        sheet=advice.sheet,
        stances=[*advice.stances, *removals.stances],
    )


def _gap(advice: Advice, shown: Mapping[str, Any]) -> Text:
    """Which way the advice departs from the R-function's figure, and what set it."""
    if advice.decision is None or not shown.get("strategies"):
        return ""
    has_cautious, ground = shown["curve"]["cautious_risk"] is not None, advice.decision.ground
    room = shown["cautious_removal" if has_cautious else "safe_removal"]
    if ground is Ground.REMOVAL:
        return messages.NO_CUT if room is None else messages.WITHIN_REMOVAL
    if (most := shown["safe_effort"]) is not None and advice.effort is not None:
        efforts = advice.fishery.effort
        if not advice.reduces and most >= efforts[efforts >= 0][-1]:  # no more than that was tried
            return ""
        way = messages.HIGHER if advice.effort > most else messages.LOWER
    elif room is None:
        way = messages.SIZES_THE_CUT if advice.reduces else messages.HIGHER
    elif (change := round(advice.change or 0)) == room:
        return ""
    elif advice.last_limit and (advice.step or 0) <= room < change:
        return messages.FROM_THE_LIMIT
    else:
        way = messages.HIGHER if change > room else messages.LOWER
    basis = messages.BY_RATES if advice.stock is None else messages.BY_ASSESSMENT
    return joined([way, reasons.ground(advice) if ground in _OWN_REASON else basis])


def report(request: Request) -> Result:
    workspace = request.workspace
    has_data = workspace.dataset is not None or not workspace.spec.held
    commands = [c for c in _EIGHT_STEPS if has_data or c.needs is not Needs.SERIES]
    values: dict[str, Any] = {}
    parts: list[tuple[Heading, Result]] = []
    refusals: list[PopsysError] = []
    for command in commands:
        number, call = _EIGHT_STEPS.index(command) + 1, _call_within(command, request)
        stage = part_of(request.progress, (number - 1) / 9, number / 9)
        try:
            step = execute(call, workspace, stage)
        except PopsysError as problem:
            if isinstance(problem, UsageError):
                raise
            is_new = problem.message.english not in (other.message.english for other in refusals)
            result = _left_out(problem, is_new)
            values[command.name] = {"command": command.name, "error": problem.message}
            refusals.append(problem)
        else:
            call, result, workspace = step.call, step.result, step.workspace
            values[command.name] = step.json()
        parts.append((_heading(number, call, result), result))

    removals = {name: values["manage"].get(name) for name in _REMOVALS}
    advised, advice, _ = _advice(request, values["manage"], part_of(request.progress, 8 / 9, 1))
    if len(refusals) == len(commands) and not advice.values:
        raise refusals[0]
    results = [advice, *(result for _, result in parts)]
    if advice.values:
        parts.append((_heading(9, _call_within(ADVISE, request), advice), advice))
    values["manage"]["advice"] = advised
    blocks: list[Block] = [b for heading, result in parts for b in (heading, *result.blocks)]
    return Result(
        values={"advice": advised, **removals, **values},
        blocks=blocks,
        findings=next((result.findings for _, result in parts[::-1] if result.findings), ()),
        cautions=[caution for result in results for caution in result.cautions],
        workspace=workspace,
        unrepeatable=[key for result in results for key in result.unrepeatable],
        headline=advice.headline,
        sheet=advice.sheet,
        stances=[stance for result in results for stance in result.stances],
    )


def _advice(
    request: Request, removals: Mapping[str, Any], progress: Progress
) -> tuple[Mapping[str, Any] | None, Result, Text]:
    """Its JSON, unless this is said to be no fishery; what a fishery is shown; and the gap."""
    workspace = request.workspace
    if workspace.dataset is None or stated_kind(workspace) not in (None, Kind.FISHERY):
        return None, _NO_ADVICE, ""
    # A raise on catch rates alone keeps within the removal shown, if that rests on them alone.
    is_alone = not workspace.spec.terms and predator_of(workspace) is None
    removal = (lambda: removals.get("cautious_removal")) if is_alone else None
    try:
        advice = advice_of(workspace.dataset, request.call, progress, workspace.spec, removal)
        result, gap = advice_result(advice, request), _gap(advice, removals)
    except PopsysError as problem:
        if isinstance(problem, UsageError):
            raise
        result, gap = replace(_NO_ADVICE, cautions=[messages.no_advice(problem.message)]), ""
    if kind_of(workspace) is not Kind.FISHERY:
        return result.values or None, _NO_ADVICE, ""
    return result.values or None, result, gap


def _call_within(command: Command, request: Request) -> Call:
    """The command with those of the report's flags that are its own."""
    call = request.call
    given = {s.name: call.given[s.name] for s in command.own_settings if call.gives(s)}
    if command.restates_model:
        given |= model_flags(request.workspace.spec)
    return Call(command, given=given)


def _heading(number: int, call: Call, result: Result) -> Heading:
    title = joined([f"{number}.", call.command.title])
    return Heading(title, call.line, result.findings, result.cautions)


def _left_out(problem: PopsysError, is_new: bool) -> Result:
    if not is_new:
        return Result({}, [Note(messages.LEFT_OUT_AGAIN)])
    return Result({}, [], cautions=[messages.left_out(problem.message)])
