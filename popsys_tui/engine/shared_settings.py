"""The settings that mean the same on every command that has them."""

import re
from dataclasses import replace

from popsys_tui.data.table.options import NAMED_ROLES, Condition, Naming
from popsys_tui.engine import settings
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say
from popsys_tui.system.limits import MAX_RUNS

MAX_LAG = 10
NONE, DEFAULT = "none", "default"


def _condition(text: str) -> Condition:
    column, _, value = (part.strip() for part in text.partition("="))
    if not column or not value:
        raise ValueError(say("It needs a column and a value, as in species=skipjack."))
    return Condition(column, value)


def _naming(text: str) -> Naming:
    role, _, column = (part.strip() for part in text.partition("="))
    if role.lower() not in NAMED_ROLES or not column:
        roles = ", ".join(NAMED_ROLES)
        raise ValueError(
            say("It needs one of {roles} and a column, as in catch=landed.", roles=roles)
        )
    return Naming(role.lower(), column)


WHERE: Setting[tuple[Condition, ...]] = Setting(
    "where",
    say("Use only the rows with this value, as in species=skipjack."),
    (),
    _condition,
    "COLUMN=VALUE",
    repeatable=True,
).labelled(say("Only rows with"), unset=say("all rows"))
JOIN = settings.repeated(
    settings.file("join", say("Add the columns of this file, or FILE:SHEET, matched by year."))
).labelled(say("Join a file"), unset=say("none"))
ROLE: Setting[tuple[Naming, ...]] = Setting(
    "role",
    say("Name the time, catch, effort or gear column, as in catch=landed; catch=a+b adds columns."),
    (),
    _naming,
    "ROLE=COLUMN",
    repeatable=True,
).labelled(say("Role of a column"), unset=say("by its header"))
PICKING = (WHERE, JOIN, ROLE)

SHEET = settings.repeated(
    settings.text(
        "sheet", say("Sheet of a workbook, by name or number; several are joined."), None, "SHEET"
    )
).labelled(say("Sheet"), unset=say("the one with data"))
DECIMAL = settings.choice("decimal", say("The file's decimal mark."), (".", ","), None).labelled(
    say("Decimal mark"), unset=say("as found")
)
ENCODING = settings.text(
    "encoding", say("The file's text encoding, such as cp1252."), None, "NAME"
).labelled(say("Text encoding"), unset=say("as found"))
FORMAT = (SHEET, DECIMAL, ENCODING)
READING = (*PICKING, *FORMAT)

COLUMN = settings.column("column", say("Column that holds the density or catch rate.")).labelled(
    say("Density column"), unset=say("by its header")
)
FROM = settings.whole("from", say("First year to use."), None, metavar="YEAR").labelled(
    say("From year"), unset=say("the first")
)
TO = settings.whole("to", say("Last year to use."), None, metavar="YEAR").labelled(
    say("To year"), unset=say("the last")
)
CLOSE_GAPS = settings.switch(
    "close-gaps", say("Join the years across a gap, as POPSYS users did.")
).labelled(say("Close the gaps"))
SELECTION = (COLUMN, FROM, TO, CLOSE_GAPS)


def _held_parameter(text: str) -> tuple[str, float]:
    """Read `Q=3.4`, `K2=80` or `K(2)=80` as a name and a value."""
    match = re.fullmatch(r"\s*([AKLQST])(?:([12])|\(([12])\))?\s*=(.*)", text, re.IGNORECASE)
    if not match:
        raise ValueError(say("It needs one of A, K, L, Q, S, T and a value, as in Q=1.5."))
    suffix = "2" if "2" in (match[2], match[3]) else ""
    return match[1].upper() + suffix, settings.finite_number(match[4])


LAG = settings.whole(
    "lag", say("Feedback time lag T, in periods (default 1)."), None, minimum=1, maximum=MAX_LAG
).labelled(say("Time lag"), say("years"), "1")
CURVED = settings.switch("curved", say("Fit the curvature Q as well.")).labelled(
    say("Fit the curvature")
)
LOWER_ROOT = settings.switch("lower-root", say("Fit the lower root L as well.")).labelled(
    say("Fit the lower root")
)
SET: Setting[tuple[tuple[str, float], ...]] = Setting(
    "set",
    say(
        "Hold a parameter, as in Q=1.5; A2, K2... are those of R-function 2. With A, K and "
        "S set, no data are needed."
    ),
    (),
    _held_parameter,
    "NAME=VALUE",
    repeatable=True,
).labelled(say("Held parameters"), unset=say("none"))
ESCAPE = settings.number(
    "escape", say("Escape threshold E: fit two equilibria."), None, above=0
).labelled(say("Escape threshold"), "density", say("none"))
WITH = settings.repeated(
    settings.column(
        "with", say("Let this column, such as effort or rain, act on next year's growth.")
    )
).labelled(say("Growth also depends on"), unset=say("nothing"))
MODEL = (LAG, CURVED, LOWER_ROOT, SET, ESCAPE, WITH)

KIND = replace(
    settings.choice(
        "kind",
        say("The kind of population, which sets the words and the question of step 8."),
        {
            "fishery": say("fishery"),
            "wildlife": say("wildlife"),
            "pest": say("pest"),
            DEFAULT: say("as the data say"),
        },
        DEFAULT,
    ).labelled(say("Kind")),
    stays=True,
)
PREDATOR: Setting[str | None] = Setting(
    "predator",
    say("Column of a predator, to be fitted and run together with its prey; none ends that."),
    None,
    lambda name: None if name == DEFAULT else name,
    "COLUMN",
    names_a="column",
    stays=True,
).labelled(say("Predator"), unset=say("as the file says"))
POPULATION = (KIND, PREDATOR)

SEED = settings.whole("seed", say("Seed of the random numbers."), 1990, minimum=0).labelled(
    say("Random seed")
)


def runs(default: int, help: Text = "") -> Setting[int]:
    """The `--runs` setting, whose default suits the command."""
    return settings.whole(
        "runs", help or say("Number of random runs."), default, minimum=1, maximum=MAX_RUNS
    ).labelled(say("Random runs"))
