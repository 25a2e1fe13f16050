"""Manual management, a period at a time."""

from dataclasses import replace

from popsys_tui.engine.command import Call
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.methods.rfunction.commands import DANGER, PLAYED, START
from popsys_tui.methods.rfunction.model import manage as analysis
from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE
from popsys_tui.methods.rfunction.report import strategy as printout


def play(request: Request) -> Result:
    stock, call, earlier = current_stock(request), request.call, request.workspace.game
    continues = earlier is not None and _carries_on(call, earlier)
    if earlier is not None and continues:
        moves = (*earlier.given.get(PLAYED.name, ()), *call.given[PLAYED.name])
        call = earlier.with_setting(PLAYED.name, *moves)
    start, now = stock.start(call[START]), stock.time_before(call[START])
    danger = stock.danger(call[DANGER])
    game = analysis.play(stock.model, start, call[PLAYED], call[SEED])
    died = game.found[-1] < EXTINCT_SHARE * stock.model.main.K
    return Result(
        values={
            "density": game.found,
            "removed": game.removed,
            "left": game.left,
            "danger": danger,
            "seed": call[SEED],
        },
        blocks=printout.game_blocks(stock.title, now, start[-1], game, danger),
        findings=[printout.game_finding(now, game, danger)],
        warnings=[
            *(["The stock has died out. Start a new game."] if died else []),
            *stock.warnings,
        ],
        workspace=replace(request.workspace, game=call),
        continues=continues,
    )


def _carries_on(call: Call, game: Call) -> bool:
    """A move belongs to the game so far unless it sets other terms."""
    terms = (START, DANGER, SEED)
    return call.gives(PLAYED) and all(call[t] == game[t] for t in terms if call.gives(t))
