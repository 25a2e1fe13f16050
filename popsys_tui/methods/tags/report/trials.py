"""Tag retention from double tagging, and the reporting rate from seeded tags."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import Text, percent, say
from popsys_tui.methods.tags.model.trials import DoubleTags, Shedding, retention
from popsys_tui.methods.tags.result import Reporting, Retention
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Mark, Plot, Trace
from popsys_tui.stats.arrays import Floats

_KEPT_AXIS = say("Tags still attached (%)")


def shedding_blocks(found: Retention) -> list[Block]:
    tags, fitted, title = found.tags, found.shedding, say("{title} Tag Shedding", title=found.title)
    fish, error = say(" fish"), say("  its standard error")
    entries = [
        Entry(say("Recaptured with both tags"), float(tags.two_tags.sum()), "n2", ",d", fish),
        Entry(say("Recaptured with one tag"), float(tags.one_tag.sum()), "n1", ",d", fish),
        Entry(say("Mean share of tags kept"), found.mean, "Q", ".4f"),
    ]
    if fitted is None:
        shares, support = found.both.likelihood_profile()
        labels = (say("Support for the Share Kept"), _KEPT_AXIS)
        plot = _support_plot(*labels, retention(shares), support, found.mean)
        return [Listing(title, entries), plot]
    entries += [
        Entry(say("Share shed at once"), fitted.alpha, "alpha"),
        Entry(error, fitted.alpha_se),
        Entry(say("Later shedding"), fitted.S, "S", suffix=say(" per period")),
        Entry(error, fitted.S_se),
    ]
    return [Listing(title, entries), *_over_time(tags, fitted)]


def reporting_blocks(found: Reporting) -> list[Block]:
    rate = found.rate
    entries = [
        Entry(say("Tags planted"), found.tags.planted.sum(), format=",d"),
        Entry(say("Tags returned"), found.tags.returned.sum(), format=",d"),
        Entry(say("Reporting rate"), rate.share, "beta", ".4f"),
        Entry(say("  its relative error"), rate.cv, "cv", ".4f"),
    ]
    labels = (say("Support for the Reporting Rate"), say("Tags reported (%)"))
    return [
        Listing(say("{title} Tag Reporting", title=found.title), entries),
        _support_plot(*labels, *rate.likelihood_profile(), rate.share),
    ]


def _support_plot(title: Text, axis: Text, shares: Floats, support: Floats, best: float) -> Plot:
    curve, peak = Trace(100 * shares, support), Mark(100 * best, 1, percent(best))
    return Plot(title, axis, say("Likelihood (best = 1)"), [curve], marks=[peak])


def _over_time(tags: DoubleTags, fitted: Shedding) -> Iterator[Block]:
    observed = retention(tags.two_tags / (tags.two_tags + tags.one_tag))
    times = np.linspace(0, tags.time.max(), 60)
    layers = (
        Trace(times, 100 * fitted.retention(times), say("fitted")),
        Trace(tags.time, 100 * observed, say("observed"), "points"),
    )
    start = Mark(0, 100 * (1 - fitted.alpha), say("{alpha:.1%} shed at once", alpha=fitted.alpha))
    axes = (say("Time at liberty (periods)"), _KEPT_AXIS)
    yield Plot(say("Tags Still Attached"), *axes, layers, marks=[start])
    columns = (
        *(Column(name, "g") for name in (say("Time at liberty"), say("Two tags"), say("One tag"))),
        *(Column(name, ".4f") for name in (say("Observed Q"), say("Fitted Q"))),
    )
    cells = (tags.time, tags.two_tags, tags.one_tag, observed, fitted.retention(tags.time))
    yield Grid(say("Share Kept by Time at Liberty"), columns, np.transpose(cells).tolist())
