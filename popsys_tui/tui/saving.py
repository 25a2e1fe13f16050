"""The save menu: the advice sheet, the printout, the session, the data, and this page's parts."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePath

from popsys_tui.engine.runner import Step
from popsys_tui.session.output import Output
from popsys_tui.session.overwriting import check_outputs, inputs_of
from popsys_tui.session.remote import fetch_line
from popsys_tui.system.files import FileInTheWayError, typed_path, user_path
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.panels.base import MenuPanel, PromptPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.work import Failure, Job

_LONGEST_STEM = 32

Writer = Callable[[str, bool], object]
"""Writes to the named file; the second argument is consent to replace it."""


def offer_saving(app: Frame, shown: Step | None) -> None:
    from popsys_tui.session.export import figures_in, part_title, tables_in, write_outputs

    session, look = app.session, app.page.look
    dataset = session.workspace.dataset
    title = session.workspace.title if dataset is None else dataset.table.plain_title
    if dataset is not None and len(title) > _LONGEST_STEM:
        title = PurePath(dataset.table.source).stem
    stem = re.sub(r"\W+", "-", look.text(title).lower()).strip("-")[:_LONGEST_STEM] or "popsys"

    def item(label: str, detail: str, name: str, write: Writer) -> Item:
        return Item(label, detail, partial(_ask_name, app, name, write))

    def printout(steps: list[Step], part: int | None, name: str, force: bool) -> None:
        output = Output(out=name, part=part, force=force, ascii=look.ascii, plain=look.plain)
        write_outputs(steps, output)

    def sheet(name: str, force: bool) -> None:
        """Never of advice that is out of date."""
        step = pages.step_for(session, pages.ADVICE)
        printout(
            [step or session.run(pages.standing_call(session, pages.ADVICE))], None, name, force
        )

    def data(name: str, force: bool) -> None:
        write_outputs(session.steps, Output(save_data=name, force=force))

    sheets = [
        item("Advice sheet as PDF", "two A4 pages at most", f"{stem}-advice.pdf", sheet),
        item("Advice sheet as HTML", "to open in a browser", f"{stem}-advice.html", sheet),
    ]
    whole = partial(printout, session.steps, None)
    items = [
        item("Printout as text", "every step so far, in 80 columns", f"{stem}.txt", whole),
        item("Printout as PDF", "A4 pages with figures", f"{stem}.pdf", whole),
        item("Printout as HTML", "one page with figures", f"{stem}.html", whole),
        item("Session", "data and commands, to replay", f"{stem}.session", session.save),
    ]
    if dataset is not None:
        items.append(item("Data as CSV", "as edited and prepared", f"{stem}-data.csv", data))
    if app.command is pages.ADVICE:
        items = sheets + items
    elif dataset is not None:
        items += sheets
    if shown is not None:
        items.append(Item("From this page"))
        page = f"{stem}-{shown.call.command.name.replace(' ', '-')}"
        for label, suffix, parts in (
            ("Figure as PNG or SVG", "png", figures_in(shown.result.blocks)),
            ("Table as CSV", "csv", tables_in(shown.result.blocks)),
        ):
            items += (
                item(label, part_title(part), f"{page}-{n}.{suffix}", partial(printout, [shown], n))
                for n, part in enumerate(parts, 1)
            )
    app.open_panel(MenuPanel(look, "What would you like to save?", items))


def _ask_name(app: Frame, proposal: str, write: Writer, problem: str = "") -> None:
    def attempt(typed: str, force: bool = False) -> None:
        def work(progress: Progress) -> None:
            check_outputs([name], inputs_of(app.session.steps))
            write(name, force)

        def done(error: Failure | None) -> None:
            if isinstance(error, FileInTheWayError):
                choices = [
                    Item("Choose another name", "", partial(_ask_name, app, name, write)),
                    Item("Replace it", "", partial(attempt, name, True)),
                ]
                app.open_panel(MenuPanel(app.look, f"{name} already exists.", choices))
            elif error is not None:
                _ask_name(app, name, write, str(error))
            else:
                app.tell(
                    "\n".join(
                        filter(None, [f"Saved {user_path(name).absolute()}", fetch_line(name)])
                    )
                )

        if name := typed_path(typed):
            app.close_panel()
            app.work.add(Job(f"Saving {name}", work, done))

    panel = PromptPanel("Save as", proposal, attempt, "Save")
    panel.complain(problem)
    app.open_panel(panel)
