"""Every command, in the order of the help and the menus."""

from popsys_tui.engine.command import Command, Menu
from popsys_tui.methods.forecast import commands as forecast
from popsys_tui.methods.prepare import commands as prepare
from popsys_tui.methods.production import commands as production
from popsys_tui.methods.regression import commands as regression
from popsys_tui.methods.rfunction import commands as rfunction
from popsys_tui.methods.search import commands as search
from popsys_tui.methods.stabilize import commands as stabilize
from popsys_tui.methods.tags import commands as tags

COMMANDS: dict[str, Command] = {
    command.name: command
    for family in (rfunction, prepare, production, forecast, regression, tags, stabilize, search)
    for command in family.COMMANDS
}

GROUPS = {
    "tags": "Estimate stock size and mortality from tag returns.",
    "search": "Estimate abundance from search effort.",
}


def in_menu(menu: Menu) -> list[Command]:
    return [command for command in COMMANDS.values() if command.menu is menu]
