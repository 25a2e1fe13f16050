"""The settings that mean the same on every command that has them."""

import re

from popsys_tui.data.table.options import NAMED_ROLES, Condition, Naming
from popsys_tui.engine import settings
from popsys_tui.engine.settings import Setting
from popsys_tui.system.limits import MAX_RUNS

MAX_LAG = 10


def _condition(text: str) -> Condition:
    column, _, value = (part.strip() for part in text.partition("="))
    if not column or not value:
        raise ValueError("needs a column and a value, as in species=skipjack")
    return Condition(column, value)


def _naming(text: str) -> Naming:
    role, _, column = (part.strip() for part in text.partition("="))
    if role.lower() not in NAMED_ROLES or not column:
        raise ValueError(f"needs one of {', '.join(NAMED_ROLES)} and a column, as in catch=landed")
    return Naming(role.lower(), column)


WHERE: Setting[tuple[Condition, ...]] = Setting(
    "where",
    "Use only the rows with this value, as in species=skipjack.",
    (),
    _condition,
    "COLUMN=VALUE",
    repeatable=True,
).labelled("Only rows with", unset="all rows")
JOIN = settings.repeated(
    settings.file("join", "Add the columns of this file, or FILE:SHEET, matched by year.")
).labelled("Join a file", unset="none")
ROLE: Setting[tuple[Naming, ...]] = Setting(
    "role",
    "Name the time, catch, effort or gear column, as in catch=landed; catch=a+b adds columns.",
    (),
    _naming,
    "ROLE=COLUMN",
    repeatable=True,
).labelled("Role of a column", unset="by its header")
PICKING = (WHERE, JOIN, ROLE)

SHEET = settings.repeated(
    settings.text(
        "sheet", "Sheet of a workbook, by name or number; several are joined.", None, "SHEET"
    )
).labelled("Sheet", unset="the one with data")
DECIMAL = settings.choice("decimal", "The file's decimal mark.", (".", ","), None).labelled(
    "Decimal mark", unset="as found"
)
ENCODING = settings.text(
    "encoding", "The file's text encoding, such as cp1252.", None, "NAME"
).labelled("Text encoding", unset="as found")
FORMAT = (SHEET, DECIMAL, ENCODING)
READING = (*PICKING, *FORMAT)

COLUMN = settings.column("column", "Column that holds the density or catch rate.").labelled(
    "Catch rate column", unset="by its header"
)
FROM = settings.whole("from", "First year to use.", None, metavar="YEAR").labelled(
    "From year", unset="the first"
)
TO = settings.whole("to", "Last year to use.", None, metavar="YEAR").labelled(
    "To year", unset="the last"
)
CLOSE_GAPS = settings.switch(
    "close-gaps", "Join the years across a gap, as POPSYS users did."
).labelled("Close the gaps")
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
).labelled("Time lag", "years", "1")
CURVED = settings.switch("curved", "Fit the curvature Q as well.").labelled("Fit the curvature")
LOWER_ROOT = settings.switch("lower-root", "Fit the lower root L as well.").labelled(
    "Fit the lower root"
)
SET: Setting[tuple[tuple[str, float], ...]] = Setting(
    "set",
    "Hold a parameter, as in Q=1.5; A2, K2... are those of R-function 2. "
    "With A, K and S set, no data are needed.",
    (),
    _held_parameter,
    "NAME=VALUE",
    repeatable=True,
).labelled("Held parameters", unset="none")
ESCAPE = settings.number(
    "escape", "Escape threshold E: fit two equilibria.", None, above=0
).labelled("Escape threshold", "density", "none")
MODEL = (LAG, CURVED, LOWER_ROOT, SET, ESCAPE)

SEED = settings.whole("seed", "Seed of the random numbers.", 1990, minimum=0).labelled(
    "Random seed"
)


def runs(default: int, help: str = "Number of random runs.") -> Setting[int]:
    """The `--runs` setting, whose default suits the command."""
    return settings.whole("runs", help, default, minimum=1, maximum=MAX_RUNS).labelled(
        "Random runs"
    )
