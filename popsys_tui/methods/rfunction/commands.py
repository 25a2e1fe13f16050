"""Names, settings and help of the eight steps and of manual play."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.limits import MAX_PERIODS


def _periods(default: settings.Default, help: str) -> Setting[int | settings.Default]:
    return settings.whole("periods", help, default, minimum=1, maximum=MAX_PERIODS)


def _percent(help: str) -> Setting[tuple[float, ...]]:
    return settings.repeated(settings.number("remove", help, None, minimum=0, maximum=100))


LOG = settings.switch("log", "Draw density on a log scale.")
PORTRAIT_LAG = settings.whole(
    "lag",
    "Lag T of the density axis (default: the model's).",
    None,
    minimum=1,
    maximum=shared.MAX_LAG,
)
LONGEST = settings.whole("longest", "Longest lag to test.", 3, minimum=2, maximum=shared.MAX_LAG)
TITLE = settings.text("title", "Name of a model that is typed in without data.", None)
START = settings.repeated(
    settings.number(
        "start",
        "Starting density; with a lag, give one for each period, oldest first.",
        None,
        above=0,
    )
)
DANGER = settings.number("danger", "Danger level (default 25% of K).", None, minimum=0)

SIMULATED_PERIODS = _periods(None, "Periods to run (default: as long as the data).")
DETERMINISTIC = settings.switch("deterministic", "Run without noise.")
NOISE = settings.repeated(
    settings.number("noise", "Use this random variation V in place of a draw; one a period.", None)
)
VERIFYING_RUNS = shared.runs(1000, "Runs that the observed statistics are compared with.")

VARY = settings.choice(
    "vary", "Parameter to vary.", [name + n for n in ("", "2") for name in "AKLQST"], "A"
)
LOW = settings.number("low", "Lowest value of the parameter.", None)
HIGH = settings.number("high", "Highest value of the parameter.", None)
STEPS = settings.whole(
    "steps", "Number of values, both ends included.", 50, minimum=1, maximum=5000
)

PREDICTED_PERIODS = _periods(5, "Periods to predict.")
DAMAGE = settings.number(
    "damage", "Upper level above which the stock does damage.", None, minimum=0
)
PREDICTING_RUNS = shared.runs(10_000)

REMOVE = _percent("Strategy: remove this percentage each period.")
DOWN_TO = settings.repeated(
    settings.number("down-to", "Strategy: remove everything above this level.", None, minimum=0)
)
ABOVE = settings.number(
    "above", "Remove only above this density (default: the danger level).", None, minimum=0
)
MANAGED_PERIODS = _periods(50, "Periods to run.")
RISK = settings.number("risk", "Acceptable share of dangerous periods.", 0.05, minimum=0, below=1)
MANAGING_RUNS = shared.runs(2000, "Runs of each strategy; 1 gives a single run, as POPSYS did.")
ADVICE = (DANGER, ABOVE, RISK, MANAGED_PERIODS, MANAGING_RUNS, shared.SEED)

PLAYED = _percent("Percentage to remove this period; without it a new game starts.")

PLACE = 10
COMMANDS = (
    Command(
        name="data",
        title="Data manager",
        summary="Read a series; show its rates of increase and statistics.",
        reading="Look for a trend, a jump or odd years. MRT is how long the stock stays on one "
        "side of its mean; under 2 means a quick return.",
        action="methods.rfunction.actions.diagnose:data",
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
        action="methods.rfunction.actions.diagnose:phase",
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
        action="methods.rfunction.actions.diagnose:lag",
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
        reading="The curve crosses R = 0 at the equilibrium K. A is the growth of a sparse stock; "
        "the scatter S is what the model leaves to chance.",
        action="methods.rfunction.actions.fit:fit",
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
        action="methods.rfunction.actions.simulate:simulate",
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
        action="methods.rfunction.actions.sensitivity:sensitivity",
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
        action="methods.rfunction.actions.predict:predict",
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
        reading="Type the percentage to remove and press Enter to play a year. Take as much as you "
        "can without leaving the stock below the danger level.",
        action="methods.rfunction.actions.play:play",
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
    summary="Advise a removal, and try harvest strategies.",
    reading="Risk is the share of periods below the danger level. A removal is safe until its "
    "curve climbs past the limit; go by the cautious curve.",
    action="methods.rfunction.actions.manage:manage",
    needs=Needs.MODEL,
    menu=Menu.STEPS,
    own_settings=(REMOVE, DOWN_TO, START, *ADVICE),
    form=(REMOVE, DOWN_TO, DANGER, RISK),
    example="manage bitung --remove 30 --remove 45 --above 250 --danger 200",
    advises=True,
)
"""Step 8 without the advice, which the `manage` of the catalog puts above it."""
