"""Step 8: advise a removal, and try the user's strategies."""

from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.analysis.rfunction.manage import (
    Outcome,
    Strategy,
    complete_curve,
    safe_removal,
    try_strategy,
)
from popsys_tui.printout.blocks import Note
from popsys_tui.printout.rfunction import advice as advice_printout
from popsys_tui.printout.rfunction import strategy as strategy_printout
from popsys_tui.printout.rfunction.fit import model_line
from popsys_tui.printout.rfunction.prediction import extinction_warnings
from popsys_tui.progress import part_of
from popsys_tui.steps.rfunction import definitions as flags
from popsys_tui.steps.rfunction.advice import advice_trial
from popsys_tui.steps.rfunction.current_model import current_stock
from popsys_tui.steps.workspace import Request, Result


def manage(request: Request) -> Result:
    stock, limit, progress = current_stock(request), request[flags.RISK], request.progress
    trial = advice_trial(stock, request.call)
    curve = safe_removal(trial, limit, part_of(progress, 0, 0.6))
    curve = complete_curve(trial, curve, part_of(progress, 0.6, 0.8))
    blocks = advice_printout.advice_blocks(stock.title, trial, curve, limit)
    findings = [advice_printout.advice_finding(curve, limit)]
    warnings = advice_printout.advice_warnings(curve)

    asked = [Strategy(percent=percent) for percent in request[flags.REMOVE]]
    asked += [Strategy(down_to=level) for level in request[flags.DOWN_TO]]
    strategies = asked or [Strategy(percent=curve.safe or 0)]
    trial = replace(trial, runs=request[flags.MANAGING_RUNS])
    number, rows = request.workspace.strategies, []
    for done, strategy in enumerate(strategies):
        stage = part_of(
            part_of(progress, 0.8, 1), done / len(strategies), (done + 1) / len(strategies)
        )
        outcome = try_strategy(trial, strategy, stage)
        number += 1
        rows.append(_strategy_values(number, strategy, outcome))
        blocks += strategy_printout.strategy_blocks(stock.title, number, strategy, trial, outcome)
        warnings += [f"Strategy {number}: {w}" for w in extinction_warnings(outcome.extinct_share)]
        if asked:
            findings.append(strategy_printout.strategy_finding(strategy, outcome))
    return Result(
        values={
            "cautious_removal": None,
            "safe_removal": curve.safe,
            "risk_limit": limit,
            "danger": trial.danger,
            "above": trial.trigger,
            "periods": trial.periods,
            "runs": trial.runs,
            "strategies": rows,
            "curve": {"remove": curve.percent, "risk": curve.risk, "mean_removed": curve.removed},
        },
        blocks=[*blocks, Note(model_line(stock.model))],
        findings=findings,
        warnings=[*warnings, *stock.warnings],
        workspace=replace(request.workspace, strategies=number),
    )


def _strategy_values(number: int, strategy: Strategy, outcome: Outcome) -> dict[str, Any]:
    per_run = {
        "mean_removed": outcome.removed,
        "mean_density": outcome.density,
        "risk": outcome.risk,
    }
    return {
        "number": number,
        "remove": strategy.percent,
        "down_to": strategy.down_to,
        **{name: values.mean() for name, values in per_run.items()},
        "p_any_danger": np.mean(outcome.risk > 0),
        "ranges": {name: np.quantile(values, [0.025, 0.975]) for name, values in per_run.items()},
    }
