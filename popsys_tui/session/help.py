"""Help for the console, and the list of what is bundled, as blocks."""

from collections.abc import Sequence
from typing import Any

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Menu
from popsys_tui.engine.runner import Step
from popsys_tui.engine.settings import Setting
from popsys_tui.methods.catalog import COMMANDS, in_menu
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.language import find_command, respelled
from popsys_tui.session.output import OUTPUT
from popsys_tui.session.recorded import differs, is_refused
from popsys_tui.system.library import SHELVES, describe

PANELS = {
    "Model": shared.MODEL,
    "Data": shared.SELECTION + shared.READING,
    "Output": OUTPUT,
}


def two_columns(heading: str, rows: Sequence[tuple[str, str]]) -> Grid:
    return Grid("", (Column(heading, "s", 18), Column("", "s")), rows)


def help_blocks(topic: Sequence[str]) -> list[Block]:
    if not topic:
        return _overview()
    topic = respelled(topic)
    if topic[0] in CHORES:
        chore = CHORES[topic[0]]
        return [Note(chore.summary, chore.usage), *flag_blocks(chore.settings)]
    group = [c for c in COMMANDS.values() if c.name.startswith(f"{' '.join(topic)} ")]
    if group:
        return [two_columns("Command", [(c.name, c.summary) for c in group])]
    command = find_command(topic)
    about = f"{command.summary} {command.reading}\nExample: {command.example}"
    return [Note(about, f"{command.name} [DATA]"), *flag_blocks((*command.settings, *OUTPUT))]


def flag_blocks(settings: Sequence[Setting[Any]]) -> list[Block]:
    """A command's own flags, then the shared ones by their concern."""
    rows: dict[str, list[tuple[str, str]]] = {name: [] for name in ("Flags", *PANELS)}
    for setting in settings:
        panel = next((name for name, members in PANELS.items() if setting in members), "Flags")
        rows[panel].append((f"{setting.flag} {setting.metavar}".strip(), setting.described))
    return [two_columns(panel, members) for panel, members in rows.items() if members]


def _overview() -> list[Block]:
    groups = {menu.value: [(c.name, c.summary) for c in in_menu(menu)] for menu in Menu}
    groups["The session"] = [(c.usage, c.summary) for c in dict.fromkeys(CHORES.values())]
    return [
        *(two_columns(title, rows) for title, rows in groups.items()),
        Note(
            "`help COMMAND` lists a command's flags. A line without DATA uses the last data.\n"
            "For next year's catch and effort, type `advise FILE`. Try: advise talaud-bonito"
        ),
    ]


def history_blocks(steps: Sequence[Step]) -> list[Block]:
    def mark(step: Step) -> str:
        if is_refused(step):
            return "  # now refused"
        return "  # differs from the record" if differs(step) else ""

    lines = [f"{number}. {step.call.line}{mark(step)}" for number, step in enumerate(steps, 1)]
    return [Note("\n".join(lines) or "No commands yet.")]


def bundled_blocks() -> list[Block]:
    return [
        two_columns(shelf.kind.title() + "s", [(p.stem, describe(p)) for p in shelf.paths()])
        for shelf in SHELVES
    ]
