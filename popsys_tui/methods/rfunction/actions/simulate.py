"""Step 5: simulate the model and verify it against the data."""

from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import UsageError
from popsys_tui.limits import check_simulation_size
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.actions.current_model import Stock, current_stock
from popsys_tui.methods.rfunction.model import simulate as analysis
from popsys_tui.methods.rfunction.report import simulation as printout
from popsys_tui.methods.rfunction.report.fit import model_block
from popsys_tui.progress import part_of

_PERIODS_WITHOUT_DATA = 50


def simulate(request: Request) -> Result:
    stock = current_stock(request)
    recorded = np.flatnonzero(np.isfinite(stock.fit.density))
    observed = stock.fit.density[recorded[0] : recorded[-1] + 1] if len(recorded) else np.empty(0)
    start = stock.start(request[flags.START], at_end=False)
    runs = request[flags.VERIFYING_RUNS]
    check_simulation_size(runs, len(observed))
    rng = np.random.default_rng(request[SEED])
    draws = _draws(request, len(observed) - len(start), rng)
    run = analysis.simulate(
        stock.model, start, draws, not request[flags.NOISE], part_of(request.progress, 0, 0.5)
    )
    standings = _standings(stock, observed, runs, request)

    number = request.workspace.simulations + 1
    noisy = not request[flags.DETERMINISTIC]
    blocks = [
        model_block(stock.title, stock.model),
        *printout.simulation_blocks(stock.title, number, run, stock.model, observed, noisy),
    ]
    if standings:
        blocks.append(printout.standings_block(standings, runs))
    return Result(
        values={"number": number, **vars(run), "verification": [vars(s) for s in standings]},
        blocks=blocks,
        findings=[printout.simulation_finding(run, standings)],
        warnings=[*printout.ending_warnings(run), *stock.warnings],
        workspace=replace(request.workspace, simulations=number),
    )


def _draws(request: Request, observed_periods: int, rng: np.random.Generator) -> Floats:
    periods, noise = request[flags.SIMULATED_PERIODS], request[flags.NOISE]
    if noise:
        if request[flags.DETERMINISTIC] or periods not in (None, len(noise)):
            raise UsageError(
                "--noise sets each period's variation: drop --deterministic and --periods."
            )
        return np.array(noise)
    periods = periods or (observed_periods if observed_periods > 0 else _PERIODS_WITHOUT_DATA)
    return np.zeros(periods) if request[flags.DETERMINISTIC] else rng.standard_normal(periods)


def _standings(
    stock: Stock, observed: Floats, runs: int, request: Request
) -> list[analysis.Standing]:
    """These runs always start as the data did. Fewer than 40 cannot give a 95% range."""
    start = observed[: stock.model.lag]
    if len(observed) < len(start) + 4 or np.isnan(start).any() or runs < 40:
        return []
    rng = np.random.default_rng([request[SEED], 1])
    return analysis.verify(
        stock.model, observed, start, runs, rng, part_of(request.progress, 0.5, 1)
    )
