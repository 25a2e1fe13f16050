"""Step 7: the periods ahead, by the fit and by all the stocks that could have given the data."""

from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message
from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.model.predict import Interval, Outlook, predict
from popsys_tui.methods.rfunction.model.uncertainty.posterior import Posterior
from popsys_tui.methods.rfunction.model.uncertainty.predict import (
    CautiousOutlook,
    predict_cautiously,
)
from popsys_tui.methods.rfunction.result.fit import as_held, doubts_of
from popsys_tui.methods.rfunction.result.reliability import (
    damage_cautions,
    extinction_cautions,
    model_cautions,
    run_cautions,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, part_of

_CLEARLY_HIGHER = 0.05
_CLASSIC_KEYS = (
    *("mean", "maximum", "minimum", "sd", "lower", "upper"),
    *("p_increase", "p_decrease", "p_damage", "p_danger", "p_extinct"),
)


@dataclass(frozen=True, eq=False)
class PredictionResult:
    """`now` is the time of the last starting density. A collapsed stock has no `outlooks`."""

    stock: Stock
    terms: Terms
    now: int
    start: Floats
    danger: float
    outlooks: list[Outlook]
    cautious: list[CautiousOutlook]
    cautions: list[Message]
    posterior: Posterior | None = None

    @property
    def ranges(self) -> list[Interval]:
        """Each period's range to go by: the cautious one, where the model has it."""
        return [outlook.index for outlook in self.cautious] or list(self.outlooks)

    @property
    def tells_danger(self) -> bool:
        """Scarcity is no harm in a pest, unless the user names a level."""
        return self.stock.kind is not Kind.PEST or self.terms.danger is not None

    @property
    def predators(self) -> list[Interval]:
        """Each period's range of the predator, if there is one."""
        return [o.predators for o in self.cautious or self.outlooks if o.predators is not None]

    @property
    def worst_p_damage(self) -> float:
        return max(outlook.p_damage for outlook in self.cautious or self.outlooks)

    @property
    def worst_p_danger(self) -> float:
        return max(outlook.p_danger for outlook in self.cautious or self.outlooks)

    @property
    def higher_exact_p_danger(self) -> float | None:
        """The worst chance if the fit is taken as exact, where that is clearly the higher."""
        exact = max(outlook.p_danger for outlook in self.outlooks)
        return exact if exact > self.worst_p_danger + _CLEARLY_HIGHER else None

    def json(self) -> dict[str, Any]:
        periods = enumerate(zip_longest(self.outlooks, self.cautious), self.now + 1)
        return {
            "start": self.start,
            "danger": self.danger,
            "damage": self.terms.damage,
            "runs": self.terms.runs,
            "p_regulated": self.posterior and self.posterior.p_regulated,
            "rows": [_row_json(time, *outlooks) for time, outlooks in periods],
        }


def _row_json(time: int, outlook: Outlook, cautious: CautiousOutlook | None) -> dict[str, Any]:
    return {
        "time": time,
        **{key: getattr(outlook, key) for key in _CLASSIC_KEYS},
        "cautious_lower": cautious and cautious.index.lower,
        "cautious_upper": cautious and cautious.index.upper,
        "cautious_p_danger": cautious and cautious.p_danger,
        "cautious_median": cautious and cautious.index.median,
        "cautious_p_damage": cautious and cautious.p_damage,
        "predator": outlook.predators and asdict(outlook.predators),
        "cautious_predator": cautious and cautious.predators and asdict(cautious.predators),
    }


def look_ahead(stock: Stock, terms: Terms, progress: Progress) -> PredictionResult:
    now, (_, danger) = stock.time_before(terms.start), terms.levels(stock.model.level)
    if stock.collapsed and not terms.start:
        cautions = model_cautions(stock)
        return PredictionResult(stock, terms, now, np.zeros(1), danger, [], [], cautions)
    start, periods, runs = stock.start(terms.start), terms.periods, terms.runs
    rng, stage = np.random.default_rng(terms.seed), part_of(progress, 0, 0.3)
    outlooks = predict(stock.model, start, periods, danger, terms.damage, runs, rng, stage)
    doubts = doubts_of(stock, terms.seed, part_of(progress, 0.3, 0.7))
    cautious: list[CautiousOutlook] = []
    if (posterior := doubts.posterior) is not None:
        first, stage = start if terms.start else None, part_of(progress, 0.7, 1)
        held, damage = as_held(stock, posterior), terms.damage
        cautious = predict_cautiously(held, first, periods, danger, damage, runs, rng, stage)
    cautions = [
        *damage_cautions(stock, terms),
        *doubts.cautions,
        *run_cautions(stock),
        *extinction_cautions(stock, outlooks[-1].p_extinct),
    ]
    return PredictionResult(
        stock, terms, now, start, danger, outlooks, cautious, cautions, posterior
    )
