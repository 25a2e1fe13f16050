"""Step 6: vary one parameter."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.rfunction.actions.current_model import current_stock
from popsys_tui.methods.rfunction.commands import HIGH, LOW, STEPS, VARY
from popsys_tui.methods.rfunction.model import sensitivity as analysis
from popsys_tui.methods.rfunction.model.model import RFunction
from popsys_tui.methods.rfunction.report import sensitivity as printout
from popsys_tui.methods.rfunction.report.fit import model_line
from popsys_tui.render.blocks import Note

_LONGEST_LAG = 30


def sensitivity(request: Request) -> Result:
    stock, name = current_stock(request), request[VARY]
    which = 1 if name.endswith("2") else 0
    if which >= len(stock.model.functions):
        raise PopsysError(f"{name} belongs to R-function 2, but the model has one. Add --escape.")
    function = stock.model.functions[which]
    values = _values(request, function, name[0])
    rng = np.random.default_rng(request[SEED])
    result = analysis.sensitivity(stock.model, which, name[0], values, rng, request.progress)
    columns = {
        "value": values,
        **result.statistics,
        "lyapunov": result.lyapunov,
        "behaviour": result.behaviour,
    }
    warnings = stock.warnings
    if "overflow" in result.behaviour:
        warnings.append(
            f"At some values of {name} the density overflows; those rows are undefined."
        )
    return Result(
        values={
            "parameter": name,
            "fitted": result.fitted,
            "first_instability": result.first_instability,
            "rows": [
                dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
            ],
        },
        blocks=[
            *printout.sensitivity_blocks(stock.title, name, result),
            Note(model_line(stock.model)),
        ],
        findings=[printout.sensitivity_finding(name, result, analysis.is_stable(function))],
        warnings=warnings,
        unrepeatable=("rows",),  # chaos blows up the last digit of exp
    )


def _values(request: Request, function: RFunction[float], name: str) -> Floats:
    low, high = (
        default if given is None else given
        for given, default in zip(
            (request[LOW], request[HIGH]), analysis.default_range(function, name), strict=True
        )
    )
    if low > high:
        raise UsageError(f"--low ({low:.5g}) is above --high ({high:.5g}). Give both.")
    if name != "T":
        return np.linspace(low, high, request[STEPS] if low < high else 1)
    if not 1 <= np.ceil(low) <= np.floor(high) <= _LONGEST_LAG:
        raise UsageError(f"T takes whole values: keep --low and --high within 1 to {_LONGEST_LAG}.")
    return np.unique(np.linspace(np.ceil(low), np.floor(high), request[STEPS]).round())
