"""Set the models side by side, and decide once which to quote and how far to trust each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import TypeVar

import numpy as np

from popsys_tui.messages import Message, Text, listed
from popsys_tui.methods.advice.result.stock import Likelihood, Status
from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.methods.production.messages import answer
from popsys_tui.methods.production.model.economics import Economics, economics_of
from popsys_tui.methods.production.model.fishery import ReferencePoints
from popsys_tui.methods.production.model.fits import Dynamic, Fitted
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES

_ROUNDING = 1e-9
_NOTICEABLE = 0.01  # a smaller excess of one figure over another is not worth a sentence
_LIKELY = (Likelihood.LIKELY, Likelihood.VERY_LIKELY)
_UNLIKELY = (Likelihood.UNLIKELY, Likelihood.VERY_UNLIKELY)

Kind = TypeVar("Kind", bound=Fitted)


@dataclass(frozen=True)
class Advised:
    """What `advise` and `assess` say of the same data, which the production models must not hide.

    Where the data allow no advice, `catch` is None and the recent catch is the limit. Where they
    allow no assessment, there is no `status` or `msy`.
    """

    year: int
    catch: float | None
    recent_catch: float
    effort: float | None = None
    ground: str = ""  # as in the JSON of `advise`
    status: Status | None = None
    msy: float = np.nan

    @property
    def most(self) -> float:
        return self.recent_catch if self.catch is None else self.catch

    def is_under(self, catch: float) -> bool:
        return catch > (1 + _NOTICEABLE) * self.most

    def is_over(self, catch: float) -> bool:
        return catch < (1 - _NOTICEABLE) * self.most


def titled(names: Iterable[str]) -> Text:
    return listed([TITLES[name] for name in names])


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
    refusals: Mapping[str, Message]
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
        if (advised := self.advised) is None:
            return []
        return [name for name in self.fits if advised.is_under(self.allowable_catch(name))]

    @property
    def advised_limit(self) -> Message:
        advised, unit = self.advised, self.inputs.catch_unit
        assert advised is not None
        return answer.advised_limit(advised.catch, advised.recent_catch, unit, advised.year)

    def gap(self, name: str) -> Message | None:
        """Why the advice differs from this model's allowable catch, if it does.

        Their ratio is that of the two MSYs, times that of the shares of MSY that they take. Unless
        a limit of the rule set the advice, the reason is the factor that pulls harder.
        """
        advised, allowable = self.advised, self.allowable_catch(name)
        if advised is None or advised.catch is None:
            return None
        if not (lower := advised.is_under(allowable)) and not advised.is_over(allowable):
            return None
        if advised.ground == "rule":
            return answer.GAP_FROM_RULE
        if lower and advised.ground in ("crash", "collapse"):
            return answer.GAP_FROM_CRASH
        if advised.status is None:
            return answer.GAP_WITHOUT_MSY
        if advised.ground == ("largest-raise" if lower else "deepest-cut"):
            return answer.gap_from_steps(lower)
        taken, share = advised.catch / advised.msy, self.inputs.spec.allowable_share
        if (advised.msy / self.points(name).msy < taken / share) == lower:
            return answer.gap_from_msy(lower, self.inputs.catch(advised.msy))
        size = advised.status.b_bmsy.median  # F_MSY would now take this many times MSY
        if lower and size < share:
            return answer.gap_from_stock(lower, size)
        if not lower and size / share > taken / size:
            ample = size > 1 / share and taken > 1
            return answer.gap_from_stock(lower, size) if ample else answer.gap_from_share(share)
        return answer.gap_from_steps(lower)

    @cached_property
    def economics(self) -> dict[str, Economics]:
        """Of each model that has a yield curve, if a price and a cost were given."""
        prices = self.inputs.spec.prices
        return {
            name: economics_of(fit.curve, prices)
            for name, fit in self.fits.items()
            if prices and fit.curve and np.isfinite(fit.curve.unfished_cpue)
        }

    @property
    def priced(self) -> str | None:
        """The model whose economics are quoted; Gordon's is an equilibrium theory."""
        return next((name for name in reversed(self.quoted) if name in self.economics), None)

    def rents(self) -> list[tuple[str, Economics]]:
        """The quoted model's first."""
        return sorted(self.economics.items(), key=lambda pair: pair[0] != self.priced)

    @property
    def assessed_odds(self) -> Message | None:
        """Those of `assess`, if the leading model would give a reader another status."""
        if not self.advised or not (status := self.advised.status):
            return None
        if all(own != (assessed in _UNLIKELY) for own, assessed in self._statuses):
            return None
        return answer.odds(status.overfished.in_ten, status.overfishing.in_ten)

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
