"""The menus of commands: by what the user has, to prepare the data, and the palette of them all."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from textual.binding import Binding

from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.messages import PopsysError, Text, joined, say
from popsys_tui.methods.catalog import COMMANDS, in_menu
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.panels.base import MenuPanel, SearchPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.work import Job

GoTo = Callable[[Command], None]


def other_methods() -> list[Command]:
    """By what they need. A batch is left to the shell and the console."""
    commands = (*in_menu(Menu.ADVICE)[1:], *in_menu(Menu.METHODS), *in_menu(Menu.MORE))
    usable = [command for command in commands if command.needs is not Needs.FILES]
    return sorted(usable, key=lambda command: list(Have).index(command.have))


def offer_methods(app: Frame, go_to: GoTo) -> None:
    _offer(app, say("Methods, by what you have."), other_methods(), go_to, grouped=True)


def offer_preparing(app: Frame, go_to: GoTo) -> None:
    _offer(app, say("Prepare the data; u undoes."), in_menu(Menu.PREPARE), go_to, grouped=False)


def _offer(
    app: Frame, question: Text, commands: Sequence[Command], go_to: GoTo, grouped: bool
) -> None:
    """The menu opens at once, and is marked when the data have been tried against it."""
    objections: dict[Command, Text] = {}

    def items() -> list[Item]:
        lines: list[Item] = []
        for before, command in zip([None, *commands], commands, strict=False):
            if grouped and (before is None or before.have is not command.have):
                lines.append(Item(command.have.value))
            lines.append(_item(command, objections.get(command), go_to))
        return lines

    def try_the_data(progress: Progress) -> None:
        if (dataset := app.session.workspace.dataset) is not None:
            for number, command in enumerate(commands):
                progress(number / len(commands))
                objections[command] = pages.objection(command, dataset)

    def done(error: PopsysError | None) -> None:
        if app.panel is panel and objections:
            panel.offer(items(), panel.list.highlighted)

    if app.session.workspace.dataset is not None:
        tick = "+" if app.look.ascii else "✓"
        question = joined([question, say("Your data allow those marked {tick}.", tick=tick)])
    panel = MenuPanel(app.look, question, items())
    app.open_panel(panel)
    app.work.add(Job(say("Trying the data"), try_the_data, done, unasked=True))


def _item(command: Command, objection: Text | None, go_to: GoTo) -> Item:
    about = joined([say("Not with these data."), objection]) if objection else command.reading
    mark = " " if objection is None else "-" if objection else "✓"
    return Item(command.title, command.summary, partial(go_to, command), about, mark)


def open_palette(app: Frame, go_to: GoTo, bindings: Iterable[Binding]) -> None:
    """Every page and every key's action, found by the words that describe them."""

    def act(action: str) -> None:
        app.close_panel()
        app.call_next(app.run_action, action)

    items = [
        Item(
            c.title,
            c.summary,
            partial(go_to, c),
            joined([c.reading, say("Command: {name}", name=c.name)]),
        )
        for c in dict.fromkeys((*pages.STEPS, *COMMANDS.values()))
        if c.needs is not Needs.FILES
    ]
    for binding in bindings:
        detail = say("key: {key}", key=app.get_key_display(binding))
        items.append(Item(binding.tooltip, detail, partial(act, binding.action)))
    app.open_panel(SearchPanel(app.look, say("What would you like to do?"), items))
