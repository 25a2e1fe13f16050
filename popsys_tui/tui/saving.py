"""The save menu: the advice sheet, the printout, the session, the data, and this page's parts."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import PurePath

from popsys_tui.engine.runner import Step
from popsys_tui.messages import Audience, PopsysError, Text, joined, say, speaking_to
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.session.output import Output
from popsys_tui.session.overwriting import check_outputs, inputs_of
from popsys_tui.session.remote import fetch_line
from popsys_tui.system.files import FileInTheWayError, typed_path, user_path
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.panels.base import PromptPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.work import Job

_LONGEST_STEM = 32
_TO_EDIT, _FOR_A_BROWSER = say("to edit and hand in"), say("to open in a browser")
_EVERY_TABLE = say("each table on a sheet of its own")

Writer = Callable[[str, bool], object]
"""Writes to the named file; the second argument is consent to replace it."""


def offer_saving(app: Frame, shown: Step | None) -> None:
    from popsys_tui.render.blocks import part_title
    from popsys_tui.session.export import figures_in, tables_in, write_outputs

    session, look = app.session, app.page.look
    stem = _stem(app)

    def item(label: Text, detail: Text, ending: str, write: Writer) -> Item:
        return Item(label, detail, partial(_ask_name, app, stem + ending, write))

    def printout(steps: list[Step], part: int | None, name: str, force: bool) -> None:
        output = Output(out=name, part=part, force=force, ascii=look.ascii, plain=look.plain)
        write_outputs(steps, replace(output, language=app.audience.language))

    def sheet(name: str, force: bool) -> None:
        """Never of advice that is out of date."""
        call = pages.standing_call(session, pages.ADVICE)
        printout([pages.step_for(session, pages.ADVICE) or session.run(call)], None, name, force)

    def data(name: str, force: bool) -> None:
        write_outputs(session.steps, Output(save_data=name, force=force))

    advice = say("{stem}-advice", stem="")
    sheets = [
        item(say("Advice sheet as PDF"), say("two A4 pages, to print"), f"{advice}.pdf", sheet),
        item(say("Advice sheet for Word"), _TO_EDIT, f"{advice}.docx", sheet),
        item(say("Advice sheet as HTML"), _FOR_A_BROWSER, f"{advice}.html", sheet),
    ]
    whole = partial(printout, session.steps, None)
    items = [
        item(say("Printout as text"), say("every step so far, in 80 columns"), ".txt", whole),
        item(say("Printout as PDF"), say("A4 pages with figures"), ".pdf", whole),
        item(say("Printout for Word"), _TO_EDIT, ".docx", whole),
        item(say("Printout as HTML"), _FOR_A_BROWSER, ".html", whole),
        item(say("Tables for Excel"), _EVERY_TABLE, f"-{say('tables')}.xlsx", whole),
        item(
            say("Session"), say("data and commands, to replay or renew"), ".session", session.save
        ),
    ]
    if session.workspace.dataset is not None:
        items.append(item(say("Data as CSV"), say("as edited and prepared"), "-data.csv", data))
    if app.command is pages.ADVICE:
        items = sheets + items
    elif pages.has_years_of_fishing(session):
        items += sheets
    if shown is not None:
        page = f"-{shown.call.command.name.replace(' ', '-')}"
        alone = partial(printout, [shown], None)
        items.append(Item(say("From this page")))
        if shown.call.command is not pages.ADVICE:  # whose own document is the sheet
            items.append(item(say("Result for Word"), _TO_EDIT, f"{page}.docx", alone))
        if tables_in(shown.result.blocks):
            items.append(item(say("Its tables for Excel"), _EVERY_TABLE, f"{page}.xlsx", alone))
        for label, suffix, parts in (
            (say("Figure as PNG or SVG"), "png", figures_in(shown.result.blocks)),
            (say("Table as CSV"), "csv", tables_in(shown.result.blocks)),
        ):
            items += (
                item(label, part_title(part), f"{page}-{n}.{suffix}", partial(printout, [shown], n))
                for n, part in enumerate(parts, 1)
            )
    app.ask(say("What would you like to save?"), items)


def _stem(app: Frame) -> str:
    """Renewed advice is named for its year, so that it never takes the place of last year's."""
    workspace, advising = app.session.workspace, pages.advising_step(app.session)
    dataset = workspace.dataset
    title = app.look.text(workspace.title if dataset is None else dataset.table.title)
    if dataset is not None and len(title) > _LONGEST_STEM:
        picked = " ".join(condition.value for condition in dataset.origin.where)
        title = app.look.text(picked or PurePath(dataset.table.source).stem)
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:_LONGEST_STEM] or "popsys"
    is_renewed = advising is not None and advising.call.given.get(EARLIER.name)
    return f"{stem}-{advising.result.values['year']}" if advising and is_renewed else stem


def _ask_name(app: Frame, proposal: str, write: Writer, problem: Text = "") -> None:
    def attempt(typed: str, force: bool = False) -> None:
        def work(progress: Progress) -> None:
            check_outputs([name], inputs_of(app.session.steps))
            with speaking_to(Audience(app.audience.language)):  # a file names no controls
                write(name, force)

        def done(_: None) -> None:
            saved = say("Saved {path}", path=user_path(name).absolute())
            app.tell(joined([saved, fetch_line(name) or ""], "\n"))

        def failed(error: PopsysError) -> None:
            if not isinstance(error, FileInTheWayError):
                _ask_name(app, name, write, error.message)
                return
            choices = [
                Item(say("Choose another name"), "", partial(_ask_name, app, name, write)),
                Item(say("Replace it"), "", partial(attempt, name, True)),
            ]
            app.ask(say("{name} already exists.", name=name), choices)

        if name := typed_path(typed):
            app.close_panel()
            app.work.add(Job(say("Saving {name}", name=name), work, done, failed))

    panel = PromptPanel(say("Save as"), proposal, attempt, say("Save"))
    panel.complain(problem)
    app.open_panel(panel)
