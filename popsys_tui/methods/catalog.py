"""Every command, in the order of the help and the menus.

A method is a folder here with a `commands.py` that gives COMMANDS and its PLACE in that order.
"""

from importlib import import_module
from pathlib import Path

from popsys_tui.engine.command import Command, Menu
from popsys_tui.messages import Text

_METHODS = sorted(
    (
        import_module(f"popsys_tui.methods.{definitions.parent.name}.commands")
        for definitions in Path(__file__).parent.glob("*/commands.py")
    ),
    key=lambda method: (method.PLACE, method.__name__),
)

COMMANDS: dict[str, Command] = {
    command.name: command for method in _METHODS for command in method.COMMANDS
}

GROUPS: dict[str, Text] = {
    word: help for method in _METHODS for word, help in getattr(method, "GROUPS", {}).items()
}
"""A line of help for the first word of two-word commands."""


def in_menu(menu: Menu) -> list[Command]:
    return [command for command in COMMANDS.values() if command.menu is menu]
