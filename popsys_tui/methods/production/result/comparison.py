"""Set the models side by side, and decide once which to quote and how far to trust each."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import TypeVar

import numpy as np

from popsys_tui.methods.advice.result.stock import Likelihood
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.model.fishery import ReferencePoints
from popsys_tui.methods.production.model.fits import Dynamic, Fitted
from popsys_tui.methods.production.model.flaws import Flaw
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.result.advised import Advised

_ROUNDING = 1e-9
_NOTICEABLE = 0.01  # a smaller excess of one figure over another is not worth a sentence
_LIKELY = (Likelihood.LIKELY, Likelihood.VERY_LIKELY)
_UNLIKELY = (Likelihood.UNLIKELY, Likelihood.VERY_UNLIKELY)

Kind = TypeVar("Kind", bound=Fitted)


class Verdict(Enum):
    """How far one model can be trusted."""

    NOT_FITTED = auto()
    WRONG_SIGN = auto()
    NO_MAXIMUM = auto()
    CHANCE = auto()  # a slope is not significant
    ELIGIBLE = auto()  # a regression that could have been selected
    SELECTED = auto()
    SOUND = auto()  # PRODFIT, which takes no part in the selection
    UNDETERMINED = auto()
    WEAK = auto()  # an MSY that rests on little, or on a doubtful first biomass
    DETERMINED = auto()


@dataclass(frozen=True, eq=False)
class Comparison:
    """Each model that was asked for is either in `fits`, or in `refusals` with the reason."""

    inputs: Inputs
    fits: Mapping[str, Fitted]
    refusals: Mapping[str, Flaw]
    advised: Advised | None

    def of_kind(self, kind: type[Kind]) -> dict[str, Kind]:
        return {name: fit for name, fit in self.fits.items() if isinstance(fit, kind)}

    def points(self, name: str) -> ReferencePoints:
        return self.fits[name].points if name in self.fits else ReferencePoints()

    def allowable_catch(self, name: str) -> float:
        return self.inputs.spec.allowable_share * self.points(name).msy

    def levels(self, name: str, row: int | None) -> tuple[float, float]:
        """One year's effort as a percentage of E_MSY, and its catch as a percentage of MSY."""
        if row is None:
            return np.nan, np.nan
        points, fishery = self.points(name), self.inputs.fishery
        return points.effort_level(fishery.effort[row]), points.utilisation(fishery.catch[row])

    def verdict(self, name: str) -> Verdict:
        fit = self.fits.get(name)
        if fit is None:
            return Verdict.NOT_FITTED
        if isinstance(fit, Dynamic):
            if fit.flaw:
                return Verdict.UNDETERMINED
            return Verdict.WEAK if fit.fit.confounded or fit.fished_before else Verdict.DETERMINED
        if fit.flaw:
            return Verdict.NO_MAXIMUM if isinstance(fit, Prodfit) else Verdict.WRONG_SIGN
        if not fit.significant:
            return Verdict.CHANCE
        if isinstance(fit, Prodfit):
            return Verdict.SOUND
        return Verdict.SELECTED if name == self.selected else Verdict.ELIGIBLE

    @cached_property
    def selected(self) -> str | None:
        """Of the eligible regressions, that with the lowest V, and then the highest R2."""
        ranks = {
            name: (round(fit.validation, 10), -round(fit.regression.r2, 10))
            for name, fit in self.of_kind(RegressionFit).items()
            if fit.eligible
        }
        return min(ranks, key=ranks.__getitem__, default=None)

    @cached_property
    def best_dynamic(self) -> str | None:
        """The likelier of the dynamic models that the data determine."""
        sse = {name: d.fit.sse for name, d in self.of_kind(Dynamic).items() if not d.flaw}
        return min(sse, key=sse.__getitem__, default=None)

    @property
    def best_equilibrium(self) -> str | None:
        """The selected regression; or PRODFIT, if it is sound and no regression was fitted."""
        if self.of_kind(RegressionFit):
            return self.selected
        return next((name for name in self.fits if self.verdict(name) is Verdict.SOUND), None)

    @property
    def quoted(self) -> list[str]:
        """The models whose figures answer the question, the more trustworthy first."""
        return [name for name in (self.best_dynamic, self.best_equilibrium) if name]

    @property
    def leading(self) -> str | None:
        return next(iter(self.quoted), None)

    @property
    def dynamic(self) -> Dynamic | None:
        """The fit of `best_dynamic`."""
        return self.of_kind(Dynamic).get(self.best_dynamic or "")

    @property
    def optimistic(self) -> dict[str, float]:
        """The equilibrium models that put MSY above the dynamic one, and by what share.

        If no dynamic model is determined, above the most that any of them allows.
        """
        ranges = (dynamic.fit.msy_range for dynamic in self.of_kind(Dynamic).values())
        most = max((highest for _, highest in ranges), default=np.inf)
        ceiling = self.dynamic.points.msy if self.dynamic else most
        excess = {
            name: fit.points.msy / ceiling - 1
            for name, fit in self.fits.items()
            if not isinstance(fit, Dynamic)
        }
        return {name: share for name, share in excess.items() if share >= _NOTICEABLE}

    @property
    def depleted(self) -> bool:
        """Whether, by the best dynamic model, the stock is too small for its allowable catch."""
        if self.best_dynamic is None or self.dynamic is None:
            return False
        allowable = self.allowable_catch(self.best_dynamic)
        return self.dynamic.fit.sustainable_catch < (1 - _ROUNDING) * allowable

    @property
    def too_much_effort(self) -> bool:
        """Whether the rated year's effort was above E_MSY by the best equilibrium model."""
        return bool(self.levels(self.best_equilibrium or "", self.inputs.rated_row)[0] > 100)

    @property
    def above_advice(self) -> list[str]:
        """The models whose allowable catch is more than `advise` gives."""
        most = (1 + _NOTICEABLE) * self.advised.most if self.advised else np.inf
        return [name for name in self.fits if self.allowable_catch(name) > most]

    @property
    def status_differs(self) -> bool:
        """Whether the leading model would give a reader another status than `assess` does."""
        return any(own == (assessed in _UNLIKELY) for own, assessed in self._statuses)

    @property
    def misses_trouble(self) -> bool:
        """Whether it shows no sign of a trouble that `assess` finds probable."""
        return any(not own and assessed in _LIKELY for own, assessed in self._statuses)

    @property
    def _statuses(self) -> list[tuple[bool, Likelihood]]:
        """Overfished, and fished too hard: by the leading model, and by `assess`.

        An equilibrium model has only its effort level, which a reader takes for both.
        """
        if self.leading is None or not (status := self.advised and self.advised.status):
            return []
        overfished = too_hard = self.too_much_effort
        if self.dynamic and (outlook := self.dynamic.outlook):
            overfished = bool(outlook.biomass_ratio.value[-1] < 1)
            too_hard = bool(outlook.fishing_ratio.value[-1] > 1)
        return [
            (overfished, status.overfished.likelihood),
            (too_hard, status.overfishing.likelihood),
        ]
