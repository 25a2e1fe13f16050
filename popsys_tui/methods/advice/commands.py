"""Names, settings and help of the commands that assess and advise."""

import math
import re
from dataclasses import dataclass, replace
from typing import TypeVar

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import PythonFunction, Setting
from popsys_tui.messages import listed, say
from popsys_tui.methods.advice import species
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.methods.rfunction import commands as rfunction

T = TypeVar("T")

UNKNOWN, DEFAULT, NONE = "unknown", "default", "none"
USUAL_CREEP = 1.5  # percent a year

_NAMED_SHAPES = {"schaefer": 2.0, "fox": 1.001}
_SHAPES = (0.2, 10)
# The range of each prior's median.
_PRIORS = {"r": (0.001, 3), "K": (0, 1e30), "msy": (0, 1e30), "shape": _SHAPES}
_PRIORS |= dict.fromkeys(("depletion", "final", "sigma", "error"), (0.0001, 1.5))
_SPREADS = (0.001, 3)
_PRIOR = re.compile(r"\s*(\w+)(?::(.+?))?\s*=([^,]*),([^,]*)")
# The constants that a user may set in each rule: its field, and its range.
_RULES: dict[str, dict[str, tuple[str, float, float]]] = {
    "steps": {"raise": ("largest_raise", 0, 0.25), "cut": ("deepest_cut", 0, 0.9)},
    "ices": {
        "percentile": ("percentile", 1, 99),
        "below": ("below", 0.01, 2),
        "stop": ("stop", 0, 2),
    },
    "threshold": {"rate": ("rate", 0, 3), "below": ("below", 0, 2)},
    "trend": {"within": ("within", 0, 1)},
    "constant": {"catch": ("amount", 0, math.inf)},
}


@dataclass(frozen=True)
class RuleChoice:
    """A rule by its name, with the constants that the user set; `text` is as it was typed."""

    name: str
    constants: tuple[tuple[str, float], ...] = ()
    text: str = ""

    def __str__(self) -> str:
        return self.text or self.name


def _staying(setting: Setting[T]) -> Setting[T]:
    return replace(setting, stays=True)


def _or_unknown(setting: Setting[T], word: str) -> Setting[T]:
    """A flag that stays in force needs a word that takes it back."""

    def convert(text: str) -> object:
        return setting.default if text.lower() == word else setting.convert(text)

    return replace(setting, convert=convert, stays=True)


def _shape(text: str) -> float | None:
    if text.lower() in (UNKNOWN, *_NAMED_SHAPES):
        return _NAMED_SHAPES.get(text.lower())
    try:
        if _SHAPES[0] <= float(text) <= _SHAPES[1]:
            return float(text)
    except ValueError:
        pass
    raise ValueError(
        say(
            "It needs one of {names}, or a number from {low} to {high}.",
            names=", ".join((*_NAMED_SHAPES, UNKNOWN)),
            low=str(_SHAPES[0]),
            high=_SHAPES[1],
        )
    )


def _prior(text: str) -> tuple[str, float, float] | None:
    """Read `r=0.25,0.5` or `error:survey=0.2,0.3` as a name, a median and a log SD."""
    if text.lower() == DEFAULT:
        return None
    match = _PRIOR.fullmatch(text)
    name = "" if match is None else match[1].lower()
    name = "shape" if name == "m" else name
    ends = {own.lower(): ends for own, ends in _PRIORS.items()}.get(name)
    if match is None or ends is None or (match[2] and name != "error"):
        raise ValueError(
            say(
                "It needs one of {names}, then a median and a log SD, as in r=0.25,0.5.",
                names=", ".join(_PRIORS),
            )
        )
    median, spread = map(settings.finite_number, match.group(3, 4))
    if not ends[0] < median <= ends[1]:
        raise ValueError(
            say("It needs a median above {low:g} and at most {high:g}.", low=ends[0], high=ends[1])
        )
    if not _SPREADS[0] <= spread <= _SPREADS[1]:
        raise ValueError(
            say("It needs a log SD from {low:g} to {high:g}.", low=_SPREADS[0], high=_SPREADS[1])
        )
    return name + (f":{match[2]}" if match[2] else ""), median, spread


def _species(text: str) -> str:
    if text.lower() in (UNKNOWN, NONE):
        return text.lower()
    if group := species.group_named(text):
        return group.name
    raise ValueError(
        say(
            "That names no one group of species that POPSYS knows. The nearest names are {names}. "
            "Try its scientific name, or give {--resilience} instead.",
            names=listed(species.nearest(text)),
        )
    )


def _rule(text: str) -> RuleChoice:
    """Read `threshold` or `threshold:rate=0.6,below=0.4`."""
    name, _, given = text.lower().replace(" ", "").partition(":")
    if name not in _RULES:
        raise ValueError(say("It needs one of the rules {names}.", names=listed(list(_RULES))))
    constants = {}
    for key, _, value in (part.partition("=") for part in given.split(",") if part):
        if key not in _RULES[name]:
            names = listed(list(_RULES[name]))
            raise ValueError(say("The constants of that rule are: {names}.", names=names))
        field, low, high = _RULES[name][key]
        constants[field] = settings.finite_number(value)
        if not low <= constants[field] <= high:
            raise ValueError(
                say("Its {name} must be from {low:g} to {high:g}.", name=key, low=low, high=high)
            )
    return RuleChoice(name, tuple(constants.items()), f"{name}:{given}" if constants else "")


def _share(text: str) -> tuple[str, float] | None:
    if text.lower() == DEFAULT:
        return None
    gear, _, percent = (part.strip() for part in text.rpartition("="))
    if not gear or not 0 <= (share := settings.finite_number(percent.rstrip("%"))) <= 100:
        raise ValueError(say("It needs a gear and its percentage, as in seine=60."))
    return gear, share


SPECIES = Setting(
    "species",
    say("The species, by its English, Indonesian or scientific name; none sets aside the file's."),
    UNKNOWN,
    _species,
    "NAME",
    stays=True,
    python_type="str",
).labelled(say("Species"), unset=say("not known"))
RESILIENCE = _staying(
    settings.choice(
        "resilience",
        say("How fast the species recovers, as FishBase gives it."),
        {
            "very-low": say("very slow"),
            "low": say("slow"),
            "medium": say("medium"),
            "high": say("fast"),
            UNKNOWN: say("not known"),
        },
        UNKNOWN,
    ).labelled(say("Recovery rate"))
)
FIRST_STATE = _staying(
    settings.choice(
        "first-state",
        say("The state of the stock when the record began."),
        {
            "unfished": say("unfished"),
            "lightly-fished": say("lightly fished"),
            "fully-fished": say("fully fished"),
            "overfished": say("overfished"),
            UNKNOWN: say("not known"),
        },
        UNKNOWN,
    ).labelled(say("Stock at the start"))
)
LIMIT = _or_unknown(
    settings.number(
        "limit",
        say("The catch limit in force in the last year of catches, in the unit of the data."),
        None,
        minimum=0,
    ),
    NONE,
).labelled(say("Last year's limit"), "catch", say("none"))
CREEP = _or_unknown(
    settings.number(
        "creep",
        say(
            "The yearly gain in fishing power from better boats and gear, in percent; 0 for a "
            "survey (default: about {usual:g}).",
            usual=USUAL_CREEP,
        ),
        None,
        minimum=-10,
        maximum=20,
    ),
    UNKNOWN,
).labelled(say("Boats improve by"), say("% a year"), say("about {usual:g}", usual=USUAL_CREEP))
CATCH_ERROR = _staying(
    settings.number(
        "catch-error",
        say("How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%."),
        0,
        minimum=0,
        maximum=1,
    ).labelled(say("Catches are off by"), say("({sd} = {share:.0%})", sd=0.2, share=0.2))
)
INDEX: Setting[tuple[str | None, ...]] = Setting(
    "index",
    say("Column of an index to use (default: all)."),
    (),
    lambda name: None if name == DEFAULT else name,
    "COLUMN",
    repeatable=True,
    names_a="column",
    stays=True,
).labelled(say("Indices"), unset=say("all"))
SHAPE: Setting[float | None] = Setting(
    "shape",
    say("The production curve: schaefer, fox or its shape m (default: uncertain)."),
    None,
    _shape,
    "SHAPE",
    stays=True,
).labelled(say("Shape of the curve"), unset=say("uncertain"))
PRIOR: Setting[tuple[tuple[str, float, float] | None, ...]] = Setting(
    "prior",
    say(
        "Median and log SD of r, K, msy, shape, depletion (first biomass over K), final (the last "
        "over K), sigma, error or error:COLUMN, as in r=0.25,0.5."
    ),
    (),
    _prior,
    "NAME=MEDIAN,SD",
    repeatable=True,
    stays=True,
).labelled(say("Priors in figures"), unset=say("none"))
INDEX_FLOOR = _staying(
    settings.number(
        "index-floor", say("Log SD of an error that every index has."), 0, minimum=0, maximum=2
    ).labelled(say("Least index error"), say("log SD"))
)
PRESET = _staying(
    settings.choice(
        "preset",
        say("With jabba: JABBA's error priors, no creep, and no allowance for model error."),
        {"jabba": "JABBA", DEFAULT: say("usual")},
        DEFAULT,
    ).labelled(say("Preset"))
)
ASSUMPTIONS = (
    *(SPECIES, RESILIENCE, FIRST_STATE, LIMIT, CREEP, CATCH_ERROR),
    *(INDEX, SHAPE, PRIOR, INDEX_FLOOR, PRESET),
)

RULE = Setting(
    "rule",
    say(
        "The harvest rule: {names}. Set its constants as in threshold:rate=0.6,below=0.4.",
        names=", ".join(_RULES),
    ),
    RuleChoice("steps"),
    _rule,
    "NAME",
    stays=True,
    python_type="str",
).labelled(say("Harvest rule"))
REOPEN = settings.switch(
    "reopen", say("Let a closed or tightly limited fishery come back faster, if it has recovered.")
).labelled(say("Reopen if recovered"))
SHARE: Setting[tuple[tuple[str, float] | None, ...]] = Setting(
    "share",
    say("A gear's share of the limit (default: as in the recent catch)."),
    (),
    _share,
    "GEAR=PERCENT",
    repeatable=True,
    stays=True,
).labelled(say("Shares of the gears"), unset=say("as of late"))
CATCH = settings.repeated(
    settings.number("catch", say("A yearly catch to add to the options."), None, minimum=0)
).labelled(say("Try a catch"), "catch", say("none"))
TITLE = settings.text("title", say("Title of the advice sheet."), None).labelled(
    say("Title of the sheet"), unset=say("the data's")
)
AUTHOR = settings.text("author", say("Author, to print on the sheet."), None).labelled(
    say("Author")
)
DATE = settings.text("date", say("Date, to print on the sheet."), None).labelled(say("Date"))
ADVISING = (*ASSUMPTIONS, RULE, REOPEN, SHARE, EARLIER, CATCH, TITLE, AUTHOR, DATE)

USUAL_RULES = tuple(map(RuleChoice, _RULES))
RULES: Setting[tuple[RuleChoice | PythonFunction, ...]] = Setting(
    "rule",
    RULE.help,
    (),
    _rule,
    "NAME",
    repeatable=True,
    python_type="str",
    takes_functions=True,
).labelled(say("Rules to try"), unset=say("all"))
YEARS = settings.whole(
    "years", say("Years for which each rule is followed."), 20, minimum=2, maximum=100
).labelled(say("Years ahead"))
RUNS = settings.whole(
    "runs", say("Number of possible stocks to try them on."), 300, minimum=10, maximum=10_000
).labelled(say("Random runs"))
WORSE_CREEP = settings.number(
    "worse-creep",
    say(
        "In the worse case: a further yearly gain in fishing power, in percent, unknown to the "
        "rule."
    ),
    2,
    minimum=0,
    maximum=20,
).labelled(say("Worse: more creep"), say("% a year"))
OVERSHOOT = settings.number(
    "overshoot",
    say("In the worse case: the percentage by which each limit is exceeded."),
    20,
    minimum=0,
    maximum=200,
).labelled(say("Worse: over the limit"), "%")
RISK = settings.number(
    "risk",
    say("The chance of depletion that a rule may run."),
    0.2,
    above=0,
    below=1,
).labelled(say("Risk allowed"))

MANAGE = replace(
    rfunction.REMOVALS,
    action="methods.advice.steps:manage",
    own_settings=(*rfunction.REMOVALS.own_settings, *ADVISING),
)
ADVISE = Command(
    name="advise",
    title=say("Advice"),
    summary=say("Cut, hold or raise: next year's catch and effort."),
    reading=say(
        "The advice moves in steps, since few years leave wide doubt. Renew it each year with the "
        "new catch and effort."
    ),
    action="methods.advice.actions:advise",
    needs=Needs.YEARS,
    menu=Menu.ADVICE,
    own_settings=(*ADVISING, shared.KIND, shared.SEED),
    form=(SPECIES, LIMIT, CREEP, CATCH_ERROR),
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
        title=say("Stock assessment"),
        summary=say("Find whether the stock is overfished, and check the model."),
        reading=say(
            "Under 1, B/B_MSY means an overfished stock. Over 1, F/F_MSY means that it is fished "
            "too hard. The bands hold 95% of what the data allow."
        ),
        action="methods.advice.actions:assess",
        needs=Needs.YEARS,
        menu=Menu.ADVICE,
        own_settings=(*ASSUMPTIONS, shared.SEED),
        form=(SPECIES, RESILIENCE, FIRST_STATE, SHAPE),
        example="assess bigeye",
        have=Have.CATCHES,
        check="methods.advice.inputs:check_catches",
    ),
    Command(
        name="try-rules",
        title=say("Try harvest rules"),
        summary=say("Follow harvest rules for years on your stock, and rank them."),
        reading=say(
            "A good rule lies high and to the left: much catch at little risk. One that holds up "
            "moves little in the worse case."
        ),
        action="methods.advice.actions:try_rules",
        needs=Needs.YEARS,
        menu=Menu.ADVICE,
        own_settings=(RULES, YEARS, RUNS, RISK, WORSE_CREEP, OVERSHOOT, *ASSUMPTIONS, shared.SEED),
        form=(RULES, YEARS, WORSE_CREEP, OVERSHOOT),
        example="try-rules layang --runs 50",
        have=Have.CATCHES,
        check="methods.advice.inputs:check_catches",
    ),
    Command(
        name="report",
        title=say("Full report"),
        summary=say("Run all eight steps with their defaults; for a fishery, give the advice too."),
        reading=say("Each step is shown with the command that repeats it."),
        action="methods.advice.steps:report",
        needs=Needs.MODEL,
        menu=Menu.MORE,
        own_settings=(
            *(rfunction.REMOVE, rfunction.DOWN_TO, rfunction.DANGER, rfunction.ABOVE),
            *(rfunction.RISK, rfunction.DAMAGE, rfunction.AT, *shared.POPULATION),
            *(*ADVISING, shared.SEED),
        ),
        example="report bitung",
        advises=True,
    ),
)
