"""A step that was run again, beside its record. It is the record that gets saved."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from popsys_tui.engine.runner import Step
from popsys_tui.engine.workspace import Result
from popsys_tui.messages import Message, Rank, listed, old_caution, plural, ranked
from popsys_tui.session.chance import stream_fingerprint
from popsys_tui.session.key_results import KeyResults, is_number, key_results
from popsys_tui.session.record import SavedStep, installed_versions

if TYPE_CHECKING:  # the app's first frame does without the blocks
    from popsys_tui.render.blocks import Block

_ROWS_SHOWN = 24
_DECISIVE = re.compile(r"^(advice\.)?(direction|catch|effort)$|(_removal|\.msy|selected)$")
_SUMMED_LIST = re.compile(r"\.(count|sum)$")


@dataclass(frozen=True, eq=False, kw_only=True)
class ReplayedStep(Step):
    """`difference` says how it departs from the record, if it does. Its result then opens with
    `record_blocks`, so that every front end and printout shows them."""

    record: SavedStep
    difference: str | None = None
    by_chance: bool = False
    refused: bool = False
    record_blocks: Sequence[Block] = ()
    remark: str | None = None  # on the session as a whole, for the top of a printout


def differs(step: Step) -> bool:
    return isinstance(step, ReplayedStep) and step.difference is not None


def is_refused(step: Step) -> bool:
    return isinstance(step, ReplayedStep) and step.refused


def record_of(step: Step) -> SavedStep:
    if isinstance(step, ReplayedStep):
        return step.record
    from popsys_tui.data.table.storage import dump_table

    return SavedStep(
        step.call.line,
        step.comments,
        tuple(step.result.findings) if step.call.command.advises else (),
        {**installed_versions(), "random": stream_fingerprint()},
        {name: t if isinstance(t, str) else list(dump_table(t)) for name, t in step.tables.items()},
        key_results(step),
    )


def beside_record(
    step: Step, record: SavedStep, changed: Sequence[str], by_chance: bool
) -> ReplayedStep:
    """The step as it ran now. `changed` are the keys of the figures that differ."""
    replayed = ReplayedStep(**vars(step), record=record)
    if not changed:
        return _with_advice_dated(replayed)
    present, keys = key_results(step), _main_first(changed)
    rows = [(_label(k), _figure(k, record.results), _figure(k, present)) for k in _telling(keys)]
    change = "{} was {} and is now {}".format(*rows[0])
    if _SUMMED_LIST.search(keys[0]):
        change = f"the list of {_label(_SUMMED_LIST.sub('', keys[0]))} has changed"
    if len(rows) > 1:
        change += f" (the first of {len(rows)} changes)"
    difference = f"differs from the record: {change}."
    if by_chance:
        difference = (
            "differs from the record only by Monte-Carlo noise, since NumPy's random numbers "
            f"have changed: {change}."
        )
    then, now = _versions(record.versions), _versions(installed_versions())
    why = "the same, so the file may have been edited" if then == now else now
    story = (
        f"Recorded with {then}, and run again now with {why}. The table has the figures that "
        "differ. All else in this step is the present result."
    )
    blocks = _record_blocks("Recorded against present", story, record, rows)
    text = f"`{step.call.command.name}` {difference}"
    result = _with_caution(step.result, old_caution("differs-from-record", Rank.CAUTION, text))
    values = {**result.values, "recorded": _record_json(record, keys)}
    return replace(
        replayed,
        result=replace(result, values=values, blocks=[*blocks, *result.blocks]),
        difference=difference,
        by_chance=by_chance,
        record_blocks=blocks,
    )


def record_alone(step: Step, record: SavedStep, reason: str) -> ReplayedStep:
    """A step that is now refused has no result but its record."""
    keys = _main_first(list(record.results))
    rows = [(_label(k), _figure(k, record.results)) for k in _telling(keys)]
    story = f"These figures were recorded with {_versions(record.versions)}."
    blocks = _record_blocks("The record", story, record, rows)
    name = step.call.command.name
    result = Result(
        {"error": reason, "recorded": _record_json(record, keys)},
        blocks,
        [f"`{name}` cannot be run again, so only its recorded figures are shown."],
    )
    stop = old_caution("now-refused", Rank.STOP, f"`{name}` is now refused. {reason}")
    return ReplayedStep(
        **vars(replace(step, result=_with_caution(result, stop))),
        record=record,
        difference=f"is now refused. {reason}",
        refused=True,
        record_blocks=blocks,
    )


def ending_in_damage(step: ReplayedStep, damage: str) -> ReplayedStep:
    caution = old_caution("damaged-session", Rank.CAUTION, damage)
    return replace(step, result=_with_caution(step.result, caution), remark=damage)


def record_remarks(steps: Sequence[Step]) -> list[str]:
    """What to know before reading the findings of steps that were run again."""
    replayed = {n: step for n, step in enumerate(steps, 1) if isinstance(step, ReplayedStep)}
    remarks = []
    for refused, what in (
        (False, "Figures have changed since they were recorded, in {}; both are shown there."),
        (True, "POPSYS now refuses {}; the recorded figures are shown there."),
    ):
        named = [
            f"{number} (`{step.call.command.name}`)"
            for number, step in replayed.items()
            if step.difference and step.refused is refused
        ]
        if named:
            remarks.append(what.format(f"{plural('step', len(named))} {listed(named, 6)}"))
    if remarks:
        remarks[0] = f"This is not the analysis as it was recorded. {remarks[0]}"
    return [*remarks, *dict.fromkeys(step.remark for step in replayed.values() if step.remark)]


def record_provenance(steps: Sequence[Step]) -> list[tuple[str, str]]:
    """The versions that recorded the steps, where those are not the present ones."""
    recorded = (_versions(s.record.versions) for s in steps if isinstance(s, ReplayedStep))
    others = [text for text in dict.fromkeys(recorded) if text != _versions(installed_versions())]
    return [("Recorded with", "; ".join(others))] if others else []


def _with_advice_dated(step: ReplayedStep) -> ReplayedStep:
    """Advice that a later version added must not pass for what was advised at the time."""
    was_advised = any(key.startswith("advice.") for key in step.record.results)
    if was_advised or not any(key.startswith("advice.") for key in key_results(step)):
        return step
    remark = (
        f"The advice to cut, hold or raise is new: {_versions(step.record.versions)} did not give "
        f"it. The figures that `{step.call.command.name}` recorded then are unchanged."
    )
    note = old_caution("advice-not-recorded", Rank.NOTE, remark)
    return replace(step, result=_with_caution(step.result, note), remark=remark)


def _with_caution(result: Result, caution: Message) -> Result:
    return replace(result, cautions=ranked([caution, *result.cautions]))


def _record_blocks(
    title: str, story: str, record: SavedStep, rows: Sequence[Sequence[str]]
) -> list[Block]:
    from popsys_tui.render.blocks import Column, Grid, Note

    if len(rows) > _ROWS_SHOWN:
        story += f" The first {_ROWS_SHOWN} of {len(rows)} are shown; `replay --json` gives all."
    blocks: list[Block] = [Note(story, title)]
    if record.advised:
        blocks.append(Note("\n".join(record.advised), "Advised at the time"))
    if rows:
        columns = [Column(name, "s") for name in ("Figure", "Recorded", "Present")[: len(rows[0])]]
        blocks.append(Grid("Recorded figures", columns, rows[:_ROWS_SHOWN]))
    return blocks


def _record_json(record: SavedStep, keys: Sequence[str]) -> dict[str, Any]:
    figures = {key: record.results[key] for key in keys}
    return {"versions": record.versions, "advised": record.advised, "figures": figures}


def _main_first(keys: Sequence[str]) -> list[str]:
    """What a decision rests on, then the least deeply nested in the JSON; checksums last."""

    def place(key: str) -> tuple[bool, bool, int]:
        is_checksum, decides = _SUMMED_LIST.search(key), _DECISIVE.search(key)
        return bool(is_checksum), not decides, len(re.findall(r"[.\[]", key))

    return sorted(keys, key=place)


def _telling(keys: Sequence[str]) -> Sequence[str]:
    """A long list's checksum means nothing to a reader, so it is shown only as a last resort."""
    return [key for key in keys if not _SUMMED_LIST.search(key)] or keys


def _label(key: str) -> str:
    """From "rows[0].mean_removed", "rows 1, mean removed"."""
    key = re.sub(r"\[(\d{1,9})\]", lambda index: f" {int(index[1]) + 1}", key)
    return re.sub(r"\.sum$", ".checksum", key).replace("_", " ").replace(".", ", ")


def _figure(key: str, results: KeyResults) -> str:
    value = results.get(key)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None:
        return "none"
    from popsys_tui.messages import decimal

    text = decimal(value, 6) if isinstance(value, float) and is_number(value) else str(value)
    text = re.sub(r"^(-?\d+)\.0*$|^(-?\d+\.\d*?)0+$", r"\1\2", text)
    return f"{text}%" if key.endswith("_removal") else text


def _versions(versions: Mapping[str, Any]) -> str:
    popsys, numpy = (versions.get(name, "unknown") for name in ("popsys", "numpy"))
    return f"POPSYS {popsys} (NumPy {numpy})"
