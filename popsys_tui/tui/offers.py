"""What a page without a result offers to do, the likeliest first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Protocol

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.opening import answered
from popsys_tui.engine.runner import Step
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    NotASeriesError,
    PopsysError,
    PreparationNeededError,
    Text,
    UsageError,
    english,
    joined,
    say,
)
from popsys_tui.methods.advice.commands import SPECIES
from popsys_tui.methods.advice.species import group_named
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import make_call
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.keys import KEYS
from popsys_tui.tui.page.content import Content, opening_of
from popsys_tui.tui.panels.base import MOST_LISTED, MenuPanel, SearchPanel
from popsys_tui.tui.widgets.item_list import Item

_LISTED_UNSEARCHED = 12
_ANSWER_KEYS = "abcd"  # not digits, or a step typed ahead would answer the question unseen
_QUESTIONS = (ChoiceNeededError, PreparationNeededError)  # one answer will settle them
_PREPARING = {
    "standardise": (say("Combine the gears"), say("into one catch and one standard effort a year")),
    "sum-years": (say("Total the records by year"), say("into one catch and one effort a year")),
}


class Navigator(Protocol):
    """What an offer can set going."""

    def go_to(self, command: Command) -> None: ...

    def run(self, call: Call) -> None: ...

    def prepare(self, call: Call) -> None: ...


def before_running(app: Frame, command: Command) -> tuple[Text, list[Item]]:
    """The message and offers of a page that has no data, or that waits to be asked."""
    if app.session.workspace.dataset is not None:
        return joined([command.summary, command.reading]), [
            Item(say("Apply"), say("with the settings above; u undoes it"), app.page.form.submit),
            _keyed(app, "tab", say("Change the settings")),
        ]
    offers = [_keyed(app, "o", say("Open a file or a sample")), _example(app, command)]
    if command.restates_model:
        offers.append(
            _keyed(app, "tab", say("Type in a model"), say("hold A=1.3 K=270 S=0.28, for example"))
        )
    return say("No data yet."), offers


def suggestion(app: Frame, navigator: Navigator, step: Step) -> Item | None:
    """What a result proposes, for the user to take up with one key."""
    call = pages.standing_call(app.session, step.call.command)
    if step.call.command is pages.FIT and (column := step.result.values.get("suggested_with")):
        label = say("Let growth depend on {column}", column=column)
        return Item(label, "", partial(navigator.run, call.with_setting(shared.WITH.name, column)))
    name = step.result.values.get("suggested_species")
    if step.call.command is pages.ADVICE and name and step.workspace.dataset:
        group, title = group_named(name), english(step.workspace.dataset.table.title).lower()
        name = next((own for own in group.names if own.lower() in title), name) if group else name
        label = say("Take the species to be {name}, as the title suggests", name=name)
        return Item(label, "", partial(navigator.run, call.with_setting(SPECIES.name, name)))
    return None


def ask_about_an_edit(app: Frame, doubts: Sequence[Message]) -> None:
    """The last year weighs most in the advice, so a slip in it is caught while it is fresh."""
    undo = partial(app.call_next, app.run_action, "undo")
    items = [
        Item(
            say("Correct it"), say("in the grid, with Enter on the cell"), app.close_panel, key="a"
        ),
        Item(say("Take it back"), "", undo, key="b"),
        Item(
            say("It is right"), say("the caution stays with the results"), app.close_panel, key="c"
        ),
    ]
    app.open_panel(MenuPanel(app.look, joined([*doubts[:2], say("Is it right?")]), items))


def after_refusal(app: Frame, navigator: Navigator, call: Call, error: PopsysError) -> Content:
    """The page that says why. `call` is the one to try again, and still names its DATA if those
    could not be read. This may try the data, so it is for the worker thread."""
    is_question = isinstance(error, _QUESTIONS)
    has_grid = call.command is pages.DATA and call.data is None
    return Content(
        call,
        message=opening_of(error.message) if is_question else error.message,
        is_refusal=not is_question and error.message.code != "cancelled",
        offers=_ways_on(app, navigator, call, error),
        dataset=app.session.workspace.dataset if has_grid else None,
    )


def _ways_on(app: Frame, navigator: Navigator, call: Call, error: PopsysError) -> list[Item]:
    again = Item(say("Try again"), "", partial(navigator.run, call))
    if error.message.code == "cancelled":
        return [again]
    offers = list(_methods_that_fit(app, navigator, call))
    if isinstance(error, ChoiceNeededError):
        offers += _choices(app, navigator, call, error)
    elif isinstance(error, PreparationNeededError):
        offers.append(_preparation(navigator, call, error.command))
    if call.data is not None or app.session.workspace.dataset is None:
        offers = offers or [again]
        return [*offers, _keyed(app, "o", say("Open other data")), *_way_back(app, navigator)]
    return [*offers, *_other_ways(app, navigator, call.command, error)]


def _methods_that_fit(app: Frame, navigator: Navigator, refused: Call) -> Iterator[Item]:
    """A table that gives no series may be one of tags, ages or searches."""
    dataset = app.session.workspace.dataset
    if dataset is None or refused.command is not pages.DATA or refused.data is not None:
        return
    for command in filter(pages.is_another_method, COMMANDS.values()):
        if (
            command.have not in pages.YEARLY
            and command.check
            and not pages.objection(command, dataset)
        ):
            yield Item(command.title, command.summary, partial(navigator.go_to, command))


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

    items = [Item(*_answer(name, choice), partial(choose, choice)) for choice in error.choices]
    if name == shared.TO.name:  # zeros at the end of the table
        end, closed = error.choices
        labels = say("The data end in {year}", year=end), say("Closed until {year}", year=closed)
        items = [replace(item, label=label) for item, label in zip(items, labels, strict=True)]
    if name == shared.SHEET.name:
        items.append(
            Item(say("Join the sheets"), say("matched by year"), partial(choose, *error.choices))
        )
    if len(items) <= len(_ANSWER_KEYS):
        return [replace(item, key=key) for item, key in zip(items, _ANSWER_KEYS, strict=False)]
    if len(items) <= _LISTED_UNSEARCHED:
        return items

    def search() -> None:
        app.open_panel(SearchPanel(app.look, say("Choose one."), items))

    return [
        Item(say("Search the {count:,} choices", count=len(items)), "", search),
        *items[:MOST_LISTED],
    ]


def _answer(flag: str, choice: str) -> tuple[Text, Text]:
    from popsys_tui.tui.page.rows import ROLES  # the first frame does without the tables

    column, _, value = choice.partition("=")
    if flag == shared.WHERE.name:
        return say("Use {choice}", choice=value), column
    if flag == shared.ROLE.name and column in ROLES:
        return say("'{column}' is: {role}", column=value, role=ROLES[column][0]), ROLES[column][1]
    return say("Use {choice}", choice=choice), ""


def _way_back(app: Frame, navigator: Navigator) -> Iterator[Item]:
    if (dataset := app.session.workspace.dataset) is not None:
        yield Item(
            say("Go back to {title}", title=dataset.table.title),
            "",
            partial(navigator.go_to, app.command),
        )


def _other_ways(
    app: Frame, navigator: Navigator, command: Command, error: PopsysError
) -> Iterator[Item]:
    dataset = app.session.workspace.dataset
    is_about_the_table = isinstance(error, UsageError | NotASeriesError | ChoiceNeededError)
    if command.menu is Menu.PREPARE:
        yield _keyed(app, "tab", say("Change the settings"))
    elif pages.step_for(app.session, command) is not None:
        yield Item(say("Go back to the earlier settings"), "", partial(navigator.go_to, command))
    if (
        dataset is not None
        and command in pages.STEPS[1:-1]
        and pages.ADVICE in pages.steps_of(app.session)
        and not is_about_the_table
        and not pages.objection(pages.ADVICE, dataset)
    ):
        yield _keyed(
            app,
            str(len(pages.STEPS)),
            say("Go on to the advice"),
            say("it can do without this step"),
        )
    if command.needs is Needs.MODEL and command is not pages.FIT:
        yield _keyed(app, str(pages.STEPS.index(pages.FIT) + 1), say("Change the model"))
    yield _keyed(
        app, "e", say("Correct the table"), say("its cells, years and the roles of its columns")
    )
    if pages.is_another_method(command):
        yield _example(app, command)
    if not isinstance(error, _QUESTIONS):
        yield _keyed(app, "m", say("See which methods these data allow"))


def _example(app: Frame, command: Command) -> Item:
    return _keyed(app, "x", say("Run the example"), command.example)


def _keyed(app: Frame, key: str, label: Text, detail: Text = "") -> Item:
    """An offer that a key stands for on every page."""
    binding = next(binding for binding in KEYS if binding.key == key)
    act = partial(app.call_next, app.run_action, binding.action)
    return Item(say("{label} ({key})", label=label, key=app.get_key_display(binding)), detail, act)
