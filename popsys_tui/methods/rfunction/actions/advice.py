"""What `batch` imports until it uses `result.summary_row`."""

from typing import Any

from popsys_tui.engine.command import Call
from popsys_tui.errors import PopsysError
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.result import summary_row
from popsys_tui.progress import Progress


def advice_values(stock: Stock, call: Call, progress: Progress) -> tuple[dict[str, Any], list[str]]:
    assert stock.series is not None
    row = summary_row(stock.series, stock.fit.spec, call, progress)
    if row.error:
        raise PopsysError(row.error)
    return row.values, [caution.text for caution in row.cautions if caution.warns]
