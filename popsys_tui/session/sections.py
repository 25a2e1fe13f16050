"""The steps of a printout, without what its opening has already said."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from popsys_tui.engine.runner import Step
from popsys_tui.messages import Message, Text, joined, ranked, say
from popsys_tui.render.blocks import Block, Heading, Note
from popsys_tui.render.document import Cautions, Part, Points
from popsys_tui.render.wording import lines_of
from popsys_tui.session.analyses import Analysis, printed_steps

Section = tuple[Heading, list[Block]]

_OUT_OF_DATE = say("The data or the model changed after this step, so the findings leave it out.")


@dataclass
class Said:
    """What the document has shown so far."""

    sentences: set[Text] = field(default_factory=set)
    blocks: list[object] = field(default_factory=list)

    def new(self, sentences: Iterable[Text]) -> list[Text]:
        fresh = [text for text in dict.fromkeys(sentences) if text not in self.sentences]
        self.sentences.update(fresh)
        return fresh

    def new_cautions(self, cautions: Iterable[Message]) -> list[Message]:
        return [caution for caution in ranked(cautions) if self.new([caution])]

    def has(self, block: Block) -> bool:
        return any(block is shown for shown in self.blocks)


def sections(analysis: Analysis, said: Said, with_comments: bool) -> Iterator[Part]:
    for step in printed_steps(analysis.steps):
        notes = [Note(step.remarks, say("Comment"))] if with_comments and step.comments else []
        known = said
        if step not in analysis.holding:
            notes.append(Note(_OUT_OF_DATE, say("Out of date")))
            known = Said(set(said.sentences))  # what still holds must not be said only here
        for heading, blocks in _by_heading(step):
            yield from _section(heading, notes, blocks, known)
            notes = []


def _by_heading(step: Step) -> list[Section]:
    """One section, or as many as the parts of a report."""
    result = step.result
    whole = Heading(step.call.command.title, step.call.line, result.findings, result.cautions)
    found: list[Section] = [(whole, [])]
    for block in result.blocks:
        if isinstance(block, Heading):
            found.append((block, []))
        elif not (isinstance(block, Note) and block.about):
            found[-1][1].append(block)
    if len(found) == 1:
        return found
    # The parts stand for the report, so what belongs to none of them goes with the first.
    (_, before), (first, blocks), *rest = found
    in_parts = {caution for heading, _ in found[1:] for caution in heading.cautions}
    cautions = [*(c for c in result.cautions if c not in in_parts), *first.cautions]
    lines: set[Text] = set()
    return [
        (replace(first, cautions=cautions), before + blocks),
        *((heading, _without_repeats(blocks, lines)) for heading, blocks in _merged(rest)),
    ]


def _merged(parts: list[Section]) -> Iterator[Section]:
    """Neighbours with nothing but the same remark, as steps that were left out, share a heading."""
    for _, run in groupby(parts, lambda part: part[1] if _is_a_remark(part) else id(part)):
        (heading, blocks), *others = run
        for other, _ in others:
            heading = Heading(
                joined([heading.text, other.text], ", "), f"{heading.command}; {other.command}"
            )
        yield heading, blocks


def _is_a_remark(section: Section) -> bool:
    heading, blocks = section
    return not (heading.findings or heading.cautions) and all(isinstance(b, Note) for b in blocks)


def _without_repeats(blocks: list[Block], lines: set[Text]) -> list[Block]:
    """A report's parts share one model, which each would state again."""
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, Note) and not block.title:
            fresh = [line for line in lines_of(block.text) if line not in lines]
            lines.update(fresh)
            kept += [Note(joined(fresh, "\n"))] * bool(fresh)
        else:
            kept.append(block)
    return kept


def _section(heading: Heading, notes: list[Note], blocks: list[Block], said: Said) -> list[Part]:
    """The findings and warnings come first, then the evidence, then the lesser cautions."""
    evidence = [block for block in blocks if not said.has(block)]
    findings, cautions = said.new(heading.findings), said.new_cautions(heading.cautions)
    title = heading.text
    if len(evidence) < len(blocks) and heading.command.startswith("advise"):
        if not (evidence or findings or cautions or notes):
            return []
        title = say("More on the advice")
    return [
        Heading(title, heading.command),
        *notes,
        Points("", findings, "findings"),
        Cautions("", [caution for caution in cautions if caution.warns]),
        *evidence,
        Cautions("", [caution for caution in cautions if not caution.warns]),
    ]
