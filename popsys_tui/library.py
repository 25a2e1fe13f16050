"""Find the samples, scripts and saved sessions that ship with the program."""

from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the three folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


@dataclass(frozen=True)
class Shelf:
    """One kind of bundled file."""

    kind: str
    folder: str
    suffix: str

    def paths(self) -> list[Path]:
        return sorted((_ROOT / self.folder).glob(f"*{self.suffix}"), key=lambda path: path.stem)

    def names(self) -> list[str]:
        return [path.stem for path in self.paths()]

    def find(self, name: str) -> Path | None:
        """The bundled file of that name, in any letter case."""
        return next((path for path in self.paths() if path.stem == name.lower()), None)


SAMPLES = Shelf("sample", "samples", ".csv")
SCRIPTS = Shelf("script", "commands", ".pop")
SESSIONS = Shelf("session", "sessions", ".session")


def describe(path: Path) -> str:
    """A bundled file's first comment, which is its title."""
    with path.open(encoding="utf-8") as lines:
        comment = next((line for line in lines if line.startswith("#")), "")
    return comment.lstrip("# ").removeprefix("title:").strip()
