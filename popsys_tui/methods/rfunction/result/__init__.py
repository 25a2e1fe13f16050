"""Each step's figures, verdict and cautions. Other methods use only the names given here."""

from popsys_tui.methods.rfunction.result.summary import SummaryRow, cautious_removal, summary_row

__all__ = ["SummaryRow", "cautious_removal", "summary_row"]
