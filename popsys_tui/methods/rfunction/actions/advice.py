"""The harvest advice that `manage` and `batch` share."""

from dataclasses import dataclass
from typing import Any

from popsys_tui.engine.command import Call
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.actions.current_model import Stock
from popsys_tui.methods.rfunction.actions.doubts import doubts_of
from popsys_tui.methods.rfunction.model.manage import Trial, safe_removal
from popsys_tui.methods.rfunction.model.uncertainty.advice import Advice, uncertain_trial
from popsys_tui.methods.rfunction.report.advice import advice_warnings
from popsys_tui.progress import Progress, part_of

_MOST_RUNS = 20_000  # more cannot sharpen a whole percentage, and each is run for every one


@dataclass(frozen=True, eq=False)
class Assessment:
    """The advice, the trials that it came from, its JSON keys and its warnings."""

    advice: Advice
    classic: Trial
    uncertain: Trial | None
    values: dict[str, Any]
    warnings: list[str]


def advice_trial(stock: Stock, call: Call) -> Trial:
    """The trial behind the advice. Few runs would make it a matter of luck, so it has a floor."""
    danger, trigger = stock.danger(call[flags.DANGER]), call[flags.ABOVE]
    return Trial(
        stock.model,
        stock.start(call[flags.START]),
        trigger=danger if trigger is None else trigger,
        danger=danger,
        periods=call[flags.MANAGED_PERIODS],
        runs=min(max(call[flags.MANAGING_RUNS], flags.MANAGING_RUNS.default), _MOST_RUNS),
        seed=call[SEED],
    )


def assess(stock: Stock, call: Call, progress: Progress, with_yield: bool) -> Assessment:
    classic, limit = advice_trial(stock, call), call[flags.RISK]
    doubts = doubts_of(stock, classic.seed, part_of(progress, 0, 0.5))
    classic_curve = safe_removal(classic, limit, part_of(progress, 0.5, 0.8), with_yield)
    uncertain = uncertain_curve = None
    if doubts.posterior is not None:
        uncertain = uncertain_trial(
            doubts.posterior,
            start=classic.start if call[flags.START] else None,
            trigger=call[flags.ABOVE],
            danger=call[flags.DANGER],
            periods=classic.periods,
            seed=classic.seed,
        )
        uncertain_curve = safe_removal(uncertain, limit, part_of(progress, 0.8, 1), False)
    advice = Advice(limit, classic_curve, uncertain_curve)
    values = {
        "cautious_removal": advice.cautious,
        "safe_removal": classic_curve.safe,
        "checks": doubts.check_values,
    }
    warnings = [*advice_warnings(classic_curve), *doubts.warnings, *stock.warnings]
    return Assessment(advice, classic, uncertain, values, warnings)


def advice_values(stock: Stock, call: Call, progress: Progress) -> tuple[dict[str, Any], list[str]]:
    """Both removals and the checks as JSON keys, and the warnings that go with them."""
    assessment = assess(stock, call, progress, with_yield=False)
    return assessment.values, assessment.warnings
