"""Series from known models, as arrays and as files."""

import numpy as np
import pytest

from popsys_tui.methods.rfunction.model.simulate import unfold
from popsys_tui.methods.rfunction.model.uncertainty import posterior


@pytest.fixture
def recorded():
    """Record `count` values of a model that starts at K, with lognormal error."""

    def record(model, count, error=0.0, seed=0):
        rng = np.random.default_rng(seed)
        start = np.full(model.lag, model.main.K)
        true = np.concatenate(list(unfold(model, start, 1, rng.standard_normal(count))))
        return true * np.exp(error * rng.standard_normal(count))

    return record


@pytest.fixture
def without_rivals():
    """Skip the accounts without K, which cost half the time and leave a clear K as it is."""
    return lambda monkeypatch: monkeypatch.setattr(posterior, "assumes_equilibrium", lambda _: True)


@pytest.fixture
def saved(tmp_path):
    """Write densities to a file, and give its path as a console word."""

    def save(density):
        path = tmp_path / "stock.csv"
        cells = ("" if np.isnan(value) else repr(float(value)) for value in density)
        path.write_text("year,cpue\n" + "".join(f"{y},{c}\n" for y, c in enumerate(cells, 1901)))
        return f"'{path}'"

    return save
