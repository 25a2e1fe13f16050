"""Each result's findings and blocks."""

from popsys_tui.methods.prepare.report.change import edited, excluded, scaled, window
from popsys_tui.methods.prepare.report.columns import columns
from popsys_tui.methods.prepare.report.records import standardised, summed
from popsys_tui.methods.prepare.report.series import detrended, power_test, screened

__all__ = [
    "columns",
    "detrended",
    "edited",
    "excluded",
    "power_test",
    "scaled",
    "screened",
    "standardised",
    "summed",
    "window",
]
