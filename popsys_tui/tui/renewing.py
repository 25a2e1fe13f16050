"""Carry a session's advice on to the next year, from an updated file or from typed rows."""

from collections.abc import Callable
from functools import partial

from popsys_tui.messages import PopsysError, Text, joined, quantity, say
from popsys_tui.session.renewal import Renewal, Renewed
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.new_year import IF_RIGHT, Cells, NewYearPanel
from popsys_tui.tui.panels.open import FilePanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import BAD, DOUBTFUL, GOOD
from popsys_tui.tui.work import Job


def offer_renewal(app: Frame, navigator: Navigator, doubts: Text = "") -> None:
    """`doubts` are those about the session that has just been opened."""
    try:
        renewal = Renewal.of(app.session.steps)
    except PopsysError as problem:
        app.refuse(problem)
        return
    year = renewal.year

    def renew(work: Callable[[Progress], Renewed], failed: Callable[[Text], None]) -> None:
        """If it fails, the session and what was typed stay as they are."""

        def take_up(progress: Progress) -> Renewed:
            app.session.replace_steps((renewed := work(progress)).steps)
            return renewed

        app.work.add(
            Job(say("Renewing"), take_up, done, lambda e: failed(e.message), holds_keys=True)
        )

    def done(renewed: Renewed) -> None:
        app.close_panel()
        navigator.show_latest()
        saving = say("Renewed. s saves the new sheet, and the session for next year.")
        app.tell(joined([*renewed.notices, saving]), DOUBTFUL if renewed.notices else GOOD)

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
                    raise PopsysError(joined([doubts[0], IF_RIGHT]))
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
        items.append(Item(label, say("under your own rows"), typed_in))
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
    app.ask(joined([question, limit], "\n"), items)
    app.tell(doubts, DOUBTFUL)
