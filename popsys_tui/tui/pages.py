"""What each command's page stands for, worked out from the session. No widgets here."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command, Have, Menu, Needs, load
from popsys_tui.engine.population import Kind, kind_of
from popsys_tui.engine.runner import Step, model_flags, selection_flags
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, PopsysError, Text
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.methods.catalog import COMMANDS, in_menu
from popsys_tui.methods.rfunction.commands import PEST_FORM
from popsys_tui.session.language import Given, parse_words, split_words
from popsys_tui.session.recorded import differs
from popsys_tui.session.session import Session, is_current

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset

DATA, PLAY, COLUMNS, EDIT = (COMMANDS[name] for name in ("data", "play", "columns", "edit"))
FIT, MANAGE, ADVICE = COMMANDS["fit"], COMMANDS["manage"], COMMANDS["advise"]
STEPS = list(dict.fromkeys([*in_menu(Menu.STEPS), ADVICE]))
SERIES_SAMPLES = (
    *("bitung", "sorong", "ambon", "auxis", "lynx", "hornbill", "planthopper", "hare-and-fox"),
    *("layang", "talaud-bonito", "bigeye", "office", "office-next-year"),
)
"""Those that open at step 1, in the order in which they are offered."""

YEARLY = (Have.CATCH_RATES, Have.CATCHES, Have.TABLE)

_WINDOW, _WINDOW_FLAGS = COMMANDS["window"], (shared.FROM, shared.TO, shared.CLOSE_GAPS)

State = Literal["unrun", "current", "stale", "differs"]


def steps_of(session: Session) -> list[Command]:
    """Only a fishery's eight steps lead on to the advice."""
    is_fishery = kind_of(session.workspace) is Kind.FISHERY
    return STEPS if is_fishery or last_step(session, ADVICE) else STEPS[:-1]


def settings_in_view(command: Command, kind: Kind) -> Sequence[Setting[Any]]:
    if command is MANAGE and kind is Kind.PEST:
        return PEST_FORM
    if command is FIT and kind is not Kind.FISHERY:
        return (*command.form, shared.PREDATOR)
    return command.form


def is_another_method(command: Command) -> bool:
    return command.menu in (Menu.ADVICE, Menu.METHODS) and command not in STEPS


def example_of(command: Command) -> Call:
    return parse_words(split_words(command.example))[0]


def made_for(sample: str) -> Command | None:
    """The command whose example a sample serves, if that is not one of the steps."""
    return None if sample in SERIES_SAMPLES else _commands_by_sample().get(sample)


@cache
def _commands_by_sample() -> dict[str, Command]:
    commands = (*filter(is_another_method, COMMANDS.values()), *in_menu(Menu.PREPARE))
    return {c.example.removeprefix(f"{c.name} ").partition(" ")[0]: c for c in reversed(commands)}


def kind_of_sample(path: Path) -> Have:
    """Judged without reading it, which would hold up the first frame."""
    if path.suffix != ".csv":  # an office's workbook
        return Have.CATCHES
    if command := made_for(path.stem):
        return command.have
    with path.open(encoding="utf-8") as lines:
        header = next(line for line in lines if not line.startswith("#"))
    if not header.startswith(("year", "time")):
        return Have.TABLE
    return Have.CATCHES if "catch" in header else Have.CATCH_RATES


def objection(command: Command, dataset: Dataset) -> Text:
    """Why the data do not allow the command, or an empty string if they do."""
    try:
        if command.check:
            load(command.check)(dataset)
        elif command.needs in (Needs.SERIES, Needs.MODEL):
            _ = dataset.series
    except PopsysError as problem:
        return problem.message
    return ""


def methods_without_years(dataset: Dataset) -> list[Command]:
    """A table that gives no series may be one of tags, ages or searches."""
    others = (c for c in COMMANDS.values() if is_another_method(c) and c.have not in YEARLY)
    return [command for command in others if command.check and not objection(command, dataset)]


def last_step(session: Session, command: Command) -> Step | None:
    """On the data in use: what was found for another file is not even out of date."""
    return next((s for s in _since_data_were_read(session) if s.call.command is command), None)


def last_change(session: Session) -> str:
    """The command that made the data what they are."""
    dataset = session.workspace.dataset
    return next(step for step in session.steps if step.workspace.dataset is dataset).call.line


def new_doubts(before: Workspace, after: Workspace) -> list[Message]:
    """The warnings about unfinished or mistyped years that a change of the data has brought."""
    old, new = (each.dataset.doubted_years if each.dataset else () for each in (before, after))
    known = {doubt.english for doubt in old}
    return [doubt for doubt in new if doubt.warns and doubt.english not in known]


def state_of(session: Session, command: Command) -> State:
    step = last_step(session, command)
    if step is None:
        return "unrun"
    if not is_current(step, session.workspace):
        return "stale"
    return "differs" if differs(step) else "current"


def step_for(session: Session, command: Command, even_if_stale: bool = False) -> Step | None:
    """The result that a page has. One that changed the data stands only until the next command."""
    step = last_step(session, command)
    if step is None or command.menu is Menu.PREPARE:
        return step if session.steps[-1:] == [step] else None
    return step if even_if_stale or is_current(step, session.workspace) else None


def advising_step(session: Session) -> Step | None:
    """The step whose advice stands in the title bar: page 9's if that holds, or else the last."""
    advising = (step for step in _since_data_were_read(session) if step.result.headline)
    own = step_for(session, ADVICE)
    return own if own is not None and own.result.headline else next(advising, None)


def has_years_of_fishing(session: Session) -> bool:
    """Whether there are data, and not such as were opened for a method of another kind."""
    dataset = session.workspace.dataset
    if dataset is None or ADVICE not in steps_of(session):
        return False
    opener = _since_data_were_read(session)[-1].call.command
    if opener is COLUMNS and not dataset.has("time"):
        return step_for(session, DATA) is not None
    return opener.have in YEARLY


def runs_unasked(session: Session, command: Command) -> bool:
    """Whether arriving on the page should run it. What changes the data waits for Enter."""
    workspace = session.workspace
    has_input = workspace.dataset is not None or (
        command.needs is Needs.MODEL and bool(workspace.spec.held)
    )
    has_input |= command.have is Have.NOTHING
    return has_input and command.menu is not Menu.PREPARE and step_for(session, command) is None


def standing_call(session: Session, command: Command) -> Call:
    """The page's own settings as they were last used on these data, with the current model."""
    given: Given = {}
    last = last_step(session, command)
    if last is not None and command is not PLAY and command.menu is not Menu.PREPARE:
        own = (setting.name for setting in _own_settings(command) if not setting.stays)
        given = {name: last.call.given.get(name, ()) for name in own}
    if command.restates_model:
        given |= model_flags(session.workspace.spec)
        if last is None and not given and (lag := _recommended_lag(session)) > 1:
            given[shared.LAG.name] = (str(lag),)
    return Call(command, given={name: texts for name, texts in given.items() if texts})


def shown_settings(session: Session, call: Call) -> Given:
    """The call's settings, and the flags that are in force from earlier ones."""
    workspace = session.workspace
    staying = {setting.name for setting in call.command.settings if setting.stays}
    in_force = {name: texts for name, texts in workspace.assumed.items() if name in staying}
    if call.command.needs is Needs.MODEL and not call.command.restates_model:
        in_force |= model_flags(workspace.spec)
    if workspace.dataset is not None:
        in_force |= selection_flags(workspace.dataset.selection)
    forgotten = {s.name: (_forgetting(s),) for s in call.command.settings if s.stays}
    return {
        n: texts for n, texts in (in_force | dict(call.given)).items() if texts != forgotten.get(n)
    }


def editable_settings(command: Command) -> list[Setting[Any]]:
    """Its own, and those of the data and the model on the pages that stand for them."""
    model = shared.MODEL if command.restates_model else ()
    selects = command is DATA or command.needs is Needs.YEARS
    selection = shared.SELECTION if selects else ()
    return list(dict.fromkeys([*command.form, *model, *_own_settings(command), *selection]))


def calls_for(session: Session, standing: Call, texts: Given) -> list[Call]:
    """The commands that carry out the user's entries. What is in force already is left out."""
    command, in_force = standing.command, shown_settings(session, Call(standing.command))
    given = dict(standing.given) | texts
    for setting in command.settings:
        if setting.stays and setting.name in in_force and given.get(setting.name) == ():
            given[setting.name] = (_forgetting(setting),)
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


def _forgetting(setting: Setting[Any]) -> str:
    """The word that takes back a flag which stays in force."""
    for word in (setting.shown_default, shared.DEFAULT, shared.NONE, "unknown"):
        with suppress(PopsysError):
            if word and setting.parse([word]) in (setting.default, (None,)):
                return word
    return shared.DEFAULT


def _own_settings(command: Command) -> list[Setting[Any]]:
    """The model is stated on one page only, though the steps before it take one of its flags.
    The record of earlier years is renewal's to write."""
    return [setting for setting in command.own_settings if setting not in (shared.WITH, EARLIER)]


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
    return int(step.result.values.get("recommended", 1))
