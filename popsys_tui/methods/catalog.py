"""Every command, in the order of the help and the menus.

A method is a folder here with a `commands.py` that gives COMMANDS and its PLACE in that order.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from popsys_tui.engine.command import Command, Menu
from popsys_tui.messages import Text

T = TypeVar("T")

_LIKELIEST = ("rfunction", "advice")


def _method(folder: str) -> ModuleType:
    return import_module(f"popsys_tui.methods.{folder}.commands")


class _Catalog(Mapping[str, T]):
    """What every method defines. Looking up one of the likeliest loads no other method."""

    def __init__(self, entries: Callable[[ModuleType], Mapping[str, T]]) -> None:
        self._entries = cache(entries)

    @cached_property
    def _whole(self) -> dict[str, T]:
        folders = (path.parent.name for path in Path(__file__).parent.glob("*/commands.py"))
        methods = sorted(map(_method, folders), key=lambda method: (method.PLACE, method.__name__))
        return {name: entry for method in methods for name, entry in self._entries(method).items()}

    def __getitem__(self, name: str) -> T:
        for folder in _LIKELIEST:
            if name in (entries := self._entries(_method(folder))):
                return entries[name]
        return self._whole[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._whole)

    def __len__(self) -> int:
        return len(self._whole)


COMMANDS: Mapping[str, Command] = _Catalog(lambda method: {c.name: c for c in method.COMMANDS})

GROUPS: Mapping[str, Text] = _Catalog(lambda method: getattr(method, "GROUPS", {}))
"""A line of help for the first word of two-word commands."""


def in_menu(menu: Menu) -> list[Command]:
    return [command for command in COMMANDS.values() if command.menu is menu]
