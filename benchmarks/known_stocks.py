"""Stocks whose truth is known, and series recorded from them."""

from dataclasses import dataclass, field

import numpy as np

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.simulate import unfold
from popsys_tui.stats.arrays import Floats

BURN_IN = 20


@dataclass(frozen=True)
class KnownStock:
    """K is 1. `error` is the SD of lognormal observation error; `spec` is what the user fits."""

    A: float
    S: float
    error: float
    remark: str = ""
    years: int = 20
    missing: float = 0.0
    Q: float = 1.0
    T: int = 1
    L: float | None = None
    spec: ModelSpec = field(default_factory=ModelSpec)

    @property
    def label(self) -> str:
        return f"A {self.A:g}, S {self.S:g}, error {self.error:g}, {self.remark}".rstrip(", ")

    @property
    def model(self) -> Model[float]:
        return Model((RFunction(self.A, 1.0, self.Q, self.S, self.T, self.L),))

    def record(self, rng: np.random.Generator) -> tuple[Floats, float]:
        """A series, and the value that is recorded in the year after it."""
        shocks = rng.standard_normal(BURN_IN + self.years + 1)
        true = np.concatenate(list(unfold(self.model, np.ones(self.T), 1, shocks)))[BURN_IN:]
        index = true * np.exp(self.error * rng.standard_normal(len(true)))
        inner = np.arange(1, self.years - self.T)
        index[rng.choice(inner, round(self.missing * self.years), replace=False)] = np.nan
        return index[:-1], float(index[-1])


SIX = [KnownStock(A, S, error) for A in (0.3, 0.6, 1.0) for S, error in ((0.15, 0), (0.1, 0.15))]

FURTHER = [
    KnownStock(0.5, 0.12, 0.1, "10 years", years=10),
    KnownStock(0.5, 0.12, 0.1, "40 years", years=40),
    KnownStock(0.5, 0.12, 0.1, "100 years", years=100),
    KnownStock(0.5, 0.12, 0.1, "25 years, 5 missing", years=25, missing=0.2),
    KnownStock(0.8, 0.3, 0.1),
    KnownStock(0.5, 0.08, 0.25),
    KnownStock(1.5, 0.15, 0.1),
    KnownStock(0.4, 0.12, 0.1, "T 2", T=2, spec=ModelSpec(lag=2)),
    KnownStock(0.3, 0.1, 0.1, "T 3, 30 years", years=30, T=3, spec=ModelSpec(lag=3)),
    KnownStock(1.0, 0.12, 0.1, "Q 0.5, curved", Q=0.5, spec=ModelSpec(curved=True)),
    KnownStock(0.4, 0.12, 0.1, "Q 2, curved", Q=2.0, spec=ModelSpec(curved=True)),
    KnownStock(0.3, 0.12, 0.1, "L -0.5, lower root", L=-0.5, spec=ModelSpec(lower_root=True)),
    KnownStock(-0.2, 0.1, 0.1, "L 0.2, lower root", L=0.2, spec=ModelSpec(lower_root=True)),
]

HARD = [
    KnownStock(0.15, 0.1, 0),
    KnownStock(0.15, 0.08, 0.1),
    KnownStock(0.15, 0.08, 0.1, "60 years", years=60),
    KnownStock(0.15, 0.08, 0.1, "A held", spec=ModelSpec(held=(("A", 0.15),))),
    KnownStock(0.2, 0.12, 0.1, "Q 4, curved", Q=4.0, spec=ModelSpec(curved=True)),
    KnownStock(0.4, 0.12, 0.1, "Q 2, fitted as a line", Q=2.0),
    KnownStock(-0.2, 0.1, 0.1, "L 0.2, fitted as a line", L=0.2),
]
