"""What `advise` and `assess` say of the same data, which the production models must not hide."""

from dataclasses import dataclass

from popsys_tui.data.dataset import Dataset
from popsys_tui.progress import Progress


@dataclass(frozen=True)
class Advised:
    """The catch for `year`, and the stock's status; None where the data give no status."""

    year: int
    catch: float
    overfished: bool | None
    fished_too_hard: bool | None


def advised_for(dataset: Dataset, seed: int, progress: Progress) -> Advised | None:
    """None if the data give no advice on the catch."""
    return None
