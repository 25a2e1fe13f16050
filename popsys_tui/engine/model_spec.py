"""The model that the user asks for, before it is fitted."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ModelSpec:
    """`held` pairs a name with its value; a name ending in 2 belongs to R-function 2.

    `terms` names the other columns that enter the R-function.
    """

    lag: int = 1
    curved: bool = False
    lower_root: bool = False
    held: tuple[tuple[str, float], ...] = ()
    escape: float | None = None
    terms: tuple[str, ...] = ()

    def held_in(self, function: int) -> dict[str, float]:
        """The held parameters of R-function 1 or 2, by their bare letters."""
        suffix = "2" if function == 2 else ""
        return {name[0]: value for name, value in self.held if name[1:] == suffix}
