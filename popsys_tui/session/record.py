"""The text of a saved session or journal. Format 1 is described in docs/sessions.md.

Steps are only ever appended, and a step counts once its last line is whole, so a file that was
cut off anywhere still opens with every finished command.
"""

import codecs
import json
import re
from dataclasses import dataclass, field
from typing import Any

from popsys_tui.engine.runner import Step
from popsys_tui.errors import PopsysError
from popsys_tui.render.wording import harmless
from popsys_tui.session.key_results import KeyResults, key_results
from popsys_tui.version import __version__

FORMAT = 1
_SIGNATURE = "popsys-session"


@dataclass
class SavedStep:
    """`data` holds, for each name that the command read, a table's lines or why it failed."""

    line_number: int
    command: str
    comments: tuple[str, ...]
    data: dict[str, list[str] | str] = field(default_factory=dict)
    results: KeyResults = field(default_factory=dict)


@dataclass
class SavedSession:
    name: str
    versions: dict[str, Any] = field(default_factory=dict)
    steps: list[SavedStep] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def is_session_name(name: str) -> bool:
    return name.lower().endswith((".session", ".journal"))


def installed_versions() -> dict[str, str]:
    import numpy as np

    return {"popsys": __version__, "numpy": np.__version__}


def header_bytes() -> bytes:
    return f"{_SIGNATURE} {FORMAT}\nversions {json.dumps(installed_versions())}\n".encode()


def step_bytes(step: Step) -> bytes:
    from popsys_tui.data.storage import dump_table

    command = step.call.line
    lines = ["", *(f"# {harmless(comment)}".rstrip() for comment in step.comments)]
    lines.append(f"> {command if command.isprintable() else json.dumps(command)}")
    for name, table in step.tables.items():
        lines.append(f"data {json.dumps(name)}")
        if isinstance(table, str):
            lines.append(f"! {json.dumps(table)}")
        else:
            lines += (f"| {line}" for line in dump_table(table))
    lines.append(f"= {json.dumps(key_results(step))}\n")
    return "\n".join(lines).encode(errors="backslashreplace")


def parse_session(content: bytes, name: str) -> SavedSession:
    """The finished steps. Only the last line may be damaged, since that is where a cut falls."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # saved again by an editor
        content = content.decode("utf-16", errors="replace").encode()
    first, *lines = re.split(rb"\r\n?|\n", content.removeprefix(codecs.BOM_UTF8))
    _check_signature(first, name)
    parser = _Parser(SavedSession(name))
    cut_off = False
    for number, line in enumerate(lines, 2):
        try:
            parser.take(number, line.decode())
        except (ValueError, RecursionError):
            if number <= len(lines):
                raise PopsysError(
                    f"{name}, line {number}: the session is damaged here. Use an unedited copy, "
                    "or delete from the start of this step to the end to keep the earlier ones."
                ) from None
            cut_off = True
    session = parser.session
    if cut_off or parser.unfinished is not None:
        session.warnings.append(
            f"{name} was cut off in mid-command; the {len(session.steps)} before it are whole."
        )
    return session


def _check_signature(line: bytes, name: str) -> None:
    match = re.fullmatch(rb"%b (\d{1,9})\s*" % _SIGNATURE.encode(), line)
    if match is None or int(match[1]) == 0:
        raise PopsysError(
            f"{name} is not a saved session: its first line should be '{_SIGNATURE} {FORMAT}'. "
            "A script goes to `popsys run`."
        )
    if int(match[1]) > FORMAT:
        raise PopsysError(
            f"{name} is in session format {int(match[1])}, which is newer than format {FORMAT} "
            f"that POPSYS {__version__} reads. Upgrade POPSYS to open it."
        )


class _Parser:
    """Takes one line at a time; raises ValueError at a line that has no place."""

    def __init__(self, session: SavedSession) -> None:
        self.session = session
        self.unfinished: SavedStep | None = None
        self._comments: list[str] = []
        self._data_name: str | None = None

    def take(self, number: int, line: str) -> None:
        mark, _, rest = line.partition(" ")
        if line.startswith("#"):
            self._comments.append(line[1:].strip())
        elif not line.strip():
            return
        elif self.unfinished is not None:
            self._continue(self.unfinished, mark, rest)
        elif mark == "versions":
            self.session.versions = _json(rest, dict)
        elif mark == ">":
            command = _json(rest, str) if rest.startswith('"') else rest
            self.unfinished = SavedStep(number, command, tuple(self._comments))
            self._comments, self._data_name = [], None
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
