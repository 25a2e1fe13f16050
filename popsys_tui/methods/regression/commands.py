"""Names, settings and help of the regressions."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs

X = settings.column("x", "Column to regress on (default: effort, or the first of two).").labelled(
    "Along (x)", unset="effort"
)
Y = settings.column("y", "Column to explain (default: catch, or the second of two).").labelled(
    "To explain (y)", unset="catch"
)
DEGREE = settings.whole(
    "degree", "Above 1, fit a polynomial of this degree as well.", 1, minimum=1, maximum=6
).labelled("Degree of the curve")
THROUGH_ORIGIN = settings.switch(
    "through-origin", "Fit the polynomial without an intercept."
).labelled("Through the origin")

PLACE = 70
COMMANDS = (
    Command(
        name="trend",
        title="Trend",
        summary="Test for a trend in density, by least squares on time.",
        reading="If a level line fits inside the band, the trend may be chance. A real one breaks "
        "the R-function's assumption of a fixed equilibrium.",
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
        title="Regression",
        summary="Fit straight lines or a polynomial through two columns.",
        reading="Least squares takes x as exact, and its slope is too flat when x has error. Then "
        "use the functional line, in the last table.",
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
