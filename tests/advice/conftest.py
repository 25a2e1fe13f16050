"""Simulated fisheries whose truth is known."""

from dataclasses import dataclass

import numpy as np
import pytest

# Fishing mortality over F_MSY, at the start, the middle and the end.
PRESSURES = {
    "one-way": (0.3, 1.3, 2.4),
    "recovering": (0.4, 2.2, 0.5),
    "steady": (1.0, 1.0, 1.0),
    "light": (0.05, 0.2, 0.4),
}


@dataclass
class Known:
    columns: dict
    r: float
    K: float
    b_bmsy: float
    f_fmsy: float

    @property
    def msy(self):
        return self.r * self.K / 4


@pytest.fixture
def known():
    """A Schaefer stock with good and bad years, and a catch rate with error."""

    def simulate(kind, seed=0, years=20, r=0.4, first=0.9, sigma=0.06, error=0.1):
        rng, capacity, sizes = np.random.default_rng(seed), 8000.0, []
        pressure = np.interp(np.linspace(0, 2, years), [0, 1, 2], PRESSURES[kind])
        size = first * rng.lognormal(0, sigma)
        for rate in pressure * r / 2:
            sizes.append(size)
            size *= (1 + r * (1 - size) - rate) * rng.lognormal(0, sigma)
        catch = pressure * r / 2 * capacity * sizes
        cpue = 3 * np.array(sizes) * rng.lognormal(0, error, years)
        columns = {"year": 2000 + np.arange(years), "catch": catch, "effort": catch / cpue}
        return Known(columns, r, capacity, 2 * sizes[-1], pressure[-1])

    return simulate
