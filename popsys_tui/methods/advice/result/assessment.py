"""The result of `assess`: reference points, status by year, and the checks."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, joined, say
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.advice.inputs import Assumptions, Fishery
from popsys_tui.methods.advice.model.diagnostics import (
    Learning,
    Residuals,
    Retrospective,
    learning_of,
    residuals_of,
    retrospective_of,
)
from popsys_tui.methods.advice.model.posterior import SETTLED, Estimate, spread_of
from popsys_tui.methods.advice.result import cautions
from popsys_tui.methods.advice.result.stock import Status, Stock, estimate_json, fit_stock
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import SIGNIFICANCE
from popsys_tui.system.progress import Progress, part_of

RHO_LIMITS = (-0.15, 0.2)  # Hurtado-Ferro et al. (2015)
MASE_LIMIT = 1.0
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
            "msy": None if self.msy is None else estimate_json(self.msy),
        }


@dataclass(frozen=True, eq=False)
class Assessment:
    stock: Stock
    doubts: tuple[Message, ...]
    retrospective: Retrospective | None = None
    refits: tuple[Refit, ...] = ()

    @property
    def is_scenario(self) -> bool:
        return not self.stock.fishery.indices

    @property
    def status(self) -> Status | None:
        return None if self.is_scenario else self.stock.status

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        """They allow for model error, but for an r or a K whose prior the user gave in figures.

        r means another thing on each curve, so if the shape is uncertain it is Schaefer's.
        """
        posterior, stated = self.stock.posterior, self.stock.assumptions.figure
        parameters = posterior.parameters
        b_msy = posterior.b_msy * parameters.K * self._scale_error
        f_msy = posterior.f_msy / self._scale_error
        m = 2 if posterior.priors.shape.spread else parameters.m
        return {
            "r": Estimate.of(m * (parameters.f_msy if stated("r") else f_msy)),
            "K": Estimate.of(parameters.K if stated("k") else b_msy / parameters.peak),
            "msy": self.stock.msy,
            "bmsy": Estimate.of(b_msy),
            "fmsy": Estimate.of(f_msy),
            "m": Estimate.of(parameters.m),
            "depletion": Estimate.of(posterior.sizes[0]),
            "sigma": Estimate.of(parameters.sigma),
        }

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
        found, last = list(self.doubts), int(self.stock.fishery.years[-1])
        failed = [check for check in self.checks if check.passed is False]
        if names := [check.subject for check in failed if check.name == "runs"]:
            found.append(cautions.residual_runs(names))
        found += [cautions.retrospective_bias(c.value) for c in failed if c.subject == "b_bmsy"]
        found += [cautions.poor_forecasts(c.value) for c in failed if c.name == "hindcast"]
        if self.retrospective is not None and self.retrospective.failed:
            found.append(cautions.failed_peels([last - n for n in self.retrospective.failed]))
        if not self.is_scenario and min(e.overlap for e in self.learning[:3]) > _LITTLE_LEARNT:
            found.append(cautions.priors_decide())
        return tuple(found)

    def summary_json(self) -> dict[str, Any]:
        return {
            **{name: estimate_json(estimate) for name, estimate in self.estimates.items()},
            "status": None if self.status is None else self.status.json(),
            "scenario": self.is_scenario,
        }

    def json(self) -> dict[str, Any]:
        stock, posterior = self.stock, self.stock.posterior
        names = [index.name for index in stock.fishery.indices]
        by_year = {"biomass": self.biomass, "b_bmsy": stock.b_bmsy, "f_fmsy": stock.f_fmsy}
        rows = [
            {"year": year, "catch": catch}
            | {name: estimate_json(Estimate(*ends[:, n])) for name, ends in by_year.items()}
            for n, (year, catch) in enumerate(
                zip(stock.fishery.years, stock.fishery.catch, strict=True)
            )
        ]
        catchabilities = np.exp(posterior.scales) / (posterior.parameters.K * self._scale_error)
        indices = [
            {
                "name": name,
                "q": estimate_json(Estimate.of(q)),
                "error": estimate_json(Estimate.of(tau)),
            }
            for name, q, tau in zip(names, catchabilities, posterior.parameters.tau, strict=True)
        ]
        return {
            **self.summary_json(),
            "rows": rows,
            "indices": indices,
            "checks": [check.json() for check in self.checks],
            "priors": [
                {"name": name, **estimate_json(prior), "overlap": learnt.overlap}
                for name, prior, _, learnt in self.priors
            ],
            "refits": [refit.json() for refit in self.refits],
        }

    @cached_property
    def priors(self) -> list[tuple[str, Estimate, Estimate, Learning]]:
        """Each quantity that has a prior: its name, prior, posterior and what was learnt."""
        posterior, priors = self.stock.posterior, self.stock.posterior.priors
        shared = ["r", "K" if priors.size_is_k else "msy", "depletion", "m", "sigma"]
        names = [*shared, *(f"error:{index.name}" for index in self.stock.fishery.indices)]
        found = zip(
            names,
            priors.estimates(),
            priors.values_at(posterior.scores),
            self.learning,
            strict=True,
        )
        return [
            (name, Estimate(*prior), Estimate.of(draws), learnt)
            for name, prior, draws, learnt in found
            if prior[1] < prior[2]
        ]


def checked(assessment: Assessment, progress: Progress) -> Assessment:
    """With the refits: on fewer years, and under other priors."""
    stock = assessment.stock
    retrospective = retrospective_of(stock.posterior, part_of(progress, 0, 0.4))
    others, refits = _other_assumptions(stock.assumptions), []
    for number, (flag, value, assumptions) in enumerate(others):
        stage = part_of(progress, *(0.4 + 0.6 * n / len(others) for n in (number, number + 1)))
        refit = Refit(flag, value)
        with suppress(RefusalError):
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
        remedy = say(
            "For a scenario, state what share of the unfished stock you believe is left, as "
            "in {--prior} final=0.4,0.3."
        )
        raise PopsysError(joined([cautions.catches_alone().text, remedy]))
    try:
        stated = replace(assumptions, figures=tuple(figures.items()))
        stock = fit_stock(fishery, stated, seed, progress)
    except RefusalError as refusal:
        raise PopsysError(refusal.facts["caution"].text) from None
    return Assessment(stock, (cautions.scenario(figures["final"].median), *stock.cautions))


def _check(name: str, subject: str, value: float, low: float, high: float) -> Check:
    return Check(name, subject, value, None if np.isnan(value) else low <= value <= high)


def _other_assumptions(stated: Assumptions) -> list[tuple[str, str, Assumptions]]:
    """The opposite answers to each question, and the defaults if the user has left them."""

    def without(*names: str) -> Assumptions:
        return replace(stated, figures=tuple(f for f in stated.figures if f[0] not in names))

    others = [("resilience", v, replace(without("r"), resilience=v)) for v in ("low", "high")]
    for state in ("unfished", "overfished"):
        others.append(("first-state", state, replace(without("depletion"), first_state=state)))
    others.append(("shape", "schaefer", replace(stated, shape=2.0)))
    if any(stated.stated):
        plain = replace(without("r", "k", "depletion"), resilience=None, first_state=None)
        others.append(("prior", "default", plain))
    return [other for other in others if other[2] != stated]
