"""Every subcommand: one for each command, and those that run whole sessions."""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import Given, parse_flags, respelled
from popsys_tui.session.output import ASCII, FORCE, JSON, OUTPUT, PLAIN
from popsys_tui.system.library import SAMPLES, SCRIPTS, SESSIONS, SHELVES

SAVE = settings.file("save", "Save the session in this file, to replay it later.")
RESUME = settings.switch("resume", "Carry on from your latest analysis.")
NO_MOUSE = settings.switch("no-mouse", "Leave the mouse to the terminal, to select and copy text.")
CHECK = settings.switch("check", "Exit with status 1 if a result differs from the record.")
RERECORD = settings.switch(
    "rerecord", "With --save, keep the present figures in place of the recorded ones."
)
COMMENTS = settings.switch("comments", "Print the comments too (a terminal always shows them).")
COPY_TO = settings.file("out", "Where to copy it (default: this folder).")
DATA_FLAGS = (*shared.SELECTION, *shared.READING)

_PANEL = "App and sessions"
_DATA_HELP = "A file, - for standard input, or a sample's name."


@dataclass(frozen=True)
class Argument:
    """A word that is not a flag. `bundled` gives the names that it takes besides paths."""

    name: str
    help: str
    bundled: Callable[[], list[str]]
    required: bool = False
    many: bool = False


@dataclass(frozen=True)
class Subcommand:
    """What the shell needs to know. `run` takes the arguments and the text of each flag."""

    name: str
    summary: str
    panel: str
    run: Callable[[list[str], Given], None]
    arguments: Sequence[Argument] = ()
    settings: Sequence[Setting[Any]] = ()
    details: str = ""


def _later(target: str) -> Callable[..., None]:
    """The function "module:name" of this package, imported only if it is called."""

    def call(*arguments: Any) -> None:
        module, _, name = target.partition(":")
        getattr(import_module(f"popsys_tui.cli.{module}"), name)(*arguments)

    return call


def _of_command(command: Command) -> Subcommand:
    return Subcommand(
        command.name,
        command.summary,
        command.menu.value,
        partial(_later("single:run_command"), command),
        [Argument("DATA", _DATA_HELP, SAMPLES.names, many=command.needs is Needs.FILES)],
        (*command.settings, *OUTPUT),
        f"{command.reading}\n\nExample: popsys {command.example}",
    )


GUIDE = Subcommand(
    "guide",
    "Open the guided app, which walks you to the advice.",
    _PANEL,
    _later("guide:guide"),
    [Argument("DATA", "A data file, a sample's name, or a .session file.", SAMPLES.names)],
    (SAVE, RESUME, *DATA_FLAGS, FORCE, ASCII, PLAIN, NO_MOUSE),
)

SESSION_SUBCOMMANDS = (
    GUIDE,
    Subcommand(
        "console",
        "Type commands, with completion, history and undo.",
        _PANEL,
        _later("console:console"),
        [Argument("DATA", "A data file, a sample's name, or a .session file.", SAMPLES.names)],
        (SAVE, RESUME, *DATA_FLAGS, *OUTPUT),
    ),
    Subcommand(
        "run",
        "Run a script, on DATA if that is given.",
        _PANEL,
        _later("scripts:run"),
        [
            Argument("SCRIPT", "A file, - or a bundled script.", SCRIPTS.names, required=True),
            Argument("DATA", _DATA_HELP, SAMPLES.names),
        ],
        (SAVE, COMMENTS, *DATA_FLAGS, *OUTPUT),
        "Example: popsys run standard bitung",
    ),
    Subcommand(
        "replay",
        "Run a saved session again, and show any figure that has changed.",
        _PANEL,
        _later("scripts:replay"),
        [Argument("SESSION", "A file or a bundled session.", SESSIONS.names, required=True)],
        (CHECK, SAVE, RERECORD, COMMENTS, *OUTPUT),
        "Example: popsys replay bitung --check",
    ),
    Subcommand(
        "samples",
        "List the samples, scripts and sessions, or copy one out.",
        _PANEL,
        _later("samples:samples"),
        [
            Argument(
                "NAME",
                "What to copy; add .pop or .session to choose among those of one name.",
                lambda: [path.name for shelf in SHELVES for path in shelf.paths()],
            )
        ],
        (COPY_TO, FORCE, JSON),
        "Example: popsys samples sorong --out my-stock.csv",
    ),
)

SUBCOMMANDS = (*map(_of_command, COMMANDS.values()), *SESSION_SUBCOMMANDS)


def with_command_named(words: Sequence[str]) -> list[str]:
    """`popsys FILE` stands for `popsys guide FILE`, and so do the app's flags with no command."""
    words = respelled(words)
    first = words[0] if words else ""
    if any(subcommand.name.split()[0] == first for subcommand in SUBCOMMANDS):
        return words
    if first == "help":
        return [*respelled(words[1:]), "--help"]
    # No command has a dot or a slash, so a file that is not there is still reported as a file.
    is_file = not first.startswith("-") and (
        re.search(r"[./\\]", first) or os.path.isfile(first) or SAMPLES.find(first)  # noqa: PTH113
    )
    app_flags = {setting.flag for setting in GUIDE.settings if setting is not ASCII}
    is_flag = first.partition("=")[0] in app_flags
    return [GUIDE.name, *words] if is_file or is_flag or not words else words


def well_formed_call(words: Sequence[str]) -> Callable[[], None] | None:
    """The call that the words make, or None if they ask for help or are wrong in any way."""
    for subcommand in SUBCOMMANDS:
        name, arguments = subcommand.name.split(), subcommand.arguments
        if list(words[: len(name)]) == name:
            try:
                names, given = parse_flags(subcommand.name, words[len(name) :], subcommand.settings)
            except UsageError:
                return None
            enough = len(names) >= sum(argument.required for argument in arguments)
            too_many = len(names) > len(arguments) and not arguments[-1].many
            short_flag = any(name.startswith("-") and name != "-" for name in names)
            if enough and not too_many and not short_flag:
                return partial(subcommand.run, names, given)
    return None
