"""What a page without a result offers to do, the likeliest first."""

from collections.abc import Callable, Iterator, Sequence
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
from popsys_tui.methods.advice.species import group_named, nearest
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import Given, make_call
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.keys import KEYS
from popsys_tui.tui.page.content import Content, opening_of
from popsys_tui.tui.panels.base import MOST_LISTED, SearchPanel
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
    items = [
        Item(say("Correct it"), say("in the grid, with Enter on the cell"), app.close_panel),
        Item(say("Take it back"), "", partial(app.act, "undo")),
        Item(say("It is right"), say("the caution stays with the results"), app.close_panel),
    ]
    app.ask(joined([*doubts[:2], say("Is it right?")]), _lettered(items))


def ask_which_species(app: Frame, entries: Given, apply: Callable[[Given], None]) -> None:
    """If the entries name one that is not known, offer to apply them with a name like it."""

    def choose(name: str) -> None:
        app.close_panel()
        app.page.form.forget_edits()
        try:
            apply({**entries, SPECIES.name: (name,)})
        except PopsysError as problem:
            app.refuse(problem)

    typed = entries.get(SPECIES.name, ())
    try:
        SPECIES.parse(typed)
    except PopsysError:
        groups = {name: group_named(name) for name in nearest(typed[-1])}
        items = [
            Item(name, ", ".join(n for n in group.names if n != name), partial(choose, name))
            for name, group in groups.items()
            if group
        ]
        app.ask(say("Which species do you mean?"), _lettered(items))


def _lettered(items: Sequence[Item]) -> list[Item]:
    return [replace(item, key=key) for item, key in zip(items, _ANSWER_KEYS, strict=False)]


def after_refusal(app: Frame, navigator: Navigator, call: Call, error: PopsysError) -> Content:
    """The page that says why. `call` is the one to try again, and still names its DATA if those
    could not be read. This may try the data, so it is for the worker thread."""
    is_question, dataset = isinstance(error, _QUESTIONS), app.session.workspace.dataset
    grid = dataset if call.command is pages.DATA and call.data is None else None
    methods = [
        Item(command.title, command.summary, partial(navigator.go_to, command))
        for command in (pages.methods_without_years(grid) if grid else ())
    ]
    if methods and grid and not grid.has("time"):  # none of its columns is a yearly density
        message = say("This table has no years for the eight steps, but it suits another method.")
        return Content(call, message=message, offers=[*methods, _correcting(app)], dataset=grid)
    return Content(
        call,
        message=opening_of(error.message) if is_question else error.message,
        is_refusal=not is_question and error.message.code != "cancelled",
        offers=[*methods, *_ways_on(app, navigator, call, error)],
        dataset=grid,
    )


def _ways_on(app: Frame, navigator: Navigator, call: Call, error: PopsysError) -> list[Item]:
    again = Item(say("Try again"), "", partial(navigator.run, call))
    if error.message.code == "cancelled":
        return [again]
    offers, dataset = [], app.session.workspace.dataset
    if isinstance(error, ChoiceNeededError):
        offers += _choices(app, navigator, call, error)
    elif isinstance(error, PreparationNeededError):
        offers.append(_preparation(navigator, call, error.command))
    if call.data is None and dataset is not None:
        return [*offers, *_other_ways(app, navigator, call.command, error)]
    offers = [*(offers or [again]), _keyed(app, "o", say("Open other data"))]
    if dataset is not None:
        back = say("Go back to {title}", title=dataset.table.title)
        offers.append(Item(back, "", partial(navigator.go_to, app.command)))
    return offers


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
        return _lettered(items)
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
        advice = say("Go on to the advice"), say("it can do without this step")
        yield _keyed(app, str(len(pages.STEPS)), *advice)
    if command.needs is Needs.MODEL and command is not pages.FIT:
        yield _keyed(app, str(pages.STEPS.index(pages.FIT) + 1), say("Change the model"))
    yield _correcting(app)
    if pages.is_another_method(command):
        yield _example(app, command)
    if not isinstance(error, _QUESTIONS):
        yield _keyed(app, "m", say("See which methods these data allow"))


def _correcting(app: Frame) -> Item:
    detail = say("its cells, years and the roles of its columns")
    return _keyed(app, "e", say("Correct the table"), detail)


def _example(app: Frame, command: Command) -> Item:
    return _keyed(app, "x", say("Run the example"), command.example)


def _keyed(app: Frame, key: str, label: Text, detail: Text = "") -> Item:
    """An offer that a key stands for on every page."""
    binding = next(binding for binding in KEYS if binding.key == key)
    act = partial(app.act, binding.action)
    return Item(say("{label} ({key})", label=label, key=app.get_key_display(binding)), detail, act)
