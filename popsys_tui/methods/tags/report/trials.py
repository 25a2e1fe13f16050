"""Tag retention from double tagging, and the reporting rate from seeded tags."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import decimal, percent, rounded
from popsys_tui.methods.tags.model.experiment import DoubleTags
from popsys_tui.methods.tags.model.shedding import Shedding, retention
from popsys_tui.methods.tags.result.trials import Reporting, Retention
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Mark, Plot, Trace
from popsys_tui.stats.arrays import Floats

_TIME_AXIS = "Time at liberty (periods)"
_KEPT_AXIS = "Tags still attached (%)"


def shedding_report(found: Retention) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    tags, fitted, title = found.tags, found.shedding, f"{found.title.upper()} Tag Shedding"
    entries = [
        Entry("Recaptured with both tags", float(tags.two_tags.sum()), "n2", ",d", " fish"),
        Entry("Recaptured with one tag", float(tags.one_tag.sum()), "n1", ",d", " fish"),
        Entry("Mean share of tags kept", found.mean, "Q", ".4f"),
    ]
    if fitted is None:
        shares, support = found.both.support()
        plot = _support_plot("Share Kept", _KEPT_AXIS, retention(shares), support, found.mean)
        low, high = map(percent, found.interval)
        return [Listing(title, entries), plot], [
            f"On average {percent(found.mean)} of tags were still attached (95%: {low} to {high})."
        ]
    entries += [
        Entry("Share shed at once", fitted.alpha, "alpha"),
        Entry("  its standard error", fitted.alpha_se),
        Entry("Later shedding", fitted.S, "S", suffix=" per period"),
        Entry("  its standard error", fitted.S_se),
    ]
    return [Listing(title, entries), *_over_time(tags, fitted)], [
        f"{fitted.alpha:.1%} of tags are shed at once, and the rest at a rate of "
        f"{rounded(fitted.S)} a period.",
        "If the returns are counted in the same periods, give `tags fit` the flags "
        f"--immediate-shedding {decimal(fitted.alpha)} --shedding-rate {decimal(fitted.S)}.",
    ]


def reporting_report(found: Reporting) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    rate = found.rate
    entries = [
        Entry("Tags planted", found.tags.planted.sum(), format=",d"),
        Entry("Tags returned", found.tags.returned.sum(), format=",d"),
        Entry("Reporting rate", rate.share, "beta", ".4f"),
        Entry("  its relative error", rate.cv, "cv", ".4f"),
    ]
    plot = _support_plot("Reporting Rate", "Tags reported (%)", *rate.support(), rate.share)
    low, high = map(percent, rate.interval)
    # A cv of zero would pass off a few tags that all came back as certainty.
    doubt = (
        f"--reporting-cv {decimal(rate.cv, 3)}"
        if rate.cv
        else f"--reporting-range {decimal(rate.interval[0], 3)}-1"
    )
    return [Listing(f"{found.title.upper()} Tag Reporting", entries), plot], [
        f"{percent(rate.share)} of planted tags were reported (95%: {low} to {high}).",
        f"Give `tags intervals` the flags --reporting {decimal(rate.share)} {doubt}.",
    ]


def _support_plot(subject: str, axis: str, shares: Floats, support: Floats, best: float) -> Plot:
    return Plot(
        f"Support for the {subject}",
        axis,
        "Likelihood (best = 1)",
        [Trace(100 * shares, support)],
        marks=[Mark(100 * best, 1, percent(best))],
    )


def _over_time(tags: DoubleTags, fitted: Shedding) -> Iterator[Block]:
    observed = retention(tags.two_tags / (tags.two_tags + tags.one_tag))
    times = np.linspace(0, tags.time.max(), 60)
    layers = (
        Trace(times, 100 * fitted.retention(times), "fitted"),
        Trace(tags.time, 100 * observed, "observed", "points"),
    )
    start = Mark(0, 100 * (1 - fitted.alpha), f"{fitted.alpha:.1%} shed at once")
    yield Plot("Tags Still Attached", _TIME_AXIS, _KEPT_AXIS, layers, marks=[start])
    columns = (
        *(Column(header, "g") for header in ("Time at liberty", "Two tags", "One tag")),
        *(Column(header, ".4f") for header in ("Observed Q", "Fitted Q")),
    )
    cells = (tags.time, tags.two_tags, tags.one_tag, observed, fitted.retention(tags.time))
    yield Grid("Share Kept by Time at Liberty", columns, np.transpose(cells).tolist())
