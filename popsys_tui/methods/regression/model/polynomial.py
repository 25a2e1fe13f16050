"""A least-squares polynomial, with or without an intercept."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from popsys_tui.messages import PopsysError
from popsys_tui.methods.regression import messages
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.least_squares import Regression, regress


@dataclass(frozen=True, eq=False)
class PolynomialFit:
    """`centred` is the fit on `basis`, which stays accurate where powers of a year would not."""

    basis: tuple[Polynomial, ...]
    centred: Regression

    @property
    def powers(self) -> range:
        """The power of x that goes with each coefficient of `regression`."""
        lowest = 0 if self.centred.has_intercept else 1
        return range(lowest, lowest + len(self.basis))

    @property
    def degree(self) -> int:
        return self.powers[-1]

    @property
    def regression(self) -> Regression:
        """The fit in terms of plain powers of x."""
        weights = np.zeros((self.degree + 1, len(self.basis)))
        for column, term in enumerate(self.basis):
            expanded = term.convert().coef
            weights[: len(expanded), column] = expanded
        return self.centred.restated(weights[self.powers[0] :])

    def at(self, x: Floats) -> Floats:
        return self._design(x) @ self.centred.coefficients

    def limits(self, x: Floats) -> tuple[Floats, Floats]:
        """95% confidence limits of the curve."""
        return self.centred.limits(self._design(x))

    def _design(self, x: Floats) -> Floats:
        return np.column_stack([term(x) for term in self.basis])


def fit_polynomial(x: Floats, y: Floats, degree: int, intercept: bool = True) -> PolynomialFit:
    """Fit y = c0 + c1 x + ... + cd x^d + e by ordinary least squares.

    d is the `degree`, and c0 is 0 if there is no `intercept`. It assumes that x is exact. The tests
    and limits also assume that the errors e are independent and normal, with one variance.
    """
    terms, distinct = degree + intercept, len(np.unique(x if intercept else x[x != 0]))
    if len(x) <= terms or distinct < terms:
        raise PopsysError(messages.too_high_a_degree(degree, terms, len(x), distinct))
    domain = [x.min(), x.max()]
    factor = 1 if intercept else Polynomial.identity(domain)
    basis = tuple(factor * Polynomial.basis(power, domain) for power in range(terms))
    return PolynomialFit(basis, regress(y, [term(x) for term in basis[intercept:]], intercept))
