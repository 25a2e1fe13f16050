"""Ordinary least squares, with its t tests and analysis of variance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.messages import PopsysError, say
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.distributions import f_p, t_limit, t_p

_ROUNDING = 1e-12  # as a share of the largest value, so that units do not matter
_COLLINEAR = 1e-9


class CollinearError(PopsysError):
    """A regressor is constant or follows from the others. The caller knows what they stand for."""


@dataclass(frozen=True, eq=False)
class Regression:
    """A fit whose intercept, if it has one, is the first coefficient.

    The coefficients' covariance is `error_root @ error_root.T`. Without an intercept the sums of
    squares are taken about zero, not about the mean.
    """

    coefficients: Floats
    error_root: Floats
    residuals: Floats
    explained_ss: float
    has_intercept: bool

    @property
    def count(self) -> int:
        return len(self.residuals)

    @property
    def explained_df(self) -> int:
        return len(self.coefficients) - self.has_intercept

    @property
    def residual_df(self) -> int:
        return self.count - len(self.coefficients)

    @property
    def residual_ss(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def residual_variance(self) -> float:
        return self.residual_ss / self.residual_df

    @property
    def r2(self) -> float:
        return float(_ratio(self.explained_ss, self.explained_ss + self.residual_ss))

    @property
    def adjusted_r2(self) -> float:
        return 1 - (1 - self.r2) * (self.count - self.has_intercept) / self.residual_df

    @property
    def f(self) -> float:
        return float(_ratio(self.explained_ss / self.explained_df, self.residual_variance))

    @property
    def p(self) -> float:
        """Of the F test that every slope is zero."""
        return f_p(self.f, self.explained_df, self.residual_df)

    @property
    def standard_errors(self) -> Floats:
        errors: Floats = np.hypot.reduce(self.error_root, axis=1, initial=0)
        return errors

    @property
    def t_values(self) -> Floats:
        return _ratio(self.coefficients, self.standard_errors)

    @property
    def p_values(self) -> Floats:
        """Of each coefficient's two-sided t test."""
        return t_p(self.t_values, self.residual_df)

    def limits(self, weights: Floats | None = None) -> tuple[Floats, Floats]:
        """95% confidence limits of the coefficients, or of each row's weighted sum of them."""
        sums = self if weights is None else self.restated(weights)
        margin = t_limit(self.residual_df) * sums.standard_errors
        return sums.coefficients - margin, sums.coefficients + margin

    def restated(self, weights: Floats) -> "Regression":
        """The same fit, in terms of the coefficients `weights @ coefficients`."""
        return replace(
            self, coefficients=weights @ self.coefficients, error_root=weights @ self.error_root
        )


def regress(response: Floats, regressors: Sequence[Floats], intercept: bool = True) -> Regression:
    """Solved by singular value decomposition, with each column scaled to a largest value of 1."""
    design = np.column_stack([*[np.ones(len(response))] * intercept, *regressors])
    count, terms = design.shape
    if count <= terms:
        raise PopsysError(
            say(
                "Too few values: {terms} coefficients need at least {needed}, not {count}.",
                terms=terms,
                needed=terms + 1,
                count=count,
            )
        )
    sizes = np.abs(design).max(axis=0)
    left, singular, right = np.linalg.svd(design / np.where(sizes, sizes, 1), full_matrices=False)
    if singular[-1] <= _COLLINEAR * singular[0]:
        raise CollinearError(say("A regressor is constant, or follows from the others."))

    # Rounding is cleared, or a flat response would get a slope of arbitrary sign and p.
    noise = _ROUNDING * np.abs(response).max()
    inverse = right.T / singular
    scaled = inverse @ (left.T @ response)
    fitted = left @ (left.T @ response)
    residuals = _cleared(response - fitted, noise)
    explained = _cleared(fitted - intercept * response.mean(), noise)
    spread = np.sqrt(residuals @ residuals / (count - terms))
    return Regression(
        coefficients=np.where(np.abs(scaled) > noise, scaled, 0) / sizes,
        error_root=spread * inverse / sizes[:, np.newaxis],
        residuals=residuals,
        explained_ss=float(explained @ explained),
        has_intercept=intercept,
    )


def _cleared(values: Floats, noise: float) -> Floats:
    return values if np.abs(values).max() > noise else np.zeros_like(values)


def _ratio(above: Floats | float, below: Floats | float) -> Floats:
    """An exact fit divides by zero: infinite, or NaN where there was nothing to explain."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(np.divide(above, below))
