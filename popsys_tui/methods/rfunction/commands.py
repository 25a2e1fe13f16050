"""Names, settings and help of the eight steps and of manual play."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.system.limits import MAX_PERIODS

_HAS_SERIES = "methods.rfunction.inputs:series_of"
_LONG_ENOUGH = "methods.rfunction.inputs:check_length"


def _periods(default: settings.Default, help: str) -> Setting[int | settings.Default]:
    return settings.whole("periods", help, default, minimum=1, maximum=MAX_PERIODS)


def _percent(help: str) -> Setting[tuple[float, ...]]:
    return settings.repeated(settings.number("remove", help, None, minimum=0, maximum=100))


LOG = settings.switch("log", "Draw density on a log scale.").labelled("Log scale")
PORTRAIT_LAG = settings.whole(
    "lag",
    "Lag T of the density axis (default: the model's).",
    None,
    minimum=1,
    maximum=shared.MAX_LAG,
).labelled("Time lag", "years", "the model's")
LONGEST = settings.whole(
    "longest", "Longest lag to test.", 3, minimum=2, maximum=shared.MAX_LAG
).labelled("Longest lag to test", "years")
TITLE = settings.text("title", "Name of a model that is typed in without data.", None).labelled(
    "Name of a typed-in model", unset="none"
)
START = settings.repeated(
    settings.number(
        "start",
        "Starting density; with a lag, give one for each period, oldest first.",
        None,
        above=0,
    )
).labelled("Start from", "density", "the data")
DANGER = settings.number("danger", "Danger level (default 25% of K).", None, minimum=0).labelled(
    "Danger below", "density", "25% of K"
)

SIMULATED_PERIODS = _periods(None, "Periods to run (default: as long as the data).").labelled(
    "Years to run", unset="as the data"
)
DETERMINISTIC = settings.switch("deterministic", "Run without noise.").labelled("No noise")
NOISE = settings.repeated(
    settings.number("noise", "Use this random variation V in place of a draw; one a period.", None)
).labelled("Each year's noise", unset="random")
VERIFYING_RUNS = shared.runs(1000, "Runs that the observed statistics are compared with.").labelled(
    "Runs to compare with"
)

VARY = settings.choice(
    "vary", "Parameter to vary.", [name + n for n in ("", "2") for name in "AKLQST"], "A"
).labelled("Parameter")
LOW = settings.number("low", "Lowest value of the parameter.", None).labelled("From", unset="auto")
HIGH = settings.number("high", "Highest value of the parameter.", None).labelled("To", unset="auto")
STEPS = settings.whole(
    "steps", "Number of values, both ends included.", 50, minimum=1, maximum=5000
).labelled("Values to try")

PREDICTED_PERIODS = _periods(5, "Periods to predict.").labelled("Years to predict")
DAMAGE = settings.number(
    "damage", "Upper level above which the stock does damage.", None, minimum=0
).labelled("Damage above", "density", "none")
PREDICTING_RUNS = shared.runs(10_000).labelled("Random runs")

REMOVE = _percent(
    "Strategy: remove this percentage of the stock each period, on top of present fishing."
).labelled("Try removing", "%", "none")
DOWN_TO = settings.repeated(
    settings.number("down-to", "Strategy: remove everything above this level.", None, minimum=0)
).labelled("Try removing down to", "density", "none")
ABOVE = settings.number(
    "above", "Remove only above this density (default: the danger level).", None, minimum=0
).labelled("Remove only above", "density", "the danger level")
MANAGED_PERIODS = _periods(50, "Periods to run.").labelled("Years to run")
RISK = settings.number(
    "risk", "Acceptable share of dangerous periods.", 0.05, minimum=0, below=1
).labelled("Acceptable risk")
MANAGING_RUNS = shared.runs(
    2000, "Runs of each strategy; 1 gives a single run, as POPSYS did."
).labelled("Runs of each strategy")
ADVICE = (DANGER, ABOVE, RISK, MANAGED_PERIODS, MANAGING_RUNS, shared.SEED)

PLAYED = _percent("Percentage to remove this period; without it a new game starts.").labelled(
    "Remove this year", "%", "a new game"
)

PLACE = 10
COMMANDS = (
    Command(
        name="data",
        title="Data manager",
        summary="Read a series; show its rates of increase and statistics.",
        reading="Look for a trend, a jump or odd years. MRT is how long the stock stays on one "
        "side of its mean; under 2 means a quick return.",
        action="methods.rfunction.actions:data",
        check=_HAS_SERIES,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(LOG,),
        form=(shared.FROM, shared.TO, LOG),
        example="data bitung",
    ),
    Command(
        name="phase",
        title="Phase portrait",
        summary="Plot the rate of increase against density, in time order.",
        reading="Points falling to the right show a stock that regulates itself. A wide clockwise "
        "loop means the lag is too short; two groups, two equilibria.",
        action="methods.rfunction.actions:phase",
        check=_HAS_SERIES,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(PORTRAIT_LAG, LOG),
        form=(PORTRAIT_LAG, LOG),
        example="phase lynx --lag 2 --log",
    ),
    Command(
        name="lag",
        title="Time lag",
        summary="Find how many periods the feedback takes.",
        reading="The lag whose partial correlation (PRCF) reaches lowest governs the stock. It "
        "counts only if it passes the dotted limit of chance.",
        action="methods.rfunction.actions:lag",
        check=_LONG_ENOUGH,
        needs=Needs.SERIES,
        menu=Menu.STEPS,
        own_settings=(LONGEST,),
        form=(LONGEST,),
        example="lag lynx",
    ),
    Command(
        name="fit",
        title="R-function fit",
        summary="Fit the R-function, or type one in; later steps use it.",
        reading="The curve crosses R = 0 at K, the level under present fishing. A is the growth of "
        "a sparse stock; the scatter S is what the model leaves to chance.",
        action="methods.rfunction.actions:fit",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(TITLE, shared.SEED),
        form=(shared.LAG, shared.CURVED, shared.SET, shared.ESCAPE),
        example="fit ambon --curved",
        restates_model=True,
    ),
    Command(
        name="simulate",
        title="Simulate",
        summary="Run the model and compare it with the data.",
        reading="The run should swing like the data, not match them year by year. Try other seeds "
        "to see what chance can do.",
        action="methods.rfunction.actions:simulate",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(SIMULATED_PERIODS, START, DETERMINISTIC, NOISE, VERIFYING_RUNS, shared.SEED),
        form=(SIMULATED_PERIODS, START, DETERMINISTIC, shared.SEED),
        example="simulate sorong --periods 30",
    ),
    Command(
        name="sensitivity",
        title="Sensitivity",
        summary="Vary one parameter and see where the stock settles.",
        reading="One line is a steady stock, a fork a cycle, a smear chaos. The farther the fitted "
        "value lies from the first fork, the sturdier the model.",
        action="methods.rfunction.actions:sensitivity",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(VARY, LOW, HIGH, STEPS, shared.SEED),
        form=(VARY, LOW, HIGH, STEPS),
        example="sensitivity bitung --vary A --low 0.5 --high 4.91",
    ),
    Command(
        name="predict",
        title="Predict",
        summary="Predict the next periods, with the chance of danger.",
        reading="The next record should fall inside the band 19 times in 20. The cautious range "
        "allows for the doubt in the fit as well as for chance.",
        action="methods.rfunction.actions:predict",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.STEPS,
        own_settings=(PREDICTED_PERIODS, START, DANGER, DAMAGE, PREDICTING_RUNS, shared.SEED),
        form=(PREDICTED_PERIODS, START, DANGER, DAMAGE),
        example="predict auxis --periods 2",
    ),
    Command(
        name="play",
        title="Manual play",
        summary="Manage by hand, choosing each period's removal.",
        reading="A game on the model, not advice. Type the percentage to remove and press Enter to "
        "play a year. Try to keep the stock above the danger level.",
        action="methods.rfunction.actions:play",
        check=_LONG_ENOUGH,
        needs=Needs.MODEL,
        menu=Menu.MORE,
        own_settings=(PLAYED, START, DANGER, shared.SEED),
        form=(PLAYED,),
        example="play bitung --remove 30 --remove 50",
    ),
)

REMOVALS = Command(
    name="manage",
    title="Manage",
    summary="See what removal the model could bear, and try harvest strategies.",
    reading="Risk is the share of years below the danger level. Removals are on top of present "
    "fishing and cannot see overfishing, so go by the advice.",
    action="methods.rfunction.actions:manage",
    check=_LONG_ENOUGH,
    needs=Needs.MODEL,
    menu=Menu.STEPS,
    own_settings=(REMOVE, DOWN_TO, START, *ADVICE),
    form=(REMOVE, DOWN_TO, DANGER, RISK),
    example="manage bitung --remove 30 --remove 45 --above 250 --danger 200",
    advises=True,
)
"""Step 8 without the advice, which the `manage` of the catalog puts above it."""
