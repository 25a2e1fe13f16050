"""Bounds on input and work, checked before anything is allocated."""

from popsys_tui.messages import PopsysError, Text, joined, say

MAX_ROWS = 2_000_000
MAX_FILE_BYTES = 200 * 1024**2
MAX_PERIODS = 100_000
MAX_RUNS = 10_000_000
MAX_RUN_PERIODS = 500_000_000


def check_simulation_size(runs: int, periods: int, each: int = 1, of: Text = "") -> None:
    """Refuse a simulation that would take minutes or exhaust memory.

    `runs` is the figure that the user gave; they are made for `each` of the cases.
    """
    if runs * periods * each <= MAX_RUN_PERIODS:
        return
    cause = say(
        "{runs:,} runs of {periods:,} periods is past the limit of {limit:,} periods in all.",
        "{runs:,} runs of {periods:,} periods for each of {count:,} {cases} is past the limit of "
        "{limit:,} periods in all.",
        runs=runs,
        periods=periods,
        count=each,
        cases=of or say("cases"),
        limit=MAX_RUN_PERIODS,
    )
    most = MAX_RUN_PERIODS // (periods * each)
    raise PopsysError(
        joined([cause, say("Ask for at most {most:,} runs, or fewer periods.", most=most)])
    )
