"""The harvest advice that `manage` and `batch` share."""

from typing import Any

from popsys_tui.analysis.rfunction.manage import Trial, safe_removal
from popsys_tui.printout.rfunction.advice import advice_warnings
from popsys_tui.progress import Progress
from popsys_tui.steps.command import Call
from popsys_tui.steps.rfunction import definitions as flags
from popsys_tui.steps.rfunction.current_model import Stock
from popsys_tui.steps.shared_settings import SEED


def advice_trial(stock: Stock, call: Call) -> Trial:
    """The trial behind the advice. Few runs would make it a matter of luck, so it has a floor."""
    danger, trigger = stock.danger(call[flags.DANGER]), call[flags.ABOVE]
    return Trial(
        stock.model,
        stock.start(call[flags.START]),
        trigger=danger if trigger is None else trigger,
        danger=danger,
        periods=call[flags.MANAGED_PERIODS],
        runs=max(call[flags.MANAGING_RUNS], flags.MANAGING_RUNS.default),
        seed=call[SEED],
    )


def advice_values(stock: Stock, call: Call, progress: Progress) -> tuple[dict[str, Any], list[str]]:
    """Both removals and the checks as JSON keys, and the warnings that go with them."""
    curve = safe_removal(advice_trial(stock, call), call[flags.RISK], progress)
    values = {"cautious_removal": None, "safe_removal": curve.safe, "checks": []}
    return values, [*advice_warnings(curve), *stock.warnings]
