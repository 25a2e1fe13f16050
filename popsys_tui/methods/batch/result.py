"""Each series' row, by the chosen method, and what the rows come to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.measure_columns import tidied
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.opening import Reader
from popsys_tui.engine.population import Kind, kind_in
from popsys_tui.engine.runner import spec_of
from popsys_tui.engine.workspace import Request, Workspace
from popsys_tui.messages import CancelledError, Message, PopsysError, ranked, unexpected
from popsys_tui.methods.advice.result import Advice, advice_of, assessment_of
from popsys_tui.methods.advice.result.classic import classic_of
from popsys_tui.methods.batch import messages
from popsys_tui.methods.batch.commands import BATCH, FLAGS_OF, KIND, METHOD, STANDARDISE
from popsys_tui.methods.batch.inputs import Task
from popsys_tui.methods.prepare.commands import SHARED_YEARS, STANDARD
from popsys_tui.methods.prepare.result.gears import standardised
from popsys_tui.methods.production.commands import PRODUCTION
from popsys_tui.methods.production.result import production_of
from popsys_tui.methods.rfunction.result import summary_row
from popsys_tui.system.progress import Progress, part_of

_KEYS = {
    "rfunction": (
        *("advice", "cautious_removal", "safe_removal", "mrt", "vrt", "per", "amp", "mean"),
        *("A", "K", "L", "Q", "T", "rsq", "S", "regulated"),
    ),
    "advise": (
        *("direction", "change", "year", "catch", "effort", "unit", "basis", "status", "options"),
        *("base", "step", "ground", "last_limit", "gears"),
    ),
    "assess": ("r", "K", "msy", "status"),
    "production": ("models", "selected"),
}
"""The keys that a row has, as null, even if its series failed."""


@dataclass(frozen=True)
class Row:
    """`values` are the method's JSON keys; `units` are those of the "catch" and the "effort".

    With an `error` a row may still have advice, which does not need the R-function.
    """

    series: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    cautions: tuple[Message, ...] = ()
    error: Message | None = None
    units: dict[str, str] = field(default_factory=dict)
    leading_model: str | None = None
    is_fishery: bool = True

    @property
    def advice(self) -> dict[str, Any]:
        """The keys of `advise` that are shown: unasked, only a fishery is offered advice."""
        if "advice" not in self.values:
            return self.values
        return (self.is_fishery and self.values["advice"]) or {}

    @property
    def failed(self) -> bool:
        return self.error is not None and not self.advice.get("direction")

    @property
    def warnings(self) -> list[Message]:
        return [caution for caution in self.cautions if caution.warns]

    def json(self) -> dict[str, Any]:
        return {
            "series": self.series,
            "unit": self.units.get("catch", ""),
            **self.values,
            "warnings": [own.english for own in self.warnings],
            "cautions": [own.json() for own in self.cautions],
            "error": self.error.english if self.error else None,
        }


def row_of(task: Task, progress: Progress) -> Row:
    """Never raises, unless it is cancelled: one series must not cost the others their rows."""
    call = Call(BATCH, given=task.given)
    method = call[METHOD]
    blank: dict[str, Any] = dict.fromkeys(_KEYS[method])
    if method == "rfunction":
        blank["checks"] = []
    if isinstance(task.data, Message):
        return Row(task.name, blank, error=task.data)
    cautions: tuple[Message, ...] = ()
    try:
        data = tidy(task.data)
        if call[KIND] in set(Kind):
            data = replace(data, table=data.table.with_metadata(kind=call[KIND]))
        if call[STANDARDISE]:
            gears = standardised(data, call[STANDARD], call[SHARED_YEARS])
            data, cautions = gears.data, gears.cautions
        told = {own.code for own in cautions}
        cautions += tuple(own for own in data.cautions if own.code not in told)
        row = _METHODS[method](data, call, progress)
        row = replace(row, is_fishery=KIND not in FLAGS_OF[method] or kind_in(data) is Kind.FISHERY)
    except CancelledError:
        raise
    except Exception as problem:
        row = Row(
            error=(problem if isinstance(problem, PopsysError) else unexpected(problem)).message
        )
    cautions = ranked([*row.cautions, *cautions])
    return replace(row, series=task.name, values=blank | row.values, cautions=cautions)


def tidy(data: Dataset) -> Dataset:
    """Units that differ between series may agree within one."""
    return replace(data, table=tidied(data.table)) if data.roles.every("unit") else data


def _rfunction(data: Dataset, call: Call, progress: Progress) -> Row:
    spec = spec_of(call, ModelSpec())
    try:
        found = summary_row(data.series, spec, call, part_of(progress, 0, 0.5), dataset=data)
        row = Row(
            "",
            {**found.values, "unit": data.series.unit},
            (*data.series.cautions, *found.cautions),
            found.error,
        )
    except PopsysError as problem:
        row = Row(error=problem.message)
    removal, is_offered = row.values.get("cautious_removal"), kind_in(data) is Kind.FISHERY
    try:
        advice = advice_of(data, call, part_of(progress, 0.5, 1), spec, lambda: removal)
    except PopsysError as problem:
        why = () if row.error or not is_offered else (problem.message.as_caution("no-advice"),)
        return replace(row, cautions=(*why, *row.cautions))
    cautions = (*(advice.cautions if is_offered else ()), *row.cautions)
    return Row(
        "", {"advice": _advice_json(advice), **row.values}, cautions, row.error, _units(advice)
    )


def _advise(data: Dataset, call: Call, progress: Progress) -> Row:
    advice = advice_of(data, call, progress, spec_of(call, ModelSpec()))
    return Row("", _advice_json(advice), advice.cautions, units=_units(advice))


def _advice_json(advice: Advice) -> dict[str, Any]:
    classic = classic_of(advice.fishery)
    return advice.json() | {"classic": classic and classic.json(), "record": []}


def _units(advice: Advice) -> dict[str, str]:
    return {"catch": advice.fishery.catch_unit, "effort": advice.fishery.effort_unit}


def _assess(data: Dataset, call: Call, progress: Progress) -> Row:
    found = assessment_of(data, call, progress, with_checks=False)
    return Row("", found.summary_json(), found.cautions, units={"catch": data.unit("catch")})


def _production(data: Dataset, call: Call, progress: Progress) -> Row:
    own = Call(PRODUCTION, given=call.given)
    found = production_of(Request(own, Workspace(data), Reader(own, {}, False).read, progress))
    units = {role: data.unit(role) for role in ("catch", "effort")}
    return Row("", found.json(), found.cautions, units=units, leading_model=found.leading)


_METHODS: dict[str, Callable[[Dataset, Call, Progress], Row]] = {
    "rfunction": _rfunction,
    "advise": _advise,
    "assess": _assess,
    "production": _production,
}


@dataclass(frozen=True)
class Batch:
    """`file_cautions` hold for every series of a file."""

    method: str
    rows: Sequence[Row]
    file_cautions: Sequence[Message]

    @property
    def cautions(self) -> list[Message]:
        return [*self._failures(), *self.file_cautions, *self._doubted()]

    def json(self) -> dict[str, Any]:
        rows = [row.json() for row in self.rows]
        units = {own["unit"] for own, row in zip(rows, self.rows, strict=True) if not row.failed}
        return {"rows": rows, "unit": units.pop() if len(units) == 1 else ""}

    def _failures(self) -> Iterator[Message]:
        failed = {row.series: row.error for row in self.rows if row.failed and row.error}
        if all(row.failed for row in self.rows):
            yield messages.ALL_FAILED
        yield from messages.failures(failed)
        if unfitted := [row.series for row in self.rows if row.error and not row.failed]:
            yield messages.unfitted(unfitted)

    def _doubted(self) -> Iterator[Message]:
        if doubted := [row.series for row in self.rows if row.warnings and not row.failed]:
            yield messages.doubted(doubted)
        if others := [row.series for row in self.rows if not (row.is_fishery or row.failed)]:
            yield messages.not_fisheries(others)
