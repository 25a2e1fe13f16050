"""Every subcommand: one for each command, and those that run whole sessions."""

from functools import partial

from popsys_tui.cli.subcommands import Argument, Subcommand
from popsys_tui.library import SAMPLES
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.output import OUTPUT, Output
from popsys_tui.steps.catalog import COMMANDS
from popsys_tui.steps.command import Command, Needs


def run_command(command: Command, names: list[str], given: Given) -> None:
    from popsys_tui.cli.terminal import Terminal
    from popsys_tui.printout.media.text import result_lines
    from popsys_tui.session.session import Session

    output = Output.from_given(given)
    terminal = Terminal(output)
    step = Session().run(make_call(command, names, given))
    if output.json:
        terminal.show_json(step.json())
    else:
        terminal.show(result_lines(step.result.blocks, step.result.findings, terminal.look()))
    for warning in step.result.warnings:
        terminal.warn(warning)


def open_guide(names: list[str], given: Given) -> None:
    raise NotImplementedError


SUBCOMMANDS = [
    Subcommand(
        command.name,
        command.summary,
        command.menu.value,
        partial(run_command, command),
        [Argument("DATA", "A file.", SAMPLES.names, many=command.needs is Needs.FILES)],
        (*command.settings, *OUTPUT),
    )
    for command in COMMANDS.values()
]
