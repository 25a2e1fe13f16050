from pathlib import Path

import numpy as np
import pytest


@pytest.fixture
def exports(monkeypatch):
    """Work among the office exports."""
    monkeypatch.chdir(Path(__file__).parents[1] / "files" / "exports")


@pytest.fixture
def many(folder):
    """Write many.csv, with this many stocks of twelve catch rates."""

    def write(count):
        rng = np.random.default_rng(3)
        rows = [
            f"stock {n},{2000 + year},{value:.1f}\n"
            for n in range(count)
            for year, value in enumerate(500 * rng.lognormal(0, 0.2, 12))
        ]
        (folder / "many.csv").write_text("name,year,cpue\n" + "".join(rows))

    return write
