"""Step 7: predict."""

from itertools import zip_longest
from typing import Any

import numpy as np

from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.methods.rfunction.actions.doubts import doubts_of
from popsys_tui.methods.rfunction.model import predict as analysis
from popsys_tui.methods.rfunction.model.uncertainty.predict import (
    CautiousOutlook,
    predict_cautiously,
)
from popsys_tui.methods.rfunction.report import prediction as printout
from popsys_tui.methods.rfunction.report.fit import model_line
from popsys_tui.progress import part_of
from popsys_tui.render.blocks import Note
from popsys_tui.render.numbers import decimal


def predict(request: Request) -> Result:
    stock, typed_start = current_stock(request), request[flags.START]
    start, now = stock.start(typed_start), stock.time_before(typed_start)
    danger, damage = stock.danger(request[flags.DANGER]), request[flags.DAMAGE]
    periods, runs = request[flags.PREDICTED_PERIODS], request[flags.PREDICTING_RUNS]
    rng = np.random.default_rng(request[SEED])
    stage = part_of(request.progress, 0, 0.3)
    outlooks = analysis.predict(stock.model, start, periods, danger, damage, runs, rng, stage)
    doubts = doubts_of(stock, request[SEED], part_of(request.progress, 0.3, 0.7))
    cautious: list[CautiousOutlook] = []
    if doubts.posterior is not None:
        first, stage = start if typed_start else None, part_of(request.progress, 0.7, 1)
        cautious = predict_cautiously(doubts.posterior, first, periods, danger, runs, rng, stage)
    past, levels = None if typed_start else stock.series, {"danger": danger, "damage": damage}
    upper_level = "no damage level" if damage is None else f"damage above {decimal(damage)}"
    settings = f"{runs:,} runs; danger below {decimal(danger)}; {upper_level}."
    return Result(
        values={
            "start": start,
            **levels,
            "runs": runs,
            "rows": [
                {"time": time, **vars(outlook), **_cautious_values(wider)}
                for time, (outlook, wider) in enumerate(zip_longest(outlooks, cautious), now + 1)
            ],
        },
        blocks=[
            *printout.prediction_blocks(stock.title, now, start, outlooks),
            printout.cautious_block(now, cautious, stock.fit.typed_in),
            printout.prediction_plot(stock.title, past, now, start, outlooks, levels, cautious),
            Note(f"{model_line(stock.model)}\n{settings}"),
        ],
        findings=[printout.prediction_finding(now, outlooks, danger, cautious)],
        warnings=[
            *printout.extinction_warnings(outlooks[-1].p_extinct),
            *doubts.warnings,
            *stock.warnings,
        ],
    )


def _cautious_values(outlook: CautiousOutlook | None) -> dict[str, Any]:
    return {
        "cautious_lower": outlook and outlook.index.lower,
        "cautious_upper": outlook and outlook.index.upper,
        "cautious_p_danger": outlook and outlook.p_danger,
    }
