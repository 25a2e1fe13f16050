"""The save menu: the printout, the session, the data, and this page's tables and figures."""

import re
from collections.abc import Callable
from functools import partial

from popsys_tui.engine.runner import Step
from popsys_tui.files import FileInTheWayError, user_path
from popsys_tui.session.export import figures_in, part_title, tables_in, write_outputs
from popsys_tui.session.journal import save_session
from popsys_tui.session.output import Output
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.panel import Item, MenuPanel, PromptPanel
from popsys_tui.tui.work import Failure, Job

Writer = Callable[[str, bool], object]
"""Writes to the named file; the second argument is consent to replace it."""


def offer_saving(app: Frame, shown: Step | None) -> None:
    session, look = app.session, app.look
    dataset = session.workspace.dataset
    title = session.workspace.title if dataset is None else dataset.table.title
    stem = re.sub(r"\W+", "-", look.text(title).lower()).strip("-")[:40] or "popsys"

    def item(label: str, detail: str, name: str, write: Writer) -> Item:
        return Item(label, detail, partial(_ask_name, app, label, name, write))

    def printout(steps: list[Step], part: int | None, name: str, force: bool) -> None:
        output = Output(out=name, part=part, force=force, ascii=look.ascii, plain=look.plain)
        write_outputs(steps, output)

    def data(name: str, force: bool) -> None:
        write_outputs(session.steps, Output(save_data=name, force=force))

    whole = partial(printout, session.steps, None)
    items = [
        item("Printout as text", "80 columns", f"{stem}.txt", whole),
        item("Printout as PDF", "A4 pages with figures", f"{stem}.pdf", whole),
        item("Printout as HTML", "one page with figures", f"{stem}.html", whole),
        item(
            "Session",
            "data and commands, to replay",
            f"{stem}.session",
            partial(save_session, session.steps),
        ),
    ]
    if dataset is not None:
        items.append(item("Data as CSV", "as edited and prepared", f"{stem}-data.csv", data))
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


def _ask_name(app: Frame, label: str, proposal: str, write: Writer, problem: str = "") -> None:
    def attempt(name: str, force: bool = False) -> None:
        def done(error: Failure | None) -> None:
            if isinstance(error, FileInTheWayError):
                choices = [
                    Item("Choose another name", "", partial(_ask_name, app, label, name, write)),
                    Item("Replace it", "", partial(attempt, name, True)),
                ]
                app.open_panel(MenuPanel(app.look, f"{name} already exists.", choices))
            elif error is not None:
                _ask_name(app, label, name, write, str(error))
            else:
                app.tell(f"Saved {user_path(name).absolute()}")

        app.close_panel()
        app.work.add(Job(f"Saving {name}", lambda progress: write(name, force), done))

    app.open_panel(PromptPanel(f"{label}: name the file.", proposal, attempt, problem))
