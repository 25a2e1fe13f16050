"""The result of `assess`: reference points, status by year, and the checks."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.advice.assumptions import Assumptions
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.diagnostics import (
    Hindsight,
    Learning,
    Residuals,
    hindsight_of,
    learning_of,
    residuals_of,
)
from popsys_tui.methods.advice.model.distributions import Prior
from popsys_tui.methods.advice.model.posterior import (
    LIKELY,
    SETTLED,
    Estimate,
    Posterior,
    spread_of,
)
from popsys_tui.methods.advice.result.advice import Option
from popsys_tui.methods.advice.result.stock import Status, Stock, fit_stock
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import SIGNIFICANCE
from popsys_tui.system.progress import Progress, part_of

RHO_LIMITS = (-0.15, 0.2)  # Hurtado-Ferro et al. (2015)
MASE_LIMIT = 1.0
_FAST_CREEP = 3.0  # percent a year, as raw fleets commonly gain (Palomares and Pauly 2019)
_LITTLE_LEARNT = 0.85  # the overlap of a prior with its posterior


@dataclass(frozen=True)
class Check:
    """`passed` is None if the data were too few to make it."""

    name: str
    subject: str
    value: float
    passed: bool | None

    def json(self) -> dict[str, Any]:
        return {"name": self.name, "of": self.subject, "value": self.value, "passed": self.passed}


@dataclass(frozen=True)
class Refit:
    """The fit under one other assumption. It has no status if the data contradict that."""

    flag: str
    value: str
    status: Status | None = None
    msy: Estimate | None = None

    def json(self) -> dict[str, Any]:
        return {
            "flag": self.flag,
            "value": self.value,
            "status": None if self.status is None else self.status.json(),
            "msy": None if self.msy is None else self.msy.json(),
        }


@dataclass(frozen=True, eq=False)
class Learnt:
    """One quantity before the data, and its draws after them."""

    name: str
    prior: Prior
    before: Estimate
    after: Floats
    learning: Learning


@dataclass(frozen=True, eq=False)
class Assessment:
    stock: Stock
    doubts: tuple[Message, ...]
    options: Callable[[], tuple[Option, ...]] = tuple
    retrospective: Hindsight | None = None
    refits: tuple[Refit, ...] = ()

    @property
    def is_scenario(self) -> bool:
        return not self.stock.fishery.indices

    @property
    def status(self) -> Status | None:
        return None if self.is_scenario else self.stock.status

    @cached_property
    def draws(self) -> dict[str, Floats]:
        """They allow for model error, but for an r or a K whose prior the user gave in figures."""
        return self._draws_of(self.stock.posterior)

    @cached_property
    def own_draws(self) -> dict[str, Floats]:
        """As the model itself has them, with no allowance."""
        posterior = self.stock.posterior
        priors = replace(posterior.priors, allows_for_model_error=False)
        return self._draws_of(replace(posterior, priors=priors))

    def _draws_of(self, posterior: Posterior) -> dict[str, Floats]:
        """r means another thing on each curve, so if the shape is uncertain it is Schaefer's."""
        stated, parameters = self.stock.assumptions.figure, posterior.parameters
        scale_error = self._scale_error if posterior.model_error else 1.0
        b_msy, f_msy = posterior.b_msy * parameters.K * scale_error, posterior.f_msy / scale_error
        m = 2 if posterior.priors.shape.spread else parameters.m
        status = {"b_bmsy": posterior.b_bmsy[-1], "f_fmsy": posterior.f_fmsy[-1]}
        return {
            **({} if self.is_scenario else status),
            "msy": posterior.msy,
            "bmsy": b_msy,
            "fmsy": f_msy,
            "K": parameters.K if stated("k") else b_msy / parameters.peak,
            "r": m * (parameters.f_msy if stated("r") else f_msy),
            "m": parameters.m,
            "depletion": posterior.sizes[0],
            "sigma": parameters.sigma,
            "creep": 100 * np.expm1(parameters.creep),
        }

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        return {name: Estimate.of(draws) for name, draws in self.draws.items()}

    @cached_property
    def biomass(self) -> Floats:
        """The median, lower end and upper end in each year."""
        posterior = self.stock.posterior
        return spread_of(posterior.sizes * (posterior.parameters.K * self._scale_error))

    @property
    def _scale_error(self) -> Floats | float:
        """None where the user's knowledge of growth or size has set the scale."""
        return 1.0 if any(self.stock.assumptions.stated[:2]) else self.stock.posterior.scale_error

    @cached_property
    def residuals(self) -> list[Residuals]:
        return residuals_of(self.stock.posterior)

    @cached_property
    def learning(self) -> list[Learning]:
        return learning_of(self.stock.posterior)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        found = [
            Check("runs", index.name, residuals.p, residuals.p >= SIGNIFICANCE)
            for index, residuals in zip(self.stock.fishery.indices, self.residuals, strict=True)
        ]
        if (past := self.retrospective) is not None:
            for subject, rho in (("b_bmsy", past.rho_b), ("f_fmsy", past.rho_f)):
                found.append(_check("retrospective", subject, rho, *RHO_LIMITS))
            found.append(_check("hindcast", "indices", past.mase, 0, MASE_LIMIT))
        return tuple(found)

    @cached_property
    def cautions(self) -> tuple[Message, ...]:
        found, years = list(self.doubts), self.stock.fishery.years.tolist()
        failed = [check for check in self.checks if check.passed is False]
        if names := [check.subject for check in failed if check.name == "runs"]:
            found.append(cautions.residual_runs(names))
        found += [cautions.retrospective_bias(c.value) for c in failed if c.subject == "b_bmsy"]
        found += [cautions.poor_forecasts(c.value) for c in failed if c.name == "hindcast"]
        if self.retrospective is not None and (unfitted := self.retrospective.refits.failed):
            found.append(cautions.failed_peels([years[kept - 1] for kept in unfitted]))
        if not self.is_scenario and min(e.overlap for e in self.learning[:3]) > _LITTLE_LEARNT:
            found.append(cautions.priors_decide())
        return tuple(found)

    def summary_json(self) -> dict[str, Any]:
        return {
            **{
                name: estimate.json()
                for name, estimate in self.estimates.items()
                if name not in ("b_bmsy", "f_fmsy")
            },
            "status": None if self.status is None else self.status.json(),
            "scenario": self.is_scenario,
        }

    def json(self) -> dict[str, Any]:
        stock, posterior = self.stock, self.stock.posterior
        names = [index.name for index in stock.fishery.indices]
        by_year = {"biomass": self.biomass, "b_bmsy": stock.b_bmsy, "f_fmsy": stock.f_fmsy}
        rows = [
            {"year": year, "catch": catch}
            | {name: Estimate(*ends[:, n]).json() for name, ends in by_year.items()}
            for n, (year, catch) in enumerate(
                zip(stock.fishery.years, stock.fishery.catch, strict=True)
            )
        ]
        catchabilities = np.exp(posterior.scales) / (posterior.parameters.K * self._scale_error)
        indices = [
            {
                "name": name,
                "q": Estimate.of(q).json(),
                "error": Estimate.of(tau).json(),
            }
            for name, q, tau in zip(names, catchabilities, posterior.parameters.tau, strict=True)
        ]
        return {
            **self.summary_json(),
            "unit": stock.fishery.catch_unit,
            "likely": {name: Estimate.of(d, LIKELY).json() for name, d in self.draws.items()},
            "model_alone": {name: Estimate.of(d).json() for name, d in self.own_draws.items()},
            "rows": rows,
            "indices": indices,
            "checks": [check.json() for check in self.checks],
            "priors": [
                {"name": own.name, **own.before.json(), "overlap": own.learning.overlap}
                for own in self.priors
            ],
            "refits": [refit.json() for refit in self.refits],
        }

    @cached_property
    def priors(self) -> list[Learnt]:
        """Each quantity that is not fixed."""
        posterior, priors = self.stock.posterior, self.stock.posterior.priors
        shared = ["r", "K" if priors.size_is_k else "msy", "depletion", "m", "sigma", "creep"]
        names = [*shared, *(f"error:{index.name}" for index in self.stock.fishery.indices)]
        found = zip(
            names, priors.each, priors.estimates(), posterior.scores, self.learning, strict=True
        )
        return [
            Learnt(name, prior, Estimate(*ends), prior.at(scores), learning)
            for name, prior, ends, scores, learning in found
            if ends[1] < ends[2]
        ]


def checked(assessment: Assessment, progress: Progress) -> Assessment:
    """With the refits: on fewer years, and under other priors."""
    stock = assessment.stock
    retrospective = hindsight_of(stock.posterior, part_of(progress, 0, 0.4))
    others, refits = _other_assumptions(stock.assumptions), []
    for number, (flag, value, assumptions) in enumerate(others):
        stage = part_of(progress, *(0.4 + 0.6 * n / len(others) for n in (number, number + 1)))
        refit = Refit(flag, value)
        with suppress(PopsysError):
            other = fit_stock(stock.fishery, assumptions, stock.posterior.seed, stage, SETTLED)
            refit = Refit(flag, value, other.status, other.msy)
        refits.append(refit)
    return replace(assessment, retrospective=retrospective, refits=tuple(refits))


def scenario_of(
    fishery: Fishery, assumptions: Assumptions, seed: int, progress: Progress
) -> Assessment:
    """Catches alone, with the user's guess at what is left. A lone `depletion` is taken for it."""
    figures = dict(assumptions.figures)
    if "final" not in figures and "depletion" in figures:
        figures["final"] = figures.pop("depletion")
    if "final" not in figures:
        raise PopsysError(cautions.scenario_needs_state())
    stock = fit_stock(fishery, replace(assumptions, figures=tuple(figures.items())), seed, progress)
    return Assessment(stock, (cautions.scenario(figures["final"].median), *stock.cautions))


def _check(name: str, subject: str, value: float, low: float, high: float) -> Check:
    return Check(name, subject, value, None if np.isnan(value) else low <= value <= high)


def _other_assumptions(stated: Assumptions) -> list[tuple[str, str, Assumptions]]:
    """The opposite answers to each question, and the defaults if the user has left them."""

    def without(*names: str) -> Assumptions:
        return replace(stated, figures=tuple(f for f in stated.figures if f[0] not in names))

    others = [
        ("resilience", v, replace(without("r"), species=None, resilience=v))
        for v in ("low", "high")
    ]
    for state in ("unfished", "overfished"):
        others.append(("first-state", state, replace(without("depletion"), first_state=state)))
    others.append(("shape", "schaefer", replace(without("shape"), shape=2.0)))
    others.append(("creep", f"{_FAST_CREEP:g}", replace(stated, creep=_FAST_CREEP)))
    if any(stated.stated):
        plain = replace(
            without("r", "k", "msy", "depletion"), species=None, resilience=None, first_state=None
        )
        others.append(("prior", "default", plain))
    return [other for other in others if other[2] != stated]
