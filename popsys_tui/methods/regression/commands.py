"""Names, settings and help of the regressions."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs

X = settings.column("x", "Column to regress on (default: effort, or the first of two).")
Y = settings.column("y", "Column to explain (default: catch, or the second of two).")
DEGREE = settings.whole("degree", "Fit a polynomial as well.", 1, minimum=1, maximum=6)
THROUGH_ORIGIN = settings.switch("through-origin", "Fit the polynomial without an intercept.")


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
    ),
    Command(
        name="regress",
        title="Regression",
        summary="Fit straight lines or a polynomial through two columns.",
        reading="Least squares takes x as exact, and its slope is too flat when x has error. Then "
        "use the functional line, in the table below.",
        action="methods.regression.actions:regress",
        needs=Needs.YEARS,
        menu=Menu.METHODS,
        own_settings=(X, Y, DEGREE, THROUGH_ORIGIN),
        form=(X, Y, DEGREE, THROUGH_ORIGIN),
        example="regress bigeye --x fish_per_100_hooks --y cpue",
    ),
)
