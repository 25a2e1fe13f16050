"""Names, settings and help of the `tags` commands."""

from functools import partial

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.span import span

MAX_TAG_PERIODS = 1200
USUAL_CV = 0.1
USUAL_FACTORS = (1.0, 1.5, 2.0)


_OR_ZERO = "the file's, or 0"


def _share(name: str, label: str, symbol: str) -> Setting[float | None]:
    help = f"{label}, {symbol} (default: {_OR_ZERO})."
    return settings.number(name, help, None, minimum=0, below=1).labelled(label, unset=_OR_ZERO)


def _rate(name: str, label: str, help: str) -> Setting[float | None]:
    rate = settings.number(name, f"{help} (default: {_OR_ZERO}).", None, minimum=0, maximum=5)
    return rate.labelled(label, "per period", _OR_ZERO)


def _error(name: str, label: str, of: str, maximum: float | None = None) -> Setting[float | None]:
    unset = f"the file's, or {USUAL_CV}"
    help = f"Error of {of}, as a cv: 0.1 is 10% (default: {unset})."
    return settings.number(name, help, None, minimum=0, maximum=maximum).labelled(
        label, "cv", unset
    )


def _count(name: str, label: str, help: str, minimum: int = 0) -> Setting[int | None]:
    count = settings.whole(name, f"Without data: {help}.", None, minimum=minimum, maximum=10**12)
    return count.labelled(label, unset="the file's")


MIXING = settings.whole(
    "mixing",
    "Periods that tagged fish need to mix, m (default: the file's, or 0).",
    None,
    minimum=0,
    maximum=MAX_TAG_PERIODS,
).labelled("Mixing time", "periods", _OR_ZERO)
REPORTING = settings.number(
    "reporting",
    "Share of recaptured tags that are reported, beta, from 0 to 1 (default: the file's).",
    None,
    above=0,
    maximum=1,
).labelled("Reporting rate", unset="the file's")
IMMEDIATE_SHEDDING = _share("immediate-shedding", "Share of tags shed at once", "alpha")
SHEDDING_RATE = _rate("shedding-rate", "Later shedding", "Rate at which tags are shed later, S")
IMMEDIATE_MORTALITY = _share("immediate-tag-mortality", "Share killed by tagging", "delta")
MORTALITY_RATE = _rate("tag-mortality-rate", "Later deaths", "Rate of later deaths from tagging, G")
CATCH = settings.number(
    "catch", "One total catch for every period, in place of the file's.", None, above=0, below=1e15
).labelled("Catch in each period", "catch", "the file's")
ASSUMED = (
    MIXING,
    REPORTING,
    IMMEDIATE_SHEDDING,
    SHEDDING_RATE,
    IMMEDIATE_MORTALITY,
    MORTALITY_RATE,
    CATCH,
)

LONGEST = settings.whole(
    "longest", "Longest mixing time to try, in periods.", 10, minimum=1, maximum=100
).labelled("Longest mixing", "periods")

CATCH_CV = _error("catch-cv", "Error of catch", "each catch", 0.5)
REPORTING_CV = _error("reporting-cv", "Error of reporting", "the reporting rate")
REPORTING_RANGE = span(
    "reporting-range", "Draw the reporting rate evenly from this range instead.", "0.6-0.8"
).labelled("Reporting rate range", unset="not used")
REFITS = settings.whole(
    "runs", "Simulated experiments to refit, for each model.", 100, minimum=10, maximum=100_000
).labelled("Refits")
MONTE_CARLO = (CATCH_CV, REPORTING_CV, REPORTING_RANGE, REFITS, shared.SEED)
FACTOR = settings.repeated(
    settings.number(
        "factor",
        "Multiple of the mean catch to project (default 1, 1.5 and 2).",
        None,
        minimum=0,
        maximum=1000,
    )
).labelled("Catch to try", "times the mean", "1, 1.5 and 2")

TWO_TAGS = _count("two-tags", "Fish with both tags", "fish recaptured with both tags")
ONE_TAG = _count("one-tag", "Fish with one tag", "fish recaptured with one tag of two")
PLANTED = _count("planted", "Tags planted", "tags planted in the catch", 1)
RETURNED = _count("returned", "Tags returned", "planted tags that came back")

DIFFUSION = settings.number(
    "diffusion", "Diffusion D, in square degrees a month.", 4.0, minimum=0, maximum=25
).labelled("Diffusion", "square degrees a month")

_tags_command = partial(
    Command,
    needs=Needs.TABLE,
    menu=Menu.METHODS,
    have=Have.TAGS,
    check="methods.tags.inputs.study:check",
)

PLACE = 80
GROUPS = {"tags": "Estimate stock size and mortality from tag returns."}
COMMANDS = (
    _tags_command(
        name="tags fit",
        title="Tag attrition",
        summary="Estimate stock size and mortality from tag returns.",
        reading="Returns dwindle at the total loss rate, and their level gives the share caught. "
        "Points far above the curve at first mean that tags had not mixed.",
        action="methods.tags.actions:fit",
        own_settings=ASSUMED,
        form=(MIXING, REPORTING),
        example="tags fit skipjack-tags",
    ),
    _tags_command(
        name="tags mixing",
        title="Tag mixing time",
        summary="Show the tag estimates against the mixing time.",
        reading="Choose the shortest mixing time after which the estimate stops drifting. A "
        "longer one throws returns away and widens the band.",
        action="methods.tags.actions:mixing",
        own_settings=(LONGEST, *ASSUMED),
        form=(LONGEST, MIXING, REPORTING),
        example="tags mixing skipjack-tags",
    ),
    _tags_command(
        name="tags intervals",
        title="Tag intervals",
        summary="Find intervals with errors in catch and reporting.",
        reading="Each dot is the refit of one simulated experiment. Quote the wide intervals, "
        "which also allow for returns that come in clumps.",
        action="methods.tags.actions:intervals",
        own_settings=(*MONTE_CARLO, *ASSUMED),
        form=(REFITS, CATCH_CV, REPORTING_CV),
        example="tags intervals tag-matrix --runs 30",
    ),
    _tags_command(
        name="tags project",
        title="Tag projection",
        summary="Project the tagged stock under other catches.",
        reading="The curve is where the stock settles if loss and recruitment stay as they are. A "
        "catch as large as the recruitment has no equilibrium.",
        action="methods.tags.actions:projection",
        own_settings=(FACTOR, *MONTE_CARLO, *ASSUMED),
        form=(FACTOR, REFITS),
        example="tags project tag-matrix --runs 30 --factor 1 --factor 1.5",
    ),
    _tags_command(
        name="tags shedding",
        title="Tag shedding",
        summary="Estimate tag shedding from double-tagged fish.",
        reading="The curve is the chance that a tag is still attached. It starts below 100% as "
        "some are shed at once, and then falls at a steady rate.",
        action="methods.tags.actions:shedding",
        own_settings=(TWO_TAGS, ONE_TAG),
        form=(TWO_TAGS, ONE_TAG),
        example="tags shedding double-tags",
        check="methods.tags.inputs.trials:check_double_tags",
    ),
    _tags_command(
        name="tags reporting",
        title="Tag reporting",
        summary="Estimate the reporting rate from planted tags.",
        reading="The narrower the peak, the better the rate is known. The stock estimate moves "
        "almost in proportion to it.",
        action="methods.tags.actions:reporting",
        own_settings=(PLANTED, RETURNED),
        form=(PLANTED, RETURNED),
        example="tags reporting seeded-tags",
        check="methods.tags.inputs.trials:check_seeded_tags",
    ),
    _tags_command(
        name="tags spatial",
        title="Tag spatial check",
        summary="Simulate the bias of unmixed tags; needs no data.",
        reading="The true stock is the dotted line. Releases in heavy fishing shrink the estimate "
        "until they mix; releases in light fishing inflate it for long.",
        action="methods.tags.actions:spatial",
        own_settings=(DIFFUSION, LONGEST),
        form=(DIFFUSION, LONGEST),
        example="tags spatial",
        have=Have.NOTHING,
        check="",
    ),
)
