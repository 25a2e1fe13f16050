"""Parse a line of a script, the console or a saved session."""

import difflib
import shlex
from collections.abc import Iterable, Sequence
from typing import Any

from popsys_tui.engine.command import Call, Command, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.errors import UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.output import OUTPUT, Output

Given = dict[str, tuple[str, ...]]


def split_words(line: str) -> list[str]:
    """Words as a shell splits them, up to a # that starts one. A backslash is an ordinary letter,
    so that Windows paths work; nothing is expanded or run."""
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", ""
    words: list[str] = []
    try:
        while not line[lexer.instream.tell() :].lstrip().startswith("#"):  # type: ignore[attr-defined]
            if (word := lexer.get_token()) is None:
                break
            words.append(word)
    except ValueError:
        raise UsageError("A quotation mark is not closed.") from None
    return words[1:] if words[:1] == ["popsys"] else words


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
    for name in (" ".join(words[:2]), " ".join(words[:1])):
        if name in COMMANDS and name.split() == list(words[: len(name.split())]):
            return COMMANDS[name]
    first = words[0] if words else ""
    if members := [name for name in COMMANDS if name.startswith(f"{first} ")]:
        raise UsageError(f"`{first}` needs a second word: {', '.join(members)}.")
    hint = _did_you_mean(first, {name.split()[0] for name in COMMANDS})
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
