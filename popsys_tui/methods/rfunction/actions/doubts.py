"""A stock's posterior and checks, worked out once and shared by fit, predict and manage."""

from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

from popsys_tui.methods.rfunction.actions.current_model import Stock
from popsys_tui.methods.rfunction.model.uncertainty.checks import Check, check_fit
from popsys_tui.methods.rfunction.model.uncertainty.posterior import Posterior, posterior_of
from popsys_tui.methods.rfunction.report.checks import check_warnings
from popsys_tui.methods.rfunction.report.intervals import posterior_warnings
from popsys_tui.progress import Progress, part_of


@dataclass(frozen=True, eq=False)
class Doubts:
    """What qualifies a fit. Only the checks depend on the seed."""

    posterior: Posterior | None
    checks: tuple[Check, ...]
    seed: int
    typed_in: bool

    @property
    def warnings(self) -> list[str]:
        return [*check_warnings(self.checks), *posterior_warnings(self.posterior, self.typed_in)]

    @property
    def check_values(self) -> list[dict[str, Any]]:
        return [{**vars(check), "passed": check.passed} for check in self.checks]


# Not an lru_cache, whose key would take in the progress callback.
_KNOWN: WeakKeyDictionary[Stock, Doubts] = WeakKeyDictionary()


def doubts_of(stock: Stock, seed: int, progress: Progress) -> Doubts:
    known = _KNOWN.get(stock)
    if known is not None and known.seed == seed:
        return known
    checks = check_fit(stock.fit, seed, part_of(progress, 0, 0.2))
    if known is None:
        posterior = posterior_of(stock.fit, part_of(progress, 0.2, 1))
        doubts = Doubts(posterior, checks, seed, stock.fit.typed_in)
    else:
        doubts = replace(known, checks=checks, seed=seed)
    _KNOWN[stock] = doubts
    return doubts
