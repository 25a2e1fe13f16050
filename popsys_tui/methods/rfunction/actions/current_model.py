"""The model that a step works with, its warnings, and where its runs start."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.dataset import Series
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.workspace import Request
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.rfunction import commands as definitions
from popsys_tui.methods.rfunction.model.fit import Fit, fit_model
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE, Model
from popsys_tui.methods.rfunction.report.fit import fit_warnings


@dataclass(frozen=True, eq=False)
class Stock:
    """A fitted or typed-in model; `series` is None if there are no data."""

    title: str
    series: Series | None
    fit: Fit

    @property
    def model(self) -> Model[float]:
        return self.fit.model

    @property
    def warnings(self) -> list[str]:
        """Doubts about the model, which go with every result that rests on it."""
        return fit_warnings(self.fit)

    def danger(self, given: float | None) -> float:
        return DANGER_SHARE * self.model.main.K if given is None else given

    def start(self, given: tuple[float, ...], at_end: bool = True) -> Floats:
        """The given densities, or else the last (or first) observed ones, or else K."""
        lag = self.model.lag
        if given and len(given) not in (1, lag):
            raise UsageError(
                f"--start was given {len(given)} times, but the lag is {lag}. Give it once"
                + (f", or {lag} times with the oldest density first." if lag > 1 else ".")
            )
        if given or self.series is None:
            return np.full(lag, given or self.model.main.K)
        recorded = np.flatnonzero(np.isfinite(self.series.density))
        span = recorded[-lag:] if at_end else recorded[:lag]
        if len(span) < lag or np.ptp(span) != lag - 1:
            raise PopsysError(
                f"A lag of {lag} starts from the {'last' if at_end else 'first'} {lag} densities, "
                "but they have a gap or are too few. Give them with --start, oldest first."
            )
        return self.series.density[span]

    def time_before(self, given: tuple[float, ...]) -> int:
        """The time of the last starting density: its year if it was observed, and 0 if typed."""
        if given or self.series is None:
            return 0
        return int(self.series.time[np.isfinite(self.series.density)][-1])


def current_stock(request: Request) -> Stock:
    """The workspace's model, fitted if that has not been done yet."""
    workspace = request.workspace
    if workspace.dataset is None and workspace.spec.held:
        title = request[definitions.TITLE] or workspace.title
        return Stock(title, None, fit_model(np.empty(0), workspace.spec))
    return stock_of(request.dataset.series, workspace.spec)


@lru_cache(maxsize=8)
def stock_of(series: Series, spec: ModelSpec) -> Stock:
    return Stock(series.title, series, fit_model(series.density, spec))
