"""The R-function's figures for other methods, without a printout."""

from dataclasses import dataclass
from typing import Any

from popsys_tui.cautions import Caution, Rank
from popsys_tui.data.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.errors import PopsysError
from popsys_tui.methods.rfunction.actions.advice import advice_trial, advice_values
from popsys_tui.methods.rfunction.actions.current_model import stock_of
from popsys_tui.methods.rfunction.actions.fit import fit_values
from popsys_tui.methods.rfunction.commands import REMOVALS, RISK
from popsys_tui.methods.rfunction.model.manage import safe_removal
from popsys_tui.methods.rfunction.model.statistics import summarise
from popsys_tui.methods.rfunction.model.uncertainty.advice import Advice, uncertain_trial
from popsys_tui.methods.rfunction.model.uncertainty.posterior import posterior_of
from popsys_tui.progress import Progress


@dataclass(frozen=True)
class SummaryRow:
    """One series' JSON keys. With an `error`, only those that were reached before it."""

    values: dict[str, Any]
    cautions: tuple[Caution, ...] = ()
    error: str | None = None


def summary_row(series: Series, spec: ModelSpec, call: Call, progress: Progress) -> SummaryRow:
    values = dict(vars(summarise(series.density)))
    try:
        stock = stock_of(series, spec)
        values |= fit_values(stock.fit)
        removals, warnings = advice_values(stock, call, progress)
    except PopsysError as problem:
        return SummaryRow(values, error=str(problem))
    return SummaryRow(values | removals, tuple(Caution("fit", Rank.CAUTION, w) for w in warnings))


def cautious_removal(series: Series, spec: ModelSpec, seed: int, progress: Progress) -> int | None:
    stock = stock_of(series, spec)
    classic = advice_trial(stock, Call(REMOVALS, given={"seed": (str(seed),)}))
    if (posterior := posterior_of(stock.fit, progress)) is None:
        return None
    trials = classic, uncertain_trial(posterior, None, None, None, classic.periods, seed)
    curves = (safe_removal(trial, RISK.default, with_yield=False) for trial in trials)
    return Advice(RISK.default, *curves).cautious
