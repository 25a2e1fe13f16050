"""The lines that are always in view: the title with the advice, the steps, and the keys."""

from rich.text import Text as RichText
from textual.app import App

from popsys_tui.engine.command import Command, Have, Menu
from popsys_tui.engine.runner import model_flags
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import LANGUAGES, Text, audience, joined, say
from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui import pages
from popsys_tui.tui.keys import KEYS
from popsys_tui.tui.language import next_language
from popsys_tui.tui.widgets.item_list import POINTER
from popsys_tui.tui.widgets.links import CHOSEN, clickable, cut, hint, key

_MARKS: dict[pages.State, tuple[str, str]] = {
    "unrun": (" ", ""),
    "current": ("✓", "green"),
    "stale": ("!", "yellow"),
    "differs": ("*", "yellow"),
}
_PREPARE, _METHODS = say("Prepare"), say("Methods")
_SHORTEST_NAME = 16
_NEVER_DROPPED = ("help", "quit")


def title_line(session: Session, shown: Command, page_title: Text, look: Look) -> RichText:
    workspace = Workspace() if shown.have is Have.NOTHING else session.workspace
    flags = model_flags(workspace.spec)
    model = " ".join(" ".join([f"--{name}", *texts]).strip() for name, texts in flags.items())
    advice = clickable(RichText(look.text(f" {_advice(session)} ")), f"step({len(pages.STEPS)})")
    name = workspace.title if workspace.spec.held else ""
    name = look.text(name if workspace.dataset is None else workspace.dataset.table.title)
    room = look.width - len(advice) - len(f" {joined(['POPSYS', page_title, model], ' | ')} | ")
    if _SHORTEST_NAME <= room < len(name):  # its end tells the species, so its middle goes
        name = f"{name[: room // 2 - 3]}...{name[room // 2 - room :]}"
    parts = joined(["POPSYS", page_title, name, model], " | ")
    title = cut(RichText(look.text(f" {parts}")), look.width - len(advice))
    gap = " " * (look.width - title.cell_len - advice.cell_len)
    return RichText.assemble(title, gap, advice, style=CHOSEN)


def _advice(session: Session) -> Text:
    step = pages.advising_step(session)
    if step is None:
        return (
            say("Advice: press {key}", key=len(pages.STEPS))
            if pages.has_years_of_fishing(session)
            else ""
        )
    then, now = step.workspace, session.workspace
    if then.dataset is now.dataset and then.assumed == now.assumed:
        return say("Advice: {headline}", headline=step.result.headline)
    return say("Advice (out of date): {headline}", headline=step.result.headline)


def step_lines(session: Session, current: Command, width: int) -> list[RichText]:
    """The steps and the two menus, in one row where they fit and otherwise in two."""
    steps = [
        _cell(f"{n} {step.title}", f"step({n})", step is current, pages.state_of(session, step))
        for n, step in enumerate(pages.steps_of(session), 1)
    ]
    is_method = current not in pages.STEPS and current.menu is not Menu.PREPARE
    prepare = _cell(f"d {_PREPARE}", "prepare", current.menu is Menu.PREPARE)
    methods = _cell(f"m {_METHODS}", "methods", is_method)
    rows = [(steps, RichText.assemble(prepare, methods))]
    if sum(map(len, (*steps, prepare, methods))) > width:
        rows = [(steps[:4], prepare), (steps[4:], methods)]
    return [
        RichText.assemble(*cells, " " * (width - sum(map(len, (*cells, menus)))), menus)
        for cells, menus in rows
    ]


def _cell(label: str, action: str, is_open: bool, state: pages.State | None = None) -> RichText:
    mark, style = _MARKS[state] if state else ("", "")
    if is_open:
        return clickable(RichText(f"{POINTER}{label} {mark}", CHOSEN), action)
    named = (f" {label} ", "" if state else "cyan")
    return clickable(RichText.assemble(named, (mark, style)), action)


def key_line(app: App[None], is_on_page: bool) -> RichText:
    """The keys that work now, from the bindings. Those of the page are left out in a panel or a
    field, and the least useful where the line is short."""
    active = app.screen.active_bindings.values()
    shown = [(node, binding) for node, binding, _, _ in active if binding.show]
    own = [binding for node, binding in shown if node is not app and binding.description]
    own.sort(key=lambda binding: (binding.key != "enter", binding.key == "escape"))
    actions = {binding.action for node, binding in shown if node is app}
    general = [binding for binding in KEYS if binding.show and binding.action in actions]
    closing = [hint(app, binding) for binding in general if binding.action in _NEVER_DROPPED]
    if any(each.binding.action == "language" for each in active):
        other = LANGUAGES[next_language(audience().language)].split()[-1]  # in its own words
        closing.insert(0, hint(app, key("0", "language", other)))
    own += [binding for binding in general if is_on_page and binding.action not in _NEVER_DROPPED]
    hints = [hint(app, binding) for binding in own]
    while hints and sum(len(each) + 2 for each in (*hints, *closing)) > app.size.width + 1:
        hints.pop()
    return RichText("  ").join([*hints, *closing])
