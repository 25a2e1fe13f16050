"""A tagged stock whose truth is known, and a file of its records."""

import numpy as np

from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment

ASSUMED = Assumptions(0.8, 2, 0.05, 0.01, 0.1, 0.005)
RELEASES = np.array([0, 1, 4, 7, 10])
FISHING = 0.12 + 0.08 * np.sin(np.arange(18))


def fishery(Y, first_stock, recruits, released=50_000, seed=4):
    """Catches and random returns, worked forward fish by fish without the fitted equations."""
    rng = np.random.default_rng(seed)
    stock, catch, returns = first_stock, [], np.zeros((len(RELEASES), len(FISHING)))
    tags = np.zeros(len(RELEASES), int)
    for period, F in enumerate(FISHING):
        catch.append(stock * F / (F + Y) * (1 - np.exp(-F - Y)))
        stock = stock if recruits is None else stock * np.exp(-F - Y) + recruits
        tags[period == RELEASES] = rng.binomial(released, 0.95 * 0.9)
        lost = rng.binomial(tags, 1 - np.exp(-(F + Y + 0.015)))
        returns[:, period] = rng.binomial(lost, 0.8 * F / (F + Y + 0.015))
        tags -= lost
    return Experiment(RELEASES, np.full(len(RELEASES), float(released)), returns, np.array(catch))


def matrix_text(experiment):
    """The records in the layout of tag-matrix, with the values of ASSUMED."""
    rows = [
        ["release_period", "released", *experiment.periods],
        *np.column_stack([RELEASES + 1, experiment.released, experiment.returns]).astype(int),
        ["catch", "", *experiment.catch],
    ]
    return (
        "# unit: t\n# reporting_rate: 0.8\n# mixing_periods: 2\n# immediate_shedding: 0.05\n"
        "# shedding_rate: 0.01\n# immediate_tag_mortality: 0.1\n# tag_mortality_rate: 0.005\n"
    ) + "\n".join(",".join(map(str, row)) for row in rows)
