"""Names, settings and help of this family's commands."""

from popsys_tui.steps.command import Command

COMMANDS: tuple[Command, ...] = ()
