"""Where a printout's figures came from, and how to get them again."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from popsys_tui.data.table.table import PREPARATION, STANDARD_INPUT, Table
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.runner import Step, selection_flags
from popsys_tui.messages import ENGLISH, Text, audience, english, joined, listed, say
from popsys_tui.render.blocks import Note
from popsys_tui.render.wording import lines_of
from popsys_tui.session.analyses import Analysis
from popsys_tui.session.record import installed_versions
from popsys_tui.session.recorded import record_provenance
from popsys_tui.system.library import SAMPLES

Rows = list[tuple[Text, Text]]

_MOST_FILES = 12


def data_rows(analysis: Analysis) -> Rows:
    """The files, their credit, how they were read and what was done to them."""
    dataset = analysis.steps[-1].workspace.dataset if analysis.is_of_one_stock else None
    tables = [
        t for step in analysis.since_read for t in step.tables.values() if isinstance(t, Table)
    ]
    notes = [
        block.text
        for step in analysis.since_read
        for block in step.result.blocks
        if isinstance(block, Note) and block.about == "reading"
    ]
    # Only the last reading describes the data as they now are.
    read = [line for text in notes[-1:] for line in lines_of(text)]
    if dataset is not None and not tables:
        tables, read = [dataset.table], [*dataset.table.notes, *read]
    elif dataset is not None and not read:
        read = [*dataset.table.notes]
    read = [line for line in dict.fromkeys(read) if getattr(line, "code", "") != "prepared"]
    rows = [*_credits(tables), (say("Read as"), joined(read))]
    rows.append((say("Prepared"), "" if dataset is None else dataset.preparation.words))
    return [row for row in dict.fromkeys(rows) if row[1]]


def _credits(tables: Sequence[Table]) -> Rows:
    """Several files take a line each, and very many are only named."""
    about = {_whence(t): (t.metadata.get("source", ""), t.metadata.get("note", "")) for t in tables}
    if len(about) > _MOST_FILES:
        return [(say("Data"), listed([table.source for table in tables], _MOST_FILES))]
    if len(about) == 1:
        [(place, (source, note))] = about.items()
        return [(say("Data"), place), (say("Source"), source), (say("Remarks"), note)]
    return [(say("Data"), joined([place, joined(more, "; ")])) for place, more in about.items()]


def settings_rows(steps: Sequence[Step]) -> Rows:
    rows: Rows = [
        (say("Settings"), say("As in the command under each heading; defaults otherwise."))
    ]
    seeds = dict.fromkeys(seed for step in steps for seed in step.call.given.get("seed", ()))
    return [*rows, *([(say("Random seed"), ", ".join(seeds))] if seeds else [])]


def version_rows(steps: Sequence[Step]) -> Rows:
    versions = "POPSYS {popsys}, NumPy {numpy}".format_map(installed_versions())
    return [(say("Made with"), versions), *record_provenance(steps)]


def repeating_command(step: Step, analysis: Analysis) -> str:
    """One line for the shell if that will do, and otherwise the lines to type in the console."""
    language = audience().language
    lines = _lines_to_repeat(step, analysis)
    lines[0] += f" --language {language}" * (language != ENGLISH)  # verbatim
    return "popsys " + "\n".join(lines)  # verbatim


def _lines_to_repeat(step: Step, analysis: Analysis) -> list[str]:
    call, dataset = step.call, step.workspace.dataset
    if call.data is not None or dataset is None:
        return [call.line]
    origin = dataset.origin
    as_read = [table.metadata.get(PREPARATION, "") for table in origin.tables[:1]]
    if as_read == [english(dataset.preparation.words)] and step.workspace.spec == ModelSpec():
        given = {**call.given, **origin.flags, **selection_flags(dataset.selection)}
        return [replace(call, data=origin.name, given=given).line]
    earlier = analysis.steps[: analysis.steps.index(step)]
    if not earlier or earlier[0].call.data is None:
        return ["replay FILE.session"]  # verbatim
    changes = (b for a, b in pairwise(earlier) if not b.workspace.same_basis(a.workspace))
    return ["console", *(each.call.line for each in (earlier[0], *changes, step))]


def _whence(table: Table) -> Text:
    if table.source == STANDARD_INPUT:
        return say("Read from standard input.")
    if SAMPLES.find(table.source):
        return say("The sample {name}, which comes with POPSYS.", name=table.source)
    return say("Read from the file {name}.", name=table.source)
