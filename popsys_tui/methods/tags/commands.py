"""Names, settings and help of the `tags` commands."""

from functools import partial

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.scalars import Scalar, scalar
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Numeral, Text, listed, say

MAX_TAG_PERIODS = 1200
USUAL_CV = 0.1
USUAL_FACTORS = (1.0, 1.5, 2.0)

_FACTORS = listed([Numeral(f"{factor:g}") for factor in USUAL_FACTORS])


def _count(name: str, label: Text, help: Text, minimum: int = 0) -> Setting[int | None]:
    count = settings.whole(name, help, None, minimum=minimum, maximum=10**12)
    return count.labelled(label, unset=say("the file's"))


def _loss(name: str, label: Text, help: Text, is_rate: bool = False) -> Scalar[float]:
    """A way in which tags are lost: a share at once, or else a rate later on."""
    limits = {"maximum": 5} if is_rate else {"below": 1}
    number = settings.number(name, help, None, minimum=0, **limits)
    return scalar(name.replace("-", "_"), number, label, say("per period") if is_rate else "", 0.0)


def _cv(name: str, label: Text, help: Text, most: float | None = None) -> Scalar[float]:
    number = settings.number(name, help, None, minimum=0, maximum=most)
    return scalar(name.replace("-", "_"), number, label, "cv", USUAL_CV)


MIXING = scalar(
    "mixing_periods",
    settings.whole(
        "mixing",
        say("Periods that tagged fish need to mix, m"),
        None,
        minimum=0,
        maximum=MAX_TAG_PERIODS,
    ),
    say("Mixing time"),
    say("periods"),
    usual=0,
)
REPORTING = scalar(
    "reporting_rate",
    settings.number(
        "reporting",
        say("Share of recaptured tags that are reported, beta, from 0 to 1"),
        None,
        above=0,
        maximum=1,
    ),
    say("Reporting rate"),
)
IMMEDIATE_SHEDDING = _loss(
    "immediate-shedding",
    say("Share of tags shed at once"),
    say("Share of tags shed at once, alpha"),
)
SHEDDING_RATE = _loss(
    "shedding-rate",
    say("Later shedding"),
    say("Rate at which tags are shed later, S"),
    is_rate=True,
)
IMMEDIATE_MORTALITY = _loss(
    "immediate-tag-mortality", say("Share killed by tagging"), say("Share killed by tagging, delta")
)
MORTALITY_RATE = _loss(
    "tag-mortality-rate",
    say("Later deaths"),
    say("Rate of later deaths from tagging, G"),
    is_rate=True,
)
CATCH = scalar(
    "catch",
    settings.number("catch", say("One total catch for every period"), None, above=0, below=1e15),
    say("Catch in each period"),
    "catch",
)
TAG_LOSSES = (IMMEDIATE_SHEDDING, SHEDDING_RATE, IMMEDIATE_MORTALITY, MORTALITY_RATE)
ASSUMED = (MIXING, REPORTING, *TAG_LOSSES, CATCH)

LONGEST = settings.whole(
    "longest",
    say("Longest mixing time to try, in periods; the one in use is always tried."),
    10,
    minimum=1,
    maximum=100,
).labelled(say("Longest mixing"), say("periods"))

CATCH_CV = _cv(
    "catch-cv", say("Error of catch"), say("Error of each catch, as a cv: 0.1 is 10%"), 0.5
)
REPORTING_CV = _cv(
    "reporting-cv",
    say("Error of reporting"),
    say("Error of the reporting rate, as a cv: 0.1 is 10%"),
)
REPORTING_RANGE = settings.span(
    "reporting-range", say("Draw the reporting rate evenly from this range instead."), "0.6-0.8"
).labelled(say("Reporting rate range"), unset=say("not used"))
REFITS = settings.whole(
    "runs", say("Simulated experiments to refit, for each model."), 100, minimum=10, maximum=100_000
).labelled(say("Refits"))
MONTE_CARLO = (CATCH_CV, REPORTING_CV, REPORTING_RANGE, REFITS, shared.SEED)
FACTOR = settings.repeated(
    settings.number(
        "factor",
        say("Multiple of the mean catch to project (default {factors}).", factors=_FACTORS),
        None,
        minimum=0,
        maximum=1000,
    )
).labelled(say("Catch to try"), say("times the mean"), _FACTORS)

TWO_TAGS = _count(
    "two-tags", say("Fish with both tags"), say("Without data: fish recaptured with both tags.")
)
ONE_TAG = _count(
    "one-tag", say("Fish with one tag"), say("Without data: fish recaptured with one tag of two.")
)
PLANTED = _count("planted", say("Tags planted"), say("Without data: tags planted in the catch."), 1)
RETURNED = _count(
    "returned", say("Tags returned"), say("Without data: planted tags that came back.")
)

DIFFUSION = settings.number(
    "diffusion", say("Diffusion D, in square degrees a month."), 4.0, minimum=0, maximum=25
).labelled(say("Diffusion"), say("square degrees a month"))

_tags_command = partial(
    Command,
    needs=Needs.TABLE,
    menu=Menu.METHODS,
    have=Have.TAGS,
    check="methods.tags.inputs.study:check",
)

PLACE = 80
_SUMMARY = say("Estimate stock size and mortality from tag returns.")
GROUPS = {"tags": _SUMMARY}
COMMANDS = (
    _tags_command(
        name="tags fit",  # verbatim
        title=say("Tag attrition"),
        summary=_SUMMARY,
        reading=say(
            "Returns dwindle at the total loss rate, and their level gives the share "
            "caught. Points far above the curve at first mean that tags had not mixed."
        ),
        action="methods.tags.actions:fit",
        own_settings=ASSUMED,
        form=(MIXING, REPORTING),
        example="tags fit skipjack-tags",
    ),
    _tags_command(
        name="tags mixing",  # verbatim
        title=say("Tag mixing time"),
        summary=say("Show the tag estimates against the mixing time."),
        reading=say(
            "Choose the shortest mixing time after which the estimate stops drifting. A "
            "longer one throws returns away and widens the band."
        ),
        action="methods.tags.actions:mixing",
        own_settings=(LONGEST, *ASSUMED),
        form=(LONGEST, MIXING, REPORTING),
        example="tags mixing skipjack-tags",
    ),
    _tags_command(
        name="tags intervals",  # verbatim
        title=say("Tag intervals"),
        summary=say("Find intervals with errors in catch and reporting."),
        reading=say(
            "Each dot is the refit of one simulated experiment. Quote the wide intervals, "
            "which also allow for returns that come in clumps."
        ),
        action="methods.tags.actions:intervals",
        own_settings=(*MONTE_CARLO, *ASSUMED),
        form=(REFITS, CATCH_CV, REPORTING_CV),
        example="tags intervals tag-matrix --runs 30",
    ),
    _tags_command(
        name="tags project",  # verbatim
        title=say("Tag projection"),
        summary=say("Project the tagged stock under other catches."),
        reading=say(
            "The curve is where the stock settles if loss and recruitment stay as they are. "
            "A catch as large as the recruitment has no equilibrium."
        ),
        action="methods.tags.actions:projection",
        own_settings=(FACTOR, *MONTE_CARLO, *ASSUMED),
        form=(FACTOR, REFITS),
        example="tags project tag-matrix --runs 30 --factor 1 --factor 1.5",
    ),
    _tags_command(
        name="tags shedding",  # verbatim
        title=say("Tag shedding"),
        summary=say("Estimate tag shedding from double-tagged fish."),
        reading=say(
            "The curve is the chance that a tag is still attached. It starts below 100% as "
            "some are shed at once, and then falls at a steady rate."
        ),
        action="methods.tags.actions:shedding",
        own_settings=(TWO_TAGS, ONE_TAG),
        form=(TWO_TAGS, ONE_TAG),
        example="tags shedding double-tags",
        check="methods.tags.inputs.trials:check_double_tags",
    ),
    _tags_command(
        name="tags reporting",  # verbatim
        title=say("Tag reporting"),
        summary=say("Estimate the reporting rate from planted tags."),
        reading=say(
            "The narrower the peak, the better the rate is known. The stock estimate moves "
            "almost in proportion to it."
        ),
        action="methods.tags.actions:reporting",
        own_settings=(PLANTED, RETURNED),
        form=(PLANTED, RETURNED),
        example="tags reporting seeded-tags",
        check="methods.tags.inputs.trials:check_seeded_tags",
    ),
    _tags_command(
        name="tags spatial",  # verbatim
        title=say("Tag spatial check"),
        summary=say("Simulate the bias of unmixed tags; needs no data."),
        reading=say(
            "The true stock is the dotted line. Releases in heavy fishing shrink the "
            "estimate until they mix; releases in light fishing inflate it for long."
        ),
        action="methods.tags.actions:spatial",
        own_settings=(DIFFUSION, LONGEST),
        form=(DIFFUSION, LONGEST),
        example="tags spatial",
        have=Have.NOTHING,
        check="",
    ),
)
