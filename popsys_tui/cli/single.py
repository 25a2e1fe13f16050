"""Run one command from the shell."""

from popsys_tui.cli.terminal import Terminal
from popsys_tui.engine.command import Command
from popsys_tui.render.blocks import Heading
from popsys_tui.session.interpreter import Event, Finished, Interpreter
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.output import Output
from popsys_tui.session.session import Session


def run_command(command: Command, names: list[str], given: Given) -> None:
    output = Output.from_given(given, command.settings)
    terminal = Terminal(output)

    def show(event: Event) -> None:
        if (
            isinstance(event, Finished)
            and _is_a_printout(event)
            and not terminal.is_brief(event.step.result, output)
        ):
            terminal.show_warnings(event.step)
            terminal.show_printout([event.step])
            terminal.keep_in_view([event.step])
        else:
            terminal.show_event(event)

    with terminal.progress() as progress:
        Interpreter(Session(), show).run(make_call(command, names, given), output, progress)


def _is_a_printout(event: Finished) -> bool:
    """A result made of several steps opens with its findings, like any other printout."""
    to_screen = not event.output.json and event.output.out is None
    return to_screen and any(isinstance(block, Heading) for block in event.step.result.blocks)
