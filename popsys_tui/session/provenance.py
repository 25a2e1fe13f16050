"""Where a printout's figures came from, and how to get them again."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from popsys_tui.data.table import STANDARD_INPUT, Table
from popsys_tui.engine.runner import Step
from popsys_tui.library import SAMPLES
from popsys_tui.sentences import joined, say
from popsys_tui.session.analyses import Analysis
from popsys_tui.session.record import installed_versions
from popsys_tui.session.recorded import record_provenance
from popsys_tui.translation import ENGLISH


def provenance(
    steps: Sequence[Step], analyses: Sequence[Analysis], language: str
) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = []
    for table in (t for step in steps for t in step.tables.values() if not isinstance(t, str)):
        rows.append((say("Data"), _whence(table)))
        rows.append((say("Source"), table.metadata.get("source", say("The file does not say."))))
        if "note" in table.metadata:
            rows.append((say("Note"), table.metadata["note"]))
    datasets = (analysis.steps[-1].workspace.dataset for analysis in analyses)
    rows += ((say("Prepared"), d.preparation) for d in datasets if d is not None and d.preparation)
    rows = list(dict.fromkeys(rows)) or [(say("Data"), say("None: every value was typed in."))]
    rows.append((say("Settings"), say("As in the command under each heading; defaults otherwise.")))
    if seeds := dict.fromkeys(seed for step in steps for seed in step.call.given.get("seed", ())):
        rows.append((say("Random seed"), ", ".join(seeds)))
    rows.append((say("Made with"), made_with()))
    rows += record_provenance(steps)
    if language != ENGLISH:
        english = say("Steps other than the advice are in English, with numbers such as 1,234.5.")
        rows.append((say("Language"), english))
    return rows


def made_with() -> str:
    return "POPSYS {popsys}, NumPy {numpy}".format_map(installed_versions())


def repeating_command(step: Step, analysis: Analysis) -> str:
    dataset = step.workspace.dataset
    return "popsys " + replace(step.call, data=dataset.table.source if dataset else None).line


def _whence(table: Table) -> str:
    if table.source == STANDARD_INPUT:
        place = say("Read from standard input.")
    elif SAMPLES.find(table.source):
        place = say("A sample that comes with POPSYS.")
    else:
        place = say("Read from the file {name}.", name=table.source)
    is_named = table.plain_title != PurePath(table.source).stem
    return joined([table.plain_title if is_named else "", place], ". ")
