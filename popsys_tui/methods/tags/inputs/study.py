"""The tagging experiment and the assumptions that a request states, checked."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from popsys_tui.data.meaning.units import general_unit, stated_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine.scalars import FROM_FLAG, Scalars
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Message, PopsysError, Text, UsageError, quantity, say
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.inputs.records import Records, read_records
from popsys_tui.methods.tags.messages import records as messages
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment, InputErrors, widest_cv
from popsys_tui.stats.arrays import Floats

_PERIODS = {
    "period": (say("period"), say("Period")),
    "day": (say("day"), say("Day")),
    "week": (say("week"), say("Week")),
    "month": (say("month"), say("Month")),
    "quarter": (say("quarter"), say("Quarter")),
    "year": (say("year"), say("Year")),
}


@dataclass(frozen=True)
class Units:
    """The unit of the catch, and the word for one period, as the file has them."""

    catch: str
    word: str

    @property
    def period(self) -> Text:
        return _PERIODS[self.word][0] if self.word in _PERIODS else self.word

    @property
    def heading(self) -> Text:
        """The period with a capital."""
        return _PERIODS[self.word][1] if self.word in _PERIODS else self.word.capitalize()

    def amount(self, value: float) -> Message:
        return quantity(value, self.catch)

    def periods(self, count: int) -> Message:
        return say("{count:,} {period}", "{count:,} {period}s", count=count, period=self.period)


@dataclass(frozen=True)
class Study:
    """What every attrition command starts from.

    `last_followed` is the last period that has a recapture record.
    """

    title: str
    units: Units
    periods: range
    experiment: Experiment
    assumptions: Assumptions
    last_followed: int
    scalars: Scalars


class Sampling(NamedTuple):
    """How the Monte-Carlo refits are drawn."""

    errors: InputErrors
    runs: int
    seed: int


def check(dataset: Dataset) -> None:
    """Refuse data that hold no releases and returns. Flags can give all the rest."""
    _periods(read_records(dataset.table))


def read_study(request: Request) -> Study:
    table = request.dataset.table
    records, column = read_records(table), table.find("value", "catch")
    unit = (column and stated_unit(table, column, "catch")) or general_unit(table)
    scalars = Scalars(request, table, unit)
    assumptions = Assumptions(
        scalars.get(flags.REPORTING), scalars.get(flags.MIXING), *map(scalars.get, flags.TAG_LOSSES)
    )
    periods = _periods(records)
    return Study(
        title=table.title.upper(),
        units=Units(unit, table.metadata.get("period_unit", "period").lower().removesuffix("s")),
        periods=periods,
        experiment=_experiment(records, periods, _catch(records, periods, request, scalars)),
        assumptions=assumptions,
        last_followed=max(period for _, period in records.returns),
        scalars=scalars,
    )


def read_sampling(request: Request, study: Study) -> Sampling:
    return Sampling(_input_errors(request, study), request[flags.REFITS], request[SEED])


def _input_errors(request: Request, study: Study) -> InputErrors:
    scalars, reporting = study.scalars, study.assumptions.reporting
    catch_cv = scalars.get(flags.CATCH_CV)
    ends = request[flags.REPORTING_RANGE]
    if ends is None:
        usual = flags.USUAL_CV if widest_cv(reporting) > flags.USUAL_CV else 0.0
        return InputErrors(catch_cv, scalars.get(flags.REPORTING_CV, usual))
    if request.call.gives(flags.REPORTING_CV):
        raise UsageError(messages.TWO_ERRORS)
    if not 0 < ends[0] <= reporting <= ends[1] <= 1:
        raise UsageError(messages.range_misses_rate(reporting))
    for which, end in zip((say("from"), say("to")), ends, strict=True):
        scalars.note(flags.REPORTING_RANGE, end, FROM_FLAG, which)
    return InputErrors(catch_cv, None, ends)


def _periods(records: Records) -> range:
    source = records.table.source
    if not records.releases or not records.returns:
        raise PopsysError(messages.no_records(source, bool(records.releases)))
    first = min([*records.releases, *records.catches])
    last = max([*records.releases, *records.catches, *(period for _, period in records.returns)])
    if last - first >= flags.MAX_TAG_PERIODS:
        raise PopsysError(messages.too_many_periods(source, first, last, flags.MAX_TAG_PERIODS))
    return range(first, last + 1)


def _catch(records: Records, periods: range, request: Request, scalars: Scalars) -> Floats:
    if request[flags.CATCH] is not None or not records.catches:
        return np.full(len(periods), scalars.get(flags.CATCH))
    if missing := [period for period in periods if period not in records.catches]:
        raise PopsysError(messages.missing_catches(records.table.source, missing, periods))
    return np.array([records.catches[period].value for period in periods])


def _experiment(records: Records, periods: range, catch: Floats) -> Experiment:
    cohorts = {release: index for index, release in enumerate(sorted(records.releases))}
    returns = np.zeros((len(cohorts), len(periods)))
    for (release, period), record in records.returns.items():
        if not record.value:
            continue
        if period < release or release not in cohorts:
            raise records.refusal(record, messages.stray_returns(release, period))
        returns[cohorts[release], period - periods[0]] = record.value
    for release, index in cohorts.items():
        record = records.releases[release]
        if (returned := returns[index].sum()) > record.value:
            raise records.refusal(record, messages.over_released(record.value, release, returned))
    released = np.array([records.releases[release].value for release in cohorts])
    return Experiment(np.array(list(cohorts)) - periods[0], released, returns, catch, periods[0])
