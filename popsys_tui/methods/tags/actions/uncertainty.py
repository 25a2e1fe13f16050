"""`tags intervals` and `tags project`: what rests on Monte-Carlo refits."""

from typing import Any

import numpy as np

from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.actions.study import Study, read_study
from popsys_tui.methods.tags.model.fit import Fit, fit_both
from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import (
    InputErrors,
    Replicates,
    TooFewRefitsError,
    replicate,
    widest_cv,
)
from popsys_tui.methods.tags.model.projection import project
from popsys_tui.methods.tags.report import cautions
from popsys_tui.methods.tags.report import intervals as intervals_printout
from popsys_tui.methods.tags.report import projection as projection_printout
from popsys_tui.progress import Progress, part_of

_USUAL_CV = 0.1
_USUAL_FACTORS = (1.0, 1.5, 2.0)


def intervals(request: Request) -> Result:
    study = read_study(request)
    errors, progress = _input_errors(request, study), request.progress
    fits = fit_both(study.likelihood(), part_of(progress, 0, 0.02))
    found: dict[int, Replicates] = {}
    failures = list(fits.failures.values())
    for done, (number, fit) in enumerate(fits.models.items()):
        share = 0.98 / len(fits.models)
        stage = part_of(progress, 0.02 + done * share, 0.02 + (done + 1) * share)
        try:
            found[number] = _replicate(request, fit, errors, stage)
        except TooFewRefitsError as failure:
            failures.append(str(failure))
    if not found:
        raise PopsysError(" ".join(failures))
    leading = found[min(found)]
    return Result(
        values={
            **{f"model{n}": _spread_values(found[n]) if n in found else None for n in (1, 2)},
            "dispersion": dispersion(leading.fit).ratio,
            **_input_values(request, study, errors),
        },
        blocks=[study.scalars.block(), *intervals_printout.interval_blocks(study.naming, found)],
        findings=intervals_printout.interval_findings(study.naming, leading),
        warnings=[
            *study.warnings,
            *failures,
            *cautions.dispersion_warnings(leading.fit),
            *cautions.refit_warnings(list(found.values()), errors),
            *cautions.model_warnings(fits),
        ],
        unrepeatable=("correlations",),  # P0's hang on the optimiser's last digits
    )


def projection(request: Request) -> Result:
    study = read_study(request)
    errors = _input_errors(request, study)
    fits = fit_both(study.likelihood(), part_of(request.progress, 0, 0.02))
    if 2 in fits.failures:
        raise PopsysError(f"A projection needs model 2. {fits.failures[2]}")
    replicates = _replicate(request, fits.models[2], errors, part_of(request.progress, 0.02, 1))
    factors = sorted(set(request[flags.FACTOR] or _USUAL_FACTORS))
    rows = [project(replicates, factor) for factor in factors]
    curve = [project(replicates, f) for f in np.linspace(0, 1.1 * max(1, *factors), 45).tolist()]
    return Result(
        values={
            "rows": [vars(row) for row in rows],
            **{name: replicates.fit.figures[name] for name in "YRP"},
            "failed": replicates.failed,
            **_input_values(request, study, errors),
        },
        blocks=[
            study.scalars.block(),
            *projection_printout.projection_blocks(study.naming, replicates, rows, curve),
        ],
        findings=[projection_printout.projection_finding(study.naming, rows[-1])],
        warnings=[
            *study.warnings,
            *projection_printout.projection_warnings(replicates, rows),
            *cautions.refit_warnings([replicates], errors),
        ],
    )


def _input_errors(request: Request, study: Study) -> InputErrors:
    scalars, reporting = study.scalars, study.assumptions.reporting
    catch_cv = scalars.get("Cv of each catch", flags.CATCH_CV, "catch_cv", _USUAL_CV)
    ends = request[flags.REPORTING_RANGE]
    if ends is None:
        usual = _USUAL_CV if widest_cv(reporting) > _USUAL_CV else 0.0
        cv = scalars.get("Cv of the reporting rate", flags.REPORTING_CV, "reporting_cv", usual)
        return InputErrors(catch_cv, cv)
    if request.call.gives(flags.REPORTING_CV):
        raise UsageError("Give --reporting-cv or --reporting-range, not both.")
    if not 0 < ends[0] <= reporting <= ends[1] <= 1:
        raise UsageError(
            f"--reporting-range must lie above 0, reach at most 1, and hold the rate {reporting:g}."
        )
    for label, end in zip(("Lowest reporting rate", "Highest reporting rate"), ends, strict=True):
        scalars.note(label, flags.REPORTING_RANGE, end, "flag")
    return InputErrors(catch_cv, None, ends)


def _replicate(request: Request, fit: Fit, errors: InputErrors, progress: Progress) -> Replicates:
    return replicate(fit, errors, request[flags.REFITS], request[SEED], progress)


def _input_values(request: Request, study: Study, errors: InputErrors) -> dict[str, Any]:
    return {"runs": request[flags.REFITS], "assumptions": vars(study.assumptions) | vars(errors)}


def _spread_values(replicates: Replicates) -> dict[str, Any]:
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
