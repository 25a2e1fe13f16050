"""Data files and simulated fisheries, as fixtures."""

import shlex
from itertools import count

import numpy as np
import pytest


@pytest.fixture
def csv(tmp_path):
    """Write columns to a new file, with NaN as an empty cell; gives its name for a command."""
    numbers = count()

    def write(**columns):
        rows = zip(*columns.values(), strict=True)
        lines = [",".join("" if np.isnan(cell) else f"{cell:.15g}" for cell in row) for row in rows]
        path = tmp_path / f"data{next(numbers)}.csv"
        path.write_text("\n".join([",".join(columns), *lines]) + "\n")
        return shlex.quote(str(path))

    return write


@pytest.fixture
def simulated():
    """Columns of a stock with K = 3000 and q = 0.002 that is fished down and recovers."""

    def simulate(model="dynamic-schaefer", r=0.4, first=1.0, sigma=0.08, seed=1, peak=1.6):
        gompertz = model == "dynamic-fox"
        msy = r * 3000 / (np.e if gompertz else 4)
        catch = msy * first * np.interp(np.arange(24), [0, 7, 15, 23], [0.4, peak, 0.4, 0.8])
        biomass = [3000 * first]
        for taken in catch[:-1]:
            now = biomass[-1]
            room = np.log(3000 / now) if gompertz else 1 - now / 3000
            biomass.append(now + r * now * room - taken)
        error = np.random.default_rng(seed).normal(0, sigma, 24)
        cpue = 0.002 * np.array(biomass) * np.exp(error)
        return {"year": np.arange(1990, 2014), "catch": catch, "cpue": cpue}

    return simulate


@pytest.fixture
def sample():
    """The columns of a bundled sample, to be changed at will."""
    from popsys_tui.data.reading.reader import read_table
    from popsys_tui.data.table.options import ReadOptions

    def columns(name, *wanted):
        table = read_table(name, ReadOptions())
        return {column: table.numbers(column).copy() for column in wanted}

    return columns


@pytest.fixture
def without_advice(monkeypatch):
    """Spares tests of the production models the time that `advise` takes on the same data."""
    monkeypatch.setattr("popsys_tui.methods.production.result.advised_for", lambda *_: None)
