"""Each step's figures, verdict and cautions. Other methods use only the names given here."""

from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.methods.rfunction.result.cautions import collapse_cautions
from popsys_tui.methods.rfunction.result.summary import (
    SummaryRow,
    cautious_removal,
    expected_path,
    summary_row,
)

__all__ = [
    "SummaryRow",
    "cautious_removal",
    "collapse_cautions",
    "collapse_findings",
    "expected_path",
    "summary_row",
]
