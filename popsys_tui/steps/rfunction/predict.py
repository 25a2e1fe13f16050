"""Step 7: predict."""

import numpy as np

from popsys_tui.analysis.rfunction import predict as analysis
from popsys_tui.printout.blocks import Note
from popsys_tui.printout.rfunction import prediction as printout
from popsys_tui.printout.rfunction.fit import model_line
from popsys_tui.printout.wording import decimal
from popsys_tui.steps.rfunction import definitions as flags
from popsys_tui.steps.rfunction.current_model import current_stock
from popsys_tui.steps.shared_settings import SEED
from popsys_tui.steps.workspace import Request, Result


def predict(request: Request) -> Result:
    stock, typed_start = current_stock(request), request[flags.START]
    start, now = stock.start(typed_start), stock.time_before(typed_start)
    danger, damage = stock.danger(request[flags.DANGER]), request[flags.DAMAGE]
    periods, runs = request[flags.PREDICTED_PERIODS], request[flags.PREDICTING_RUNS]
    rng = np.random.default_rng(request[SEED])
    outlooks = analysis.predict(
        stock.model, start, periods, danger, damage, runs, rng, request.progress
    )
    past, levels = None if typed_start else stock.series, {"danger": danger, "damage": damage}
    upper_level = "no damage level" if damage is None else f"damage above {decimal(damage)}"
    settings = f"{runs:,} runs; danger below {decimal(danger)}; {upper_level}."
    return Result(
        values={
            "start": start,
            **levels,
            "runs": runs,
            "rows": [{"time": time, **vars(o)} for time, o in enumerate(outlooks, now + 1)],
        },
        blocks=[
            *printout.prediction_blocks(stock.title, now, start, outlooks),
            printout.prediction_plot(stock.title, past, now, start, outlooks, levels),
            Note(f"{model_line(stock.model)}\n{settings}"),
        ],
        findings=[printout.prediction_finding(now, outlooks, danger)],
        warnings=[*printout.extinction_warnings(outlooks[-1].p_extinct), *stock.warnings],
    )
