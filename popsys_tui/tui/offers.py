"""What a page without a result offers to do, the likeliest first."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.opening import answered
from popsys_tui.messages import CancelledError, ChoiceNeededError, PreparationNeededError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import make_call
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.keys import KEYS
from popsys_tui.tui.panels.base import MOST_LISTED, SearchPanel
from popsys_tui.tui.refusals import Refusal
from popsys_tui.tui.widgets.item_list import Item

if TYPE_CHECKING:
    from popsys_tui.tui.navigator import Navigator

_LISTED_UNSEARCHED = 12
_PREPARING = {
    "standardise": ("Combine the gears", "into one catch and one standard effort a year"),
    "sum-years": ("Total the records by year", "into one catch and one effort a year"),
}


def before_running(app: Frame, command: Command) -> tuple[str, list[Item]]:
    """The message and offers of a page that has no data, or that waits to be asked."""
    if app.session.workspace.dataset is not None:
        return f"{command.summary}\n{command.reading}", [
            Item("Apply", "with the settings above; u undoes it", app.page.form.submit),
            _keyed(app, "tab", "Change the settings"),
        ]
    offers = [_keyed(app, "o", "Open a file or a sample"), _example(app, command)]
    if command.restates_model:
        offers.append(_keyed(app, "tab", "Type in a model", "hold A=1.3 K=270 S=0.28, for example"))
    return "No data yet.", offers


def after_refusal(app: Frame, navigator: Navigator, refusal: Refusal) -> list[Item]:
    call, error = refusal.call, refusal.error
    again = Item("Try again", "", partial(navigator.run, call))
    if isinstance(error, CancelledError):
        return [again]
    offers = []
    if isinstance(error, ChoiceNeededError):
        offers += _choices(app, navigator, call, error)
    elif isinstance(error, PreparationNeededError):
        offers.append(_preparation(navigator, call, error.command))
    if call.data is not None or app.session.workspace.dataset is None:
        offers = offers or [again]
        return [*offers, _keyed(app, "o", "Open other data"), *_way_back(app, navigator)]
    return [*offers, *_other_ways(app, navigator, refusal)]


def _preparation(navigator: Navigator, refused: Call, name: str) -> Item:
    """On the same data and rows as the call that needs it."""
    command = COMMANDS[name]
    given = {s.name: refused.given.get(s.name, ()) for s in shared.READING}
    call = make_call(command, [] if refused.data is None else [refused.data], given)
    label, detail = _PREPARING.get(name, (command.title, command.summary))
    return Item(label, detail, partial(navigator.prepare, call))


def _choices(app: Frame, navigator: Navigator, call: Call, error: ChoiceNeededError) -> list[Item]:
    name = error.flag.removeprefix("--")

    def choose(*choices: str) -> None:
        app.close_panel()
        navigator.run(answered(call, name, *choices))

    items = [Item(f"Use {choice}", "", partial(choose, choice)) for choice in error.choices]
    if name == shared.SHEET.name:
        items.append(Item("Join the sheets", "matched by year", partial(choose, *error.choices)))
    if len(items) <= _LISTED_UNSEARCHED:
        return items

    def search() -> None:
        app.open_panel(SearchPanel(app.look, "Choose one.", items))

    return [Item(f"Search the {len(items):,} choices", "", search), *items[:MOST_LISTED]]


def _way_back(app: Frame, navigator: Navigator) -> Iterator[Item]:
    if (dataset := app.session.workspace.dataset) is not None:
        yield Item(f"Go back to {dataset.table.title}", "", partial(navigator.go_to, app.command))


def _other_ways(app: Frame, navigator: Navigator, refusal: Refusal) -> Iterator[Item]:
    command = refusal.call.command
    if command.menu is Menu.PREPARE:
        yield _keyed(app, "tab", "Change the settings")
    elif pages.step_for(app.session, command) is not None:
        yield Item("Go back to the earlier settings", "", partial(navigator.go_to, command))
    if refusal.allows_advice:
        yield _keyed(
            app, str(len(pages.STEPS)), "Go on to the advice", "it can do without this step"
        )
    if command.needs is Needs.MODEL and command is not pages.FIT:
        yield _keyed(app, str(pages.STEPS.index(pages.FIT) + 1), "Change the model")
    yield _keyed(app, "e", "Correct the table", "its cells, years and the roles of its columns")
    if command.menu is Menu.METHODS:
        yield _example(app, command)
    if not refusal.is_question:
        yield _keyed(app, "m", "See which methods these data allow")


def _example(app: Frame, command: Command) -> Item:
    return _keyed(app, "x", "Run the example", command.example)


def _keyed(app: Frame, key: str, label: str, detail: str = "") -> Item:
    """An offer that a key stands for on every page."""
    binding = next(binding for binding in KEYS if binding.key == key)
    act = partial(app.call_next, app.run_action, binding.action)
    return Item(f"{label} ({app.get_key_display(binding)})", detail, act)
