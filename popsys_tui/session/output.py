"""The flags that say where a result goes. They are never part of a saved session."""

from collections.abc import Mapping
from dataclasses import dataclass

from popsys_tui.engine import settings
from popsys_tui.messages import UsageError
from popsys_tui.system.files import check_destination, user_path

DOCUMENT_SUFFIXES = (".txt", ".html", ".pdf")
TABLE_SUFFIXES = (".csv",)
FIGURE_SUFFIXES = (".png", ".svg")
SUFFIXES = DOCUMENT_SUFFIXES + TABLE_SUFFIXES + FIGURE_SUFFIXES

JSON = settings.switch("json", "Print the result as JSON.")
OUT = settings.file(
    "out", "Write a printout (.txt, .html, .pdf), a table (.csv) or a figure (.png, .svg)."
)
PART = settings.whole(
    "part", "Which table or figure --out writes, counted from 1.", None, minimum=1
)
SAVE_DATA = settings.file("save-data", "Write the current data, as prepared, to a CSV file.")
FORCE = settings.switch("force", "Replace a file that exists.")
ASCII = settings.switch("ascii", "Draw with ASCII characters only.")
PLAIN = settings.switch("plain", "Show decimals in place of 7.6425E+02.")
OUTPUT = (JSON, OUT, PART, SAVE_DATA, FORCE, ASCII, PLAIN)


@dataclass(frozen=True)
class Output:
    """Where and how to deliver a result."""

    json: bool = False
    out: str | None = None
    part: int | None = None
    save_data: str | None = None
    force: bool = False
    ascii: bool = False
    plain: bool = False

    @classmethod
    def from_given(cls, given: Mapping[str, tuple[str, ...]]) -> "Output":
        return cls(*(setting.parse(given.get(setting.name, ())) for setting in OUTPUT))  # type: ignore[arg-type]

    def check(self) -> None:
        """Refuse a file that could not be written, before the work is done."""
        suffix = None if self.out is None else user_path(self.out).suffix.lower()
        if suffix is not None and suffix not in SUFFIXES:
            raise UsageError(f"The name '{self.out}' must end in one of {', '.join(SUFFIXES)}.")
        if self.part is not None and suffix not in TABLE_SUFFIXES + FIGURE_SUFFIXES:
            raise UsageError("--part picks a table or figure: add --out with .csv, .png or .svg.")
        if self.save_data is not None and user_path(self.save_data).suffix.lower() != ".csv":
            raise UsageError(f"The name '{self.save_data}' must end in .csv.")
        for name in (self.out, self.save_data):
            if name is not None:
                check_destination(user_path(name), self.force)
