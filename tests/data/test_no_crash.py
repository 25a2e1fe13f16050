"""Seeded damage to good files gives a result or a message, never a traceback."""

import random
from contextlib import suppress
from pathlib import Path

import numpy as np

from popsys_tui.data.reading.saved import dump_table, load_table
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.writer import dataset_csv
from popsys_tui.data.table.options import Selection
from popsys_tui.messages import PopsysError

TRIALS = 800
PIECES = [
    *',;\t| "#\n\r.-/()[]{}:*\0\\\xa0\u00b2\u0663',
    *["\n\n", "  ", "NA", "1e308", "1e-320", "9" * 30, "0", "-9999", "1990", "31/12/1999", "null"],
    *["Total", "year", "catch", "effort", "cpue", "sep=", "# time column: ", "# unit: ", "06:35"],
]


def damaged(text, choose):
    for _ in range(choose.randint(1, 6)):
        at, roll = choose.randint(0, len(text)), choose.random()
        if roll < 0.6:
            text = text[:at] + choose.choice(PIECES) + text[at + choose.choice([0, 0, 1, 4]) :]
        elif roll < 0.75:
            text = text.replace(choose.choice(",;\t \n1"), choose.choice(PIECES))
        elif roll < 0.9:
            text = text[:at] + text[at + choose.randint(1, 60) :]
        else:
            text = "".join(choose.choices(PIECES, k=choose.randint(0, 12)))
    return text


def use(dataset):
    """True if the table gave a series, which must then be sound."""
    stored = list(dump_table(dataset.table))
    assert list(dump_table(load_table(stored))) == stored
    with suppress(PopsysError):
        dataset_csv(dataset)
    with suppress(PopsysError):
        assert len(dataset.yearly("catch")) == len(dataset.years)
    with suppress(PopsysError):
        series = dataset.series
        assert (np.diff(series.time) == 1).all()
        known = series.density[~np.isnan(series.density)]
        assert ((known > 0) & np.isfinite(known)).all()
        return True
    return False


def test_damaged_files(read, inputs):
    texts = [path.read_text(encoding="utf-8") for path in sorted(inputs.iterdir())]
    series = 0
    for seed in range(TRIALS):
        choose = random.Random(seed)
        text = damaged(choose.choice(texts), choose)
        content = text if seed % 8 else text.encode(choose.choice(["utf-16", "utf-8"]))[seed % 3 :]
        decimal = choose.choice([None, None, ",", "."])
        with suppress(PopsysError):
            series += use(read(content, decimal=decimal, close_gaps=seed % 5 == 0))
    assert TRIALS / 20 < series < TRIALS


def test_damaged_saved_tables(read):
    text = "\n".join(dump_table(read(Path("talaud-bonito")).table))
    loaded = 0
    for seed in range(TRIALS):
        with suppress(PopsysError):
            table = load_table(damaged(text, random.Random(seed)).split("\n"))
            use(Dataset(table, Selection()))
            loaded += 1
    assert 0 < loaded < TRIALS / 2
