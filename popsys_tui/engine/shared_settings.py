"""The settings that mean the same on every command that has them."""

import re

from popsys_tui.engine import settings
from popsys_tui.engine.settings import Setting
from popsys_tui.limits import MAX_RUNS

MAX_LAG = 10

SHEET = settings.text("sheet", "Sheet of a workbook, by name or number.", None, "SHEET")
DECIMAL = settings.choice("decimal", "The file's decimal mark.", (".", ","), None)
ENCODING = settings.text("encoding", "The file's text encoding, such as cp1252.", None, "NAME")
READING = (SHEET, DECIMAL, ENCODING)

COLUMN = settings.column("column", "Column that holds the density or catch rate.")
FROM = settings.whole("from", "First year to use.", None, metavar="YEAR")
TO = settings.whole("to", "Last year to use.", None, metavar="YEAR")
CLOSE_GAPS = settings.switch("close-gaps", "Join the years across a gap, as POPSYS users did.")
SELECTION = (COLUMN, FROM, TO, CLOSE_GAPS)


def _held_parameter(text: str) -> tuple[str, float]:
    """Read `Q=3.4`, `K2=80` or `K(2)=80` as a name and a value."""
    match = re.fullmatch(r"\s*([AKLQST])(?:([12])|\(([12])\))?\s*=(.*)", text, re.IGNORECASE)
    if not match:
        raise ValueError("needs one of A, K, L, Q, S, T and a value, as in Q=1.5")
    suffix = "2" if "2" in (match[2], match[3]) else ""
    return match[1].upper() + suffix, settings.finite_number(match[4])


LAG = settings.whole(
    "lag", "Feedback time lag T, in periods (default 1).", None, minimum=1, maximum=MAX_LAG
)
CURVED = settings.switch("curved", "Fit the curvature Q as well.")
LOWER_ROOT = settings.switch("lower-root", "Fit the lower root L as well.")
SET: Setting[tuple[tuple[str, float], ...]] = Setting(
    "set",
    "Hold a parameter, as in Q=1.5; A2, K2... are those of R-function 2. "
    "With A, K and S set, no data are needed.",
    (),
    _held_parameter,
    "NAME=VALUE",
    repeatable=True,
)
ESCAPE = settings.number("escape", "Escape threshold E: fit two equilibria.", None, above=0)
MODEL = (LAG, CURVED, LOWER_ROOT, SET, ESCAPE)

SEED = settings.whole("seed", "Seed of the random numbers.", 1990, minimum=0)


def runs(default: int, help: str = "Number of random runs.") -> Setting[int]:
    """The `--runs` setting, whose default suits the command."""
    return settings.whole("runs", help, default, minimum=1, maximum=MAX_RUNS)
