"""Help for the console, and the list of what is bundled, as blocks."""

from collections.abc import Sequence
from typing import Any

from popsys_tui.engine.command import Menu
from popsys_tui.engine.settings import Setting
from popsys_tui.library import SHELVES, describe
from popsys_tui.methods.catalog import COMMANDS, in_menu
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.language import find_command
from popsys_tui.session.output import OUTPUT


def _two_columns(title: str, first: str, rows: Sequence[tuple[str, str]]) -> Grid:
    return Grid(title, (Column(first, "s", 18), Column("", "s")), rows)


def help_blocks(topic: Sequence[str]) -> list[Block]:
    if not topic:
        return _overview()
    if topic[0] in CHORES:
        chore = CHORES[topic[0]]
        return [Note(chore.summary, chore.usage), *_flags(chore.settings)]
    group = [c for c in COMMANDS.values() if c.name.startswith(f"{' '.join(topic)} ")]
    if group:
        return [_two_columns("", "Command", [(c.name, c.summary) for c in group])]
    command = find_command(topic)
    about = f"{command.summary} {command.reading}\nExample: {command.example}"
    return [Note(about, f"{command.name} [DATA]"), *_flags((*command.settings, *OUTPUT))]


def _flags(settings: Sequence[Setting[Any]]) -> list[Block]:
    rows = [(f"{s.flag} {s.metavar}".strip(), s.described) for s in settings]
    return [_two_columns("", "Flag", rows)] if rows else []


def _overview() -> list[Block]:
    groups = {menu.value: [(c.name, c.summary) for c in in_menu(menu)] for menu in Menu}
    groups["The session"] = [(c.usage, c.summary) for c in dict.fromkeys(CHORES.values())]
    return [
        *(_two_columns("", title, rows) for title, rows in groups.items()),
        Note("Start with `data bitung`; later lines use those data. `help fit` lists its flags."),
    ]


def bundled_blocks() -> list[Block]:
    return [
        _two_columns("", shelf.kind.title() + "s", [(p.stem, describe(p)) for p in shelf.paths()])
        for shelf in SHELVES
    ]
