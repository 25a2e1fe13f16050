"""Names, settings and help of the commands that assess and advise."""

import re
from dataclasses import replace

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages.translation import ENGLISH, languages
from popsys_tui.methods.rfunction.commands import ABOVE, DANGER, DOWN_TO, REMOVALS, REMOVE, RISK

UNKNOWN, DEFAULT = "unknown", "default"
_NAMED_SHAPES = {"schaefer": 2.0, "fox": 1.001}
_PRIOR = re.compile(r"\s*(r|k|depletion|final|sigma|error)(?::(.+?))?\s*=([^,]*),([^,]*)", re.I)


def _shape(text: str) -> float | None:
    if text.lower() in (UNKNOWN, *_NAMED_SHAPES):
        return _NAMED_SHAPES.get(text.lower())
    try:
        if 0.2 <= float(text) <= 10:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"needs schaefer, fox, {UNKNOWN} or a number from 0.2 to 10")


def _prior(text: str) -> tuple[str, float, float] | None:
    """Read `r=0.25,0.5` or `error:survey=0.2,0.3` as a name, a median and a log SD."""
    if text.lower() == DEFAULT:
        return None
    match = _PRIOR.fullmatch(text)
    if not match or (match[2] and match[1].lower() != "error"):
        raise ValueError(
            "needs one of r, K, depletion, final, sigma and error, then a median and a log SD, "
            "as in r=0.25,0.5"
        )
    name, median, spread = match[1].lower(), *map(settings.finite_number, match.group(3, 4))
    most = {"k": 1e30, "r": 3}.get(name, 1.5)
    if not 0 < median <= most:
        raise ValueError(f"needs a median above 0 and at most {most:g}")
    if not 0.001 <= spread <= 3:
        raise ValueError("needs a log SD from 0.001 to 3")
    return name + (f":{match[2]}" if match[2] else ""), median, spread


RESILIENCE = replace(
    settings.choice(
        "resilience",
        "How fast the species recovers, as FishBase gives it.",
        ("very-low", "low", "medium", "high", UNKNOWN),
        UNKNOWN,
    ).labelled("Recovery rate"),
    stays=True,
)
FIRST_STATE = replace(
    settings.choice(
        "first-state",
        "The state of the stock when the record began.",
        ("unfished", "lightly-fished", "fully-fished", "overfished", UNKNOWN),
        UNKNOWN,
    ).labelled("Stock at the start"),
    stays=True,
)
INDEX: Setting[tuple[str | None, ...]] = Setting(
    "index",
    "Column of an index to use (default: all).",
    (),
    lambda name: None if name == DEFAULT else name,
    "COLUMN",
    repeatable=True,
    names_a="column",
    stays=True,
).labelled("Indices", unset="all")
SHAPE: Setting[float | None] = Setting(
    "shape",
    "The production curve: schaefer, fox or its shape m (default: uncertain).",
    None,
    _shape,
    "SHAPE",
    stays=True,
).labelled("Shape of the curve", unset="uncertain")
PRIOR: Setting[tuple[tuple[str, float, float] | None, ...]] = Setting(
    "prior",
    "Median and log SD of r, K, depletion (first biomass over K), final (the last over K), "
    "sigma, error or error:COLUMN, as in r=0.25,0.5.",
    (),
    _prior,
    "NAME=MEDIAN,SD",
    repeatable=True,
    stays=True,
).labelled("Priors in figures", unset="none")
INDEX_FLOOR = replace(
    settings.number(
        "index-floor", "Log SD of an error that every index has.", 0, minimum=0, maximum=2
    ).labelled("Least index error", "log SD"),
    stays=True,
)
PRESET = replace(
    settings.choice(
        "preset",
        "With jabba: JABBA's error priors, and no allowance for model error.",
        ("jabba", DEFAULT),
        DEFAULT,
    ).labelled("Preset"),
    stays=True,
)
ASSUMPTIONS = (RESILIENCE, FIRST_STATE, INDEX, SHAPE, PRIOR, INDEX_FLOOR, PRESET)

CATCH = settings.repeated(
    settings.number("catch", "A yearly catch to add to the options.", None, minimum=0)
).labelled("Try a catch", "catch", "none")
LANGUAGE = settings.choice(
    "language", "Language of the advice and its sheet.", languages(), ENGLISH
).labelled("Language")
TITLE = settings.text("title", "Title of the advice sheet.", None).labelled(
    "Title of the sheet", unset="the data's"
)
AUTHOR = settings.text("author", "Author, to print on the sheet.", None).labelled("Author")
DATE = settings.text("date", "Date, to print on the sheet.", None).labelled("Date")
ADVISING = (*ASSUMPTIONS, CATCH, LANGUAGE, TITLE, AUTHOR, DATE)

MANAGE = replace(
    REMOVALS,
    summary="Give the advice, then the R-function's removals and strategies.",
    action="methods.advice.steps:manage",
    own_settings=(*REMOVALS.own_settings, *ADVISING),
)
ADVISE = Command(
    name="advise",
    title="Advice",
    summary="Cut, hold or raise: next year's catch and effort.",
    reading="The advice moves in steps, since few years leave wide doubt. Renew it each year with "
    "the new catch and effort.",
    action="methods.advice.actions:advise",
    needs=Needs.YEARS,
    menu=Menu.STEPS,
    own_settings=(*ADVISING, shared.SEED),
    form=(RESILIENCE, FIRST_STATE, LANGUAGE),
    example="advise layang",
    check="methods.advice.inputs:read_fishery",
    advises=True,
)

PLACE = 20
COMMANDS = (
    MANAGE,
    ADVISE,
    Command(
        name="assess",
        title="Stock assessment",
        summary="Find whether the stock is overfished, and check the model.",
        reading="Under 1, B/B_MSY means an overfished stock. Over 1, F/F_MSY means that it is "
        "fished too hard. The bands hold 95% of what the data allow.",
        action="methods.advice.actions:assess",
        needs=Needs.YEARS,
        menu=Menu.METHODS,
        own_settings=(*ASSUMPTIONS, shared.SEED),
        form=(RESILIENCE, FIRST_STATE, SHAPE),
        example="assess bigeye",
        have=Have.CATCHES,
        check="methods.advice.inputs:check_catches",
    ),
    Command(
        name="report",
        title="Full report",
        summary="Give the advice, then all eight steps with their defaults.",
        reading="The advice comes first; each step follows with the command that repeats it.",
        action="methods.advice.steps:report",
        needs=Needs.MODEL,
        menu=Menu.MORE,
        own_settings=(REMOVE, DOWN_TO, DANGER, ABOVE, RISK, *ADVISING, shared.SEED),
        example="report bitung",
        advises=True,
    ),
)
