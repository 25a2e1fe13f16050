"""`tags shedding` and `tags reporting`: measures of what the attrition fit has to assume."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.messages import Message, Rank, old_caution
from popsys_tui.messages.refusals import explained
from popsys_tui.methods.tags.model.experiment import DoubleTags, SeededTags
from popsys_tui.methods.tags.model.goodness import Dispersion
from popsys_tui.methods.tags.model.proportion import Proportion, reporting_rate
from popsys_tui.methods.tags.model.shedding import Shedding, fit_shedding, pooled, retention
from popsys_tui.methods.tags.result.wording import worded


@dataclass(frozen=True, eq=False)
class Retention:
    """`both` is the share of fish with both tags. `shedding` needs two times at liberty."""

    title: str
    tags: DoubleTags
    both: Proportion
    shedding: Shedding | None

    @property
    def mean(self) -> float:
        """Q, the chance that a tag was still attached."""
        return float(retention(self.both.share))

    @property
    def interval(self) -> list[float]:
        return [*retention(np.array(self.both.interval)).tolist()]

    def cautions(self) -> Iterator[Message]:
        if self.shedding is None:
            yield old_caution(
                "totals-only",
                Rank.CAUTION,
                "Totals alone give only the mean share of tags kept. Two or more times at liberty "
                "are needed to tell immediate shedding from later shedding.",
            )
            return
        losses = {"Immediate shedding": self.shedding.alpha, "Later shedding": self.shedding.S}
        for name in (name for name, loss in losses.items() if not loss):
            yield old_caution(
                "no-shedding-seen",
                Rank.CAUTION,
                f"{name} is at its bound of zero: these data show none, but do not rule out a "
                "little.",
            )

    def json(self) -> dict[str, Any]:
        fitted = self.shedding
        return {
            "alpha": fitted and fitted.alpha,
            "S": fitted and fitted.S,
            "alpha_se": fitted and fitted.alpha_se,
            "S_se": fitted and fitted.S_se,
            "Q": self.mean,
            "Q_interval": self.interval,
        }


@dataclass(frozen=True, eq=False)
class Reporting:
    """The share of planted tags that came back, and how much the trials disagree."""

    title: str
    tags: SeededTags
    rate: Proportion
    scatter: Dispersion

    def cautions(self) -> Iterator[Message]:
        if self.scatter.excessive:
            yield old_caution(
                "trials-disagree",
                Rank.CAUTION,
                f"The trials disagree {self.scatter.ratio:.1f} times as much as chance explains, "
                "so the interval and the cv have been widened.",
            )
        text = "The rate holds only if the tags were planted unseen, before any sorting."
        yield old_caution("planted-unseen", Rank.NOTE, text)

    def json(self) -> dict[str, Any]:
        return {
            "reporting": self.rate.share,
            "cv": self.rate.cv,
            "interval": self.rate.interval,
            "planted": self.tags.planted.sum(),
            "returned": self.tags.returned.sum(),
            "dispersion": self.scatter.ratio,
        }


@explained(worded)
def measure_retention(title: str, tags: DoubleTags) -> Retention:
    return Retention(title, tags, pooled(tags), fit_shedding(tags) if tags.spans_time else None)


@explained(worded)
def measure_reporting(title: str, tags: SeededTags) -> Reporting:
    return Reporting(title, tags, *reporting_rate(tags))
