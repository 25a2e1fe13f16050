"""Why a step was refused, and what would work instead. No widgets here."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Needs
from popsys_tui.engine.runner import Tables, execute
from popsys_tui.errors import ChoiceNeededError, PopsysError, UsageError
from popsys_tui.progress import Progress
from popsys_tui.session.language import make_call, parse_words, split_words
from popsys_tui.session.session import Session
from popsys_tui.session.translated import refusal_text
from popsys_tui.tui import pages
from popsys_tui.tui.work import Failure


@dataclass(frozen=True)
class Refusal:
    """`call` is the one to try again. It still names its DATA if those could not be read."""

    call: Call
    error: Failure
    preparations: tuple[Call, ...] = ()  # what the table needs before it is a yearly series
    allows_advice: bool = False

    @property
    def is_question(self) -> bool:
        return isinstance(self.error, ChoiceNeededError)

    @property
    def text(self) -> str:
        """Where the page offers the remedy, the shell's way of giving it is left out."""
        text = refusal_text(self.error, self.call)
        if not (self.is_question or self.preparations):
            return text
        first, *others = re.split(r"(?<=[.?]) (?=[A-Z])", text)
        kept = [first, *(each for each in others if not re.search("`|--[a-z]", each))]
        return " ".join(kept) + " Which is it?" * (self.is_question and not self.preparations)


def refusal_of(
    session: Session, call: Call, error: PopsysError, progress: Progress, at_hand: Tables | None
) -> Refusal:
    """A table that can be read but gives no series is opened all the same, to be mended."""
    if call.data is not None and call.command is pages.DATA:
        with suppress(PopsysError):
            session.run(make_call(pages.COLUMNS, [call.data], dict(call.given)), progress, at_hand)
            reading = {setting.name for setting in shared.READING}
            given = {name: texts for name, texts in call.given.items() if name not in reading}
            call = replace(call, data=None, given=given)
    dataset = session.workspace.dataset
    if dataset is None or call.data is not None or isinstance(error, UsageError):
        return Refusal(call, error)
    lines: list[str] = []
    if call.command.needs is not Needs.TABLE:
        with suppress(PopsysError):
            lines = execute(Call(pages.COLUMNS), session.workspace).result.values["next"]
    preparations = tuple(parse_words(split_words(line))[0] for line in lines)
    allows_advice = call.command is not pages.ADVICE and not pages.objection(pages.ADVICE, dataset)
    return Refusal(call, error, preparations, allows_advice and call.command in pages.STEPS)
