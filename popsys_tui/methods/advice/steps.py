"""`manage` and `report`: the advice, and under it the R-function's steps that the data allow."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.runner import execute, model_flags
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.messages import PopsysError, Rank, UsageError, old_caution
from popsys_tui.methods.advice.actions import advice_result
from popsys_tui.methods.advice.commands import ADVISE
from popsys_tui.methods.advice.result import advice_of
from popsys_tui.methods.rfunction import commands as rfunction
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
_NO_REMOVAL_FINDING = "These data give no R-function, so no removal can be tried on it."
_NO_ADVICE = Result({}, [])


def manage(request: Request) -> Result:
    check_simulation_size(request[rfunction.MANAGING_RUNS], request[rfunction.MANAGED_PERIODS])
    refusal, stage = None, replace(request, progress=part_of(request.progress, 0, 0.8))
    try:
        removals: Result = rfunction.REMOVALS.load_action()(stage)
    except PopsysError as problem:
        if isinstance(problem, UsageError) or request.call.gives(shared.SET, shared.ESCAPE):
            raise
        refusal, asked = problem, request.call.gives(rfunction.REMOVE, rfunction.DOWN_TO)
        text = f"The R-function gives no removal. {problem}"
        left_out = old_caution("step-left-out", Rank.CAUTION if asked else Rank.NOTE, text)
        removals = Result(_NO_REMOVALS, [], [_NO_REMOVAL_FINDING], [left_out])
    # The advice's own evidence is shown only where there are no removals to show.
    advice = _advice(request, removals.values, part_of(request.progress, 0.8, 1), bool(refusal))
    if refusal is not None and not advice.values.get("direction"):
        raise refusal
    return replace(
        removals,
        values={"advice": advice.values or None, **removals.values},
        blocks=[*advice.blocks, *removals.blocks],
        findings=[*advice.findings[:2], *removals.findings],
        cautions=[*advice.cautions, *removals.cautions],
        headline=advice.headline,
        sheet=advice.sheet,
        stances=[*advice.stances, *removals.stances],
    )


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
            result = _left_out(problem, is_new=str(problem) not in map(str, refusals))
            values[command.name] = {"command": command.name, "error": str(problem)}
            refusals.append(problem)
        else:
            call, result, workspace = step.call, step.result, step.workspace
            values[command.name] = step.json()
        parts.append((_heading(f"{number}. {command.title}", call, result), result))

    removals = {name: values["manage"].get(name) for name in _REMOVALS}
    advice = _advice(request, removals, part_of(request.progress, 8 / 9, 1))
    if len(refusals) == len(commands) and not advice.values:
        raise refusals[0]
    if advice.values:
        parts.insert(0, (_heading(ADVISE.title, _call_within(ADVISE, request), advice), advice))
    values["manage"]["advice"] = advice.values or None
    results = [result for _, result in parts]
    blocks: list[Block] = [b for heading, result in parts for b in (heading, *result.blocks)]
    # The advice leads, then the removals, then the evidence in its order.
    findings = [finding for r in (advice, results[-1], *results) for finding in r.findings]
    return Result(
        values={"advice": advice.values or None, **removals, **values},
        blocks=blocks,
        findings=list(dict.fromkeys(findings)),
        cautions=[caution for result in (advice, *results) for caution in result.cautions],
        workspace=workspace,
        unrepeatable=[key for result in results for key in result.unrepeatable],
        headline=advice.headline,
        sheet=advice.sheet,
        stances=[stance for result in results for stance in result.stances],
    )


def _advice(
    request: Request, removals: Mapping[str, Any], progress: Progress, in_full: bool = True
) -> Result:
    """A raise on catch rates alone keeps within the removal that is shown under it."""
    if (dataset := request.workspace.dataset) is None:
        return _NO_ADVICE
    try:
        advice = advice_of(
            dataset, request.call, progress, removal=lambda: removals["cautious_removal"]
        )
    except PopsysError as problem:
        if isinstance(problem, UsageError):
            raise
        text = f"There is no advice, so allow no more fishing on the removals alone. {problem}"
        return replace(_NO_ADVICE, cautions=[old_caution("no-advice", Rank.CAUTION, text)])
    return advice_result(advice, request, in_full)


def _call_within(command: Command, request: Request) -> Call:
    """The command with those of the report's flags that are its own."""
    call = request.call
    given = {
        setting.name: call.given[setting.name]
        for setting in command.own_settings
        if call.gives(setting)
    }
    if command.restates_model:
        given |= model_flags(request.workspace.spec)
    return Call(command, given=given)


def _heading(title: str, call: Call, result: Result) -> Heading:
    return Heading(title, call.line, result.findings, result.cautions)


def _left_out(problem: PopsysError, is_new: bool) -> Result:
    if not is_new:
        return Result({}, [Note("Left out, for the reason given above.")])
    return Result(
        {}, [], cautions=[old_caution("step-left-out", Rank.NOTE, f"Left out. {problem}")]
    )
