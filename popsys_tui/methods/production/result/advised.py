"""What `advise` and `assess` say of the same data, which the production models must not hide."""

from dataclasses import dataclass

from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError
from popsys_tui.methods.advice.result import advice_for
from popsys_tui.methods.advice.result.stock import Status
from popsys_tui.system.progress import Progress


@dataclass(frozen=True)
class Advised:
    """Where the data allow no advice, `catch` is None and the recent catch is the limit."""

    year: int
    catch: float | None
    recent_catch: float
    status: Status | None

    @property
    def most(self) -> float:
        return self.recent_catch if self.catch is None else self.catch


def advised_for(workspace: Workspace, seed: int, progress: Progress) -> Advised | None:
    """None if `advise` refuses the data, which need not stop the production models."""
    try:
        advice = advice_for(workspace, seed, progress)
    except PopsysError:
        return None
    if advice.recent_catch is None:
        return None
    status = advice.stock.status if advice.stock else None
    return Advised(advice.year, advice.catch, advice.recent_catch, status)
