"""What each command's page stands for, worked out from the session. No widgets here."""

from typing import Any, Literal

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.runner import Step, model_flags, selection_flags
from popsys_tui.engine.settings import Setting
from popsys_tui.methods.catalog import COMMANDS, in_menu
from popsys_tui.session.language import Given, parse_words, split_words
from popsys_tui.session.session import Session, is_current

STEPS = in_menu(Menu.STEPS)
DATA, PLAY, COLUMNS = COMMANDS["data"], COMMANDS["play"], COMMANDS["columns"]
_WINDOW, _WINDOW_FLAGS = COMMANDS["window"], (shared.FROM, shared.TO, shared.CLOSE_GAPS)

State = Literal["not run", "current", "out of date"]


def example_of(command: Command) -> Call:
    return parse_words(split_words(command.example))[0]


def last_step(session: Session, command: Command) -> Step | None:
    return next((step for step in session.steps[::-1] if step.call.command is command), None)


def state_of(session: Session, command: Command) -> State:
    step = last_step(session, command)
    if step is None:
        return "not run"
    return "current" if is_current(step, session.workspace) else "out of date"


def runs_unasked(session: Session, command: Command) -> bool:
    """Whether arriving on the page should run it. What changes the data waits for Enter."""
    workspace = session.workspace
    has_input = workspace.dataset is not None or (
        command.needs is Needs.MODEL and bool(workspace.spec.held)
    )
    return (
        has_input and command.menu is not Menu.PREPARE and state_of(session, command) != "current"
    )


def standing_call(session: Session, command: Command) -> Call:
    """The page's own settings as they were last used on these data, with the current model."""
    given: Given = {}
    last = next((s for s in _since_data_were_read(session) if s.call.command is command), None)
    if last is not None and command is not PLAY and command.menu is not Menu.PREPARE:
        given = {s.name: last.call.given.get(s.name, ()) for s in command.own_settings}
    if command.restates_model:
        given |= model_flags(session.workspace.spec)
        if last is None and not given and (lag := _recommended_lag(session)) > 1:
            given[shared.LAG.name] = (str(lag),)
    return Call(command, given={name: texts for name, texts in given.items() if texts})


def shown_settings(session: Session, call: Call) -> Given:
    """The call's settings, and the data and model flags that are in force from earlier ones."""
    in_force: Given = {}
    workspace = session.workspace
    if call.command.needs is Needs.MODEL and not call.command.restates_model:
        in_force |= model_flags(workspace.spec)
    if workspace.dataset is not None:
        in_force |= selection_flags(workspace.dataset.selection)
    return in_force | dict(call.given)


def editable_settings(command: Command) -> list[Setting[Any]]:
    """Its own, and those of the data and the model on the pages that stand for them."""
    model = shared.MODEL if command.restates_model else ()
    selects = command is DATA or command.needs is Needs.YEARS
    selection = shared.SELECTION if selects else ()
    return list(dict.fromkeys([*command.form, *model, *command.own_settings, *selection]))


def calls_for(session: Session, standing: Call, texts: Given) -> list[Call]:
    """The commands that carry out the user's entries. What is in force already is left out."""
    command, in_force = standing.command, shown_settings(session, Call(standing.command))
    given = dict(standing.given) | texts
    calls = []
    selection = {s.name: given.get(s.name, in_force.get(s.name, ())) for s in _WINDOW_FLAGS}
    if any(name in in_force and not value for name, value in selection.items()):
        # A flag stays in force until it is replaced, so an emptied field takes a command.
        kept = {name: value for name, value in selection.items() if value}
        calls.append(Call(_WINDOW, given={"all": ("",), **kept}))
        in_force |= kept
    if not (calls and command is _WINDOW):
        repeats = {} if command is _WINDOW else in_force
        calls.append(
            Call(command, given={k: v for k, v in given.items() if v and v != repeats.get(k)})
        )
    return calls


def _since_data_were_read(session: Session) -> list[Step]:
    """Newest first. A level that suited one stock must not carry over to the next."""
    steps = []
    for step in session.steps[::-1]:
        steps.append(step)
        if step.call.data is not None:
            break
    return steps


def _recommended_lag(session: Session) -> int:
    step = last_step(session, COMMANDS["lag"])
    if step is None or not is_current(step, session.workspace):
        return 1
    return int(step.result.values["recommended"])
