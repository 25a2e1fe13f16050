"""The text of a saved session or journal. Format 1 is described in docs/sessions.md.

Steps are only ever appended, and a step counts once its last line is whole, so a file that was
cut off anywhere still opens with every finished command.
"""

import codecs
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from popsys_tui.messages import Message, PopsysError, Text, joined, say
from popsys_tui.render.wording import harmless
from popsys_tui.session.key_results import KeyResults
from popsys_tui.system.files import user_path
from popsys_tui.version import __version__

FORMAT = 1
_SIGNATURE = "popsys-session"
HEADER = f"{_SIGNATURE} {FORMAT}\n".encode()
_ADVISED = "#advised: "  # POPSYS 1.0 takes it for a comment


@dataclass
class SavedStep:
    """`data` holds, for each name that the command read, a table's lines or why it failed."""

    command: str
    comments: tuple[str, ...] = ()
    advised: tuple[str, ...] = ()
    versions: dict[str, Any] = field(default_factory=dict)
    data: dict[str, list[str] | str] = field(default_factory=dict)
    results: KeyResults = field(default_factory=dict)
    line_number: int = field(default=0, compare=False)


@dataclass
class SavedSession:
    """`comments` follow the last step. `damage` and `cut` say why the rest could not be read."""

    name: str
    steps: list[SavedStep] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    damage: Message | None = None
    cut: Message | None = None

    def stop_at(self, line_number: int, cause: Message) -> None:
        self.steps = [step for step in self.steps if step.line_number < line_number]
        self.comments, self.cut = [], None
        opened = say(
            "Only the {count} command before it can be opened.",
            "Only the {count} commands before it can be opened.",
            count=len(self.steps),
        )
        self.damage = joined(
            [
                cause.about(place_in(self.name, line_number)),
                opened if self.steps else say("No command comes before it."),
                say("For the rest, use an unedited copy, or mend that line in a text editor."),
            ]
        )


def place_in(source: Text, line_number: int) -> Message:
    return say("{source}, line {line}", source=source, line=line_number)


def is_session(name: str) -> bool:
    """Whether the name is a session's, by its ending or by what the file holds."""
    path = user_path(name)
    return path.suffix.lower() in (".session", ".journal") or holds_a_session(path)


def holds_a_session(path: Path) -> bool:
    with suppress(OSError):
        if path.is_file():  # reading a pipe would empty it
            with path.open("rb") as file:
                return _as_utf8(file.read(64)).startswith(f"{_SIGNATURE} ".encode())
    return False


def installed_versions() -> dict[str, str]:
    import numpy as np

    return {"popsys": __version__, "numpy": np.__version__}


def step_bytes(step: SavedStep, versions_before: dict[str, Any]) -> bytes:
    """The versions are stated again wherever they change."""
    lines = []
    if step.versions != versions_before:
        lines.append(f"versions {json.dumps(step.versions)}")  # verbatim
    lines += ["", *(f"# {_one_line(comment)}".rstrip() for comment in step.comments)]
    lines += (_ADVISED + _one_line(sentence) for sentence in step.advised)
    lines.append(f"> {step.command if step.command.isprintable() else json.dumps(step.command)}")
    for name, table in step.data.items():
        lines.append(f"data {json.dumps(name)}")  # verbatim
        lines += [f"! {json.dumps(table)}"] if isinstance(table, str) else (f"| {r}" for r in table)
    lines.append(f"= {json.dumps(step.results)}\n")
    return "\n".join(lines).encode(errors="backslashreplace")


def _one_line(text: str) -> str:
    return harmless(text.replace("\n", " "))


def parse_session(content: bytes, name: str) -> SavedSession:
    """The finished steps, up to the first line that is damaged or cut off."""
    first, *lines = re.split(rb"\r\n?|\n", _as_utf8(content))
    _check_signature(first, name)
    parser = _Parser(SavedSession(name))
    session, cut_off = parser.session, False
    for number, line in enumerate(lines, 2):
        try:
            parser.take(number, line.decode())
        except (ValueError, RecursionError):
            if number <= len(lines):
                session.stop_at(number, say("the session is damaged here."))
                return session
            cut_off = True
    if cut_off or parser.unfinished is not None:
        session.cut = say(
            "{name} was cut off in mid-command, after {count} command.",
            "{name} was cut off in mid-command, after {count} commands.",
            name=name,
            count=len(session.steps),
        )
    return session


def _as_utf8(content: bytes) -> bytes:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # saved again by an editor
        return content.decode("utf-16", errors="replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)


def _check_signature(line: bytes, name: str) -> None:
    match = re.fullmatch(rb"%b (\d{1,9})\s*" % _SIGNATURE.encode(), line)
    if match is None or int(match[1]) == 0:
        raise PopsysError(
            say(
                "{name} is not a saved session: its first line should be '{signature} "
                "{format}'. A script goes to `popsys run`.",
                name=name,
                signature=_SIGNATURE,
                format=FORMAT,
            )
        )
    if int(match[1]) > FORMAT:
        raise PopsysError(
            say(
                "{name} is in session format {newer}, which is newer than format {format} "
                "that POPSYS {version} reads. Upgrade POPSYS to open it.",
                name=name,
                newer=int(match[1]),
                format=FORMAT,
                version=__version__,
            )
        )


class _Parser:
    """Takes one line at a time; raises ValueError at a line that has no place."""

    def __init__(self, session: SavedSession) -> None:
        self.session = session
        self.unfinished: SavedStep | None = None
        self._versions: dict[str, Any] = {}
        self._advised: list[str] = []
        self._data_name: str | None = None

    def take(self, number: int, line: str) -> None:
        mark, _, rest = line.partition(" ")
        if line.startswith(_ADVISED):
            self._advised.append(rest)
        elif line.startswith("#"):
            self.session.comments.append(line[1:].strip())
        elif not line.strip():
            return
        elif self.unfinished is not None:
            self._continue(self.unfinished, mark, rest)
        elif mark == "versions":
            self._versions = _json(rest, dict)
        elif mark == ">":
            self.unfinished = SavedStep(
                _json(rest, str) if rest.startswith('"') else rest,
                tuple(self.session.comments),
                tuple(self._advised),
                self._versions,
                line_number=number,
            )
            self.session.comments, self._advised, self._data_name = [], [], None
        else:
            raise ValueError(mark)

    def _continue(self, step: SavedStep, mark: str, rest: str) -> None:
        if mark == "=":
            step.results = _json(rest, dict)
            self.session.steps.append(step)
            self.unfinished = None
        elif mark == "data":
            self._data_name = _json(rest, str)
            step.data[self._data_name] = []
        elif mark == "!" and self._data_name is not None:
            step.data[self._data_name] = _json(rest, str)
        elif mark == "|" and isinstance(rows := step.data.get(self._data_name or ""), list):
            rows.append(rest)
        else:
            raise ValueError(mark)


def _json(text: str, kind: type) -> Any:
    value = json.loads(text)
    if not isinstance(value, kind):
        raise ValueError(text)
    return value
