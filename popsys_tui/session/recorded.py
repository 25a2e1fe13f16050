"""A step that was run again, beside its record. It is the record that gets saved."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from popsys_tui.engine.runner import Step
from popsys_tui.engine.workspace import Result
from popsys_tui.messages import (
    Audience,
    Message,
    Numeral,
    Text,
    decimal,
    english,
    joined,
    listed,
    say,
    speaking_to,
)
from popsys_tui.session.differences import corrections_of, stream_fingerprint
from popsys_tui.session.key_results import KeyResults, is_number, key_results
from popsys_tui.session.record import SavedStep, installed_versions

if TYPE_CHECKING:  # the app's first frame does without the blocks
    from popsys_tui.render.blocks import Block

_ROWS_SHOWN = 24
_MISREAD = say("The session took a column for the wrong thing: open its data file again.")
_DECISIVE = re.compile(r"^(advice\.)?(direction|catch|effort)$|(_removal|\.msy|selected)$")
_SUMMED_LIST = re.compile(r"\.(count|sum)$")


@dataclass(frozen=True, eq=False, kw_only=True)
class ReplayedStep(Step):
    """`difference` says how it departs from the record, if it does."""

    record: SavedStep
    difference: Callable[[Text], Message] | None = None  # a sentence, given its subject
    by_chance: bool = False
    refused: bool = False
    ran: bool = True
    notices: Sequence[Message] = ()  # on the session as a whole, for the top of a printout


def differs(step: Step) -> bool:
    return isinstance(step, ReplayedStep) and step.difference is not None


def is_refused(step: Step) -> bool:
    return isinstance(step, ReplayedStep) and step.refused


def record_of(step: Step) -> SavedStep:
    if isinstance(step, ReplayedStep):
        return step.record
    from popsys_tui.data.reading.saved import dump_table
    from popsys_tui.data.table.table import Table

    with speaking_to(Audience()):
        return SavedStep(
            step.call.line,
            step.comments,
            tuple(map(english, step.result.findings)) if step.call.command.advises else (),
            {**installed_versions(), "random": stream_fingerprint()},
            {
                name: list(dump_table(read)) if isinstance(read, Table) else english(read)
                for name, read in step.tables.items()
            },
            key_results(step),
        )


def beside_record(
    step: Step, record: SavedStep, changed: Sequence[str], by_chance: bool
) -> ReplayedStep:
    """The step as it ran now. `changed` are the keys of the figures that differ."""
    codes = {caution.code for caution in step.result.cautions}
    misread = [_MISREAD] if "roles-corrected" in codes else []
    replayed = ReplayedStep(**vars(step), record=record, notices=misread)
    if not changed:
        return _with_advice_dated(replayed)
    present, keys, name = key_results(step), _main_first(changed), step.call.command.name
    rows = [(_label(k), _figure(k, record.results), _figure(k, present)) for k in _telling(keys)]
    change = _change(keys[0], rows)

    def difference(subject: Text) -> Message:
        if by_chance:
            return say(
                "{subject} differs from the record only by Monte-Carlo noise, since NumPy's random "
                "numbers have changed: {change}.",
                subject=subject,
                change=change,
            )
        return say("{subject} differs from the record: {change}.", subject=subject, change=change)

    corrections = [] if by_chance else corrections_of(record, name, changed, codes)
    blocks = _record_blocks(
        say("Recorded against present"), joined([*corrections, _story(record)]), record, rows
    )
    result = step.result.cautioning(
        difference(f"`{name}`").as_caution("differs-from-record"),
        *(why.as_note("since-corrected") for why in corrections),
    )
    values = {**result.values, "recorded": _record_json(record, keys, corrections)}
    return replace(
        replayed,
        result=replace(result, values=values, blocks=[*blocks, *result.blocks]),
        difference=difference,
        by_chance=by_chance,
        notices=[*misread, *corrections],
    )


def record_alone(step: Step, record: SavedStep, reason: Message) -> ReplayedStep:
    """A step that is now refused has no result but its record."""

    def difference(subject: Text) -> Message:
        return say("{subject} is now refused. {reason}", subject=subject, reason=reason)

    stop = difference(f"`{step.call.command.name}`").as_stop("now-refused")
    return replace(_only_recorded(step, record, reason, stop), difference=difference, refused=True)


def not_run(step: Step, record: SavedStep) -> ReplayedStep:
    """A step that was given a Python function. It is not wrong, but it cannot be checked."""
    reason = say(
        "`{command}` was given Python code ({names}), which a session never stores or runs. Its "
        "figures are shown as they were recorded, and are not checked.",
        command=step.call.command.name,
        names=listed(step.call.lost_functions),
    ).as_caution("python-not-stored")
    return replace(_only_recorded(step, record, reason, reason), notices=[reason])


def ending_in_damage(step: ReplayedStep, damage: Message) -> ReplayedStep:
    result = step.result.cautioning(damage.as_caution("damaged-session"))
    return replace(step, result=result, notices=[*step.notices, damage])


def record_remarks(steps: Sequence[Step]) -> list[Message]:
    """What to know before reading the findings of steps that were run again."""
    replayed = {n: step for n, step in enumerate(steps, 1) if isinstance(step, ReplayedStep)}

    def named(refused: bool) -> list[str]:
        different = ((n, s) for n, s in replayed.items() if s.difference and s.refused is refused)
        return [f"{number} (`{step.call.command.name}`)" for number, step in different]

    remarks = []
    if changed := named(refused=False):
        remarks.append(
            say(
                "Figures have changed since they were recorded, in step {steps}; both are shown "
                "there.",
                "Figures have changed since they were recorded, in steps {steps}; both are shown "
                "there.",
                steps=listed(changed, 6),
                count=len(changed),
            )
        )
    if refused := named(refused=True):
        remarks.append(
            say(
                "POPSYS now refuses step {steps}; the recorded figures are shown there.",
                "POPSYS now refuses steps {steps}; the recorded figures are shown there.",
                steps=listed(refused, 6),
                count=len(refused),
            )
        )
    if remarks:
        remarks[0] = joined([say("This is not the analysis as it was recorded."), remarks[0]])
    advising = [step for step in replayed.values() if step.record.advised]
    if advising and advising[-1].difference:
        record = advising[-1].record
        version = record.versions.get("popsys", "?")
        remarks.append(
            say(
                'At the time, POPSYS {version} advised: "{advice}"',
                version=version,
                advice=record.advised[0],
            )
        )
    notices = {notice.english: notice for step in replayed.values() for notice in step.notices}
    return [*remarks, *notices.values()]


def record_provenance(steps: Sequence[Step]) -> list[tuple[Text, Text]]:
    """The versions that recorded the steps, where those are not the present ones."""
    recorded = (_versions(s.record.versions) for s in steps if isinstance(s, ReplayedStep))
    others = [text for text in dict.fromkeys(recorded) if text != _versions(installed_versions())]
    return [(say("Recorded with"), "; ".join(others))] if others else []


def _only_recorded(
    step: Step, record: SavedStep, reason: Message, caution: Message
) -> ReplayedStep:
    keys = _main_first(list(record.results))
    rows = [(_label(k), _figure(k, record.results)) for k in _telling(keys)]
    story = say("These figures were recorded with {then}.", then=_versions(record.versions))
    blocks = _record_blocks(say("The record"), story, record, rows)
    finding = say(
        "`{command}` cannot be run again, so only its recorded figures are shown.",
        command=step.call.command.name,
    )
    values = {"error": reason.english, "recorded": _record_json(record, keys)}
    alone = replace(step, result=Result(values, blocks, [finding], [caution]))
    return ReplayedStep(**vars(alone), record=record, ran=False)


def _change(key: str, rows: Sequence[tuple[str, Text, Text]]) -> Message:
    figure, then, now = rows[0]
    change = say("{figure} was {then} and is now {now}", figure=figure, then=then, now=now)
    if _SUMMED_LIST.search(key):
        change = say("the list of {figure} has changed", figure=_label(_SUMMED_LIST.sub("", key)))
    if len(rows) == 1:
        return change
    return say("{change} (the first of {count} changes)", change=change, count=len(rows))


def _story(record: SavedStep) -> Message:
    then, now = _versions(record.versions), _versions(installed_versions())
    story = say("Recorded with {then}, and run again now with {now}.", then=then, now=now)
    if then == now:
        story = say(
            "Recorded with {then}, and run again now with the same, so the file may have been "
            "edited.",
            then=then,
        )
    rest = say(
        "The table has the figures that differ. All else in this step is the present result."
    )
    return joined([story, rest])


def _with_advice_dated(step: ReplayedStep) -> ReplayedStep:
    """Advice that a later version added must not pass for what was advised at the time."""
    was_advised = any(key.startswith("advice.") for key in step.record.results)
    if was_advised or not any(key.startswith("advice.") for key in key_results(step)):
        return step
    note = say(
        "The advice to cut, hold or raise is new: {then} did not give it. The figures that "
        "`{command}` recorded then are unchanged.",
        then=_versions(step.record.versions),
        command=step.call.command.name,
    ).as_note("advice-not-recorded")
    return replace(step, result=step.result.cautioning(note), notices=[*step.notices, note])


def _record_blocks(
    title: Text, story: Text, record: SavedStep, rows: Sequence[Sequence[Text]]
) -> list[Block]:
    from popsys_tui.render.blocks import Column, Grid, Note

    if len(rows) > _ROWS_SHOWN:
        more = say(
            "The first {shown} of {count} are shown; `replay --json` gives all.",
            shown=_ROWS_SHOWN,
            count=len(rows),
        )
        story = joined([story, more])
    blocks: list[Block] = [Note(story, title)]
    if record.advised:
        blocks.append(Note("\n".join(record.advised), say("Advised at the time")))
    if rows:
        names = (say("Result"), say("Recorded"), say("Present"))[: len(rows[0])]
        columns = [Column(name, "s") for name in names]
        blocks.append(Grid(say("Recorded figures"), columns, rows[:_ROWS_SHOWN]))
    return blocks


def _record_json(
    record: SavedStep, keys: Sequence[str], corrections: Sequence[Message] = ()
) -> dict[str, Any]:
    return {
        "versions": record.versions,
        "advised": record.advised,
        "figures": {key: record.results[key] for key in keys},
        "corrections": [why.english for why in corrections],
    }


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


def _figure(key: str, results: KeyResults) -> Text:
    value = results.get(key)
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if value in (None, ""):
        return say("none")
    if not (isinstance(value, float) and is_number(value)):
        text = str(value)
    else:
        text = re.sub(r"^(-?\d+)\.0*$|^(-?\d+\.\d*?)0+$", r"\1\2", decimal(value, 6))
    text += "%" if key.endswith("_removal") else ""
    return Numeral(text) if is_number(value) else text


def _versions(versions: Mapping[str, Any]) -> str:
    popsys, numpy = (versions.get(name, "?") for name in ("popsys", "numpy"))
    return f"POPSYS {popsys} (NumPy {numpy})"  # verbatim
