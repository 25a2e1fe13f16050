"""Names, settings and help of the `tags` commands."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.span import span

MAX_TAG_PERIODS = 1200


def _share(name: str, help: str) -> Setting[float | None]:
    return settings.number(name, f"{help} (default: the file's, or 0).", None, minimum=0, below=1)


def _rate(name: str, help: str) -> Setting[float | None]:
    return settings.number(name, f"{help} (default: the file's, or 0).", None, minimum=0, maximum=5)


def _count(name: str, help: str, minimum: int = 0) -> Setting[int | None]:
    return settings.whole(name, help, None, minimum=minimum, maximum=10**12)


MIXING = settings.whole(
    "mixing",
    "Periods that tagged fish need to mix, m (default: the file's, or 0).",
    None,
    minimum=0,
    maximum=MAX_TAG_PERIODS,
)
REPORTING = settings.number(
    "reporting",
    "Share of recaptured tags that are reported, beta (default: the file's).",
    None,
    above=0,
    maximum=1,
)
IMMEDIATE_SHEDDING = _share("immediate-shedding", "Share of tags shed at once, alpha")
SHEDDING_RATE = _rate("shedding-rate", "Rate at which tags are shed later, S")
IMMEDIATE_MORTALITY = _share("immediate-tag-mortality", "Share of fish that tagging kills, delta")
MORTALITY_RATE = _rate("tag-mortality-rate", "Rate of later deaths from tagging, G")
CATCH = settings.number(
    "catch", "One total catch for every period, in place of the file's.", None, above=0, below=1e15
)
ASSUMED = (
    MIXING,
    REPORTING,
    IMMEDIATE_SHEDDING,
    SHEDDING_RATE,
    IMMEDIATE_MORTALITY,
    MORTALITY_RATE,
    CATCH,
)

LONGEST = settings.whole("longest", "Longest mixing period to try.", 10, minimum=1, maximum=100)

CATCH_CV = settings.number(
    "catch-cv", "Cv of each catch (default: the file's, or 0.1).", None, minimum=0, maximum=0.5
)
REPORTING_CV = settings.number(
    "reporting-cv", "Cv of the reporting rate (default: the file's, or 0.1).", None, minimum=0
)
REPORTING_RANGE = span(
    "reporting-range", "Draw the reporting rate evenly from this range instead.", "0.6-0.8"
)
REFITS = settings.whole(
    "runs", "Simulated experiments to refit, for each model.", 100, minimum=10, maximum=100_000
)
MONTE_CARLO = (CATCH_CV, REPORTING_CV, REPORTING_RANGE, REFITS, shared.SEED)
FACTOR = settings.repeated(
    settings.number(
        "factor",
        "Multiple of the mean catch to project (default 1, 1.5 and 2).",
        None,
        minimum=0,
        maximum=1000,
    )
)

TWO_TAGS = _count("two-tags", "Without data: fish recaptured with both tags.")
ONE_TAG = _count("one-tag", "Without data: fish recaptured with one tag of two.")
PLANTED = _count("planted", "Without data: tags planted in the catch.", 1)
RETURNED = _count("returned", "Without data: planted tags that came back.")

DIFFUSION = settings.number(
    "diffusion", "Diffusion D, in square degrees a month.", 4.0, minimum=0, maximum=25
)

PLACE = 80
GROUPS = {"tags": "Estimate stock size and mortality from tag returns."}
COMMANDS = (
    Command(
        name="tags fit",
        title="Tag attrition",
        summary="Estimate stock size and mortality from tag returns.",
        reading="Returns dwindle at the total loss rate, and their level gives the share caught. "
        "Points far above the curve at first mean that tags had not mixed.",
        action="methods.tags.actions.attrition:fit",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=ASSUMED,
        form=(MIXING, REPORTING),
        example="tags fit skipjack-tags",
    ),
    Command(
        name="tags mixing",
        title="Tag mixing period",
        summary="Show the tag estimates against the mixing period.",
        reading="Choose the shortest mixing period after which the estimate stops drifting. A "
        "longer one throws returns away and widens the band.",
        action="methods.tags.actions.attrition:mixing",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(LONGEST, *ASSUMED),
        form=(LONGEST, MIXING, REPORTING),
        example="tags mixing skipjack-tags",
    ),
    Command(
        name="tags intervals",
        title="Tag intervals",
        summary="Find intervals with errors in catch and reporting.",
        reading="Each dot is the refit of one simulated experiment. Quote the widened intervals if "
        "the returns are overdispersed.",
        action="methods.tags.actions.uncertainty:intervals",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(*MONTE_CARLO, *ASSUMED),
        form=(REFITS, CATCH_CV, REPORTING_CV),
        example="tags intervals skipjack-tags",
    ),
    Command(
        name="tags project",
        title="Tag projection",
        summary="Project the tagged stock under higher catches.",
        reading="The curve is where the stock settles if loss and recruitment stay as they are. A "
        "catch as large as the recruitment has no equilibrium.",
        action="methods.tags.actions.uncertainty:projection",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(FACTOR, *MONTE_CARLO, *ASSUMED),
        form=(FACTOR, REFITS),
        example="tags project skipjack-tags --factor 1.5 --factor 2",
    ),
    Command(
        name="tags shedding",
        title="Tag shedding",
        summary="Estimate tag shedding from double-tagged fish.",
        reading="The curve is the chance that a tag is still attached. It starts at 1 - alpha and "
        "falls at the rate S.",
        action="methods.tags.actions.calibration:shedding",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(TWO_TAGS, ONE_TAG),
        form=(TWO_TAGS, ONE_TAG),
        example="tags shedding double-tags",
    ),
    Command(
        name="tags reporting",
        title="Tag reporting",
        summary="Estimate the reporting rate from planted tags.",
        reading="The narrower the peak, the better the rate is known. The stock estimate moves "
        "almost in proportion to it.",
        action="methods.tags.actions.calibration:reporting",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(PLANTED, RETURNED),
        form=(PLANTED, RETURNED),
        example="tags reporting seeded-tags",
    ),
    Command(
        name="tags spatial",
        title="Tag spatial check",
        summary="Simulate the bias of unmixed tags; needs no data.",
        reading="The true stock is the dotted line. Releases in heavy fishing shrink the estimate "
        "until they mix; releases in light fishing inflate it for long.",
        action="methods.tags.actions.calibration:spatial",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(DIFFUSION, LONGEST),
        form=(DIFFUSION, LONGEST),
        example="tags spatial",
    ),
)
