"""Every command, in the order of the help and the menus."""

from popsys_tui.engine.command import Command, Menu
from popsys_tui.methods.prepare import commands as preparation
from popsys_tui.methods.rfunction import commands as rfunction
from popsys_tui.steps.comparison import definitions as comparison
from popsys_tui.steps.stock_size import definitions as stock_size

COMMANDS: dict[str, Command] = {
    command.name: command
    for family in (rfunction, preparation, comparison, stock_size)
    for command in family.COMMANDS
}

GROUPS = stock_size.GROUPS
"""A line of help for the first word of two-word commands."""


def in_menu(menu: Menu) -> list[Command]:
    return [command for command in COMMANDS.values() if command.menu is menu]
