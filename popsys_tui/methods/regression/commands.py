"""Names, settings and help of the regressions."""

from dataclasses import replace

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.messages import say

CATCH_RATE = "cpue"

X = settings.column(
    "x", say("Column to regress on (default: effort, or the first of two).")
).labelled(say("Along (x)"), unset=say("effort"))
Y = replace(
    settings.column(
        "y",
        say(
            "Column to explain (default: catch, or the second of two); {name} is catch over "
            "effort.",
            name=CATCH_RATE,
        ),
    ),
    choices=(CATCH_RATE,),
).labelled(say("To explain (y)"), unset=say("catch"))
DEGREE = settings.whole(
    "degree", say("Above 1, fit a polynomial of this degree as well."), 1, minimum=1, maximum=6
).labelled(say("Degree of the curve"))
THROUGH_ORIGIN = settings.switch(
    "through-origin", say("Fit the polynomial without an intercept.")
).labelled(say("Through the origin"))

PLACE = 70
COMMANDS = (
    Command(
        name="trend",
        title=say("Trend"),
        summary=say("Test for a trend in density, by least squares on time."),
        reading=say(
            "If a level line fits inside the band, the trend may be chance. A real one "
            "breaks the R-function's assumption of a fixed equilibrium."
        ),
        action="methods.regression.actions:trend",
        needs=Needs.SERIES,
        menu=Menu.METHODS,
        own_settings=(DEGREE,),
        form=(DEGREE, shared.FROM, shared.TO),
        example="trend ambon",
        have=Have.CATCH_RATES,
        check="methods.regression.inputs:read_timeline",
    ),
    Command(
        name="regress",
        title=say("Regression"),
        summary=say("Fit straight lines or a polynomial through two columns."),
        reading=say(
            "Least squares takes x as exact, and its slope is too flat when x has error. "
            "Then use the functional line, in the last table."
        ),
        action="methods.regression.actions:regress",
        needs=Needs.YEARS,
        menu=Menu.METHODS,
        own_settings=(X, Y, DEGREE, THROUGH_ORIGIN),
        form=(X, Y, DEGREE, THROUGH_ORIGIN),
        example="regress bigeye --x fish_per_100_hooks --y cpue",
        have=Have.TABLE,
        check="methods.regression.inputs:numeric_columns",
    ),
)
