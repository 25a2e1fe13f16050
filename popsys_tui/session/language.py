"""Parse a line of a script, the console or a saved session."""

import difflib
import os
import re
import shlex
from collections.abc import Iterable, Sequence
from typing import Any

from popsys_tui.engine.command import Call, Command, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.output import OUTPUT, Output

Given = dict[str, tuple[str, ...]]

SPELLINGS = {"standardize": "standardise", "stabilise": "stabilize"}
HELP_FLAGS = ("--help", "-h")

_BLANKS = " \t\r\n"
_BACKSLASH_ESCAPES = os.sep == "/"
_WINDOWS_PATH = re.compile(r"[A-Za-z]:\\|\\\\")
_ESCAPED = re.compile(r"""\\[ '"()\[\]{}&;,!$#*?<>|=`]""")


def split_words(line: str) -> list[str]:
    """Words as a shell splits them, up to a # that starts one. Nothing is expanded or run."""
    words: list[str] = []
    while (line := line.lstrip(_BLANKS)) and not line.lstrip().startswith("#"):
        # PowerShell puts & before a dragged file.
        word, line = _first_word(re.sub(r"""^& +(?=['"])""", "", line))
        words.append(word)
    return words[1:] if words[:1] == ["popsys"] else words


def _first_word(line: str) -> tuple[str, str]:
    """A backslash is a letter, as in Windows paths, except where it guards a space or a bracket,
    as in files dragged on macOS. An apostrophe that nothing closes is a letter too: O'Brien."""
    is_windows_path = _WINDOWS_PATH.match(line) is not None
    escapes = _BACKSLASH_ESCAPES and not is_windows_path
    word, at = "", 0
    while at < len(line) and (letter := line[at]) not in _BLANKS:
        opens_quote = letter == '"' or (letter == "'" and not is_windows_path)
        if opens_quote and (end := line.find(letter, at + 1)) > 0:
            word, at = word + line[at + 1 : end], end + 1
        elif opens_quote and (letter == '"' or not word[-1:].isalnum()):
            raise UsageError("A quotation mark is not closed.")
        elif escapes and _ESCAPED.match(line, at):
            word, at = word + line[at + 1], at + 2
        else:
            word, at, escapes = word + letter, at + 1, escapes and letter != "\\"
    return word, line[at:]


def respelled(words: Sequence[str]) -> list[str]:
    """The words, with the command's name as POPSYS spells it."""
    return [*(SPELLINGS.get(word, word) for word in words[:1]), *words[1:]]


def parse_words(words: Sequence[str]) -> tuple[Call, Output]:
    """A command with its DATA and flags, and where its result is to go."""
    command = find_command(words)
    rest = words[len(command.name.split()) :]
    names, given = parse_flags(command.name, rest, (*command.settings, *OUTPUT))
    return make_call(command, names, given), Output.from_given(given)


def make_call(command: Command, names: Sequence[str], given: Given) -> Call:
    own = {s.name: given[s.name] for s in command.settings if given.get(s.name)}
    if command.needs is Needs.FILES:
        return Call(command, given=own, files=tuple(names))
    if len(names) > 1:
        raise UsageError(
            f"`{command.name}` takes one DATA, but got {', '.join(map(repr, names))}. Quote a "
            "name that has spaces, and repeat a flag for each of its values."
        )
    return Call(command, names[0] if names else None, own)


def find_command(words: Sequence[str]) -> Command:
    words = respelled(words)
    for name in (" ".join(words[:2]), " ".join(words[:1])):
        if name in COMMANDS and name.split() == list(words[: len(name.split())]):
            return COMMANDS[name]
    first = words[0] if words else ""
    if members := [name for name in COMMANDS if name.startswith(f"{first} ")]:
        raise UsageError(f"`{first}` needs a second word: {', '.join(members)}.")
    hint = _did_you_mean(first, {name.split()[0] for name in (*COMMANDS, *CHORES)})
    if os.path.isfile(first):  # noqa: PTH113 - it never raises
        hint = f" To read that file, type: data {shlex.quote(first)}."
    raise UsageError(f"There is no command '{first}'.{hint} `help` lists the commands.")


def parse_flags(
    name: str, words: Sequence[str], settings: Sequence[Setting[Any]]
) -> tuple[list[str], Given]:
    """The words that are not flags, and the text given for each flag."""
    by_flag = {setting.flag: setting for setting in settings}
    names: list[str] = []
    given: Given = {}
    remaining = iter(words)
    for word in remaining:
        if word == "--":
            names += remaining
        elif not word.startswith("--"):
            names.append(word)
        else:
            flag, equals, text = word.partition("=")
            if flag not in by_flag:
                hint = _did_you_mean(flag, by_flag)
                raise UsageError(f"`{name}` has no flag {flag}.{hint} `help {name}` lists them.")
            setting = by_flag[flag]
            if setting.is_switch and equals:
                raise UsageError(f"{flag} takes no value.")
            value = text if equals or setting.is_switch else next(remaining, None)
            if value is None:
                raise UsageError(f"{flag} needs a value.")
            given[setting.name] = (*given.get(setting.name, ()), value)
    return names, given


def _did_you_mean(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:80], sorted(known), n=1)
    return f" Did you mean {close[0]}?" if close else ""
