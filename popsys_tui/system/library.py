"""Find the samples, scripts and saved sessions that ship with the program."""

import os
from pathlib import Path
from typing import NamedTuple

from popsys_tui.messages import Text, say
from popsys_tui.system.files import user_path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the three folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


class Shelf(NamedTuple):
    """One kind of bundled file."""

    kind: str
    heading: Text
    folder: str
    suffixes: tuple[str, ...]

    def paths(self) -> list[Path]:
        found = (path for end in self.suffixes for path in (_ROOT / self.folder).glob(f"*{end}"))
        return sorted(found, key=lambda path: path.stem)

    def names(self) -> list[str]:
        return [path.stem for path in self.paths()]

    def find(self, name: str) -> Path | None:
        """The bundled file of that name, in any letter case."""
        return next((path for path in self.paths() if path.stem == name.lower()), None)

    def find_file(self, name: str) -> Path | None:
        """The same, but the name may have the file's ending."""
        return next((p for p in self.paths() if name.lower() in (p.stem, p.name)), None)

    def locate(self, name: str) -> Path:
        """The path that a name stands for: an existing file wins over a bundled one."""
        path = user_path(name)
        if os.path.exists(path) and not os.path.isdir(path):  # noqa: PTH110, PTH112 - never raise
            return path
        return self.find_file(name) or path


SAMPLES = Shelf("sample", say("Samples"), "samples", (".csv", ".xlsx"))
SCRIPTS = Shelf("script", say("Scripts"), "commands", (".pop",))
SESSIONS = Shelf("session", say("Sessions"), "sessions", (".session",))
SHELVES = (SAMPLES, SCRIPTS, SESSIONS)


def describe(path: Path) -> str:
    """A bundled file's title: its first comment, or a workbook's own."""
    if path.suffix == ".xlsx":
        from xml.etree.ElementTree import fromstring
        from zipfile import ZipFile

        with ZipFile(path) as workbook:
            return fromstring(workbook.read("docProps/core.xml")).findtext("{*}title", "")
    with path.open(encoding="utf-8") as lines:
        comment = next((line for line in lines if line.startswith("#")), "")
    return comment.lstrip("# ").removeprefix("title:").strip()
