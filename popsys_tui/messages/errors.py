"""The errors that reach the user as a plain message."""

from collections.abc import Sequence

from popsys_tui.messages.message import Message, Text, joined, say


class PopsysError(Exception):
    """The data or the model do not allow the step. The message gives cause, place and remedy."""

    exit_status = 1
    _code = "refused"

    def __init__(self, message: Text = "") -> None:
        super().__init__(message)

    @property
    def message(self) -> Message:
        """Its rank is `stop`. Code that goes on after some refusals tells them by its `code`."""
        return self.as_caution.as_stop(self.as_caution.code)

    @property
    def as_caution(self) -> Message:
        """With its own rank, if it has one, for a result that goes on by another way."""
        said = self.args[0] if isinstance(self.args[0], Message) else joined([str(self.args[0])])
        return said if said.rank else said.as_stop(self._code)


class UsageError(PopsysError):
    """The command was called wrongly."""

    exit_status = 2
    _code = "usage"


class ChoiceNeededError(PopsysError):
    """One of `choices` must be given as `--flag`; the app asks, the shell prints the message.

    `example` holds values of the flag that settle the matter; the runner shows them as a command.
    """

    def __init__(
        self, message: Text, flag: str, choices: Sequence[str], example: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.flag = flag
        self.choices = tuple(choices)
        self.example = tuple(example)


class NotASeriesError(PopsysError):
    """The table was read, but gives no yearly series as it stands."""


class PreparationNeededError(NotASeriesError):
    """The table gives a series once `command`, such as "standardise", has combined its records."""

    def __init__(self, message: Text, command: str) -> None:
        super().__init__(message)
        self.command = command


class CancelledError(Exception):
    """The user stopped the work; raised from a progress callback.

    It is no PopsysError, so code that carries on after a failed model or series lets it through.
    """


class PopsysWarning(UserWarning):
    """A doubt about a result, as the Python API reports it."""


def unexpected(problem: Exception) -> PopsysError:
    """A fault of the program as a message, so that the app or console can carry on."""
    if isinstance(problem, MemoryError):
        return PopsysError(say("Out of memory. Ask for fewer runs or periods."))
    return PopsysError(
        say(
            "POPSYS itself failed at this step ({kind}: {problem}). Your work is intact. Please "
            "report it, with the saved session.",
            kind=type(problem).__name__,
            problem=str(problem),
        )
    )
