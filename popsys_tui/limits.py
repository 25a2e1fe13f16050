"""Bounds on input and work, checked before anything is allocated."""

from popsys_tui.errors import PopsysError

MAX_ROWS = 2_000_000
MAX_FILE_BYTES = 200 * 1024**2
MAX_PERIODS = 100_000
MAX_RUNS = 10_000_000
MAX_RUN_PERIODS = 500_000_000


def check_simulation_size(runs: int, periods: int) -> None:
    """Refuse a simulation that would take minutes or exhaust memory."""
    if runs * periods > MAX_RUN_PERIODS:
        raise PopsysError(
            f"{runs:,} runs of {periods:,} periods is past the limit of {MAX_RUN_PERIODS:,} "
            "runs x periods. Ask for fewer runs or fewer periods."
        )
