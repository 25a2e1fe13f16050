"""`popsys run`, `popsys replay` and `popsys renew`."""

import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager

from popsys_tui.cli.starting import refuse_data_flags
from popsys_tui.cli.subcommands import CHECK, COMMENTS, RERECORD
from popsys_tui.cli.terminal import Terminal
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysError, UsageError, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session import replay as replaying
from popsys_tui.session.interpreter import Event, Finished, Interpreter
from popsys_tui.session.journal import write_session
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.output import SAVE, Output, language_asked, speaking
from popsys_tui.session.overwriting import check_outputs
from popsys_tui.session.recent import Kind
from popsys_tui.session.recorded import record_remarks
from popsys_tui.session.session import Session
from popsys_tui.system.files import check_destination, user_path


class _Printer:
    """JSON goes out at once; a printout opens with the findings, so it waits for the end."""

    def __init__(self, given: Given, inputs: list[str]) -> None:
        self.output, self.save = Output.from_given(given), SAVE.among(given)
        self.outputs = (self.output.out, self.output.save_data, self.save)
        check_outputs(self.outputs, inputs)
        self.output.check()
        self.terminal = Terminal(self.output)
        self._comments = COMMENTS.name in given
        self._warned: set[str] = set()

    def speaking_of(self, steps: Sequence[Step]) -> AbstractContextManager[None]:
        return speaking(self.output.language or language_asked(steps))

    def show(self, event: Event) -> None:
        if isinstance(event, Finished):
            if self.output.json or event.output.json:
                self.terminal.show_json(event.step.json())
            with self.speaking_of([event.step]):
                self.terminal.show_warnings(event.step, besides=self._warned)
            self._warned.update(event.step.result.warnings)
        elif not (self.output.json and isinstance(event, list)):
            self.terminal.show_event(event)

    def to_screen(self, steps: Sequence[Step]) -> None:
        if steps and not self.output.json and self.output.out is None:
            with self.speaking_of(steps):
                self.terminal.show_printout(steps, self._comments or sys.stdout.isatty())
                self.terminal.keep_in_view(steps)

    def to_files(self, steps: Sequence[Step]) -> None:
        Interpreter(Session(), self.terminal.show_event).write(steps, self.output, self._comments)


def run(names: list[str], given: Given) -> None:
    script, *data = names
    if not data:
        refuse_data_flags(given)
    reading = make_call(COMMANDS["data"], data, given) if data else None
    printer = _Printer(given, names)
    session = Session.journalled(printer.save, printer.output.force, Kind.SCRIPT)
    try:
        with printer.terminal.progress() as progress:
            interpreter = Interpreter(session, printer.show)
            interpreter.run_script(script, reading, progress, printer.outputs)
    except (PopsysError, OSError) as problem:
        session.finish()  # an error or a closed pipe is no accident to resume from
        if isinstance(problem, PopsysError):
            printer.to_screen(session.steps)
        raise
    session.finish()
    if not session.steps:
        raise PopsysError(
            say(
                "The script {script} leaves no results. `popsys samples` lists examples.",
                script=script,
            )
        )
    printer.to_files(session.steps)
    printer.to_screen(session.steps)
    printer.terminal.tell_how_to_fetch(session.saved_as)


def replay(names: list[str], given: Given) -> None:
    """Whatever can be shown is shown, and only then is a refusal or damage an error."""
    printer, checking = _Printer(given, names), CHECK.name in given
    if printer.save is not None:
        check_destination(user_path(printer.save), printer.output.force)
    elif RERECORD.name in given:
        raise UsageError(say("{--rerecord} makes a new session: name it with {--save} FILE."))
    saved, steps = replaying.load_session(names[0]), []
    if saved.cut:
        printer.terminal.warn(saved.cut)
    if not saved.steps:
        raise PopsysError(say("{name} holds no finished command.", name=saved.name))
    with printer.terminal.progress() as progress:
        for step in replaying.replay(saved, progress):
            steps.append(step)
            printer.show(Finished(step, printer.output))
        failure = replaying.first_difference(saved, steps, refusals_only=not checking)
        failure = failure or saved.damage
        if printer.save is not None and not (saved.damage or (checking and failure)):
            kept = list(replaying.afresh(steps, progress)) if RERECORD.name in given else steps
            write_session(user_path(printer.save), kept, printer.output.force)
            printer.terminal.tell_written(printer.save)
    if not (checking and failure):
        printer.to_files(steps)
    printer.to_screen(steps)
    if printer.output.out is not None:
        with printer.speaking_of(steps):
            for remark in record_remarks(steps):
                printer.terminal.tell(remark)
    if failure:
        raise PopsysError(failure)
    if checking:
        printer.terminal.tell(
            say(
                "Checked {count} step: it agrees with the record.",
                "Checked {count} steps: all agree with the record.",
                count=sum(step.ran for step in steps),
            )
        )


def renew(names: list[str], given: Given) -> None:
    terminal = Terminal(Output.from_given(given))
    session = Session.journalled(kind=Kind.SCRIPT)
    try:
        with terminal.progress() as progress:
            Interpreter(session, terminal.show_event).renew(names, given, progress)
    finally:
        session.finish()
