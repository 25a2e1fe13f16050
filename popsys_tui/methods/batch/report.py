"""The table across series, its plot and its findings."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from popsys_tui.messages import Text, joined, quantity, say
from popsys_tui.methods.batch import messages
from popsys_tui.methods.batch.result import Batch, Row
from popsys_tui.methods.production.commands import TITLES
from popsys_tui.render.blocks import (
    CHANCE,
    Block,
    Column,
    Grid,
    Guide,
    Mark,
    Note,
    Plot,
    Trace,
    Value,
)

Field: TypeAlias = tuple[Column, Callable[[Row], Value]]

_MOST_BARS, _MOST_NAMED, _LONGEST_NAME = 40, 8, 24
_WORDS = {
    word.pattern: word
    for word in (
        *(say("close"), say("cut"), say("hold"), say("raise")),
        *(say("assessment"), say("catch-rate"), say("catches-alone"), say("too-little-data")),
    )
}
_CHANGES = {True: say("change in catch"), False: say("change in effort")}


def _at(values: Any, *keys: str | None) -> Any:
    """What lies under these keys, or None if any is missing."""
    for key in keys:
        values = (values or {}).get(key)
    return values


def _own(header: Text, key: str, *deeper: str, format: str = Column.format) -> Field:
    name = "_".join([key, *deeper]).removesuffix("_median")
    return Column(header, format, key=name), lambda row: _at(row.values, key, *deeper)


def _advised(header: Text, key: str, format: str = Column.format) -> Field:
    return Column(header, format, key=key), lambda row: row.advice.get(key)


def _worded(header: Text, key: str) -> Field:
    return Column(header, "s", key=key), lambda row: _WORDS.get(
        word := row.advice.get(key, ""), word
    )


def _status(header: Text, key: str, *deeper: str) -> Field:
    return Column(header, ".2f", key=key), lambda row: _at(row.advice, "status", key, *deeper)


def _modelled(header: Text, key: str) -> Field:
    return Column(header, key=key), lambda row: _at(row.values, "models", row.leading_model, key)


def _unit(role: str, beside: Field) -> Field:
    column = Column(say("Unit"), "s", key=f"{role}_unit")
    return column, lambda row: None if beside[1](row) is None else row.units.get(role)


_CATCH, _EFFORT = _advised(say("Catch"), "catch"), _advised(say("Effort"), "effort")
_MSY, _MODEL_MSY = _own("MSY", "msy", "median"), _modelled("MSY", "msy")
_EFFORT_AT_MSY = _modelled(say("Effort at MSY"), "effort_msy")
_ODDS = (
    _status(say("Chance overfished"), "p_overfished"),
    _status(say("Chance fished too hard"), "p_overfishing"),
)
_ADVICE = (
    _worded(say("Advice"), "direction"),
    _advised(say("Year"), "year", "d"),
    _advised(say("Change %"), "change", ".0f"),
    *(_CATCH, _unit("catch", _CATCH), _EFFORT, _unit("effort", _EFFORT)),
    _worded(say("Basis"), "basis"),
    *_ODDS,
)
_FIELDS: dict[str, tuple[Field, ...]] = {
    "rfunction": (
        *_ADVICE,
        _own(say("Cautious %"), "cautious_removal", format="d"),
        _own(say("Safe %"), "safe_removal", format="d"),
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
        _own(say("MSY from"), "msy", "lower"),
        _own(say("MSY to"), "msy", "upper"),
        _own("K", "K", "median"),
        _unit("catch", _MSY),
        _own("r", "r", "median"),
    ),
    "production": (
        (Column(say("Model"), "s", key="model"), lambda row: TITLES.get(row.leading_model or "")),
        _own(say("Advised catch"), "advised_catch"),
        _MODEL_MSY,
        _modelled(say("Allowable catch"), "allowable_catch"),
        _unit("catch", _MODEL_MSY),
        *(_EFFORT_AT_MSY, _unit("effort", _EFFORT_AT_MSY)),
    ),
}


def blocks(found: Batch) -> list[Block]:
    fields: tuple[Field, ...] = (
        (Column(say("Series"), "s", key="series"), lambda row: row.series),
        *_FIELDS[found.method],
        (Column(say("Error"), "s", key="error"), lambda row: row.error),
        (Column(say("Warnings"), "s", key="warnings"), lambda row: joined(row.warnings) or ""),
    )
    grid = _grid(say("SUMMARY OF ALL SERIES"), fields, found)
    if all(row.failed for row in found.rows):
        return [grid]
    has_advice = any(row.advice for row in found.rows)
    note = messages.HOW_TO_READ[found.method] if has_advice else messages.ON_REMOVALS
    return [grid, Note(note), *_plot(found)]


def _grid(title: Text, fields: Sequence[Field], found: Batch) -> Grid:
    """A column that is empty throughout stays in the CSV, where programs expect it."""
    cells = [[value_of(row) for _, value_of in fields] for row in found.rows]
    return Grid(title, [column for column, _ in fields], cells, hide_empty_columns=True)


def _plot(found: Batch) -> list[Plot]:
    if found.method == "assess":
        title, label, level = say("Stock Size by Series"), say("B/B_MSY in the last year"), 1
        values = [_at(row.values, "status", "b_bmsy", "median") for row in found.rows]
    else:
        title, label, level = say("Advice by Series"), say("Advised change (%)"), 0
        values = [row.advice.get("change") for row in found.rows]
    shown = {number: value for number, value in enumerate(values, 1) if value is not None}
    if len(shown) < 2:
        return []
    rows, by_kind = dict(enumerate(found.rows, 1)), dict[Text, list[int]]()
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
    return [Plot(title, say("Row of the table"), label, layers, whole_x=True, marks=marks)]


def _changed(row: Row) -> Text:
    """What the row's advice changes, if it has any."""
    if row.advice.get("change") is None:
        return ""
    return _CHANGES[bool(row.advice["status"])]


def overview(found: Batch) -> list[Block]:
    """What an office must decide on, short enough for one page or screen."""

    def limit(row: Row) -> Value:
        catch = row.advice.get("catch")
        return None if catch is None else quantity(catch, row.units["catch"])

    fields: tuple[Field, ...] = (
        (Column(say("Stock"), "s"), lambda row: row.series),
        *_ADVICE[:2],
        (Column(say("At most"), "s"), limit),
        _ADVICE[2],
        *((replace(column, format=CHANCE), value_of) for column, value_of in _ODDS),
        (Column(say("Warnings"), "d"), lambda row: len(row.warnings) or None),
    )
    notes = joined([messages.HOW_TO_READ["advise"], messages.ON_SHARED_GEARS], "\n")
    return [_grid(say("Advice for each stock"), fields, found), Note(notes), *_plot(found)]


def findings(found: Batch) -> list[Text]:
    done = [row for row in found.rows if not row.failed]
    outcome: Text = ""
    if found.method == "assess" and done:
        sizes = [_at(row.values, "status", "b_bmsy", "median") for row in done]
        outcome = messages.overfished(sum(size is not None and size < 1 for size in sizes))
    elif found.method != "production":
        offered = (row for row in done if row.is_fishery or row.advice)
        outcome = messages.directions(Counter(row.advice.get("direction") for row in offered))
    return [joined([messages.analysed(len(done), len(found.rows)), outcome])]
