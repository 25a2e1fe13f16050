"""Why a step was refused, and what would work instead. No widgets here."""

from contextlib import suppress
from dataclasses import dataclass, replace

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Tables
from popsys_tui.messages import (
    ChoiceNeededError,
    NotASeriesError,
    PopsysError,
    PreparationNeededError,
    UsageError,
)
from popsys_tui.session.language import make_call
from popsys_tui.session.session import Session
from popsys_tui.session.translated import refusal_text
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages
from popsys_tui.tui.page.content import first_sentence
from popsys_tui.tui.work import Failure


@dataclass(frozen=True)
class Refusal:
    """`call` is the one to try again. It still names its DATA if those could not be read."""

    call: Call
    error: Failure
    allows_advice: bool = False

    @property
    def is_question(self) -> bool:
        """Whether one choice or one preparation will settle it."""
        return isinstance(self.error, ChoiceNeededError | PreparationNeededError)

    @property
    def text(self) -> str:
        """A question leaves out how the shell would answer it."""
        text = refusal_text(self.error, self.call)
        return first_sentence(text)[0] if self.is_question else text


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
    is_about_the_table = isinstance(error, UsageError | NotASeriesError | ChoiceNeededError)
    if dataset is None or is_about_the_table or call.command not in pages.STEPS[1:-1]:
        return Refusal(call, error)
    return Refusal(call, error, allows_advice=not pages.objection(pages.ADVICE, dataset))
