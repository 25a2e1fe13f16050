"""Names, settings and help of the eight steps and of manual play."""

from dataclasses import replace

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.scalars import scalar
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say
from popsys_tui.system.limits import MAX_PERIODS

_HAS_SERIES = "methods.rfunction.inputs:series_of"
_LONG_ENOUGH = "methods.rfunction.inputs:check_length"


def _periods(default: settings.Default, help: Text) -> Setting[int | settings.Default]:
    return settings.whole("periods", help, default, minimum=1, maximum=MAX_PERIODS)


def _percent(help: Text) -> Setting[tuple[float, ...]]:
    return settings.repeated(settings.number("remove", help, None, minimum=0, maximum=100))


def _column_value(text: str) -> tuple[str, float]:
    column, _, value = (part.strip() for part in text.rpartition("="))
    if not column:
        raise ValueError(say("It needs a column and a value, as in effort=15000."))
    return column, settings.finite_number(value)


AT: Setting[tuple[tuple[str, float], ...]] = Setting(
    "at",
    say("Hold a column of {--with} at this value, as in effort=15000 (default: its mean)."),
    (),
    _column_value,
    "COLUMN=VALUE",
    repeatable=True,
).labelled(say("Hold a column at"), unset=say("its mean"))
_BEFORE_THE_FIT = (shared.WITH, *shared.POPULATION)
_RUNNING = (AT, *shared.POPULATION, shared.SEED)

LOG = settings.switch("log", say("Draw density on a log scale.")).labelled(say("Log scale"))
PORTRAIT_LAG = settings.whole(
    "lag",
    say("Lag T of the density axis (default: the model's)."),
    None,
    minimum=1,
    maximum=shared.MAX_LAG,
).labelled(say("Time lag"), say("years"), say("the model's"))
LONGEST = settings.whole(
    "longest", say("Longest lag to test."), 3, minimum=2, maximum=shared.MAX_LAG
).labelled(say("Longest lag to test"), say("years"))
TITLE = settings.text(
    "title", say("Name of a model that is typed in without data."), None
).labelled(say("Name of a typed-in model"), unset=say("none"))
START = settings.repeated(
    settings.number(
        "start",
        say("Starting density; with a lag, give one for each period, oldest first."),
        None,
        above=0,
    )
).labelled(say("Start from"), "density", say("the data"))
DANGER = settings.number(
    "danger",
    say("Danger level (default 25% of K, or of the mean where there is no K)."),
    None,
    minimum=0,
).labelled(say("Danger below"), "density", say("25% of usual"))

SIMULATED_PERIODS = _periods(None, say("Periods to run (default: as long as the data).")).labelled(
    say("Years to run"), unset=say("as the data")
)
DETERMINISTIC = settings.switch("deterministic", say("Run without noise.")).labelled(
    say("No noise")
)
NOISE = settings.repeated(
    settings.number(
        "noise", say("Use this random variation V in place of a draw; one a period."), None
    )
).labelled(say("Each year's noise"), unset=say("random"))
VERIFYING_RUNS = shared.runs(
    1000, say("Runs that the observed statistics are compared with.")
).labelled(say("Runs to compare with"))

PARAMETERS, FIRST_COLUMN = tuple(name + n for n in ("", "2") for name in "AKLQST"), "X"
VARY: Setting[str] = Setting(
    "vary",
    say("Parameter to vary, or a column of {--with}; X is the first of those."),
    "A",
    lambda name: name.upper() if name.upper() in (*PARAMETERS, FIRST_COLUMN) else name,
    "NAME",
    (*PARAMETERS[:6], FIRST_COLUMN, *PARAMETERS[6:]),
    choice_labels={FIRST_COLUMN: say("X, the other column")},
).labelled(say("Parameter"))
LOW = settings.number("low", say("Lowest value of the parameter."), None).labelled(
    say("From"), unset=say("auto")
)
HIGH = settings.number("high", say("Highest value of the parameter."), None).labelled(
    say("To"), unset=say("auto")
)
STEPS = settings.whole(
    "steps", say("Number of values, both ends included."), 50, minimum=1, maximum=5000
).labelled(say("Values to try"))

PREDICTED_PERIODS = _periods(5, say("Periods to predict.")).labelled(say("Years to predict"))
_DAMAGE = settings.number("damage", say("Level above which a pest does damage"), None, minimum=0)
DAMAGE = replace(scalar("damage", _DAMAGE, say("Damage above"), "density"), unset=say("none"))
PREDICTING_RUNS = shared.runs(10_000).labelled(say("Random runs"))

REMOVE = _percent(
    say("Strategy: remove this percentage each period, on top of what the data already contain.")
).labelled(say("Try removing"), "%", say("none"))
DOWN_TO = settings.repeated(
    settings.number(
        "down-to", say("Strategy: remove everything above this level."), None, minimum=0
    )
).labelled(say("Try removing down to"), "density", say("none"))
ABOVE = settings.number(
    "above",
    say("Remove only above this density (default: the danger level; sought for a pest)."),
    None,
    minimum=0,
).labelled(say("Remove only above"), "density", say("auto"))
MANAGED_PERIODS = _periods(50, say("Periods to run.")).labelled(say("Years to run"))
RISK = settings.number(
    "risk", say("Acceptable share of dangerous periods."), 0.05, minimum=0, below=1
).labelled(say("Acceptable risk"))
MANAGING_RUNS = shared.runs(
    2000, say("Runs of each strategy; 1 gives a single run, as POPSYS did.")
).labelled(say("Runs of each strategy"))
ADVICE = (DANGER, ABOVE, RISK, MANAGED_PERIODS, MANAGING_RUNS, shared.SEED)

PEST_FORM = (DAMAGE, REMOVE, ABOVE, RISK)
"""What step 8 keeps in view for a pest."""

PLAYED = _percent(say("Percentage to remove this period; without it a new game starts.")).labelled(
    say("Remove this year"), "%", say("a new game")
)

PLACE = 10
COMMANDS = (
    Command(
        name="data",
        title=say("Data manager"),
        summary=say("Read a series; show its rates of increase and statistics."),
        reading=say(
            "Look for a trend, a jump or odd years. MRT is how long the series stays on one "
            "side of its mean; under 2 means a quick return."
        ),
        action="methods.rfunction.actions:data",
        check=_HAS_SERIES,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(LOG, *_BEFORE_THE_FIT),
        form=(shared.FROM, shared.TO, shared.KIND, LOG),
        example="data bitung",
    ),
    Command(
        name="phase",
        title=say("Phase portrait"),
        summary=say("Plot the rate of increase against density, in time order."),
        reading=say(
            "Points falling to the right show a population that regulates itself. A wide "
            "clockwise loop means the lag is too short; two groups, two equilibria."
        ),
        action="methods.rfunction.actions:phase",
        check=_HAS_SERIES,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(PORTRAIT_LAG, LOG, *_BEFORE_THE_FIT),
        form=(PORTRAIT_LAG, LOG),
        example="phase lynx --lag 2 --log",
    ),
    Command(
        name="lag",
        title=say("Time lag"),
        summary=say("Find how many periods the feedback takes."),
        reading=say(
            "The lag whose partial correlation (PRCF) reaches lowest governs growth. It "
            "counts only if it passes the dotted limit of chance."
        ),
        action="methods.rfunction.actions:lag",
        check=_LONG_ENOUGH,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(LONGEST, *_BEFORE_THE_FIT),
        form=(LONGEST,),
        example="lag lynx",
    ),
    Command(
        name="fit",
        title=say("R-function fit"),
        summary=say("Fit the R-function, or type one in; later steps use it."),
        reading=say(
            "The curve crosses R = 0 at K, the level under present conditions; a flat line has no "
            "K. A is growth when sparse; the scatter S is left to chance."
        ),
        action="methods.rfunction.actions:fit",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(TITLE, *shared.POPULATION, shared.SEED),
        form=(shared.LAG, shared.CURVED, shared.WITH, shared.SET),
        example="fit ambon --curved",
        restates_model=True,
    ),
    Command(
        name="simulate",
        title=say("Simulate"),
        summary=say("Run the model and compare it with the data."),
        reading=say(
            "The run should swing like the data, not match them year by year. Try other "
            "seeds to see what chance can do."
        ),
        action="methods.rfunction.actions:simulate",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(SIMULATED_PERIODS, START, DETERMINISTIC, NOISE, VERIFYING_RUNS, *_RUNNING),
        form=(SIMULATED_PERIODS, START, DETERMINISTIC, shared.SEED),
        example="simulate sorong --periods 30",
    ),
    Command(
        name="sensitivity",
        title=say("Sensitivity"),
        summary=say("Vary one parameter and see where the population settles."),
        reading=say(
            "One line is a steady level, a fork a cycle, a smear chaos; far from the first fork "
            "is sturdy. Without a K, the line shows where each value leads."
        ),
        action="methods.rfunction.actions:sensitivity",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(VARY, LOW, HIGH, STEPS, *_RUNNING),
        form=(VARY, LOW, HIGH, STEPS),
        example="sensitivity bitung --vary A --low 0.5 --high 4.91",
    ),
    Command(
        name="predict",
        title=say("Predict"),
        summary=say("Predict the next periods, with the chance of danger."),
        reading=say(
            "The next record should fall inside the band 19 times in 20. The cautious range "
            "allows for the doubt in the fit as well as for chance."
        ),
        action="methods.rfunction.actions:predict",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(PREDICTED_PERIODS, START, DANGER, DAMAGE, PREDICTING_RUNS, *_RUNNING),
        form=(PREDICTED_PERIODS, START, DANGER, DAMAGE),
        example="predict auxis --periods 2",
    ),
    Command(
        name="play",
        title=say("Manual play"),
        summary=say("Manage by hand, choosing each period's removal."),
        reading=say(
            "A game on the model, not advice. Type the percentage to remove and press Enter "
            "to play a year. Try to keep the density above the danger level."
        ),
        action="methods.rfunction.actions:play",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.MORE,
        own_settings=(PLAYED, START, DANGER, *_RUNNING),
        form=(PLAYED,),
        example="play bitung --remove 30 --remove 50",
    ),
)

REMOVALS = Command(
    name="manage",
    title=say("Manage"),
    summary=say("Find a safe removal, the growth that is needed, or the least pest control."),
    reading=say(
        "Risk is the share of years below the danger level or, for a pest, above the damage "
        "level. A removal is on top of whatever was taken in the past."
    ),
    action="methods.rfunction.actions:manage",
    check=_LONG_ENOUGH,
    needs=Needs.MODEL,
    menu=Menu.STEPS,
    own_settings=(REMOVE, DOWN_TO, START, DAMAGE, AT, *shared.POPULATION, *ADVICE),
    form=(REMOVE, DOWN_TO, DANGER, RISK),
    example="manage bitung --remove 30 --remove 45 --above 250 --danger 200",
    advises=True,
)
"""Step 8 without a fishery's line of advice, which the `manage` of the catalog adds."""
