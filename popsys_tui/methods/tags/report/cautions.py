"""Warnings that go with the attrition models."""

import numpy as np

from popsys_tui.methods.tags.model.experiment import Assumptions
from popsys_tui.methods.tags.model.fit import Fit, Fits
from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import InputErrors, Replicates

_ENOUGH_RUNS = 100


def model_warnings(fits: Fits) -> list[str]:
    warnings = []
    if recruited := fits.models.get(2):
        warnings.append(
            "Model 2's first stock P0 fits no worse at its bound of zero, so it has no estimate. "
            "The other figures of that model take it as negligible."
            if recruited.undetermined
            else "Model 2's first stock P0 is always weakly determined; read no trend into it."
        )
    if not fits.failures and np.ptp(fits.first.likelihood.experiment.catch) > 0:
        warnings.append(
            "The catch varies, so the two models do not nest exactly: the test between them is "
            "approximate, and its statistic can be negative."
        )
    return warnings


def dispersion_warnings(fit: Fit) -> list[str]:
    scatter = dispersion(fit)
    if not scatter.excessive:
        return []
    return [
        f"The returns are overdispersed (chi-square per degree of freedom {scatter.ratio:.1f}), so "
        "the plain intervals are too narrow and the model test too eager. Use the widened ones."
    ]


def assumption_warnings(assumed: Assumptions) -> list[str]:
    warnings = [
        f"P and R move almost in proportion to the reporting rate of {assumed.reporting:g}, and F "
        "inversely. These data cannot check it."
    ]
    if not assumed.mixing:
        warnings.append(
            "Tags are taken to mix at once. Releases in heavy fishing then inflate Y and F and "
            "shrink P; `tags mixing` shows the estimates against the mixing period."
        )
    return warnings


def refit_warnings(models: list[Replicates], errors: InputErrors) -> list[str]:
    warnings = [
        f"{model.failed} of {model.runs} refits of model {model.fit.stock.number} gave no estimate "
        "and are left out, so its intervals may be too narrow."
        for model in models
        if model.failed
    ]
    if models[0].runs < _ENOUGH_RUNS:
        warnings.append(f"Fewer than {_ENOUGH_RUNS} runs give only rough intervals.")
    if errors.reporting_cv == 0:
        warnings.append("The reporting rate is taken as exact; --reporting-range allows for doubt.")
    return warnings
