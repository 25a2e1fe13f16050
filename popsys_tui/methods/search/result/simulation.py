"""`search simulate`: how well each rule for changing cell estimates a known stock."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from popsys_tui.messages import Message, Rank, old_caution, percent
from popsys_tui.messages.refusals import explained
from popsys_tui.methods.search.inputs.voyages import Voyages
from popsys_tui.methods.search.model.simulator import Performance, performance
from popsys_tui.methods.search.result.doubts import rate_cautions, worded
from popsys_tui.system.progress import Progress, part_of

_OFTEN_BLANK = 0.05


@dataclass(frozen=True)
class Comparison:
    """A row for each voyage."""

    inputs: Voyages
    rows: list[Performance]

    @property
    def by_absence(self) -> dict[str, list[Performance]]:
        return {key: list(own) for key, own in groupby(self.rows, lambda row: row.voyage.absence)}

    @property
    def best(self) -> dict[str, Performance]:
        """For each kind of absence, the rule with the least error."""
        return {key: min(own, key=lambda row: row.rmse) for key, own in self.by_absence.items()}

    @property
    def compares_rules(self) -> bool:
        return len({row.voyage.patience for row in self.rows}) > 1

    def cautions(self) -> Iterator[Message]:
        yield from rate_cautions(self.inputs.rate)
        if (blank := max(row.blank_share for row in self.rows)) > _OFTEN_BLANK:
            yield old_caution(
                "blank-seasons",
                Rank.CAUTION,
                f"Up to {percent(blank)} of seasons found nothing and were drawn again, which "
                "flatters those rules.",
            )
        if self.compares_rules:
            text = "Rules whose errors are close may swap places with another --seed."
            yield old_caution("close-rules", Rank.NOTE, text)

    def json(self) -> dict[str, Any]:
        return {
            "patches": self.inputs.patches,
            "rate": self.inputs.rate.value,
            "runs": self.inputs.runs,
            "rows": [
                {
                    "absence": row.voyage.absence,
                    "patience": row.voyage.patience,
                    "mean": row.mean,
                    "cv": row.cv,
                    "rmse": row.rmse,
                    "blank_share": row.blank_share,
                }
                for row in self.rows
            ],
        }


@explained(worded)
def compare_rules(inputs: Voyages, progress: Progress) -> Comparison:
    rows, count = [], len(inputs.voyages)
    for done, voyage in enumerate(inputs.voyages):
        # Each rule starts from the same seed, so its result does not depend on the others.
        rng = np.random.default_rng(inputs.seed)
        stage = part_of(progress, done / count, (done + 1) / count)
        rows.append(performance(voyage, inputs.runs, rng, stage))
    return Comparison(inputs, rows)
