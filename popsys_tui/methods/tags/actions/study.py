"""The tagging experiment and the assumptions that a request states, checked."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.units import general_unit, stated_unit
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.errors import PopsysError
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.actions.layouts import Records, read_records
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.report.common import Naming
from popsys_tui.phrases import spans


@dataclass(frozen=True)
class Study:
    """What every attrition command starts from."""

    naming: Naming
    experiment: Experiment
    assumptions: Assumptions
    scalars: Scalars
    warnings: list[str]

    def likelihood(self) -> Likelihood:
        return Likelihood(self.experiment, self.assumptions)


def read_study(request: Request) -> Study:
    table = request.dataset.table
    records, scalars = read_records(table), Scalars(request, table)
    assumptions = _assumptions(scalars)
    periods = _periods(records)
    catch = _catch(records, periods, request, scalars)
    experiment = _experiment(records, periods, catch)
    unit = stated_unit(table, "value", "catch") if table.has("value") else ""
    period = table.metadata.get("period_unit", "period").lower().removesuffix("s")
    naming = Naming(table.title, unit or general_unit(table), period)
    return Study(naming, experiment, assumptions, scalars, _follow_up_warnings(records, periods))


def _assumptions(scalars: Scalars) -> Assumptions:
    return Assumptions(
        scalars.get("Reporting rate", flags.REPORTING, "reporting_rate"),
        scalars.get("Mixing periods", flags.MIXING, "mixing_periods", 0),
        scalars.get("Immediate shedding", flags.IMMEDIATE_SHEDDING, "immediate_shedding", 0.0),
        scalars.get("Shedding rate", flags.SHEDDING_RATE, "shedding_rate", 0.0),
        scalars.get("Killed by tagging", flags.IMMEDIATE_MORTALITY, "immediate_tag_mortality", 0.0),
        scalars.get("Tag mortality rate", flags.MORTALITY_RATE, "tag_mortality_rate", 0.0),
    )


def _periods(records: Records) -> range:
    source = records.table.source
    if not records.releases or not records.returns:
        missing = "recapture" if records.releases else "release"
        raise PopsysError(
            f"{source} holds no {missing}. The sample skipjack-tags shows the layout."
        )
    first = min([*records.releases, *records.catches])
    last = max([*records.releases, *records.catches, *(period for _, period in records.returns)])
    if last - first >= flags.MAX_TAG_PERIODS:
        raise PopsysError(
            f"{source} runs from period {first} to {last}, past the limit of "
            f"{flags.MAX_TAG_PERIODS:,} periods. Number them 1, 2, 3..., or use longer ones."
        )
    return range(first, last + 1)


def _catch(records: Records, periods: range, request: Request, scalars: Scalars) -> Floats:
    if request[flags.CATCH] is not None or not records.catches:
        return np.full(len(periods), scalars.get("Catch in each period", flags.CATCH, "catch"))
    if missing := [period for period in periods if period not in records.catches]:
        raise PopsysError(
            f"{records.table.source} has no catch for period {spans(missing)}. Every period from "
            f"{periods[0]} to {periods[-1]} needs one, 0 if there was no fishing."
        )
    return np.array([records.catches[period].value for period in periods])


def _experiment(records: Records, periods: range, catch: Floats) -> Experiment:
    cohorts = {release: index for index, release in enumerate(sorted(records.releases))}
    returns = np.zeros((len(cohorts), len(periods)))
    for (release, period), record in records.returns.items():
        if not record.value:
            continue
        if period < release or release not in cohorts:
            problem = "before they were released" if period < release else "but none was released"
            raise PopsysError(
                f"{records.place(record)}: tags of period {release} are returned in period "
                f"{period}, {problem}. Correct the periods."
            )
        returns[cohorts[release], period - periods[0]] = record.value
    for release, index in cohorts.items():
        record = records.releases[release]
        if returns[index].sum() > record.value:
            raise PopsysError(
                f"{records.place(record)}: {record.value:g} tags were released in period "
                f"{release}, but {returns[index].sum():g} were returned. Correct the counts."
            )
    released = np.array([records.releases[release].value for release in cohorts])
    return Experiment(np.array(list(cohorts)) - periods[0], released, returns, catch, periods[0])


def _follow_up_warnings(records: Records, periods: range) -> list[str]:
    last = max(period for _, period in records.returns)
    if last >= periods[-1]:
        return []
    return [
        f"The recapture records end at period {last}, but the data run to {periods[-1]}. The later "
        "periods count as having no returns; if tags were no longer collected, remove them."
    ]
