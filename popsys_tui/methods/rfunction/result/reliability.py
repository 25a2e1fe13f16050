"""Which doubts a series and its model raise, and how much each weighs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, joined
from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.messages import reliability as messages
from popsys_tui.methods.rfunction.messages.population import collapse_cautions
from popsys_tui.methods.rfunction.model.diagnosis import diagnose_lag
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE
from popsys_tui.methods.rfunction.model.statistics import ENOUGH_VALUES
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.model.fit import FunctionFit

_RARE = 0.01
_UNUSUAL = 1.0  # standard deviations of a column from its mean


def length_cautions(density: Floats) -> list[Message]:
    count = int(np.isfinite(density).sum())
    return [] if count >= ENOUGH_VALUES else [messages.few_years(count)]


def extinction_cautions(stock: Stock, share: float, strategy: int | None = None) -> list[Message]:
    if share == 0 or stock.kind is Kind.PEST:
        return []
    caution = messages.extinction(stock.subject, share, strategy)
    return [caution if share >= _RARE else caution.as_note(caution.code)]


def damage_cautions(stock: Stock, terms: Terms) -> list[Message]:
    if not terms.damage_assumed or terms.damage is None:
        return []
    return [messages.assumed_damage(stock.naming.amount(terms.damage))]


def failure_cautions(failed: Sequence[str], density: Floats, kind: Kind) -> list[Message]:
    """Failed checks are notes, for most sound stocks fail some.

    A doubt about K matters once the series has fallen: the model then counts on a recovery that may
    not come. Such doubts come together and mean the same, so only the first is a caution.
    """
    if not failed:
        return []
    from popsys_tui.methods.rfunction.model.uncertainty.checks import has_fallen

    about_k = [name for name in messages.AFTER_A_FALL if name in failed]
    weighty = about_k[0] if about_k and kind is not Kind.PEST and has_fallen(density) else None
    return [
        _to_the_advice(messages.AFTER_A_FALL[name], kind) if name == weighty else note
        for name, note in messages.FAILED_CHECKS.items()
        if name in failed
    ]


def _to_the_advice(caution: Message, kind: Kind) -> Message:
    if kind is not Kind.FISHERY:
        return caution
    return joined([caution, messages.GO_BY_THE_ADVICE]).as_caution(caution.code)


def model_cautions(stock: Stock) -> list[Message]:
    """Doubts about the model, which go with every result that rests on it."""
    fit, cautions = stock.fit, collapse_cautions(stock.series, stock.kind)
    if stock.detrended:
        cautions.append(_to_the_advice(messages.DETRENDED, stock.kind))
    cautions += _crash_cautions(stock)
    if not fit.typed_in:
        cautions += length_cautions(fit.density)
        drivers = fit.companions.drivers(fit.density)
        if (lag := diagnose_lag(fit.density, drivers=drivers).recommended) > fit.model.lag:
            cautions.append(messages.short_lag(lag, fit.model.lag))
    for number, part in enumerate(fit.parts, 1):
        name = messages.function_name(number)
        cautions += [c.about(name) if fit.spec.escape else c for c in _faults(stock, number, part)]
    return [*cautions, *_predator_cautions(stock)]


def run_cautions(stock: Stock) -> list[Message]:
    """Doubts about running the model forward as it is held."""
    model, cautions = stock.model, []
    if not model.regulated and model.predator is None and model.main.A + model.shift > 0:
        cautions.append(messages.NO_CEILING)
    for effect, value in zip(stock.fit.column_effects, stock.at, strict=True):
        driver, naming = effect.driver, Naming("", effect.driver.unit)
        if value is not None:
            low, high = float(np.nanmin(driver.values)), float(np.nanmax(driver.values))
            if not low <= value <= high:
                cautions.append(messages.extrapolated(driver.name, naming, value, low, high))
        elif effect.is_clear and _has_moved(driver.values, effect.mean):
            cautions.append(messages.held_at_mean(driver.name, naming, effect.mean, driver.last))
    return cautions


def _has_moved(values: Floats, mean: float) -> bool:
    """Whether the last three values lie to one side, as weather seldom does, and end far out."""
    recorded = values[np.isfinite(values)]
    gaps = recorded[-3:] - mean
    return bool(abs(np.sign(gaps).sum()) == len(gaps) and abs(gaps[-1]) > _UNUSUAL * recorded.std())


def _crash_cautions(stock: Stock) -> list[Message]:
    """One last value weighs little in a fit, which takes a crash for a bad year."""
    series, naming, low = stock.series, stock.naming, DANGER_SHARE * stock.model.main.K
    if series is None or stock.collapsed or series.density[-1] >= low:
        return []
    if not stock.rests_at_k or stock.kind is Kind.PEST:
        return []
    if stock.kind is Kind.WILDLIFE and stock.recoveries(low) > 1:  # its usual trough
        return []
    crash = messages.crash(naming.amount(series.density[-1]), naming.time(series.time[-1]))
    return [_to_the_advice(crash, stock.kind)]


def _faults(stock: Stock, number: int, part: FunctionFit) -> Iterator[Message]:
    function, spec, naming = part.function, stock.fit.spec, stock.naming
    if not stock.fit.regulated:
        yield from [messages.NO_CURVE] * (spec.curved or spec.lower_root)
        return
    if part.curvature is not None and part.curvature.on_bound:
        yield messages.curvature_on_bound(function.Q)
    if spec.lower_root and function.L is None:
        yield messages.NO_LOWER_ROOT
    if spec.escape is not None and (spec.escape < function.K) != (number == 1):
        yield messages.K_BEYOND_ESCAPE
    if part.rsq < -1e-6:
        yield messages.POOR_FIT
    if stock.model.predator is not None:  # a prey does not rest at its own K
        return
    for name in ("K", "L"):
        value, seen = getattr(function, name), part.pairs.lagged
        if name in part.free and value > 0 and not seen.min() <= value <= seen.max():
            yield messages.extrapolated(name, naming, value, seen.min(), seen.max())
    if not function.is_stable:
        yield messages.UNSTABLE


def _predator_cautions(stock: Stock) -> Iterator[Message]:
    fit, predator = stock.fit, stock.fit.companions.predator
    if predator is None or fit.predator is None:
        return
    if max(fit.effects[-1].value, fit.predator.effects[-1].value) >= 0:
        yield messages.no_predation(predator.name)
    if predator.last == 0:
        yield messages.predator_gone(predator.name)
    elif np.isnan(predator.values[-1]):
        yield messages.predator_unrecorded(predator.name)
