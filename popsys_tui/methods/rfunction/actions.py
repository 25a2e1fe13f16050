"""The eight steps and manual play: from a request, through its result, to the printout.

The later steps import their parts themselves, so that each command loads only what it runs.
"""

from dataclasses import replace

import numpy as np

from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction import inputs
from popsys_tui.methods.rfunction.messages.diagnosis import of_data, of_lag, of_phase
from popsys_tui.methods.rfunction.report import diagnosis as diagnosis_report
from popsys_tui.methods.rfunction.result import diagnosis
from popsys_tui.system.progress import part_of


def data(request: Request) -> Result:
    found = diagnosis.describe(inputs.population_of(request))
    blocks = diagnosis_report.data_blocks(found, request[flags.LOG])
    return Result(found.json(), blocks, of_data(found), found.cautions)


def phase(request: Request) -> Result:
    lag = request[flags.PORTRAIT_LAG] or request.workspace.spec.lag
    found = diagnosis.portray(inputs.population_of(request), lag)
    blocks = diagnosis_report.phase_blocks(found, request[flags.LOG])
    return Result(found.json(), blocks, of_phase(found), found.cautions)


def lag(request: Request) -> Result:
    found = diagnosis.find_lag(inputs.population_of(request), request[flags.LONGEST])
    return Result(found.json(), diagnosis_report.lag_blocks(found), of_lag(found), found.cautions)


def fit(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.fit import of_fit
    from popsys_tui.methods.rfunction.report.fit import fit_blocks
    from popsys_tui.methods.rfunction.result.fit import judge_fit

    stock = inputs.current_stock(request)
    found = judge_fit(stock, request[SEED], request.progress, inputs.recorded_effort(request))
    named = replace(request.workspace, title=stock.naming.title) if stock.series is None else None
    return Result(found.json(), fit_blocks(found), of_fit(found), found.cautions, named)


def simulate(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.runs import of_simulation
    from popsys_tui.methods.rfunction.model.simulate import simulate as run_once
    from popsys_tui.methods.rfunction.report.runs import simulation_blocks
    from popsys_tui.methods.rfunction.result import runs

    stock, count, seed = inputs.current_stock(request), request[flags.VERIFYING_RUNS], request[SEED]
    start = stock.start(request[flags.START], at_end=False)
    draws, typed = inputs.simulated_draws(request.call, stock), bool(request[flags.NOISE])
    standings = runs.standings_of(stock, count, seed, part_of(request.progress, 0, 0.5))
    number, noisy = request.workspace.simulations + 1, not request[flags.DETERMINISTIC]
    model, stage = runs.from_the_start(stock, stock.model), part_of(request.progress, 0.5, 1)
    predator_noise = np.random.default_rng([seed, 2]) if noisy and not typed else None
    run = run_once(model, start, draws, not typed, stage, predator_noise)
    found = runs.SimulationResult(stock, number, run, noisy, standings, count)
    after = replace(request.workspace, simulations=number)
    blocks, said = simulation_blocks(found), of_simulation(found)
    return Result(found.json(), blocks, said, found.cautions, after)


def sensitivity(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.runs import of_sensitivity
    from popsys_tui.methods.rfunction.report.runs import sensitivity_blocks
    from popsys_tui.methods.rfunction.result import runs

    stock = inputs.current_stock(request)
    found = runs.vary(stock, inputs.sweep_of(request.call, stock), request[SEED], request.progress)
    blocks, said = sensitivity_blocks(found), of_sensitivity(found)
    chaotic = ("rows",)  # chaos blows up the last digit of exp
    return Result(found.json(), blocks, said, found.cautions, unrepeatable=chaotic)


def predict(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.runs import of_prediction
    from popsys_tui.methods.rfunction.report.prediction import prediction_blocks
    from popsys_tui.methods.rfunction.result.prediction import look_ahead

    stock = inputs.current_stock(request)
    terms = inputs.with_damage(inputs.predicting_terms(request.call), request, stock)
    found = look_ahead(stock, terms, request.progress)
    return Result(found.json(), prediction_blocks(found), of_prediction(found), found.cautions)


def manage(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.management import of_management, stances
    from popsys_tui.methods.rfunction.model.manage import Strategy
    from popsys_tui.methods.rfunction.report.management import management_blocks
    from popsys_tui.methods.rfunction.result.management import manage_stock

    stock = inputs.current_stock(request)
    terms = inputs.with_damage(inputs.managing_terms(request.call), request, stock)
    asked = [Strategy(percent=percent) for percent in request[flags.REMOVE]]
    asked += [Strategy(down_to=level) for level in request[flags.DOWN_TO]]
    earlier = request.workspace.strategies
    found = manage_stock(stock, terms, asked, earlier + 1, request.progress)
    after = replace(request.workspace, strategies=earlier + len(found.tried))
    blocks, said = management_blocks(found), of_management(found)
    return Result(found.json(), blocks, said, found.cautions, after, stances=stances(found))


def play(request: Request) -> Result:
    from popsys_tui.methods.rfunction.messages.runs import of_game
    from popsys_tui.methods.rfunction.report.strategy import game_blocks
    from popsys_tui.methods.rfunction.result import runs

    so_far = inputs.game_so_far(request.call, request.workspace.game)
    call = so_far or request.call
    stock = inputs.current_stock(replace(request, call=call))
    found = runs.play_game(stock, inputs.playing_terms(call), call[flags.PLAYED])
    after, continues = replace(request.workspace, game=call), so_far is not None
    blocks, said = game_blocks(found), of_game(found)
    return Result(found.json(), blocks, said, found.cautions, after, continues)
