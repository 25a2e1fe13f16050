"""Put a session's steps together as one document, which says each thing once."""

from collections.abc import Sequence
from dataclasses import replace

from popsys_tui.engine.command import Have, Menu
from popsys_tui.engine.runner import Step
from popsys_tui.messages import CommandLine, Message, Text, joined, ranked, say
from popsys_tui.render.blocks import Heading
from popsys_tui.render.comparison import comparison_table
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
from popsys_tui.render.sheet import Sheet, sheet_pages
from popsys_tui.session import provenance
from popsys_tui.session.analyses import Analysis, analyses_of
from popsys_tui.session.recorded import record_remarks
from popsys_tui.session.sections import Said, sections

# A comment in a script, which a saved session keeps.
_COMPARISON_FIRST = "printout: comparison first"  # verbatim
_CONTENTS_FROM = 3  # steps


def printout_of(
    steps: Sequence[Step],
    with_comments: bool = False,
    title: str | None = None,
    every_table: bool = False,
) -> Document:
    """It depends on the steps alone: not on the clock, the front end or the folder.

    Current advice opens it as an advice sheet; `advise` alone gives nothing but that sheet,
    unless `every_table` is wanted. Advice on many stocks opens with an overview of them.
    """
    analyses = analyses_of(steps)
    remarks = Points("", record_remarks(steps), "findings")
    sheets: list[Page] = []
    findings: list[Text] = []
    cautions: list[Message] = []
    comparisons: list[Part] = []
    facts: provenance.Rows = []
    body: list[Part] = []
    for analysis in analyses:
        said = Said()
        if advising := _advising(analysis):
            sheets += _sheet(advising, analysis, remarks, said, title if len(analyses) == 1 else "")
        elif (last := analysis.steps[-1]).result.enclosed and not every_table:
            sheets += _overview(last, remarks, said, title)
        else:
            named = len(analyses) > 1 and analysis.is_of_one_stock
            found, doubts = _summary(analysis, said, analysis.title if named else "")
            facts += provenance.data_rows(analysis)
            findings += found
            cautions += doubts
        comparisons += _comparison(analysis)
        body += sections(analysis, said, with_comments)

    titles = list(dict.fromkeys(map(_title, analyses)))
    name = title or (
        joined(titles, "; ") if 0 < len(titles) < 4 else say("{count} analyses", count=len(titles))
    )
    if (
        sheets
        and len(steps) == 1
        and (_is_advise(steps[0]) or steps[0].result.enclosed)
        and not every_table
    ):
        return Document(name, sheets)
    compares = comparisons and any(_COMPARISON_FIRST in step.comments for step in steps)
    headings = sum(isinstance(part, Heading) for part in body)
    kind = say("Full report") if sheets else say("Analysis")
    opening: list[Part] = [
        Masthead(say("Methods compared") if compares else kind, name),
        *([] if sheets and not compares else [remarks]),
        *comparisons,
        Points(say("Findings"), findings, "findings"),
        Cautions(say("Cautions"), ranked(cautions)),
        *([Contents(say("Contents"))] if headings >= _CONTENTS_FROM else []),
        Facts(say("Data and settings"), _facts(steps, facts, bool(sheets))),
    ]
    front = [*opening, *sheets] if compares else [*sheets, *opening]
    return Document(name, [*front, *body])


def title_asked(step: Step) -> str:
    """Its --title, unless that renames the data."""
    titles = step.call.given.get("title", ())
    return titles[-1] if titles and step.call.command.menu is not Menu.PREPARE else ""


def _title(analysis: Analysis) -> Text:
    if (advising := _advising(analysis)) and advising.result.sheet:
        return advising.result.sheet.title
    if (last := analysis.steps[-1].result).enclosed:
        return last.headline
    return next(filter(None, map(title_asked, reversed(analysis.holding))), analysis.title)


def _overview(step: Step, remarks: Points, said: Said, title: str | None) -> list[Page]:
    """One page on all the stocks, and then the sheet that each would get by itself."""
    result = step.result
    assert result.enclosed is not None
    said.blocks += result.lead
    front: list[Part] = [
        Masthead(say("Overview of the stocks"), title or result.headline),
        remarks,
        Points("", said.new(result.findings), "findings"),
        *result.lead,
        Cautions("", said.new_cautions(caution for caution in result.cautions if caution.warns)),
    ]
    pages = [Page(front)]
    for analysis in (Analysis(list(steps)) for steps in result.enclosed()):
        if advising := _advising(analysis):
            pages += _sheet(advising, analysis, remarks, Said())
    return pages


def _facts(steps: Sequence[Step], data: provenance.Rows, has_sheet: bool) -> provenance.Rows:
    """A sheet has given its own data and the versions."""
    rows = [*dict.fromkeys(data), *provenance.settings_rows(steps)]
    if not has_sheet:
        typed_in = [] if data else [(say("Data"), say("None: every value was typed in."))]
        return [*typed_in, *rows, *provenance.version_rows(steps)]
    return rows


def _comparison(analysis: Analysis) -> list[Part]:
    """One table, if a method beside the eight steps and the advice has had its say."""
    stances = {stance.method: stance for step in analysis.latest for stance in step.result.stances}
    is_other = {
        step.call.command.menu is Menu.METHODS for step in analysis.latest if step.result.stances
    }
    return [comparison_table(stances.values())] if is_other == {True, False} else []


def _advising(analysis: Analysis) -> Step | None:
    """The last step with a sheet; or the last `advise` that agrees, for its byline and options."""
    sheets = {step: step.result.sheet for step in analysis.holding if step.result.sheet}
    alike = [step for step, sheet in sheets.items() if _agree(sheet, [*sheets.values()][-1])]
    return max(reversed(alike), key=_is_advise, default=None)


def _agree(one: Sheet, other: Sheet) -> bool:
    return (one.advice, one.verdicts, one.reasons) == (other.advice, other.verdicts, other.reasons)


def _is_advise(step: Step) -> bool:
    return step.call.command.name == "advise"


def _sheet(
    step: Step, analysis: Analysis, remarks: Points, said: Said, title: str | None = None
) -> list[Page]:
    """It carries the cautions on the advice and on the data, but not those on other models."""
    sheet, dataset = step.result.sheet, step.workspace.dataset
    assert sheet is not None
    assert dataset is not None
    cautions = [*dataset.cautions, *(step.result.cautions if _is_advise(step) else sheet.cautions)]
    sheet = replace(sheet, title=title or sheet.title, cautions=said.new_cautions(cautions))
    origin = [*provenance.data_rows(analysis), *provenance.version_rows(analysis.steps)]
    pages = sheet_pages(sheet, remarks, origin, provenance.repeating_command(step, analysis))
    for alike in (s.result.sheet for s in analysis.holding):
        if alike is not None and _agree(alike, sheet):
            said.new(text for text in alike.restates if isinstance(text, Text))
            said.blocks += [*alike.restates, *in_reading_order(sheet_pages(alike, remarks, [], ""))]
    return pages


def _summary(analysis: Analysis, said: Said, stock: Text) -> tuple[list[Text], list[Message]]:
    """The findings and warnings of each command's last run. Advice leads; the rest keep order.

    Each opens with `stock`, unless its command uses no data.
    """

    def warnings(given: Sequence[Message], subject: Text) -> list[Message]:
        return [each.about(subject) for each in said.new_cautions(c for c in given if c.warns)]

    findings: list[Text] = []
    cautions: list[Message] = []
    if (dataset := analysis.steps[-1].workspace.dataset) and analysis.is_of_one_stock:
        cautions += warnings(dataset.table_cautions, stock)
    for step in sorted(analysis.latest, key=lambda step: not step.call.command.advises):
        subject = "" if step.call.command.have is Have.NOTHING else stock
        found = said.new(step.result.findings)
        if len(analysis.steps) == 1 and not stock:
            findings += found
        elif found:
            finding = _naming_the_trial(joined(found), step, analysis.holding)
            findings.append(joined([subject, finding], ": "))
        cautions += warnings(step.result.cautions, subject)
    return findings, cautions


def _naming_the_trial(finding: Text, step: Step, holding: list[Step]) -> Text:
    """The last of several trials says which it was, lest a what-if pass for the answer."""
    call = step.call
    trials = {other.call.line for other in holding if other.call.command is call.command}
    line = replace(call, data=None).with_setting("seed").line
    if len(trials) > 1 and line != call.command.name and not step.result.continues:
        return say("With {line}: {finding}", line=CommandLine(line), finding=finding)
    return finding
