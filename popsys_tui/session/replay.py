"""Run a saved session again from the data that it holds, and check its results."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from popsys_tui.engine.command import Call, Menu
from popsys_tui.engine.runner import Step, Tables, execute
from popsys_tui.engine.workspace import Request, Result, Workspace
from popsys_tui.messages import CancelledError, Flag, Message, PopsysError, joined, say, unexpected
from popsys_tui.messages.message import pieces_of
from popsys_tui.session import recorded
from popsys_tui.session.differences import differs_by_chance
from popsys_tui.session.key_results import changed_keys, key_results
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.output import Output
from popsys_tui.session.record import SavedSession, SavedStep, parse_session, place_in
from popsys_tui.session.recorded import ReplayedStep
from popsys_tui.system.files import read_file
from popsys_tui.system.library import SESSIONS
from popsys_tui.system.progress import Progress, no_progress, part_of


def load_session(name: str | Path) -> SavedSession:
    """A file, or a bundled session of that name, as far as it can be read."""
    return runnable(parse_session(read_file(SESSIONS.locate(str(name))), str(name)))


def runnable(saved: SavedSession) -> SavedSession:
    """A command that makes no sense here ends the session, as a damaged line does."""
    for record in saved.steps:
        try:
            _call_of(record)
        except PopsysError as problem:
            saved.stop_at(record.line_number, problem.message)
            break
    if saved.damage and not saved.steps:
        raise PopsysError(saved.damage)
    return saved


def replay(saved: SavedSession, progress: Progress = no_progress) -> Iterator[ReplayedStep]:
    """Every step, refused or not. No file is read or written, and only our own commands run."""
    workspace, count = Workspace(), len(saved.steps)
    missing: int | None = None  # a refused step that would have read or changed the data
    for number, record in enumerate(saved.steps, 1):
        stage = part_of(progress, (number - 1) / count, number / count)
        stage(0)
        call = _call_of(record)
        step = _again(call, record, workspace, stage)
        if call.data is not None:
            missing = None
        if step.difference and missing and not call.files:
            reason = say("It builds on step {number}, which is refused.", number=missing)
            step = recorded.record_alone(_flags_alone(call, record, workspace), record, reason)
        elif step.refused and (
            call.command.menu is Menu.PREPARE or (call.data and not step.tables)
        ):
            missing = number
        if number == count and saved.damage:
            step = recorded.ending_in_damage(step, saved.damage)
        yield step
        workspace = step.workspace


def first_difference(
    saved: SavedSession, steps: list[ReplayedStep], refusals_only: bool = False
) -> Message | None:
    """The first step that is not as it was recorded, with its place in the file."""
    for number, step in enumerate(steps, 1):
        if step.difference and (step.refused or not (step.by_chance or refusals_only)):
            subject = say("step {number} (`{line}`)", number=number, line=step.record.command)
            return step.difference(subject).about(place_in(saved.name, step.record.line_number))
    return None


def afresh(steps: list[ReplayedStep], progress: Progress) -> Iterator[Step]:
    """The same commands as new steps, which will be saved with their present figures."""
    workspace = Workspace()
    for old in steps:
        step = old if old.call.lost_functions else _run(old.call, old.record, workspace, progress)
        yield step
        workspace = step.workspace


def _call_of(record: SavedStep) -> Call:
    call, output = parse_words(split_words(record.command), recorded=True)
    if output != Output(language=output.language):
        raise PopsysError(say("A saved session cannot write files or choose the output."))
    return call


def _again(call: Call, record: SavedStep, before: Workspace, progress: Progress) -> ReplayedStep:
    if call.lost_functions:
        return recorded.not_run(_flags_alone(call, record, before), record)
    try:
        step = _run(call, record, before, progress)
        changed = changed_keys(record.results, key_results(step))
        by_chance = bool(changed) and differs_by_chance(changed, record, step, before, progress)
    except (CancelledError, OSError):
        raise
    except Exception as problem:
        reason = problem if isinstance(problem, PopsysError) else unexpected(problem)
        if same := _without_ignored_flag(call, reason.message, record, before, progress):
            return recorded.beside_record(same, record, [], False)
        return recorded.record_alone(_flags_alone(call, record, before), record, reason.message)
    return recorded.beside_record(step, record, changed, by_chance)


def _without_ignored_flag(
    call: Call, refusal: Message, record: SavedStep, before: Workspace, progress: Progress
) -> Step | None:
    """A flag that is now refused was ignored at the time, if the figures do not depend on it."""
    for name in filter(call.given.get, dict.fromkeys(_flags_named(refusal))):
        with suppress(PopsysError):
            step = _run(call.with_setting(name), record, before, progress)
            if not changed_keys(record.results, key_results(step)):
                said = say("{flag} had no effect, and is now refused.", flag=Flag(name))
                caution = joined([said, refusal]).as_caution("ignored-flag")
                return replace(step, result=step.result.cautioning(caution))
    return None


def _flags_named(message: Message) -> Iterator[str]:
    for fact in (*(name for _, name, _ in pieces_of(message.pattern)), *message.facts.values()):
        if isinstance(fact, Message):
            yield from _flags_named(fact)
        elif isinstance(fact, Flag):
            yield fact.name


def _run(call: Call, record: SavedStep, before: Workspace, progress: Progress) -> Step:
    from popsys_tui.data.reading.saved import load_table

    tables: Tables = {
        name: lines if isinstance(lines, str) else load_table(lines)
        for name, lines in record.data.items()
    }
    step = execute(call, before, progress, tables, opens_files=False)
    return replace(step, comments=record.comments)


def _flags_alone(call: Call, record: SavedStep, before: Workspace) -> Step:
    """What a refused step leaves to later ones: the data that it named, and its shared flags."""
    idle = replace(call, command=replace(call.command, action="session.replay:no_result"))
    with suppress(PopsysError):
        return replace(_run(idle, record, before, no_progress), call=call)
    left = before if call.data is None else Workspace()
    return Step(call, Result({}, []), left, {}, record.comments)


def no_result(request: Request) -> Result:
    return Result({}, [])
