"""Whatever the data, each command gives a printout that fits the page, or a plain refusal."""

import json

import numpy as np
import pytest
from support import session_of

from popsys_tui.messages import PopsysError
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines

LINES = (
    "production {} --bootstrap 20 --price 1000 --cost 1",
    "production {} --model prodfit --shape free --year-classes 2",
    "production {} --model dynamic-fox --bootstrap 0 --first-biomass free",
    "forecast {} --model all --window 2 --season 2",
    "trend {} --degree 2",
    "regress {} --y cpue",
    "regress {} --x effort --y catch --degree 3 --through-origin",
)


def odd_column(rng, length):
    shapes = (np.zeros(length), np.linspace(0, 1, length), rng.normal(size=length).cumsum())
    noise = rng.choice([0, 0.05, 1]) * rng.normal(size=length)
    logs = rng.normal(0, 8) + rng.normal() * shapes[rng.integers(3)] + noise
    holes = rng.random(length) < rng.choice([0, 0, 0.2])
    return np.where(holes, rng.choice([0, np.nan]), np.exp(logs))


def odd_table(seed):
    rng = np.random.default_rng(seed)
    length = rng.choice([3, 5, 7, 12, 20])
    names = [("catch", "effort"), ("catch", "effort", "cpue"), ("catch", "cpue")][seed % 3]
    years = {"year": 2000 + np.arange(length)} if seed % 5 else {}
    return years | {name: odd_column(rng, length) for name in names}


@pytest.mark.parametrize("seed", range(15))
def test_no_crash_and_no_overflow_of_the_page(csv, seed, request):
    if seed >= 6:  # the advice is slow on such data, so only some tables go through it
        request.getfixturevalue("without_advice")
    data, finished = csv(**odd_table(seed)), 0
    for line in LINES:
        try:
            step = session_of(line.format(data)).steps[-1]
        except PopsysError:
            continue
        json.dumps(step.json(), allow_nan=False)
        text = bare(result_lines(step.result.blocks, step.result.findings, Look(ascii=True)))
        assert max(map(len, text.splitlines())) <= 80
        assert (
            "nan" not in " ".join([*map(str, step.result.findings), *step.result.warnings]).split()
        )
        finished += 1
    assert finished
