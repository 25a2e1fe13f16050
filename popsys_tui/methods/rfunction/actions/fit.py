"""Step 4: fit the R-function, or type one in."""

from dataclasses import replace
from typing import Any

from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.methods.rfunction.actions.doubts import doubts_of
from popsys_tui.methods.rfunction.model.diagnosis import suggest_escape
from popsys_tui.methods.rfunction.model.fit import Fit, FunctionFit
from popsys_tui.methods.rfunction.report import fit as printout
from popsys_tui.methods.rfunction.report.checks import checks_block
from popsys_tui.methods.rfunction.report.intervals import interval_blocks


def fit(request: Request) -> Result:
    stock = current_stock(request)
    doubts = doubts_of(stock, request[SEED], request.progress)
    blocks = printout.regression_blocks(stock.title, stock.fit)
    blocks += interval_blocks(stock.title, doubts.posterior)
    if doubts.checks:
        blocks.append(checks_block(stock.title, doubts.checks))
    intervals = {} if doubts.posterior is None else doubts.posterior.intervals()
    escape = suggest_escape(stock.fit.parts[0].pairs) if stock.model.escape is None else None
    warnings = [*doubts.warnings, *stock.warnings]
    if escape is not None:
        warnings.append(
            f"The points fall into two groups; try two equilibria: --escape {escape:g}."
        )
    blocks.append(printout.fit_plot(stock.title, stock.fit))
    return Result(
        values={
            **fit_values(stock.fit),
            "suggested_escape": escape,
            "intervals": {name: vars(interval) for name, interval in intervals.items()},
            "checks": doubts.check_values,
        },
        blocks=blocks,
        findings=[printout.fit_finding(stock.fit)],
        warnings=warnings,
        workspace=replace(request.workspace, title=stock.title) if stock.series is None else None,
    )


def fit_values(fit: Fit) -> dict[str, Any]:
    """R-function 1 at the top level; with two equilibria, both under `functions`."""
    values = {**_function_values(fit.parts[0]), "E": fit.spec.escape}
    if len(fit.parts) == 2:
        values["functions"] = [_function_values(part) for part in fit.parts]
    return values


def _function_values(part: FunctionFit) -> dict[str, Any]:
    values = {name: getattr(part.function, name) for name in "AKLQTS"}
    values |= {"rsq": part.rsq, "pairs": len(part.pairs)}
    if (curvature := part.curvature) is not None:
        values["curvature"] = {**vars(curvature), "beats_line": curvature.beats_line}
    return values
