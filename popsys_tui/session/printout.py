"""Put a session's steps together as one document, which says each thing once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from popsys_tui.cautions import Caution, ranked
from popsys_tui.engine.command import Menu
from popsys_tui.engine.runner import Step
from popsys_tui.render.blocks import Block, Heading, Note
from popsys_tui.render.document import (
    Cautions,
    Contents,
    Document,
    Facts,
    Masthead,
    Page,
    Part,
    Points,
    in_reading_order,
)
from popsys_tui.render.sheet import sheet_pages
from popsys_tui.render.translated import in_language
from popsys_tui.sentences import say
from popsys_tui.session.provenance import made_with, provenance, repeating_command
from popsys_tui.session.session import is_current
from popsys_tui.session.translated import language_of
from popsys_tui.translation import ENGLISH

_OUT_OF_DATE = "The data or the model changed after this step, so the findings leave it out."
_CONTENTS_FROM = 3  # steps


@dataclass
class _Said:
    """What the document has shown so far."""

    sentences: set[str] = field(default_factory=set)
    blocks: list[Part] = field(default_factory=list)

    def new(self, sentences: Iterable[str]) -> list[str]:
        fresh = [text for text in dict.fromkeys(sentences) if text not in self.sentences]
        self.sentences.update(fresh)
        return fresh

    def new_cautions(self, cautions: Iterable[Caution]) -> list[Caution]:
        return [caution for caution in ranked(cautions) if self.new([caution.text])]

    def has(self, block: Block) -> bool:
        if isinstance(block, Note) and block.text.startswith("Random seed:"):
            return True  # the provenance gives it
        return any(block is shown for shown in self.blocks)


def printout_of(steps: Sequence[Step], with_comments: bool = False) -> Document:
    """It depends on the steps alone: not on the clock, the front end or the folder.

    Current advice opens it as an advice sheet; `advise` alone gives nothing but that sheet.
    """
    analyses = _analyses(steps)
    remarks = Points("", [], "findings")
    sheets: list[Page] = []
    findings: list[str] = []
    cautions: list[Caution] = []
    body: list[Part] = []
    language = ENGLISH
    for analysis in analyses:
        said = _Said()
        if advised := [step for step in _holding(analysis) if step.result.sheet is not None]:
            language = language_of(advised[-1].call)
            sheets += in_language(_sheet(advised[-1], analysis, remarks, said), language)
        else:
            named = len(analyses) > 1 and not analysis[-1].call.files
            prefix = f"{_title(analysis[-1])}: " if named else ""
            found, doubts = _summary(analysis, said)
            findings += [prefix + finding for finding in found]
            cautions += [replace(caution, text=prefix + caution.text) for caution in doubts]
        body += _sections(analysis, said, with_comments)

    titles = list(dict.fromkeys(_title(analysis[-1]) for analysis in analyses))
    title = "; ".join(titles) if 0 < len(titles) < 4 else f"{len(titles)} analyses"
    if sheets and [step.call.command.name for step in steps] == ["advise"]:
        return Document(title, sheets, language)
    headings = sum(isinstance(part, Heading) for part in body)
    opening: list[Part] = [
        Masthead(say("Full report") if sheets else say("Analysis"), title),
        *([] if sheets else [remarks]),
        Points(say("Findings"), findings, "findings"),
        Cautions(say("Cautions"), ranked(cautions)),
        *([Contents(say("Contents"))] if headings >= _CONTENTS_FROM else []),
        Facts(say("Data and settings"), provenance(steps, analyses, language)),
    ]
    return Document(title, [*sheets, *in_language(opening, language), *body], language)


def printed_steps(steps: Sequence[Step]) -> list[Step]:
    """Without those that the next one carries on."""
    pairs = zip(steps, [*steps[1:], None], strict=True)
    return [step for step, following in pairs if not (following and following.result.continues)]


def _analyses(steps: Sequence[Step]) -> list[list[Step]]:
    """The steps, cut wherever other data are read."""
    analyses: list[list[Step]] = []
    source: object = None
    for step in steps:
        named = step.call.files or step.call.data
        if not analyses or named not in (None, source):
            analyses.append([])
        source = named or source
        analyses[-1].append(step)
    return analyses


def _holding(analysis: list[Step]) -> list[Step]:
    return [step for step in analysis if _holds(step, analysis)]


def _holds(step: Step, analysis: list[Step]) -> bool:
    """A preparation stays part of the story when later ones build on it."""
    if step.call.command.menu is Menu.PREPARE:
        return not any(later.call.data for later in analysis[analysis.index(step) + 1 :])
    return is_current(step, analysis[-1].workspace)


def _sheet(step: Step, analysis: list[Step], remarks: Points, said: _Said) -> list[Page]:
    """It carries the cautions on the advice and on the data, but not those on other models."""
    sheet, dataset = step.result.sheet, step.workspace.dataset
    assert sheet is not None
    cautions = step.result.cautions
    if step.call.command.name != "advise":
        cautions = [*sheet.cautions, *getattr(dataset, "cautions", ())]
    sheet = replace(
        sheet,
        cautions=said.new_cautions(cautions),
        command=sheet.command or repeating_command(step, analysis),
    )
    pages = sheet_pages(sheet, remarks, made_with())
    said.blocks += in_reading_order(pages)
    return pages


def _summary(analysis: list[Step], said: _Said) -> tuple[list[str], list[Caution]]:
    """The findings and warnings of each command's last run. Advice leads; the rest keep order."""
    holding = _holding(analysis)
    latest = {step.call.command: step for step in holding}
    findings: list[str] = []
    cautions: list[Caution] = []
    if (dataset := analysis[-1].workspace.dataset) and not analysis[-1].call.files:
        cautions += getattr(dataset.table, "cautions", ())
    for step in sorted(latest.values(), key=lambda step: not step.call.command.advises):
        findings += _naming_the_trial(said.new(step.result.findings), step, holding)
        cautions += step.result.cautions
    return findings, said.new_cautions(caution for caution in cautions if caution.warns)


def _naming_the_trial(findings: list[str], step: Step, holding: list[Step]) -> list[str]:
    """The last of several trials says which it was, lest a what-if pass for the answer."""
    call = step.call
    trials = {other.call.line for other in holding if other.call.command is call.command}
    line = replace(call, data=None).with_setting("seed").line
    if findings and len(trials) > 1 and line != call.command.name and not step.result.continues:
        findings[0] = f"With `{line}`: {findings[0]}"
    return findings


def _title(step: Step) -> str:
    workspace = step.workspace
    if workspace.dataset is not None and not step.call.files:
        return workspace.dataset.table.title
    return workspace.title if workspace.spec.held else step.call.command.title


def _sections(analysis: list[Step], said: _Said, with_comments: bool) -> Iterator[Part]:
    for step in printed_steps(analysis):
        notes = [Note(step.remarks, "Comment")] if with_comments and step.comments else []
        if not _holds(step, analysis):
            notes.append(Note(_OUT_OF_DATE, "Out of date"))
        yield from in_language(list(_step_parts(step, notes, said)), language_of(step.call))


def _step_parts(step: Step, notes: list[Note], said: _Said) -> Iterator[Part]:
    """Each heading is followed by its findings and cautions, and then by the evidence."""
    result = step.result
    blocks = [block for block in result.blocks if not said.has(block)]
    blocks = [b for n, b in enumerate(blocks) if not (isinstance(b, Note) and b in blocks[:n])]
    inner = [block for block in blocks if isinstance(block, Heading)]
    in_parts = {caution for heading in inner for caution in heading.cautions}
    own = [caution for caution in result.cautions if caution not in in_parts]
    heading = Heading(
        step.call.command.title, step.call.line, () if inner else result.findings, own
    )
    if inner and blocks[0] is inner[0]:
        # A report's parts stand for it, so what belongs to the whole goes with the first.
        heading = replace(inner[0], cautions=[*own, *inner[0].cautions])
        blocks = blocks[1:]
    for block in (heading, *blocks):
        if not isinstance(block, Heading):
            yield block
            continue
        yield Heading(block.text, block.command)
        yield from notes if block is heading else ()
        yield Points("", said.new(block.findings), "findings")
        yield Cautions("", said.new_cautions(block.cautions))
