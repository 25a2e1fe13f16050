"""`tags fit` and `tags mixing`: the attrition models."""

from typing import Any

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.actions.study import read_study
from popsys_tui.methods.tags.model import goodness
from popsys_tui.methods.tags.model.fit import Fit, against_mixing, fit_both
from popsys_tui.methods.tags.report import cautions
from popsys_tui.methods.tags.report import fit as fit_printout
from popsys_tui.methods.tags.report import mixing as mixing_printout
from popsys_tui.methods.tags.report.returns import returns_blocks


def fit(request: Request) -> Result:
    study = read_study(request)
    naming, likelihood = study.naming, study.likelihood()
    fits = fit_both(likelihood, request.progress)
    test = None if fits.failures else goodness.ratio_test(*fits.models.values())
    preferred = fits.models[test.preferred] if test else fits.first
    totals = goodness.return_totals(fits.models)
    return Result(
        values={
            **{f"model{n}": _model_values(fits.models.get(n)) for n in (1, 2)},
            "test": test and vars(test),
            "selected": f"model{preferred.stock.number}",
            "dispersion": goodness.dispersion(preferred).ratio,
            "cohorts": len(likelihood.cohorts),
            "returns": likelihood.returns.sum(),
            "assumptions": vars(study.assumptions),
            **{f"by_{key}": _total_values(key, sums) for key, sums in totals.items()},
        },
        blocks=[
            study.scalars.block(),
            *(fit_printout.model_block(naming, found) for found in fits.models.values()),
            fit_printout.goodness_block(preferred, test),
            *returns_blocks(naming, totals),
            *fit_printout.history_blocks(naming, fits.models.get(2)),
        ],
        findings=fit_printout.fit_findings(naming, preferred, test),
        warnings=[
            *study.warnings,
            *fits.failures.values(),
            *cautions.dispersion_warnings(preferred),
            *cautions.assumption_warnings(study.assumptions),
            *cautions.model_warnings(fits),
        ],
    )


def mixing(request: Request) -> Result:
    study = read_study(request)
    chosen = study.assumptions.mixing
    longest = min(max(request[flags.LONGEST], chosen), len(study.experiment.catch) - 1)
    fits = against_mixing(study.experiment, study.assumptions, longest, request.progress)
    if all(isinstance(found, str) for found in fits):
        raise PopsysError(f"No mixing period gives an estimate. {fits[0]}")
    return Result(
        values={"rows": mixing_values(fits), "assumptions": vars(study.assumptions)},
        blocks=[study.scalars.block(), *mixing_printout.mixing_blocks(study.naming, fits, chosen)],
        findings=mixing_printout.mixing_findings(study.naming, fits),
        warnings=[*study.warnings, *mixing_printout.failure_warnings(fits)],
    )


def mixing_values(fits: list[Fit | str]) -> list[dict[str, Any]]:
    """One row of model 1's figures for each mixing period."""
    return [
        {"mixing": m, **dict.fromkeys("YPFR"), "returns": None, "error": found}
        if isinstance(found, str)
        else {
            "mixing": m,
            **{name: found.figures[name] for name in "YPFR"},
            "returns": found.likelihood.returns.sum(),
            "error": None,
        }
        for m, found in enumerate(fits)
    ]


def _model_values(found: Fit | None) -> dict[str, Any] | None:
    if found is None:
        return None
    return {
        **found.estimates,
        "nll": found.nll,
        "intervals": goodness.intervals(found),
        "widened": goodness.intervals(found, goodness.dispersion(found).inflation),
        "series": {
            "period": found.likelihood.experiment.periods,
            "P": found.history.stock,
            "F": found.history.fishing,
        },
    }


def _total_values(key: str, totals: goodness.Totals) -> dict[str, Any]:
    fitted = {f"model{number}": totals.fitted.get(number) for number in (1, 2)}
    return {key: totals.keys, "observed": totals.observed, **fitted}
