"""From a request to its result: inputs, then figures, then the report."""

from collections.abc import Sequence
from dataclasses import replace

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.messages import Text
from popsys_tui.methods.prepare import commands as flags
from popsys_tui.methods.prepare import inputs
from popsys_tui.methods.prepare.report import series, tables
from popsys_tui.methods.prepare.result import adjusting, combining, editing, gears
from popsys_tui.methods.prepare.result.change import Prepared
from popsys_tui.methods.prepare.result.columns import columns_of
from popsys_tui.methods.prepare.result.revisions import revised
from popsys_tui.render.blocks import Block


def columns(request: Request) -> Result:
    found = columns_of(inputs.with_named_columns(request))
    return _result(request, found, *tables.columns(found))


def edit(request: Request) -> Result:
    found = editing.edited(request.dataset, inputs.edit_of(request))
    return _result(request, found, *series.edited(found))


def window(request: Request) -> Result:
    found = editing.window(inputs.windowed(request))
    return _result(request, found, *series.window(found))


def exclude(request: Request) -> Result:
    found = editing.excluded(request.dataset, inputs.years_to_exclude(request))
    return _result(request, found, *series.excluded(found))


def outliers(request: Request) -> Result:
    found = adjusting.screened(request.dataset, request[flags.LEVEL], request[flags.EXCLUDE])
    return _result(request, found, *series.screened(found))


def scale(request: Request) -> Result:
    found = adjusting.scaled(request.dataset, *inputs.factor_and_unit(request))
    return _result(request, found, *series.scaled(found))


def detrend(request: Request) -> Result:
    found = adjusting.detrended(request.dataset, request[flags.LOG])
    return _result(request, found, *series.detrended(found))


def fishing_power(request: Request) -> Result:
    year, correct = inputs.year_of_change(request), request[flags.CORRECT]
    found = adjusting.power_test(request.dataset, year, correct, request[flags.RATIO])
    return _result(request, found, *series.power_test(found))


def sum_years(request: Request) -> Result:
    found = combining.summed(inputs.with_named_columns(request))
    return _result(request, found, *tables.summed(found))


def standardise(request: Request) -> Result:
    standard, shared_years = request[flags.STANDARD], request[flags.SHARED_YEARS]
    found = gears.standardised(inputs.with_named_columns(request), standard, shared_years)
    return _result(request, found, *tables.standardised(found))


def revisions(request: Request) -> Result:
    found = revised(request.dataset, inputs.earlier_copy(request))
    return _result(request, found, *tables.revised(found))


def _result(
    request: Request, found: Prepared, findings: Sequence[Text], blocks: Sequence[Block]
) -> Result:
    workspace = replace(request.workspace, dataset=found.data)
    return Result(found.json(), blocks, findings, workspace=workspace, cautions=found.cautions)
