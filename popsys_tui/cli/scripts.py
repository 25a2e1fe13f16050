"""`popsys run` and `popsys replay`."""

import sys

from popsys_tui.cli.subcommands import CHECK, COMMENTS, SAVE
from popsys_tui.cli.terminal import Terminal
from popsys_tui.engine.runner import Step
from popsys_tui.errors import PopsysError
from popsys_tui.files import check_destination, user_path
from popsys_tui.phrases import counted
from popsys_tui.session.export import write_outputs
from popsys_tui.session.interpreter import Event, Finished, Interpreter
from popsys_tui.session.journal import save_session
from popsys_tui.session.language import Given
from popsys_tui.session.output import Output
from popsys_tui.session.replay import load_session
from popsys_tui.session.replay import replay as replay_steps
from popsys_tui.session.session import Session


class _Printer:
    """JSON goes out at once; a printout opens with the findings, so it waits for the end."""

    def __init__(self, given: Given) -> None:
        self.output = Output.from_given(given)
        self.output.check()
        self.terminal = Terminal(self.output)
        self._comments = COMMENTS.name in given
        self._warned: set[str] = set()

    def show(self, event: Event) -> None:
        if isinstance(event, Finished):
            if self.output.json or event.output.json:
                self.terminal.show_json(event.step.json())
            for warning in event.step.result.warnings:
                if warning not in self._warned:
                    self._warned.add(warning)
                    self.terminal.warn(warning)
        elif not (self.output.json and isinstance(event, list)):
            self.terminal.show_event(event)

    def to_screen(self, steps: list[Step]) -> None:
        if steps and not self.output.json and self.output.out is None:
            self.terminal.show_printout(steps, self._comments or sys.stdout.isatty())

    def to_files(self, steps: list[Step]) -> None:
        for name in write_outputs(steps, self.output, self._comments):
            self.terminal.tell(f"Wrote {name}")


def run(names: list[str], given: Given) -> None:
    printer = _Printer(given)
    session = Session.journalled(SAVE.parse(given.get(SAVE.name, ())), printer.output.force)
    script, data = names[0], names[1] if len(names) > 1 else None
    try:
        with printer.terminal.progress() as progress:
            Interpreter(session, printer.show).run_script(script, data, progress)
    except PopsysError:
        session.finish()
        printer.to_screen(session.steps)
        raise
    session.finish()
    if not session.steps:
        raise PopsysError(
            f"The script {script} leaves no results. `popsys samples` lists examples."
        )
    printer.to_files(session.steps)
    printer.to_screen(session.steps)


def replay(names: list[str], given: Given) -> None:
    printer, checking = _Printer(given), CHECK.name in given
    save = SAVE.parse(given.get(SAVE.name, ()))
    if save is not None:
        check_destination(user_path(save), printer.output.force)
    saved, steps = load_session(names[0]), []
    for warning in saved.warnings:
        printer.terminal.warn(warning)
    if not saved.steps:
        raise PopsysError(f"{saved.name} holds no finished command.")
    with printer.terminal.progress() as progress:
        for each in replay_steps(saved, progress):
            if each.difference and checking and not each.by_chance:
                raise PopsysError(each.difference)
            if each.difference:
                printer.terminal.warn(each.difference)
            steps.append(each.step)
            printer.show(Finished(each.step, printer.output))
    if save is not None:
        save_session(steps, save, printer.output.force)
    printer.to_files(steps)
    printer.to_screen(steps)
    if checking:
        printer.terminal.tell(f"Checked {counted(len(steps), 'step')}: all agree with the record.")
