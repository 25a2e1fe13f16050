"""The table across series, its plot and its findings."""

from collections import Counter
from collections.abc import Callable
from typing import Any, TypeAlias

from popsys_tui.messages import listed
from popsys_tui.methods.batch.result import Batch, Row
from popsys_tui.methods.production.commands import TITLES
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Mark, Note, Plot, Trace, Value

Field: TypeAlias = tuple[Column, Callable[[Row], Value]]

_MOST_BARS, _MOST_NAMED, _LONGEST_NAME = 40, 8, 24
_DIRECTIONS = ("close", "cut", "hold", "raise")


def _at(values: Any, *keys: str | None) -> Any:
    """What lies under these keys, or None if any is missing."""
    for key in keys:
        values = (values or {}).get(key)
    return values


def _own(header: str, key: str, *deeper: str, format: str = Column.format) -> Field:
    name = "_".join([key, *deeper]).removesuffix("_median")
    return Column(header, format, key=name), lambda row: _at(row.values, key, *deeper)


def _advised(header: str, key: str, format: str = Column.format) -> Field:
    return Column(header, format, key=key), lambda row: row.advice.get(key)


def _status(header: str, key: str, *deeper: str) -> Field:
    return Column(header, ".2f", key=key), lambda row: _at(row.advice, "status", key, *deeper)


def _modelled(header: str, key: str) -> Field:
    return Column(header, key=key), lambda row: _at(row.values, "models", row.leading_model, key)


def _unit(role: str, beside: Field) -> Field:
    column = Column("Unit", "s", key=f"{role}_unit")
    return column, lambda row: None if beside[1](row) is None else row.units.get(role)


_CATCH, _EFFORT = _advised("Catch", "catch"), _advised("Effort", "effort")
_MSY, _MODEL_MSY = _own("MSY", "msy", "median"), _modelled("MSY", "msy")
_EFFORT_AT_MSY = _modelled("Effort at MSY", "effort_msy")
_ODDS = (
    _status("Chance overfished", "p_overfished"),
    _status("Chance fished too hard", "p_overfishing"),
)
_ADVICE = (
    _advised("Advice", "direction", "s"),
    _advised("Year", "year", "d"),
    _advised("Change %", "change", ".0f"),
    *(_CATCH, _unit("catch", _CATCH), _EFFORT, _unit("effort", _EFFORT)),
    _advised("Basis", "basis", "s"),
    *_ODDS,
)
_FIELDS: dict[str, tuple[Field, ...]] = {
    "rfunction": (
        *_ADVICE,
        _own("Cautious %", "cautious_removal", format="d"),
        _own("Safe %", "safe_removal", format="d"),
        *(_own(key.upper(), key) for key in ("mrt", "vrt", "per", "amp", "mean", *"AKLQ")),
        _own("T", "T", format="d"),
        _own("RSQ", "rsq", format=".1f"),
        _own("S", "S"),
    ),
    "advise": _ADVICE,
    "assess": (
        *_ODDS,
        _status("B/B_MSY", "b_bmsy", "median"),
        _status("F/F_MSY", "f_fmsy", "median"),
        _MSY,
        _own("MSY from", "msy", "lower"),
        _own("MSY to", "msy", "upper"),
        _own("K", "K", "median"),
        _unit("catch", _MSY),
        _own("r", "r", "median"),
    ),
    "production": (
        (Column("Model", "s", key="model"), lambda row: TITLES.get(row.leading_model or "")),
        _own("Advised catch", "advised_catch"),
        _MODEL_MSY,
        _modelled("Allowable catch", "allowable_catch"),
        _unit("catch", _MODEL_MSY),
        *(_EFFORT_AT_MSY, _unit("effort", _EFFORT_AT_MSY)),
    ),
}
_ON_ADVICE = (
    "The change is on the mean of the last three years. It is a change in catch where the basis "
    "is an assessment, and in effort where it is the catch rate. A raise by the catch rate holds "
    "only if the stock was not overfished before the record began."
)
_NOTES = {
    "rfunction": (
        f"{_ON_ADVICE}\nThe removals are a share of the stock each period, on top of present "
        "fishing. They hold only if the stock is not overfished: follow the advice where they "
        "differ. The cautious one allows for the uncertainty of the fit, and the safe one takes "
        "the fit as exact. A blank means that no removal is safe, or that there is no fit."
    ),
    "advise": _ON_ADVICE,
    "assess": "The figures are medians for the last year, and the range of MSY holds 95%. For the "
    "checks of the model, run `assess` on the one series.",
    "production": "MSY holds only in the long run. The advised catch is that of `advise` for next "
    "year: follow it where the allowable catch is higher.",
}


def blocks(found: Batch) -> list[Block]:
    fields: tuple[Field, ...] = (
        (Column("Series", "s", key="series"), lambda row: row.series),
        *_FIELDS[found.method],
        (Column("Error", "s", key="error"), lambda row: row.error),
        (Column("Warnings", "s", key="warnings"), lambda row: " ".join(row.warnings)),
    )
    cells = [[value_of(row) for _, value_of in fields] for row in found.rows]
    columns = [column for column, _ in fields]
    # A column that is empty throughout stays in the CSV, where programs expect it.
    grid = Grid("SUMMARY OF ALL SERIES", columns, cells, hide_empty_columns=True)
    if all(row.failed for row in found.rows):
        return [grid]
    return [grid, Note(_NOTES[found.method]), *_plot(found)]


def _plot(found: Batch) -> list[Plot]:
    if found.method == "assess":
        title, label, level = "Stock Size", "B/B_MSY in the last year", 1
        values = [_at(row.values, "status", "b_bmsy", "median") for row in found.rows]
    else:
        title, label, level = "Advice", "Advised change (%)", 0
        values = [row.advice.get("change") for row in found.rows]
    shown = {number: value for number, value in enumerate(values, 1) if value is not None}
    if len(shown) < 2:
        return []
    rows, by_kind = dict(enumerate(found.rows, 1)), dict[str, list[int]]()
    for number in shown:
        by_kind.setdefault(_changed(rows[number]), []).append(number)
    has_bars = len(values) <= _MOST_BARS
    layers: list[Trace | Guide] = [
        Trace(numbers, [shown[n] for n in numbers], kind, "bars" if has_bars else "cloud")
        for kind, numbers in by_kind.items()
    ]
    named = shown.items() if len(values) <= _MOST_NAMED else ()
    marks = [Mark(number, value, rows[number].series[:_LONGEST_NAME]) for number, value in named]
    layers.append(Guide("y", level))
    return [
        Plot(f"{title} by Series", "Row of the table", label, layers, whole_x=True, marks=marks)
    ]


def _changed(row: Row) -> str:
    """What the row's advice changes, if it has any."""
    if row.advice.get("change") is None:
        return ""
    return "change in catch" if row.advice["status"] else "change in effort"


def findings(found: Batch) -> list[str]:
    done = [row for row in found.rows if not row.failed]
    verb = "was" if len(found.rows) == 1 else "were"
    sentences = [f"{len(done):,} of {len(found.rows):,} series {verb} analysed."]
    if found.method == "assess" and done:
        sizes = [_at(row.values, "status", "b_bmsy", "median") for row in done]
        under = sum(size is not None and size < 1 for size in sizes)
        sentences.append(f"The best estimate is overfished (under B_MSY) for {under or 'none'}.")
    elif found.method != "production" and done:
        counts = Counter(row.advice.get("direction") for row in done)
        parts = [f"to {word} for {counts[word]:,}" for word in _DIRECTIONS if counts[word]]
        sentences += [f"The advice is {listed(parts)}."] if parts else []
        sentences += [f"The data allow no advice for {counts[None]:,}."] if counts[None] else []
    return [" ".join(sentences)]
