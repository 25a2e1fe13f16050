"""What could come next in a half-typed line."""

import os
import re
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.language import find_command, respelled, split_words
from popsys_tui.session.output import with_output
from popsys_tui.system.library import SAMPLES


def complete_line(line: str, workspace: Workspace) -> tuple[str, list[str]]:
    """The unfinished word at the end of the line, and the words that could replace it."""
    match = re.search(r"""("[^"]*|'[^']*|(?:\\ |[^\s"'])*)$""", _without_closed_quotes(line))
    typed = line[match.start() :] if match else ""
    try:
        before = split_words(line.removesuffix(typed))
    except UsageError:
        return typed, []
    words = _candidates(respelled(before), re.sub(r"""["']|\\(?= )""", "", typed), workspace)
    return typed, [shlex.quote(word) if re.search(r"""[\s"'#]""", word) else word for word in words]


def _without_closed_quotes(line: str) -> str:
    return re.sub(r""""[^"]*"|'[^']*'""", lambda quoted: "_" * len(quoted[0]), line)


def _candidates(before: list[str], start: str, workspace: Workspace) -> list[str]:
    spoken = before[1:] if before[:1] == ["help"] else before
    names = [name.split() for name in (*COMMANDS, *CHORES)]
    following = [
        n[len(spoken)] for n in names if len(n) > len(spoken) and n[: len(spoken)] == spoken
    ]
    if following or spoken is not before:
        return [word for word in dict.fromkeys(following) if word.startswith(start)]
    if before[0] in CHORES:
        chore = CHORES[before[0]]
        settings, shelf = chore.settings, chore.shelf if len(before) == 1 else SAMPLES
    else:
        try:
            settings, shelf = with_output(find_command(before).settings), SAMPLES
        except UsageError:
            return []
    awaiting = next((s for s in settings if s.flag == before[-1] and not s.is_switch), None)
    if awaiting is not None:
        dataset = workspace.dataset
        return complete_value(awaiting, start, () if dataset is None else dataset.table.names)
    if start.startswith("-"):
        return [setting.flag for setting in settings if setting.flag.startswith(start)]
    return complete_file(start, shelf.names() if shelf else ())


def complete_file(start: str, bundled: Sequence[str] = ()) -> list[str]:
    """Bundled names and paths that begin like this; a folder ends in a slash."""
    folder, stem = os.path.split(start)
    try:
        entries = sorted(Path(folder or ".").expanduser().iterdir())
        names = [
            entry.name + ("/" if entry.is_dir() else "")
            for entry in entries
            if entry.name.startswith(stem) and (stem or not entry.name.startswith("."))
        ]
    except (OSError, RuntimeError, ValueError):
        names = []
    paths = [start.removesuffix(stem) + name for name in names]
    return [name for name in bundled if name.startswith(start)] + paths


def complete_value(setting: Setting[Any], start: str, columns: Sequence[str]) -> list[str]:
    if setting.names_a == "file":
        return complete_file(start)
    known = dict.fromkeys([*(columns if setting.names_a == "column" else ()), *setting.choices])
    return [word for word in known if word.startswith(start)]


def shared_start(words: Sequence[str]) -> str:
    """As much as all the candidates have in common."""
    return os.path.commonprefix(list(words))  # noqa: RUF071 - letter by letter is the point
