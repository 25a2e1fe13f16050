"""The menus of commands: the methods, preparing the data, and the palette of them all."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from textual.binding import Binding

from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.messages import PopsysError, Text, joined, say, worded
from popsys_tui.methods.catalog import COMMANDS, GROUPS, in_menu
from popsys_tui.session.language import split_words
from popsys_tui.system.library import SCRIPTS
from popsys_tui.system.progress import Progress, part_of
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.base import MenuPanel, SearchPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.work import Job

Entry = tuple[Item, Sequence[Command]]
"""A line of a menu, and the commands of which the data must allow one for it to be of use."""

_GROUP_TITLES = {"tags": say("Tagging"), "search": say("Search effort")}
_COMPARING = "compare-methods"  # a script of commands/


def offer_methods(app: Frame, navigator: Navigator) -> None:
    _offer(app, say("Choose a method."), list(_methods(app, navigator)))


def offer_preparing(app: Frame, navigator: Navigator) -> None:
    entries = [_entry(navigator, command) for command in in_menu(Menu.PREPARE)]
    _offer(app, say("Prepare the data; u undoes."), entries)


def with_a_page(menu: Menu) -> list[Command]:
    """A batch is left to the shell and the console."""
    return [command for command in in_menu(menu) if command.needs is not Needs.FILES]


def _methods(app: Frame, navigator: Navigator) -> Iterator[Entry]:
    """The walk, the advice, the comparisons, and one line for each method on other data."""
    entry = partial(_entry, navigator)
    yield Item(Menu.STEPS.value), ()
    first, needed = entry(pages.DATA)
    yield replace(first, label=say("Walk through them")), needed
    yield from map(entry, with_a_page(Menu.MORE))
    if pages.ADVICE in pages.steps_of(app.session):
        yield Item(Menu.ADVICE.value), ()
        yield from map(entry, with_a_page(Menu.ADVICE))
    yield Item(say("Comparisons")), ()
    yield _comparing(app, navigator), [COMMANDS["production"]]
    methods = with_a_page(Menu.METHODS)
    yield from (entry(command) for command in methods if command.have in pages.YEARLY)
    yield Item(say("For other kinds of data")), ()
    groups: dict[str, list[Command]] = {}
    for command in methods:
        if command.have not in pages.YEARLY:
            groups.setdefault(command.name.split()[0], []).append(command)
    for word, members in groups.items():
        if len(members) == 1:
            yield entry(members[0])
        else:
            title, entries = _GROUP_TITLES.get(word, word), list(map(entry, members))
            choose = partial(_offer, app, say("Choose a method."), entries)
            about = joined((member.title for member in members), ", ")
            yield (
                Item(joined([title, "..."], ""), GROUPS[word], choose, about),
                [m for m in members if m.have is not Have.NOTHING],
            )


def _entry(navigator: Navigator, command: Command) -> Entry:
    go = partial(navigator.go_to, command)
    return Item(command.title, command.summary, go, command.reading), [command]


def _offer(app: Frame, question: Text, entries: Sequence[Entry]) -> None:
    """The menu opens at once, and is marked when the data have been tried against it."""
    objections: dict[Command, Text] = {}

    def marked(item: Item, commands: Sequence[Command]) -> Item:
        if not commands or not all(command in objections for command in commands):
            return replace(item, mark=" ")
        if not all(objections[command] for command in commands):
            return replace(item, mark="✓")
        about = joined([say("Not with these data."), objections[commands[0]]])
        return replace(item, mark="-", about=about)

    def try_the_data(progress: Progress) -> None:
        if (dataset := app.session.workspace.dataset) is not None:
            commands = dict.fromkeys(command for _, each in entries for command in each)
            for number, command in enumerate(commands):
                progress(number / len(commands))
                objections[command] = pages.objection(command, dataset)

    def done(error: PopsysError | None) -> None:
        if error is not None and error.message.code != "cancelled":
            app.refuse(error)
        if app.panel is panel and objections:
            panel.offer([marked(*entry) for entry in entries], panel.list.highlighted)

    if app.session.workspace.dataset is not None:
        tick = "+" if app.look.ascii else "✓"
        question = joined([question, say("Your data allow those marked {tick}.", tick=tick)])
    panel = MenuPanel(app.look, question, [marked(*entry) for entry in entries])
    app.open_panel(panel)
    app.work.add(Job(say("Trying the data"), try_the_data, done, done, unasked=True))


def _comparing(app: Frame, navigator: Navigator) -> Item:
    title = say("Compare the methods")

    def work(progress: Progress) -> None:
        from popsys_tui.session.interpreter import Interpreter
        from popsys_tui.session.script import script_lines

        path = str(SCRIPTS.find(_COMPARING))  # never a file of that name in the user's folder
        interpreter = Interpreter(app.session, lambda event: None, stdin_is_free=False)
        # Its comments are English, and would stand above the findings of each page.
        lines = list(filter(split_words, script_lines(path)))
        for number, line in enumerate(lines):
            interpreter.do(line, part_of(progress, number / len(lines), (number + 1) / len(lines)))

    def done(error: PopsysError | None) -> None:
        from popsys_tui.render.blocks import Note
        from popsys_tui.render.comparison import comparison_table
        from popsys_tui.tui.panels.reading import ReadingPanel

        navigator.show_latest()
        if error is not None:
            app.refuse(error)
            return
        steps = filter(None, (pages.step_for(app.session, c) for c in COMMANDS.values()))
        stances = {worded(s.method): s for step in steps for s in step.result.stances}
        lead = Note(
            say("Go by the advice. Each method now has its own page, and s saves them all.")
        )
        app.open_panel(ReadingPanel(app.look, [lead, comparison_table(stances.values())]))

    def compare() -> None:
        if app.session.workspace.dataset is None:
            navigator.go_to(COMMANDS["production"])  # which offers to open some
        else:
            app.work.add(Job(title, work, done, done))

    about = say(
        "Runs the advice, the production models, the trend, the forecasts and the R-function, "
        "and says why their answers differ."
    )
    return Item(title, say("Set what each method advises side by side."), compare, about)


def open_palette(app: Frame, navigator: Navigator, bindings: Iterable[Binding]) -> None:
    """Every page and every key's action, found by the words that describe them."""

    def act(action: str) -> None:
        app.close_panel()
        app.act(action)

    items = []
    for command in dict.fromkeys([*pages.STEPS, *(c for menu in Menu for c in with_a_page(menu))]):
        about = joined([command.reading, say("Command: {name}", name=command.name)])
        items.append(replace(_entry(navigator, command)[0], about=about))
    items.append(_comparing(app, navigator))
    for binding in bindings:
        detail = say("key: {key}", key=app.get_key_display(binding))
        items.append(Item(binding.tooltip, detail, partial(act, binding.action)))
    app.open_panel(SearchPanel(app.look, say("What would you like to do?"), items))
