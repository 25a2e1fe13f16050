"""The estimates against the mixing time, for the user's tags and in a simulated ocean."""

import numpy as np

from popsys_tui.messages import counted, percent, quantity
from popsys_tui.methods.tags.model import spatial
from popsys_tui.methods.tags.model.goodness import widened_intervals
from popsys_tui.methods.tags.report import naming
from popsys_tui.methods.tags.result.mixing import SMALL_BIAS, Mixing, SpatialCheck
from popsys_tui.render.blocks import (
    Band,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Mark,
    Plot,
    Trace,
    Value,
)

_MIXING = Column("Mixing", "d")
_SITES = {"all": "at all sites", "heavy": "in heavy fishing only", "light": "in light fishing only"}


def mixing_report(found: Mixing) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    study, fits = found.study, found.profile.fits
    rows: list[tuple[Value, ...]] = [
        (m, float(fits[m].likelihood.returns.sum()), *(fits[m].figures[name] for name in "YPFR"))
        if m in fits
        else (m, None, "no estimate")
        for m in range(len(found.profile.outcomes))
    ]
    figures = (Column(naming.figure_label(found.selected, name)) for name in "YPFR")
    title = f"{study.title.upper()} Model {found.selected} against the Mixing Time"
    blocks: list[Block] = [
        Grid(title, (_MIXING, Column("Returns", ",d"), *figures), rows, naming.units_line(study)),
        _profile_plot(found, "Stock", naming.stock_axis(study), "P"),
        _profile_plot(found, "Natural Loss", naming.loss_axis(study.period), "Y"),
        study.scalars.block(),
    ]
    return blocks, _mixing_findings(found)


def _mixing_findings(found: Mixing) -> list[str]:
    study, stock, in_use = found.study, found.profile.series("P"), found.study.assumptions.mixing
    lowest, highest = (
        f"{quantity(stock[m], study.unit)} (after {counted(m, study.period)})"
        for m in (int(np.nanargmin(stock)), int(np.nanargmax(stock)))
    )
    if len(found.profile.fits) == 1:
        return [f"Only one mixing time gives an estimate of the stock: {lowest}."]
    findings = [
        f"As the mixing time changes, model {found.selected}'s estimate of the stock runs from "
        f"{lowest} to {highest}."
    ]
    if in_use in found.profile.fits:
        findings.append(
            f"With the {counted(in_use, study.period)} now in use, it is "
            f"{quantity(stock[in_use], study.unit)}."
        )
    return findings


def _profile_plot(found: Mixing, subject: str, axis: str, name: str) -> Plot:
    fits, series = found.profile.fits, found.profile.series(name)
    in_use = found.study.assumptions.mixing
    low, high = np.transpose([widened_intervals(fit)[name] for fit in fits.values()])
    layers = (
        Band(list(fits), low, high, "wide 95%"),
        Trace(np.arange(len(series)), series, "estimate", "joined"),
    )
    marks = [Mark(in_use, series[in_use], "in use")] if in_use in fits else []
    mixing_axis = f"Mixing time ({found.study.period}s)"
    return Plot(f"{subject} against Mixing", mixing_axis, axis, layers, whole_x=True, marks=marks)


def spatial_report(found: SpatialCheck) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    trial = found.trial
    catches = {
        f"where F is {spatial.LIGHT_FISHING}": trial.light_catch,
        f"where F is {spatial.HEAVY_FISHING}": trial.heavy_catch,
        "in all": trial.light_catch + trial.heavy_catch,
    }
    entries = [
        Entry("Diffusion", found.diffusion, "D", "g", " square degrees a month"),
        Entry("True natural loss", spatial.TRUE_LOSS, "Y", "g", " a month"),
        Entry("True stock", spatial.TRUE_STOCK, "P", ",d", " t"),
        *(Entry(f"Catch {where}", t, "", ",d", " t a month") for where, t in catches.items()),
    ]
    series = {
        f"{name} {sites}": profile.series(name)
        for sites, profile in found.profiles.items()
        for name in "YP"
    }
    estimates = [(m, *row) for m, row in enumerate(np.transpose(list(series.values())).tolist())]
    blocks: list[Block] = [
        Listing("SIMULATED OCEAN Spatial Check of Mixing", entries),
        _bias_plot(found, "Stock", "Stock (t)", "P", spatial.TRUE_STOCK),
        _bias_plot(found, "Natural Loss", naming.loss_axis("month"), "Y", spatial.TRUE_LOSS),
        Grid(
            "Model 1 against the Mixing Time",
            (_MIXING, *map(Column, series)),
            estimates,
            "Natural loss Y a month and stock P in t, from tags released at all four sites, in "
            "heavy fishing only, and in light fishing only",
        ),
        _returns_plot(trial),
    ]
    return blocks, [_bias_in_words(found, sites) for sites in found.profiles]


def _returns_plot(trial: spatial.SpatialTrial) -> Plot:
    months, first = np.arange(1, spatial.MONTHS + 1), trial.returns["all"][0]
    traces = [Trace(months, values, sites) for sites, values in trial.returns.items()]
    marks = [Mark(1, first, f"{first:.0f} tags")]
    axes = ("Time at liberty (months)", "Tags returned")
    return Plot("Expected Returns", *axes, traces, whole_x=True, log_y=True, marks=marks)


def _bias_in_words(found: SpatialCheck, sites: str) -> str:
    bias, enough = found.bias(sites), found.enough_mixing(sites)
    opening = (
        f"Released {_SITES[sites]}, unmixed tags put the stock {percent(abs(bias[0]))} too "
        f"{'high' if bias[0] > 0 else 'low'}"
    )
    if enough == 0:
        return f"{opening}."
    wait = counted(enough, "month") if enough else f"over {counted(len(bias) - 1, 'month')}"
    return f"{opening}; coming within {percent(SMALL_BIAS)} takes {wait} of mixing."


def _bias_plot(found: SpatialCheck, subject: str, axis: str, name: str, truth: float) -> Plot:
    series = {sites: profile.series(name) for sites, profile in found.profiles.items()}
    traces = [Trace(np.arange(len(y)), y, sites, "joined") for sites, y in series.items()]
    layers: list[Trace | Guide] = [*traces, Guide("y", truth, "true")]
    enough = found.enough_mixing("all")
    marks = [] if enough is None else [Mark(enough, series["all"][enough], "long enough")]
    title = f"{subject} by Place of Release"
    return Plot(title, "Mixing time (months)", axis, layers, whole_x=True, marks=marks)
