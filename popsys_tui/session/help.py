"""Help for the console, and the list of what is bundled, as blocks."""

from collections.abc import Sequence
from typing import Any

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Menu
from popsys_tui.engine.runner import Step
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.catalog import COMMANDS, GROUPS
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.session.housekeeping import CHORES, RENEW
from popsys_tui.session.language import find_command, respelled
from popsys_tui.session.output import OUTPUT, with_output
from popsys_tui.session.recorded import differs, is_refused
from popsys_tui.system.library import SHELVES, describe

PANELS: dict[Text, Sequence[Setting[Any]]] = {
    say("Model"): shared.MODEL + shared.POPULATION,
    say("Data"): shared.SELECTION + shared.READING,
    say("Output"): OUTPUT,
}
FLAGS = say("Flags")


def two_columns(heading: Text, rows: Sequence[tuple[str, Text]]) -> Grid:
    return Grid("", (Column(heading, "s", 18), Column("", "s")), rows)


def help_blocks(topic: Sequence[str]) -> list[Block]:
    if not topic:
        chores = [
            (chore.usage, chore.summary)
            for chore in dict.fromkeys(CHORES.values())
            if chore is not RENEW
        ]
        way_in = say(
            "`help COMMAND` lists a command's flags. A line without DATA uses the last data.\n"
            "For the eight steps, begin with `data FILE`. Try: data bitung\n"
            "For next year's catch and effort, type `advise FILE`. Try: advise talaud-bonito"
        )
        return [*menu_blocks(), two_columns(say("The session"), chores), Note(way_in)]
    topic = respelled(topic)
    if topic[0] in CHORES:
        chore = CHORES[topic[0]]
        return [Note(chore.summary, chore.usage), *flag_blocks(chore.settings)]
    if len(topic) == 1 and topic[0] in GROUPS:
        return [Note(GROUPS[topic[0]], topic[0]), group_block(topic[0])]
    command = find_command(topic)
    about = described(command.summary, command.reading, command.example)
    return [Note(about, f"{command.name} [DATA]"), *flag_blocks(with_output(command.settings))]


def menu_blocks() -> list[Block]:
    """The walk, the advice, then the rest. The commands of a group make one entry."""
    menus: dict[Menu, dict[str, Text]] = {menu: {} for menu in Menu}
    for command in COMMANDS.values():
        word = command.name.split()[0]
        menus[command.menu][word] = GROUPS.get(word, command.summary)
    menus[Menu.ADVICE][RENEW.name] = RENEW.summary
    return [two_columns(menu.value, list(rows.items())) for menu, rows in menus.items() if rows]


def group_block(word: str) -> Block:
    members = [(c.name, c.summary) for c in COMMANDS.values() if c.name.startswith(f"{word} ")]
    return two_columns(say("Commands"), members)


def described(summary: Text, reading: Text, example: str) -> Text:
    return joined([summary, reading, example and say("Example: {line}", line=example)], "\n")


def flag_blocks(settings: Sequence[Setting[Any]]) -> list[Block]:
    """A command's own flags, then the shared ones by their concern."""
    rows: dict[Text, list[tuple[str, Text]]] = {name: [] for name in (FLAGS, *PANELS)}
    for setting in settings:
        panel = next((name for name, members in PANELS.items() if setting in members), FLAGS)
        rows[panel].append((f"{setting.flag} {setting.metavar}".strip(), setting.described))
    return [two_columns(panel, members) for panel, members in rows.items() if members]


def history_blocks(steps: Sequence[Step]) -> list[Block]:
    def mark(step: Step) -> Text:
        if is_refused(step):
            return say("now refused")
        return say("differs from the record") if differs(step) else ""

    lines = [joined([f"{n}. {s.call.line}", mark(s)], "  # ") for n, s in enumerate(steps, 1)]
    return [Note(joined(lines, "\n") or say("No commands yet."))]


def bundled_blocks() -> list[Block]:
    return [
        two_columns(shelf.heading, [(path.stem, describe(path)) for path in shelf.paths()])
        for shelf in SHELVES
    ]
