"""The figures, verdict, cautions and JSON of each `tags` command."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, Text
from popsys_tui.methods.tags.inputs.study import Sampling, Study
from popsys_tui.methods.tags.messages import fitting, records
from popsys_tui.methods.tags.model import goodness, spatial, trials
from popsys_tui.methods.tags.model.fit import Fit, against_mixing, fit_both
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.model.monte_carlo import Projection, Replicates, project, replicate
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import SIGNIFICANCE
from popsys_tui.system.progress import Progress, no_progress, part_of

MODELS = (1, 2)
SMALL_BIAS = 0.05
_ROUGH, _USELESS = 4, 20  # the upper end of the stock's interval, as a multiple of the lower
_ENOUGH_RUNS = 100
_FITTING = 0.02  # the share of the work that comes before the refits


@dataclass(frozen=True, eq=False)
class Attrition:
    """The models that gave an estimate, with the `selected` one first. `test` needs both."""

    study: Study
    models: dict[int, Fit]
    failures: dict[int, Message]
    test: goodness.RatioTest | None
    selected: int

    @property
    def fit(self) -> Fit:
        return self.models[self.selected]

    @cached_property
    def dispersion(self) -> goodness.Dispersion:
        return goodness.dispersion(self.fit)

    @cached_property
    def totals(self) -> dict[str, goodness.Totals]:
        return goodness.return_totals(self.models)

    def cautions(self) -> Iterator[Message]:
        yield from self.basis_cautions()
        if self.dispersion.excessive:
            yield fitting.overdispersed(self.dispersion.ratio, has_wide_intervals=True)
        if 2 in self.models and self.models[2].undetermined:
            yield fitting.no_first_stock(self.selected == 2)
        elif 2 in self.models:
            yield fitting.WEAK_FIRST_STOCK
        if self.test and np.ptp(self.study.experiment.catch) > 0:
            yield fitting.APPROXIMATE_TEST

    def basis_cautions(self) -> Iterator[Message]:
        """Those that also hold for whatever is built on these fits."""
        yield from _study_cautions(self.study)
        low, high = goodness.widened_intervals(self.fit)["P"]
        if not high < _ROUGH * low:
            useless = not high < _USELESS * low
            yield fitting.imprecise_stock(_USELESS if useless else _ROUGH, useless)
        yield from map(fitting.model_failed, self.failures.values())
        if not self.study.assumptions.mixing:
            yield fitting.NO_MIXING

    def json(self) -> dict[str, Any]:
        likelihood, test = self.fit.likelihood, self.test
        return {
            **{f"model{n}": _model_json(self.models.get(n)) for n in MODELS},
            "test": test and asdict(test),
            "selected": f"model{self.selected}",
            "dispersion": self.dispersion.ratio,
            "cohorts": len(likelihood.cohorts),
            "returns": likelihood.returns.sum(),
            "assumptions": asdict(self.study.assumptions),
            "unit": self.study.units.catch,
            **{f"by_{key}": _totals_json(key, sums) for key, sums in self.totals.items()},
        }


def fit_attrition(study: Study, progress: Progress = no_progress) -> Attrition:
    """Select the changing stock only if it fits better than chance, given any overdispersion."""
    fits = fit_both(Likelihood(study.experiment, study.assumptions), progress)
    if not fits.models:
        raise PopsysError(fitting.neither_model(fits.failures[1], fits.failures[2]))
    test = None if fits.failures else goodness.ratio_test(fits.models[1], fits.models[2])
    selected = 2 if test and test.p_adjusted < SIGNIFICANCE else min(fits.models)
    models = {selected: fits.models[selected]} | fits.models
    return Attrition(study, models, fits.failures, test, selected)


def _study_cautions(study: Study) -> Iterator[Message]:
    """What the records and the assumptions give reason to doubt, under any model."""
    if study.last_followed < study.periods[-1]:
        yield records.follow_up_ends(study.last_followed, study.periods[-1])
    yield fitting.assumed_reporting(study.assumptions.reporting)


def _model_json(fit: Fit | None) -> dict[str, Any] | None:
    if fit is None:
        return None
    return {
        **fit.estimates,
        "nll": fit.nll,
        "intervals": goodness.intervals(fit),
        "widened": goodness.widened_intervals(fit),
        "series": {
            "period": fit.likelihood.experiment.periods,
            "P": fit.history.stock,
            "F": fit.history.fishing,
        },
    }


def _totals_json(key: str, totals: goodness.Totals) -> dict[str, Any]:
    fitted = {f"model{number}": totals.fitted.get(number) for number in MODELS}
    return {key: totals.keys, "observed": totals.observed, **fitted}


@dataclass(frozen=True, eq=False)
class Profile:
    """One model at each mixing time from 0: its fit, or why it has none."""

    outcomes: list[Fit | Message]

    @property
    def fits(self) -> dict[int, Fit]:
        return {m: fit for m, fit in enumerate(self.outcomes) if isinstance(fit, Fit)}

    @property
    def failures(self) -> dict[int, Message]:
        return {m: why for m, why in enumerate(self.outcomes) if isinstance(why, Message)}

    def series(self, name: str) -> Floats:
        """One figure at each mixing time, NaN where there is no estimate."""
        return np.array([f.figures[name] if isinstance(f, Fit) else np.nan for f in self.outcomes])

    def json(self) -> list[dict[str, Any]]:
        fits, failures = self.fits, self.failures
        return [
            {
                "mixing": m,
                **{name: fits[m].figures[name] if m in fits else None for name in "YPFR"},
                "returns": fits[m].likelihood.returns.sum() if m in fits else None,
                "error": failures[m].english if m in failures else None,
            }
            for m in range(len(self.outcomes))
        ]


@dataclass(frozen=True, eq=False)
class Mixing:
    """The profile of the model that `tags fit` selects."""

    study: Study
    selected: int
    profile: Profile

    def cautions(self) -> Iterator[Message]:
        yield from _study_cautions(self.study)
        if failures := self.profile.failures:
            yield fitting.mixing_failed(failures)
        yield fitting.PLACE_OF_RELEASE

    def json(self) -> dict[str, Any]:
        return {
            "selected": f"model{self.selected}",
            "rows": self.profile.json(),
            "assumptions": asdict(self.study.assumptions),
            "unit": self.study.units.catch,
        }


def vary_mixing(study: Study, longest: int, progress: Progress) -> Mixing:
    try:
        selected = fit_attrition(study, part_of(progress, 0, 0.1)).selected
    except PopsysError:  # the mixing time in use may be the very fault that is being looked for
        selected = 1
    experiment, assumed = study.experiment, study.assumptions
    longest = min(max(longest, assumed.mixing), len(experiment.catch) - 1)
    stage = part_of(progress, 0.1, 1)
    profile = Profile(against_mixing(experiment, assumed, selected, longest, stage))
    if not profile.fits:
        raise PopsysError(fitting.no_mixing_time(profile.failures[0]))
    return Mixing(study, selected, profile)


@dataclass(frozen=True, eq=False)
class SpatialCheck:
    """Model 1 in the simulated ocean, for each choice of release sites."""

    diffusion: float
    trial: spatial.SpatialTrial

    @property
    def profiles(self) -> dict[str, Profile]:
        return {sites: Profile(fits) for sites, fits in self.trial.fits.items()}

    def bias(self, sites: str) -> Floats:
        """The error of the stock at each mixing time, as a share of the truth."""
        return self.profiles[sites].series("P") / spatial.TRUE_STOCK - 1

    def enough_mixing(self, sites: str) -> int | None:
        """The shortest mixing time that leaves only a small bias, if one was tried."""
        return next(iter(np.flatnonzero(np.abs(self.bias(sites)) < SMALL_BIAS).tolist()), None)

    def json(self) -> dict[str, Any]:
        light, heavy = self.trial.light_catch, self.trial.heavy_catch
        return {
            "diffusion": self.diffusion,
            "Y": spatial.TRUE_LOSS,
            "P": spatial.TRUE_STOCK,
            "unit": spatial.UNIT,
            "catch": {"light": light, "heavy": heavy, "total": light + heavy},
            "releases": {
                sites: {"returns": self.trial.returns[sites], "rows": profile.json()}
                for sites, profile in self.profiles.items()
            },
        }


def check_in_space(diffusion: float, longest: int, progress: Progress) -> SpatialCheck:
    return SpatialCheck(diffusion, spatial.spatial_trial(diffusion, longest, progress))


@dataclass(frozen=True, eq=False)
class Intervals:
    """The refits of each model that had enough, the selected one first; and why another had not."""

    attrition: Attrition
    sampling: Sampling
    models: dict[int, Replicates]
    failures: dict[int, Message]

    @property
    def leading(self) -> Replicates:
        return next(iter(self.models.values()))

    def cautions(self) -> Iterator[Message]:
        selected = self.attrition.selected
        if selected in self.failures:
            yield fitting.other_model(selected)
        for failure in self.failures.values():
            yield failure.as_caution(failure.code)
        yield from self.attrition.cautions()
        yield from _refit_cautions(self.models.values(), self.sampling)

    def json(self) -> dict[str, Any]:
        return {
            **{f"model{n}": _spreads_json(self.models.get(n)) for n in MODELS},
            "dispersion": goodness.dispersion(self.leading.fit).ratio,
            **_basis_json(self.attrition, self.sampling),
        }


@dataclass(frozen=True, eq=False)
class Outlook:
    """Model 2's equilibrium under the catches asked for (`rows`), and all between (`curve`)."""

    attrition: Attrition
    sampling: Sampling
    replicates: Replicates
    rows: list[Projection]
    curve: list[Projection]

    def cautions(self) -> Iterator[Message]:
        units, fit = self.attrition.study.units, self.replicates.fit
        for row in self.rows:
            if not row.settles:
                catch, recruitment = units.amount(row.catch), units.amount(fit.figures["R"])
                yield fitting.no_equilibrium(row.factor, catch, units.period, recruitment)
        yield from self.attrition.basis_cautions()
        if (dispersion := goodness.dispersion(fit)).excessive:
            yield fitting.overdispersed(dispersion.ratio, has_wide_intervals=False)
        yield from _refit_cautions([self.replicates], self.sampling)
        if self.attrition.selected == 1:
            yield fitting.steady_stock_selected(units.amount(self.attrition.fit.figures["P"]))
        yield fitting.FIXED_RECRUITMENT

    def json(self) -> dict[str, Any]:
        return {
            "rows": [asdict(row) for row in self.rows],
            **{name: self.replicates.fit.figures[name] for name in "YRP"},
            "failed": self.replicates.failed,
            **_basis_json(self.attrition, self.sampling),
        }


def find_intervals(study: Study, sampling: Sampling, progress: Progress) -> Intervals:
    attrition = fit_attrition(study, part_of(progress, 0, _FITTING))
    refitting, count = part_of(progress, _FITTING, 1), len(attrition.models)
    found: dict[int, Replicates] = {}
    failures: dict[int, Message] = {}
    for done, (number, fit) in enumerate(attrition.models.items()):
        stage = part_of(refitting, done / count, (done + 1) / count)
        try:
            found[number] = replicate(fit, *sampling, stage)
        except PopsysError as failure:
            failures[number] = failure.message
    if not found:
        raise PopsysError(failures[attrition.selected])
    return Intervals(attrition, sampling, found, failures)


def look_ahead(
    study: Study, sampling: Sampling, factors: Iterable[float], progress: Progress
) -> Outlook:
    attrition = fit_attrition(study, part_of(progress, 0, _FITTING))
    if 2 in attrition.failures:
        raise PopsysError(fitting.needs_model_2(attrition.failures[2]))
    replicates = replicate(attrition.models[2], *sampling, part_of(progress, _FITTING, 1))
    rows = [project(replicates, factor) for factor in sorted(set(factors))]
    between = np.linspace(0, 1.1 * max(1, rows[-1].factor), 45).tolist()
    return Outlook(attrition, sampling, replicates, rows, [project(replicates, f) for f in between])


def _refit_cautions(models: Iterable[Replicates], sampling: Sampling) -> Iterator[Message]:
    for place, each in enumerate(models):
        if each.failed:
            yield fitting.lost_refits(each.fit.stock.number, each.failed, each.runs, not place)
    if sampling.runs < _ENOUGH_RUNS:
        yield fitting.few_runs(_ENOUGH_RUNS)
    if sampling.errors.reporting_cv == 0:
        yield fitting.EXACT_REPORTING


def _basis_json(attrition: Attrition, sampling: Sampling) -> dict[str, Any]:
    return {
        "selected": f"model{attrition.selected}",
        "runs": sampling.runs,
        "assumptions": asdict(attrition.study.assumptions) | asdict(sampling.errors),
        "unit": attrition.study.units.catch,
    }


def _spreads_json(replicates: Replicates | None) -> dict[str, Any] | None:
    if replicates is None:
        return None
    spreads = replicates.spreads()
    return {
        **replicates.fit.estimates,
        "mean": {name: spread.mean for name, spread in spreads.items()},
        "se": {name: spread.se for name, spread in spreads.items()},
        "intervals": {name: spread.interval for name, spread in spreads.items()},
        "widened": {name: spread.widened for name, spread in spreads.items()},
        "correlations": replicates.correlations(),
        "failed": replicates.failed,
    }


@dataclass(frozen=True, eq=False)
class Retention:
    """`both` is the share of fish with both tags. `shedding` needs two times at liberty."""

    title: Text
    tags: trials.DoubleTags
    both: trials.Proportion
    shedding: trials.Shedding | None

    @property
    def mean(self) -> float:
        """Q, the chance that a tag was still attached."""
        return float(trials.retention(self.both.share))

    @property
    def interval(self) -> list[float]:
        return [*trials.retention(np.array(self.both.interval)).tolist()]

    def cautions(self) -> Iterator[Message]:
        if self.shedding is None:
            yield fitting.TOTALS_ONLY
        if self.shedding and not self.shedding.alpha:
            yield fitting.NO_IMMEDIATE_SHEDDING
        if self.shedding and not self.shedding.S:
            yield fitting.NO_LATER_SHEDDING

    def json(self) -> dict[str, Any]:
        fitted = self.shedding
        return {
            "alpha": fitted and fitted.alpha,
            "S": fitted and fitted.S,
            "alpha_se": fitted and fitted.alpha_se,
            "S_se": fitted and fitted.S_se,
            "Q": self.mean,
            "Q_interval": self.interval,
        }


@dataclass(frozen=True, eq=False)
class Reporting:
    """The share of planted tags that came back, and how much the trials disagree."""

    title: Text
    tags: trials.SeededTags
    rate: trials.Proportion
    dispersion: goodness.Dispersion

    def cautions(self) -> Iterator[Message]:
        if self.dispersion.excessive:
            yield fitting.trials_disagree(self.dispersion.ratio)
        yield fitting.PLANTED_UNSEEN

    def json(self) -> dict[str, Any]:
        return {
            "reporting": self.rate.share,
            "cv": self.rate.cv,
            "interval": self.rate.interval,
            "planted": self.tags.planted.sum(),
            "returned": self.tags.returned.sum(),
            "dispersion": self.dispersion.ratio,
        }


def measure_retention(title: Text, tags: trials.DoubleTags) -> Retention:
    return Retention(
        title, tags, trials.pooled(tags), trials.fit_shedding(tags) if tags.spans_time else None
    )


def measure_reporting(title: Text, tags: trials.SeededTags) -> Reporting:
    return Reporting(title, tags, *trials.reporting_rate(tags))
