"""Put a session's steps together as one document."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from popsys_tui.engine.command import Menu
from popsys_tui.engine.runner import Step
from popsys_tui.render.blocks import Block, Document, Heading, Note
from popsys_tui.session.record import installed_versions
from popsys_tui.session.session import is_current

_OUT_OF_DATE = "The data or the model changed after this step, so the findings leave it out."


def printout_of(steps: Sequence[Step], with_comments: bool = False) -> Document:
    """It depends on the steps alone: not on the clock, the front end or the folder."""
    analyses = _analyses(steps)
    blocks: list[Block] = []
    findings: list[str] = []
    cautions: list[str] = []
    for analysis in analyses:
        final = analysis[-1].workspace
        holding = dict.fromkeys(step for step in analysis if _holds(step, analysis))
        for step, following in zip(analysis, [*analysis[1:], None], strict=True):
            if following is None or not following.result.continues:
                blocks += _section(step, step in holding, with_comments)
        latest = {step.call.command: step for step in holding}
        named = len(analyses) > 1 and not analysis[-1].call.files
        prefix = f"{_title(analysis[-1])}: " if named else ""
        if final.dataset is not None and not analysis[-1].call.files:
            cautions += [prefix + warning for warning in final.dataset.table.warnings]
        # The advice leads, then the rest in the order in which it was found.
        for step in sorted(latest.values(), key=lambda step: not step.call.command.advises):
            findings += [prefix + finding for finding in _findings(step, holding)]
            cautions += [prefix + warning for warning in step.result.warnings]
    titles = list(dict.fromkeys(_title(analysis[-1]) for analysis in analyses))
    title = "; ".join(titles) if 0 < len(titles) < 4 else f"{len(titles)} analyses"
    return Document(
        f"POPSYS analysis: {title}",
        list(dict.fromkeys(findings)),
        list(dict.fromkeys(cautions)),
        _provenance(steps, analyses),
        blocks,
    )


def _analyses(steps: Sequence[Step]) -> list[list[Step]]:
    """The steps, cut wherever other data are read."""
    analyses: list[list[Step]] = []
    source: object = None
    for step in steps:
        named = step.call.files or step.call.data
        if not analyses or named not in (None, source):
            analyses.append([])
        source = named or source
        analyses[-1].append(step)
    return analyses


def _holds(step: Step, analysis: list[Step]) -> bool:
    """A preparation stays part of the story when later ones build on it."""
    if step.call.command.menu is Menu.PREPARE:
        return not any(later.call.data for later in analysis[analysis.index(step) + 1 :])
    return is_current(step, analysis[-1].workspace)


def _findings(step: Step, holding: Iterable[Step]) -> list[str]:
    """The last of several trials says which it was, lest a what-if pass for the answer."""
    findings, call = list(step.result.findings), step.call
    trials = {other.call.line for other in holding if other.call.command is call.command}
    line = replace(call, data=None).with_setting("seed").line
    if findings and len(trials) > 1 and line != call.command.name and not step.result.continues:
        findings[0] = f"With `{line}`: {findings[0]}"
    return findings


def _title(step: Step) -> str:
    workspace = step.workspace
    if workspace.dataset is not None and not step.call.files:
        return workspace.dataset.table.title
    return workspace.title if workspace.spec.held else step.call.command.title


def _section(step: Step, holds: bool, with_comments: bool) -> list[Block]:
    result = step.result
    blocks: list[Block] = [Heading(step.call.command.title, step.call.line)]
    if with_comments and step.comments:
        blocks.append(Note(step.remarks, "Comment"))
    if not holds:
        blocks.append(Note(_OUT_OF_DATE, "Out of date"))
    blocks += result.blocks
    if any(isinstance(block, Heading) for block in result.blocks):
        return blocks  # its parts carry their own findings
    if result.findings:
        blocks.append(Note("\n".join(result.findings), "Finding"))
    if result.warnings:
        blocks.append(Note("\n".join(result.warnings), "Warning"))
    return blocks


def _provenance(steps: Sequence[Step], analyses: list[list[Step]]) -> list[tuple[str, str]]:
    rows = []
    for table in (t for step in steps for t in step.tables.values() if not isinstance(t, str)):
        credit = table.metadata.get("source", "the file does not say")
        rows.append(("Data", f"{table.title}, from {table.source}. Source: {credit}"))
        if "note" in table.metadata:
            rows.append(("Note", table.metadata["note"]))
    datasets = (analysis[-1].workspace.dataset for analysis in analyses)
    rows += (("Prepared", d.preparation) for d in datasets if d is not None and d.preparation)
    rows = list(dict.fromkeys(rows)) or [("Data", "none; every value was typed in")]
    seeds = dict.fromkeys(seed for step in steps for seed in step.call.given.get("seed", ()))
    return [
        *rows,
        ("Settings", "as in the command above each step; defaults otherwise"),
        ("Seeds", ", ".join(seeds) or "none; nothing is random"),
        ("Version", "POPSYS {popsys}, NumPy {numpy}".format_map(installed_versions())),
    ]
