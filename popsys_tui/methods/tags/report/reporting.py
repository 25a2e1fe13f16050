"""The reporting rate from seeded tags."""

from popsys_tui.methods.tags.model.goodness import Dispersion
from popsys_tui.methods.tags.model.proportion import Proportion
from popsys_tui.render.blocks import Block, Entry, Guide, Listing, Plot, Trace
from popsys_tui.render.numbers import decimal


def reporting_blocks(title: str, planted: float, returned: float, rate: Proportion) -> list[Block]:
    entries = [
        Entry("Tags planted:", planted, format=",d"),
        Entry("Tags returned:", returned, format=",d"),
        Entry("Reporting rate:", rate.share, "beta", ".4f"),
        Entry("Its coefficient of variation:", rate.cv, "cv", ".4f"),
    ]
    layers = (Trace(*rate.support()), Guide("x", rate.share, "estimate"))
    return [
        Listing(f"{title.upper()} Tag Reporting", entries),
        Plot("Support for the Reporting Rate", "Reporting rate", "Relative likelihood", layers),
    ]


def reporting_findings(rate: Proportion) -> list[str]:
    low, high = rate.interval
    return [
        f"{rate.share:.1%} of planted tags were reported (95%: {low:.1%} to {high:.1%}).",
        f"Give `tags intervals` the flags --reporting {decimal(rate.share)} --reporting-cv "
        f"{decimal(rate.cv, 3)}. This holds only if tags were planted unseen, before any sorting.",
    ]


def reporting_warnings(scatter: Dispersion) -> list[str]:
    if not scatter.excessive:
        return []
    return [
        "The trials disagree by more than chance (chi-square per degree of freedom "
        f"{scatter.ratio:.1f}), so the interval and the cv have been widened."
    ]
