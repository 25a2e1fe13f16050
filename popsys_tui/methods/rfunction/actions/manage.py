"""Step 8: advise a removal, and try the user's strategies."""

from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.actions.advice import Assessment, advice_trial, assess
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.methods.rfunction.model.manage import (
    Outcome,
    Strategy,
    Trial,
    complete_curve,
    try_strategy,
)
from popsys_tui.methods.rfunction.model.uncertainty.advice import Advice
from popsys_tui.methods.rfunction.report import advice as advice_printout
from popsys_tui.methods.rfunction.report import strategy as strategy_printout
from popsys_tui.methods.rfunction.report.fit import model_line
from popsys_tui.methods.rfunction.report.prediction import extinction_warnings
from popsys_tui.progress import Progress, part_of
from popsys_tui.render.blocks import Note


def manage(request: Request) -> Result:
    stock, progress = current_stock(request), request.progress
    # Built first, so that too many runs are refused before any work is done.
    trial = replace(advice_trial(stock, request.call), runs=request[flags.MANAGING_RUNS])
    assessment = assess(stock, request.call, part_of(progress, 0, 0.6), with_yield=True)
    advice = _with_whole_curves(assessment, part_of(progress, 0.6, 0.8))

    asked = [Strategy(percent=percent) for percent in request[flags.REMOVE]]
    asked += [Strategy(down_to=level) for level in request[flags.DOWN_TO]]
    strategies = asked or [Strategy(percent=advice.advised or 0)]
    earlier, stops = request.workspace.strategies, np.linspace(0.8, 1, len(strategies) + 1).tolist()
    tried = [
        _tried(
            stock.title,
            earlier + n + 1,
            strategy,
            trial,
            assessment.uncertain,
            part_of(progress, *stops[n : n + 2]),
        )
        for n, strategy in enumerate(strategies)
    ]
    held = [name for name, _ in stock.fit.spec.held]
    return Result(
        values={
            **assessment.values,
            "risk_limit": advice.limit,
            "danger": trial.danger,
            "above": trial.trigger,
            "periods": trial.periods,
            "runs": trial.runs,
            "strategies": [result.values for result in tried],
            "curve": _curve_values(advice),
        },
        blocks=[
            *advice_printout.advice_blocks(stock.title, assessment.classic, advice, held),
            *(block for result in tried for block in result.blocks),
            Note(model_line(stock.model)),
        ],
        findings=[
            advice_printout.advice_finding(advice, stock.fit.typed_in),
            *(" ".join(result.findings) for result in tried if asked),
        ],
        warnings=[*assessment.warnings, *(w for result in tried for w in result.warnings)],
        workspace=replace(request.workspace, strategies=earlier + len(tried)),
    )


def _tried(
    title: str,
    number: int,
    strategy: Strategy,
    trial: Trial,
    uncertain: Trial | None,
    progress: Progress,
) -> Result:
    """One strategy on the fitted stock, and its risk over the plausible ones."""
    outcome = try_strategy(trial, strategy, part_of(progress, 0, 0.8))
    risk, remarks = None, []
    if uncertain is not None:
        risk = float(try_strategy(uncertain, strategy, part_of(progress, 0.8, 1)).risk.mean())
        remarks.append(advice_printout.cautious_risk_sentence(risk))
    blocks = strategy_printout.strategy_blocks(title, number, strategy, trial, outcome)
    return Result(
        values={**_strategy_values(number, strategy, outcome), "cautious_risk": risk},
        blocks=[*blocks, *map(Note, remarks)],
        findings=[strategy_printout.strategy_finding(strategy, outcome), *remarks],
        warnings=[f"Strategy {number}: {w}" for w in extinction_warnings(outcome.extinct_share)],
    )


def _with_whole_curves(assessment: Assessment, progress: Progress) -> Advice:
    """The search stops just past each limit; the plot needs the rest."""
    advice, uncertain = assessment.advice, assessment.advice.uncertain
    classic = complete_curve(assessment.classic, advice.classic, part_of(progress, 0, 0.5))
    if uncertain is not None and assessment.uncertain is not None:
        stage = part_of(progress, 0.5, 1)
        uncertain = complete_curve(assessment.uncertain, uncertain, stage, classic.percent)
    return replace(advice, classic=classic, uncertain=uncertain)


def _curve_values(advice: Advice) -> dict[str, Any]:
    curve, uncertain = advice.classic, advice.uncertain
    return {
        "remove": curve.percent,
        "risk": curve.risk,
        "cautious_risk": None if uncertain is None else uncertain.risk_at(curve.percent),
        "mean_removed": curve.removed,
    }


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
