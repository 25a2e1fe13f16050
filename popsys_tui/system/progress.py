"""How long work reports progress and gets cancelled."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Takes the share done, 0 to 1. It may raise CancelledError, so call it several times a second."""


def no_progress(share: float) -> None:
    """Ignore progress."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Report a stage of the work as the stretch from `start` to `end` of the whole."""
    return lambda share: progress(start + share * (end - start))
