"""What `batch` imports until it uses `result.summary_row`."""

from popsys_tui.methods.rfunction.inputs import stock_of

__all__ = ["stock_of"]
