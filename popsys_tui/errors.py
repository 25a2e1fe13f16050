"""The errors that reach the user as a plain message."""

from collections.abc import Sequence


class PopsysError(Exception):
    """The data or the model do not allow the step. The message gives cause, place and remedy."""

    exit_status = 1


class UsageError(PopsysError):
    """The command was called wrongly."""

    exit_status = 2


class ChoiceNeededError(PopsysError):
    """One of `choices` must be given as `--flag`; the app asks, the shell prints the message.

    `example` holds values of the flag that settle the matter; the runner shows them as a command.
    """

    def __init__(
        self, message: str, flag: str, choices: Sequence[str], example: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.flag = flag
        self.choices = tuple(choices)
        self.example = tuple(example)


class NotASeriesError(PopsysError):
    """The table was read, but gives no yearly series as it stands."""


class PreparationNeededError(NotASeriesError):
    """The table gives a series once `command`, such as "standardise", has combined its records."""

    def __init__(self, message: str, command: str) -> None:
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
        return PopsysError("Out of memory. Ask for fewer runs or periods.")
    return PopsysError(
        f"POPSYS itself failed at this step ({type(problem).__name__}: {problem}). Your work is "
        "intact. Please report it, with the saved session."
    )
