"""The eight steps and manual play: from a request, through its result, to the printout.

The later steps import their parts themselves, so that each command loads only what it runs.
"""

from dataclasses import replace

from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction import inputs
from popsys_tui.methods.rfunction.report import diagnosis as diagnosis_report
from popsys_tui.methods.rfunction.result import diagnosis
from popsys_tui.system.progress import part_of


def data(request: Request) -> Result:
    found = diagnosis.describe(inputs.series_of(request.dataset))
    blocks = diagnosis_report.data_blocks(found, request[flags.LOG])
    findings = diagnosis_report.data_findings(found)
    return Result(found.json(), blocks, findings, cautions=found.cautions)


def phase(request: Request) -> Result:
    lag = request[flags.PORTRAIT_LAG] or request.workspace.spec.lag
    found = diagnosis.portray(request.dataset.series, lag)
    blocks = diagnosis_report.phase_blocks(found, request[flags.LOG])
    findings = [diagnosis_report.phase_finding(found)]
    return Result(found.json(), blocks, findings, cautions=found.cautions)


def lag(request: Request) -> Result:
    found = diagnosis.find_lag(request.dataset.series, request[flags.LONGEST])
    blocks, findings = diagnosis_report.lag_blocks(found), [diagnosis_report.lag_finding(found)]
    return Result(found.json(), blocks, findings, cautions=found.cautions)


def fit(request: Request) -> Result:
    from popsys_tui.methods.rfunction.report.fit import fit_blocks, fit_findings
    from popsys_tui.methods.rfunction.result.fit import judge_fit

    stock = inputs.current_stock(request)
    found = judge_fit(stock, request[SEED], request.progress)
    named = replace(request.workspace, title=stock.naming.title) if stock.series is None else None
    blocks, findings = fit_blocks(found), fit_findings(found)
    return Result(found.json(), blocks, findings, cautions=found.cautions, workspace=named)


def simulate(request: Request) -> Result:
    from popsys_tui.methods.rfunction.model.simulate import simulate as run_once
    from popsys_tui.methods.rfunction.report.simulation import (
        simulation_blocks,
        simulation_findings,
    )
    from popsys_tui.methods.rfunction.result import runs

    stock, count = inputs.current_stock(request), request[flags.VERIFYING_RUNS]
    start = stock.start(request[flags.START], at_end=False)
    draws, typed = inputs.simulated_draws(request.call, stock), bool(request[flags.NOISE])
    standings = runs.standings_of(stock, count, request[SEED], part_of(request.progress, 0, 0.5))
    run = run_once(stock.model, start, draws, not typed, part_of(request.progress, 0.5, 1))
    number, noisy = request.workspace.simulations + 1, not request[flags.DETERMINISTIC]
    found = runs.SimulationResult(stock, number, run, noisy, standings, count)
    blocks, findings = simulation_blocks(found), simulation_findings(found)
    after = replace(request.workspace, simulations=number)
    return Result(found.json(), blocks, findings, cautions=found.cautions, workspace=after)


def sensitivity(request: Request) -> Result:
    from popsys_tui.methods.rfunction.report import sensitivity as report
    from popsys_tui.methods.rfunction.result import runs

    stock = inputs.current_stock(request)
    found = runs.vary(stock, inputs.sweep_of(request.call, stock), request[SEED], request.progress)
    blocks, findings = report.sensitivity_blocks(found), report.sensitivity_findings(found)
    chaotic = ("rows",)  # chaos blows up the last digit of exp
    return Result(found.json(), blocks, findings, cautions=found.cautions, unrepeatable=chaotic)


def predict(request: Request) -> Result:
    from popsys_tui.methods.rfunction.report import prediction as report
    from popsys_tui.methods.rfunction.result.prediction import look_ahead

    stock = inputs.current_stock(request)
    found = look_ahead(stock, inputs.predicting_terms(request.call), request.progress)
    blocks, findings = report.prediction_blocks(found), report.prediction_findings(found)
    return Result(found.json(), blocks, findings, cautions=found.cautions)


def manage(request: Request) -> Result:
    from popsys_tui.methods.rfunction.model.manage import Strategy
    from popsys_tui.methods.rfunction.report import removals as report
    from popsys_tui.methods.rfunction.result.management import manage_stock

    stock, terms = inputs.current_stock(request), inputs.managing_terms(request.call)
    asked = [Strategy(percent=percent) for percent in request[flags.REMOVE]]
    asked += [Strategy(down_to=level) for level in request[flags.DOWN_TO]]
    earlier = request.workspace.strategies
    found = manage_stock(stock, terms, asked, earlier + 1, request.progress)
    return Result(
        found.json(),
        report.management_blocks(found),
        report.management_findings(found),
        cautions=found.cautions,
        workspace=replace(request.workspace, strategies=earlier + len(found.tried)),
        stances=[report.management_stance(found)],
    )


def play(request: Request) -> Result:
    from popsys_tui.methods.rfunction.report.strategy import game_blocks, game_findings
    from popsys_tui.methods.rfunction.result import runs

    so_far = inputs.game_so_far(request.call, request.workspace.game)
    stock, call = inputs.current_stock(request), so_far or request.call
    found = runs.play_game(stock, inputs.playing_terms(call), call[flags.PLAYED])
    return Result(
        found.json(),
        game_blocks(found),
        game_findings(found),
        cautions=found.cautions,
        workspace=replace(request.workspace, game=call),
        continues=so_far is not None,
    )
