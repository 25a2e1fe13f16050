"""Tag retention from double tagging."""

import numpy as np

from popsys_tui.methods.tags.model.shedding import DoubleTags, Shedding, retention
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Plot, Trace
from popsys_tui.render.numbers import decimal

_TIME_AXIS = "Time at liberty"


def shedding_blocks(title: str, tags: DoubleTags, fitted: Shedding | None) -> list[Block]:
    pooled, title = tags.pooled, f"{title.upper()} Tag Shedding"
    mean = float(retention(pooled.share))
    entries = [
        Entry("Recaptured with both tags:", float(tags.two_tags.sum()), "n2", ",d"),
        Entry("Recaptured with one tag:", float(tags.one_tag.sum()), "n1", ",d"),
        Entry("Mean chance that a tag is kept:", mean, "Q"),
    ]
    if fitted is None:
        shares, support = pooled.support()
        layers = (Trace(retention(shares), support), Guide("x", mean, "estimate"))
        plot = Plot("Support for Q", "Mean retention Q", "Relative likelihood", layers)
        return [Listing(title, entries), plot]
    entries += [
        Entry("Share shed at once:", fitted.alpha, "alpha"),
        Entry("  its standard error:", fitted.alpha_se),
        Entry("Later shedding rate:", fitted.S, "S"),
        Entry("  its standard error:", fitted.S_se),
    ]
    return [Listing(title, entries), *_over_time(tags, fitted)]


def shedding_findings(tags: DoubleTags, fitted: Shedding | None) -> list[str]:
    if fitted is None:
        mean, low, high = retention(np.array([tags.pooled.share, *tags.pooled.interval]))
        return [
            f"On average {mean:.1%} of tags were still attached (95%: {low:.1%} to {high:.1%})."
        ]
    return [
        f"{fitted.alpha:.1%} of tags are shed at once, and the rest at a rate of "
        f"{decimal(fitted.S)} per unit of time at liberty.",
        f"If that unit is the period of the returns, fit them with --immediate-shedding "
        f"{decimal(fitted.alpha)} --shedding-rate {decimal(fitted.S)}.",
    ]


def shedding_warnings(fitted: Shedding | None) -> list[str]:
    if fitted is None:
        return [
            "Totals alone give only a mean retention. Two or more times at liberty are needed to "
            "tell immediate shedding from later shedding."
        ]
    return [
        f"{name} is at its bound of zero: these data show no such loss, but do not rule out a "
        "small one."
        for name, value in (("alpha", fitted.alpha), ("S", fitted.S))
        if not value
    ]


def _over_time(tags: DoubleTags, fitted: Shedding) -> list[Block]:
    observed = retention(tags.two_tags / (tags.two_tags + tags.one_tag))
    times = np.linspace(0, tags.time.max(), 60)
    layers = (
        Trace(times, fitted.retention(times), "fitted"),
        Trace(tags.time, observed, "observed", "points"),
    )
    columns = (
        *(Column(header, "g") for header in (_TIME_AXIS, "Two tags", "One tag")),
        *(Column(header, ".4f") for header in ("Observed Q", "Fitted Q")),
    )
    cells = (tags.time, tags.two_tags, tags.one_tag, observed, fitted.retention(tags.time))
    return [
        Plot("Tags Still Attached", _TIME_AXIS, "Retention Q", layers),
        Grid("Retention by Time at Liberty", columns, np.transpose(cells).tolist()),
    ]
