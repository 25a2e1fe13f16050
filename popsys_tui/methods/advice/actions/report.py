"""The eight steps in one go."""

from typing import Any

from popsys_tui.engine.command import Call, Menu, Needs
from popsys_tui.engine.runner import execute, model_flags
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.catalog import in_menu
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.progress import part_of
from popsys_tui.render.blocks import Block, Heading, Note


def report(request: Request) -> Result:
    has_data = current_stock(request).series is not None
    workspace, call = request.workspace, request.call
    values: dict[str, Any] = {}
    blocks: list[Block] = []
    findings: list[list[str]] = []
    warnings: list[str] = []
    unrepeatable: list[str] = []
    for number, command in enumerate(in_menu(Menu.STEPS), 1):
        if command.needs is Needs.SERIES and not has_data:
            continue
        shared = (s.name for s in command.own_settings if s in call.command.own_settings)
        given = {name: call.given[name] for name in shared if name in call.given}
        if command.restates_model:
            given |= model_flags(workspace.spec)
        stage = part_of(request.progress, (number - 1) / 8, number / 8)
        step = execute(Call(command, given=given), workspace, stage)
        workspace = step.workspace
        values[command.name] = step.json()
        blocks += [Heading(f"{number}. {command.title}", step.call.line), *step.result.blocks]
        blocks.append(Note("\n".join(step.result.findings), "Finding"))
        findings.append(list(step.result.findings))
        warnings += step.result.warnings
        unrepeatable += step.result.unrepeatable

    removals = {name: values["manage"][name] for name in ("cautious_removal", "safe_removal")}
    return Result(
        values={**removals, **values},
        blocks=blocks,
        findings=[finding for step in (findings[-1], *findings[:-1]) for finding in step],
        warnings=warnings,
        workspace=workspace,
        unrepeatable=unrepeatable,
    )
