"""Parse a line of a script, the console or a saved session."""

import os
import re
import shlex
from collections.abc import Iterable, Sequence
from typing import Any

from popsys_tui.engine.command import Call, Command, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, UsageError, joined, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.output import LANGUAGE, Output, with_output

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
            raise UsageError(say("A quotation mark is not closed."))
        elif escapes and _ESCAPED.match(line, at):
            word, at = word + line[at + 1], at + 2
        else:
            word, at, escapes = word + letter, at + 1, escapes and letter != "\\"
    return word, line[at:]


def respelled(words: Sequence[str]) -> list[str]:
    """The words, with the command's name as POPSYS spells it."""
    return [*(SPELLINGS.get(word, word) for word in words[:1]), *words[1:]]


def parse_words(words: Sequence[str], recorded: bool = False) -> tuple[Call, Output]:
    """A command with its DATA and flags, and where its result is to go."""
    command = find_command(words)
    rest = words[len(command.name.split()) :]
    names, given = parse_flags(command.name, rest, with_output(command.settings), recorded)
    return make_call(command, names, given), Output.from_given(given, command.settings)


def make_call(command: Command, names: Sequence[str], given: Given) -> Call:
    own = {s.name: given[s.name] for s in command.settings if given.get(s.name)}
    language = LANGUAGE.among(given)
    if command.needs is Needs.FILES:
        return Call(command, given=own, files=tuple(names), language=language)
    if len(names) > 1:
        raise UsageError(
            say(
                "`{command}` takes one DATA, but got {names}. Quote a name that has spaces, and "
                "repeat a flag for each of its values.",
                command=command.name,
                names=", ".join(map(repr, names)),
            )
        )
    return Call(command, names[0] if names else None, own, language=language)


def find_command(words: Sequence[str]) -> Command:
    return COMMANDS[name_among(words, list(COMMANDS), CHORES)]


def name_among(words: Sequence[str], names: Sequence[str], others: Iterable[str] = ()) -> str:
    """The name that the words begin with. `others` may be suggested too, if there is none."""
    words = respelled(words)
    for name in names:
        if name.split() == words[: len(name.split())]:
            return name
    first = words[0] if words else ""
    if members := ", ".join(name for name in names if name.startswith(f"{first} ")):
        raise UsageError(say("`{word}` needs a second word: {names}.", word=first, names=members))
    hint = _did_you_mean(first, {name.split()[0] for name in (*names, *others)})
    if os.path.isfile(first):  # noqa: PTH113 - it never raises
        hint = say("To read that file, type: data {name}.", name=shlex.quote(first))
    unknown = say("There is no command '{word}'.", word=first)
    raise UsageError(joined([unknown, hint, say("`help` lists the commands.")]))


def parse_flags(
    name: str, words: Sequence[str], settings: Sequence[Setting[Any]], recorded: bool = False
) -> tuple[list[str], Given]:
    """The words that are not flags, and the text given for each flag of the command `name`.

    In a `recorded` line, a word with one dash is a file's name, as POPSYS 1.1 wrote it.
    """
    by_flag = {setting.flag: setting for setting in settings}
    names: list[str] = []
    given: Given = {}
    remaining = iter(words)
    for word in remaining:
        if word == "--":
            names += remaining
        elif word == "-" or not word.startswith("--" if recorded else "-"):
            names.append(word)
        else:
            flag, equals, text = word.partition("=")
            if flag not in by_flag:
                unknown = say(
                    "`{command}` has no flag {flag}.", command=name or "popsys", flag=flag
                )
                way = say("`{line}` lists them.", line=f"help {name}".strip())  # verbatim
                raise UsageError(joined([unknown, _did_you_mean(flag, by_flag), way]))
            setting = by_flag[flag]
            if setting.is_switch and equals:
                raise UsageError(say("{flag} takes no value.", flag=flag))
            value = text if equals or setting.is_switch else next(remaining, None)
            if value is None:
                raise UsageError(say("{flag} needs a value.", flag=flag))
            given[setting.name] = (*given.get(setting.name, ()), value)
    return names, given


def check_count(name: str, arguments: Sequence[str], names: Sequence[str]) -> None:
    """`arguments` are as the usage has them: one in brackets may be left out."""
    if not sum(not word.startswith("[") for word in arguments) <= len(names) <= len(arguments):
        raise UsageError(say("Use it as: {usage}", usage=" ".join([name, *arguments])))


def _did_you_mean(word: str, known: Iterable[str]) -> Text:
    import difflib

    close = difflib.get_close_matches(word[:80], sorted(known), n=1)
    return say("Did you mean {word}?", word=close[0]) if close else ""
