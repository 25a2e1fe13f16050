"""The estimates against the mixing time, for the user's tags and in a simulated ocean."""

import numpy as np

from popsys_tui.messages import Text, joined, say, unit_words
from popsys_tui.methods.tags.inputs.study import Units
from popsys_tui.methods.tags.messages.findings import OCEAN
from popsys_tui.methods.tags.model import spatial
from popsys_tui.methods.tags.model.goodness import widened_intervals
from popsys_tui.methods.tags.report.attrition import LABELS, loss_axis, stock_axis, units_line
from popsys_tui.methods.tags.result import Mixing, SpatialCheck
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

_MIXING = Column(say("Mixing"), "d")
_SITES = {"all": say("all"), "heavy": say("heavy"), "light": say("light")}


def _mixing_axis(units: Units) -> Text:
    return say("Mixing time ({period}s)", period=units.period)


def _unit_of(name: str, units: Units) -> Text:
    amount = unit_words(units.catch) if name in "PR" else ""
    return amount if name == "P" else joined([amount, say("per {unit}", unit=units.period)])


def mixing_blocks(found: Mixing) -> list[Block]:
    study, units, fits, model = found.study, found.study.units, found.profile.fits, found.selected
    rows: list[tuple[Value, ...]] = [
        (m, float(fits[m].likelihood.returns.sum()), *(fits[m].figures[name] for name in "YPFR"))
        if m in fits
        else (m, None, say("no estimate"))
        for m in range(len(found.profile.outcomes))
    ]
    columns = (
        _MIXING,
        Column(say("Returns"), ",d"),
        *(Column(LABELS[model][n], unit=_unit_of(n, units)) for n in "YPFR"),
    )
    title = say("{title} Model {model} against the Mixing Time", title=study.title, model=model)
    return [
        Grid(title, columns, rows, units_line(units)),
        _profile_plot(found, say("Stock against Mixing"), stock_axis(units), "P"),
        _profile_plot(found, say("Natural Loss against Mixing"), loss_axis(units), "Y"),
        study.scalars.block(),
    ]


def _profile_plot(found: Mixing, title: Text, axis: Text, name: str) -> Plot:
    fits, series = found.profile.fits, found.profile.series(name)
    in_use = found.study.assumptions.mixing
    low, high = np.transpose([widened_intervals(fit)[name] for fit in fits.values()])
    layers = (
        Band(list(fits), low, high, say("wide 95%")),
        Trace(np.arange(len(series)), series, say("estimate"), "joined"),
    )
    marks = [Mark(in_use, series[in_use], say("in use"))] if in_use in fits else []
    return Plot(title, _mixing_axis(found.study.units), axis, layers, whole_x=True, marks=marks)


def spatial_blocks(found: SpatialCheck) -> list[Block]:
    light, heavy = found.trial.light_catch, found.trial.heavy_catch
    tonnes = say(" t a month")
    entries = [
        Entry(say("Diffusion"), found.diffusion, "D", "g", say(" square degrees a month")),
        Entry(say("True natural loss"), spatial.TRUE_LOSS, "Y", "g", say(" a month")),
        Entry(say("True stock"), spatial.TRUE_STOCK, "P", ",d", unit_words(" t")),
        *(
            Entry(say("Catch where F is {F}", F=fishing), catch, "", ",d", tonnes)
            for fishing, catch in ((spatial.LIGHT_FISHING, light), (spatial.HEAVY_FISHING, heavy))
        ),
        Entry(say("Catch in all"), light + heavy, "", ",d", tonnes),
    ]
    columns = [
        Column(joined([name, _SITES[sites]]), unit=_unit_of(name, OCEAN))
        for sites in found.profiles
        for name in "YP"
    ]
    series = [profile.series(name) for profile in found.profiles.values() for name in "YP"]
    return [
        Listing(say("SIMULATED OCEAN Spatial Check of Mixing"), entries),
        _bias_plot(found, say("Stock by Place of Release"), stock_axis(OCEAN), "P"),
        _bias_plot(found, say("Natural Loss by Place of Release"), loss_axis(OCEAN), "Y"),
        Grid(
            say("Model 1 against the Mixing Time"),
            (_MIXING, *columns),
            [(m, *row) for m, row in enumerate(np.transpose(series).tolist())],
            say(
                "Natural loss Y a month and stock P in t, from tags released at all four sites, in "
                "heavy fishing only, and in light fishing only"
            ),
        ),
        _returns_plot(found.trial),
    ]


def _returns_plot(trial: spatial.SpatialTrial) -> Plot:
    months, first = np.arange(1, spatial.MONTHS + 1), trial.returns["all"][0]
    traces = [Trace(months, values, _SITES[sites]) for sites, values in trial.returns.items()]
    marks = [Mark(1, first, say("{count:.0f} tags", count=first))]
    axes = (say("Time at liberty (months)"), say("Tags returned"))
    return Plot(say("Expected Returns"), *axes, traces, whole_x=True, log_y=True, marks=marks)


def _bias_plot(found: SpatialCheck, title: Text, axis: Text, name: str) -> Plot:
    series = {sites: profile.series(name) for sites, profile in found.profiles.items()}
    traces = [Trace(np.arange(len(y)), y, _SITES[sites], "joined") for sites, y in series.items()]
    truth = Guide("y", spatial.TRUE_STOCK if name == "P" else spatial.TRUE_LOSS, say("true"))
    enough = found.enough_mixing("all")
    marks = [] if enough is None else [Mark(enough, series["all"][enough], say("long enough"))]
    return Plot(title, _mixing_axis(OCEAN), axis, [*traces, truth], whole_x=True, marks=marks)
