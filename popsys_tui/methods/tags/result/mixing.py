"""`tags mixing` and `tags spatial`: the estimates against the mixing time, real and simulated."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, Rank, old_caution, spans
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.tags.inputs.study import Study
from popsys_tui.methods.tags.model import spatial
from popsys_tui.methods.tags.model.fit import Fit, against_mixing
from popsys_tui.methods.tags.result.attrition import assumptions_json, fit_attrition, study_cautions
from popsys_tui.methods.tags.result.wording import worded
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, part_of

SMALL_BIAS = 0.05


@dataclass(frozen=True, eq=False)
class Profile:
    """One model at each mixing time from 0: its fit, or why it has none."""

    outcomes: list[Fit | RefusalError]

    @property
    def fits(self) -> dict[int, Fit]:
        return {m: fit for m, fit in enumerate(self.outcomes) if isinstance(fit, Fit)}

    @property
    def failures(self) -> dict[int, str]:
        return {m: worded(why) for m, why in enumerate(self.outcomes) if not isinstance(why, Fit)}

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
                "error": failures.get(m),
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
        yield from study_cautions(self.study)
        if failures := self.profile.failures:
            yield old_caution(
                "mixing-failed",
                Rank.CAUTION,
                f"There is no estimate at a mixing time of {spans(list(failures))}. "
                f"{failures[min(failures)]}",
            )
        yield old_caution(
            "place-of-release",
            Rank.NOTE,
            "Releases in heavy fishing make the stock look too small until they mix. Releases "
            "only in light fishing make it look too large, and a longer mixing time helps little.",
        )

    def json(self) -> dict[str, Any]:
        return {
            "selected": f"model{self.selected}",
            "rows": self.profile.json(),
            "assumptions": assumptions_json(self.study.assumptions),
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
        raise PopsysError(f"No mixing time gives an estimate. {profile.failures[0]}")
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
            "catch": {"light": light, "heavy": heavy, "total": light + heavy},
            "releases": {
                sites: {"returns": self.trial.returns[sites], "rows": profile.json()}
                for sites, profile in self.profiles.items()
            },
        }


def check_in_space(diffusion: float, longest: int, progress: Progress) -> SpatialCheck:
    return SpatialCheck(diffusion, spatial.spatial_trial(diffusion, longest, progress))
