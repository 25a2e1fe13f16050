"""Bounds on input and work, checked before anything is allocated."""

from popsys_tui.messages import PopsysError

MAX_ROWS = 2_000_000
MAX_FILE_BYTES = 200 * 1024**2
MAX_PERIODS = 100_000
MAX_RUNS = 10_000_000
MAX_RUN_PERIODS = 500_000_000


def check_simulation_size(runs: int, periods: int, each: int = 1, of: str = "cases") -> None:
    """Refuse a simulation that would take minutes or exhaust memory.

    `runs` is the figure that the user gave; they are made for `each` of the cases.
    """
    if runs * periods * each > MAX_RUN_PERIODS:
        cases = f" for each of {each:,} {of}" if each > 1 else ""
        most = MAX_RUN_PERIODS // (periods * each)
        raise PopsysError(
            f"{runs:,} runs of {periods:,} periods{cases} is past the limit of "
            f"{MAX_RUN_PERIODS:,} periods in all. Ask for at most {most:,} runs, or fewer periods."
        )
