"""Every subcommand: one for each command, and those that run whole sessions."""

import os
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs, load
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say
from popsys_tui.methods.catalog import COMMANDS, GROUPS
from popsys_tui.session.housekeeping import RENEW
from popsys_tui.session.language import HELP_FLAGS, Given, check_count, respelled
from popsys_tui.session.output import (
    ASCII,
    FORCE,
    FULL,
    JSON,
    LANGUAGE,
    OUTPUT,
    PLAIN,
    SAVE,
    with_output,
)
from popsys_tui.system.library import SAMPLES, SCRIPTS, SESSIONS, SHELVES

RESUME = settings.switch("resume", say("Carry on from your latest analysis."))
NO_MOUSE = settings.switch(
    "no-mouse", say("Leave the mouse to the terminal, to select and copy text.")
)
CHECK = settings.switch("check", say("Exit with status 1 if a result differs from the record."))
RERECORD = settings.switch(
    "rerecord", say("With {--save}, keep the present figures in place of the recorded ones.")
)
COMMENTS = settings.switch(
    "comments", say("Print the comments too (a terminal always shows them).")
)
COPY_TO = settings.file("out", say("Where to copy it (default: this folder)."))
VERSION = settings.switch("version", say("Print the version."))
OF_POPSYS = (LANGUAGE, FULL, ASCII)  # they may also come before the command
DATA_FLAGS = (*shared.SELECTION, *shared.READING)

_PANEL = say("App and sessions")
_DATA_HELP = say("A file, - for standard input, or a sample's name.")


class Argument(NamedTuple):
    """A word that is not a flag. `bundled` gives the names that it takes besides paths."""

    name: str
    help: Text
    bundled: Callable[[], list[str]]
    required: bool = False
    many: bool = False

    @property
    def usage(self) -> str:
        return self.name if self.required else f"[{self.name}{'...' * self.many}]"


class Subcommand(NamedTuple):
    """What the shell needs to know. `run` takes the arguments and the text of each flag."""

    name: str
    summary: Text
    panel: Text
    run: Callable[[list[str], Given], None]
    arguments: Sequence[Argument] = ()
    settings: Sequence[Setting[Any]] = ()
    reading: Text = ""
    example: str = ""

    @property
    def usage(self) -> str:
        return " ".join([self.name, *(argument.usage for argument in self.arguments)])

    def start(self, names: list[str], given: Given) -> None:
        if self.name not in COMMANDS:  # whose calls count their own DATA
            check_count(self.name, [argument.usage for argument in self.arguments], names)
        self.run(names, given)


def later(target: str) -> Callable[..., None]:
    """The function "module:name" of this package, imported only if it is called."""
    return lambda *arguments: load(f"cli.{target}")(*arguments)


def _of_command(command: Command) -> Subcommand:
    return Subcommand(
        command.name,
        command.summary,
        command.menu.value,
        partial(later("single:run_command"), command),
        [Argument("DATA", _DATA_HELP, SAMPLES.names, many=command.needs is Needs.FILES)],
        with_output(command.settings),
        command.reading,
        command.example,
    )


_TO_OPEN = Argument("DATA", say("A data file, a sample's name, or a .session file."), SAMPLES.names)

GUIDE = Subcommand(
    "guide",
    say("Open the guided app, which walks you through the eight steps."),
    _PANEL,
    later("guide:guide"),
    [_TO_OPEN],
    (SAVE, RESUME, *DATA_FLAGS, FORCE, FULL, LANGUAGE, ASCII, PLAIN, NO_MOUSE),
)

SESSION_SUBCOMMANDS = (
    GUIDE,
    Subcommand(
        "console",
        say("Type commands, with completion, history and undo."),
        _PANEL,
        later("console:console"),
        [_TO_OPEN],
        (SAVE, RESUME, *DATA_FLAGS, *OUTPUT),
    ),
    Subcommand(
        "run",
        say("Run a script, on DATA if that is given."),
        _PANEL,
        later("scripts:run"),
        [
            Argument("SCRIPT", say("A file, - or a bundled script."), SCRIPTS.names, required=True),
            Argument("DATA", _DATA_HELP, SAMPLES.names),
        ],
        (SAVE, COMMENTS, *DATA_FLAGS, *OUTPUT),
        example="run standard bitung",
    ),
    Subcommand(
        "replay",
        say("Run a saved session again, and show any figure that has changed."),
        _PANEL,
        later("scripts:replay"),
        [Argument("SESSION", say("A file or a bundled session."), SESSIONS.names, required=True)],
        (CHECK, SAVE, RERECORD, COMMENTS, *OUTPUT),
        example="replay bitung --check",
    ),
    Subcommand(
        "samples",
        say("List the samples, scripts and sessions, or copy one out."),
        _PANEL,
        later("samples:samples"),
        [
            Argument(
                "NAME",
                say("What to copy; add .pop or .session to choose among those of one name."),
                lambda: [path.name for shelf in SHELVES for path in shelf.paths()],
            )
        ],
        (COPY_TO, FORCE, JSON, LANGUAGE),
        example="samples sorong --out my-stock.csv",
    ),
)


def _renew() -> Subcommand:
    session, data = (
        say("Last year's session, which is never altered."),
        say("The updated data (default: the session's own file)."),
    )
    return Subcommand(
        RENEW.name,
        RENEW.summary,
        Menu.ADVICE.value,
        later("scripts:renew"),
        [Argument("SESSION", session, SESSIONS.names, True), Argument("DATA", data, SAMPLES.names)],
        RENEW.settings,
        example="renew 2024.session new.xlsx --out 2025.pdf --save 2025.session",  # verbatim
    )


def all_subcommands() -> list[Subcommand]:
    """In the order of the help."""
    listed = [*map(_of_command, COMMANDS.values()), _renew()]
    panels: list[Text] = [menu.value for menu in Menu]
    return [*sorted(listed, key=lambda one: panels.index(one.panel)), *SESSION_SUBCOMMANDS]


def subcommand_in(words: Sequence[str]) -> Subcommand | None:
    """The one that the words begin with. The usual ones are found without loading the rest."""
    first = "".join(words[:1])
    usual = (one for one in SESSION_SUBCOMMANDS if one.name == first)
    if found := next(usual, None):
        return found
    if first in COMMANDS and " " not in first:
        return _of_command(COMMANDS[first])
    return next(
        (s for s in all_subcommands() if s.name.split() == words[: len(s.name.split())]), None
    )


def with_command_named(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """The flags of `popsys` itself, and the words from the command on.

    `popsys FILE` stands for `popsys guide FILE`, and so do the app's flags with no command.
    """
    own, start = {setting.flag: setting for setting in OF_POPSYS}, 0
    while start < len(arguments) and (flag := arguments[start].partition("=")[0]) in own:
        start += 1 if own[flag].is_switch or flag != arguments[start] else 2
    leading, words = list(arguments[:start]), respelled(arguments[start:])
    first = words[0] if words else ""
    if start > len(arguments) or (words and (subcommand_in(words) or first in GROUPS)):
        return leading, words
    if first in ("help", *HELP_FLAGS) and words != ["--help"]:
        topic = (word for word in words[1:] if word not in HELP_FLAGS)
        return with_command_named([*leading, *topic, "--help"])
    if first == VERSION.flag:
        return leading, [first]
    # No command has a dot or a slash, so a file that is not there is still reported as a file.
    is_file = not first.startswith("-") and (
        re.search(r"[./\\]", first) or os.path.isfile(first) or SAMPLES.find(first)  # noqa: PTH113
    )
    is_flag = first.partition("=")[0] in {setting.flag for setting in GUIDE.settings}
    return leading, [GUIDE.name, *words] if is_file or is_flag or not words else words
