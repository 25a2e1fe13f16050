"""Each series' row, by the chosen method, and what the rows come to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.tidying import tidied
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.opening import Reader
from popsys_tui.engine.runner import spec_of
from popsys_tui.engine.workspace import Request, Workspace
from popsys_tui.messages import (
    CancelledError,
    Message,
    PopsysError,
    Rank,
    listed,
    old_caution,
    ranked,
    unexpected,
)
from popsys_tui.methods.advice.result import Advice, advice_of, assessment_of
from popsys_tui.methods.batch.commands import BATCH, METHOD
from popsys_tui.methods.batch.inputs import Task
from popsys_tui.methods.production.commands import PRODUCTION
from popsys_tui.methods.production.result import production_of
from popsys_tui.methods.rfunction.result import SummaryRow, summary_row
from popsys_tui.system.progress import Progress, part_of

_MOST_NAMED = 5
_KEYS = {
    "rfunction": (
        *("advice", "cautious_removal", "safe_removal", "mrt", "vrt", "per", "amp", "mean"),
        *("A", "K", "L", "Q", "T", "rsq", "S"),
    ),
    "advise": ("direction", "change", "year", "catch", "effort", "basis", "status", "options"),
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
    error: str | None = None
    units: dict[str, str] = field(default_factory=dict)
    leading_model: str | None = None

    @property
    def advice(self) -> dict[str, Any]:
        """The keys of `advise`, or none."""
        return (self.values["advice"] or {}) if "advice" in self.values else self.values

    @property
    def failed(self) -> bool:
        return self.error is not None and not self.advice.get("direction")

    @property
    def warnings(self) -> list[str]:
        return [caution.text for caution in self.cautions if caution.warns]

    def json(self) -> dict[str, Any]:
        doubts = {"warnings": self.warnings, "cautions": [own.json() for own in self.cautions]}
        return {"series": self.series, **self.values, **doubts, "error": self.error}


def row_of(task: Task, progress: Progress) -> Row:
    """Never raises, unless it is cancelled: one series must not cost the others their rows."""
    call = Call(BATCH, given=task.given)
    method = call[METHOD]
    blank: dict[str, Any] = dict.fromkeys(_KEYS[method])
    if method == "rfunction":
        blank["checks"] = []
    if isinstance(task.data, str):
        return Row(task.name, blank, error=task.data)
    cautions: tuple[Message, ...] = ()
    try:
        data = task.data
        if data.roles.every("unit"):  # units that differ between series may agree within one
            data = replace(data, table=tidied(data.table))
        cautions = data.cautions
        row = _METHODS[method](data, call, progress)
    except CancelledError:
        raise
    except Exception as problem:
        row = Row(error=str(problem if isinstance(problem, PopsysError) else unexpected(problem)))
    cautions = ranked([*row.cautions, *cautions])
    return replace(row, series=task.name, values=blank | row.values, cautions=cautions)


def _rfunction(data: Dataset, call: Call, progress: Progress) -> Row:
    spec = spec_of(call, ModelSpec())
    try:
        found = summary_row(data.series, spec, call, part_of(progress, 0, 0.5))
        found = replace(found, cautions=(*data.series.cautions, *found.cautions))
    except PopsysError as problem:
        found = SummaryRow({}, error=str(problem))
    removal = found.values.get("cautious_removal")
    try:
        advice = advice_of(data, call, part_of(progress, 0.5, 1), spec, lambda: removal)
    except PopsysError as problem:
        why = () if found.error else (old_caution("no-advice", Rank.CAUTION, str(problem)),)
        return Row("", found.values, (*why, *found.cautions), found.error)
    values, cautions = {"advice": advice.json(), **found.values}, advice.cautions + found.cautions
    return Row("", values, cautions, found.error, _units(advice))


def _advise(data: Dataset, call: Call, progress: Progress) -> Row:
    advice = advice_of(data, call, progress, spec_of(call, ModelSpec()))
    return Row("", advice.json(), advice.cautions, units=_units(advice))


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
        return {"rows": [row.json() for row in self.rows]}

    def _failures(self) -> Iterator[Message]:
        failed = [row for row in self.rows if row.failed]
        if len(failed) == len(self.rows):
            yield old_caution("all-failed", Rank.STOP, "No series could be analysed.")
        for row in failed[:_MOST_NAMED]:
            yield old_caution("series-failed", Rank.CAUTION, f"{row.series}: {row.error}")
        if len(failed) > _MOST_NAMED:
            text = f"{len(failed) - _MOST_NAMED:,} more series failed; their rows say why."
            yield old_caution("series-failed", Rank.CAUTION, text)
        if unfitted := [row.series for row in self.rows if row.error and not row.failed]:
            text = (
                f"The R-function does not fit {listed(unfitted, _MOST_NAMED)}, so there are no "
                "removals. The advice does not need it."
            )
            yield old_caution("no-rfunction", Rank.NOTE, text)

    def _doubted(self) -> Iterator[Message]:
        if doubted := [row.series for row in self.rows if row.warnings and not row.failed]:
            text = f"Read the warnings of {listed(doubted, _MOST_NAMED)} before using the figures."
            yield old_caution("series-cautions", Rank.CAUTION, text)
