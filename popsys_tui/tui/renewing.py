"""Carry a session's advice on to the next year, from an updated file or from typed rows."""

from collections.abc import Callable
from functools import partial

from popsys_tui.messages import PopsysError, Text, joined, quantity, say
from popsys_tui.session.renewal import Renewal, Renewed
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.base import MenuPanel
from popsys_tui.tui.panels.new_year import Cells, NewYearPanel
from popsys_tui.tui.panels.open import FilePanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import BAD, DOUBTFUL, GOOD
from popsys_tui.tui.work import Job


def offer_renewal(app: Frame, navigator: Navigator, doubts: Text = "") -> None:
    """`doubts` are those about the session that has just been opened."""
    try:
        renewal = Renewal.of(app.session.steps)
    except PopsysError as problem:
        app.tell(problem.message, BAD)
        return
    year = renewal.year
    renew = partial(_renew, app, navigator)

    def from_a_file() -> None:
        def use(name: str) -> None:
            renew(partial(renewal.from_file, name, {}), partial(app.tell, style=BAD))

        question = say("Which file has the figures up to {year}?", year=year)
        app.open_panel(FilePanel(app.look, question, use))

    def typed_in() -> None:
        def use(rows: list[Cells]) -> None:
            def checked(progress: Progress) -> Renewed:
                """Doubtful figures are taken only when they are entered a second time."""
                renewed = renewal.from_rows(rows, {}, progress)
                doubts = pages.new_doubts(app.session.workspace, renewed.steps[-1].workspace)
                if doubts and rows not in doubted:
                    doubted.append(rows)
                    raise PopsysError(
                        joined([doubts[0], say("If it is right, press Enter again.")])
                    )
                return renewed

            renew(checked, panel.complain)

        doubted: list[list[Cells]] = []
        question = say(
            "Type the figures for {year}. After the last, the advice is renewed.", year=year
        )
        rows = [dict(row) for row in renewal.blank_rows]
        panel = NewYearPanel(app.look, question, renewal.rows, rows, renewal.to_fill, use)
        app.open_panel(panel)

    items = [
        Item(say("From an updated file"), say("one that has {year} too", year=year), from_a_file)
    ]
    if renewal.blank_rows:
        label = say("Type in {year}", year=year)
        items.append(Item(label, say("under your own rows, gear by gear"), typed_in))
    items.append(
        Item(say("Not now"), say("look at the session; r renews it later"), app.close_panel)
    )
    question = say(
        "This session advises on {year}. Add that year's figures to get the advice for {next}?",
        year=year,
        next=year + 1,
    )
    limit: Text = ""
    if renewal.limit is not None:
        limit = say(
            "Its advice, {limit}, is taken as the limit in force. You can give another afterwards.",
            limit=quantity(renewal.limit, renewal.unit),
        )
    app.open_panel(MenuPanel(app.look, joined([question, limit], "\n"), items))
    app.tell(doubts, DOUBTFUL)


def _renew(
    app: Frame,
    navigator: Navigator,
    renewing: Callable[[Progress], Renewed],
    failed: Callable[[Text], None],
) -> None:
    """If it fails, the session and what was typed stay as they are."""
    notices: list[Text] = []

    def work(progress: Progress) -> None:
        renewed = renewing(progress)
        app.session.replace_steps(renewed.steps)
        notices.extend(renewed.notices)

    def done(error: PopsysError | None) -> None:
        if error is not None:
            failed(error.message)
            return
        app.close_panel()
        navigator.show_latest()
        saving = say("Renewed. s saves the new sheet, and the session for next year.")
        app.tell(joined([*notices, saving]), DOUBTFUL if notices else GOOD)

    app.work.add(Job(say("Renewing"), work, done, holds_keys=True))
