"""What the user has stated of a stock, and the priors and rule that follow from it."""

import math
from dataclasses import dataclass, replace

from popsys_tui.data.meaning.species import Species
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.preparation import Done
from popsys_tui.engine.command import Call
from popsys_tui.messages import UsageError
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model import priors as usual
from popsys_tui.methods.advice.model.distributions import LogNormal
from popsys_tui.methods.advice.model.priors import Priors
from popsys_tui.methods.advice.model.rule import Constant, Ices, Rule, Steps, Threshold, Trend
from popsys_tui.methods.advice.species import Group, group_named

_RULES = {rule.name: rule for rule in (Steps, Ices, Threshold, Trend, Constant)}
_CREEP_DOUBT = 0.01  # the SD of a creep that is not stated


def rule_of(choice: flags.RuleChoice) -> Rule:
    return replace(_RULES[choice.name](), **dict(choice.constants))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Assumptions:
    """`figures` are priors by their names in `--prior`.

    At most one of `species`, `resilience` and a figure for r is kept: the most exact. `named` is
    the species as the file names it, if that is what was looked up. `replaced` are flags that were
    given but gave way to a more exact one.
    """

    indices: tuple[str, ...] = ()
    species: Group | None = None
    named: Species | None = None
    resilience: str | None = None
    first_state: str | None = None
    shape: float | None = None
    figures: tuple[tuple[str, LogNormal], ...] = ()
    floor: float = 0.0
    creep: float | None = None  # percent a year
    catch_error: float = 0.0
    limit: float | None = None
    as_jabba: bool = False
    replaced: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of(cls, call: Call, dataset: Dataset) -> "Assumptions":
        figures = {p[0]: LogNormal(p[1], p[2]) for p in call[flags.PRIOR] if p is not None}
        if {"k", "msy"} <= figures.keys():
            raise UsageError(cautions.two_sizes())
        resilience, first_state, name = (
            None if call[flag] == flags.UNKNOWN else call[flag]
            for flag in (flags.RESILIENCE, flags.FIRST_STATE, flags.SPECIES)
        )
        species, shape = group_named(name or ""), call[flags.SHAPE]
        named = None if name or resilience or "r" in figures else dataset.species
        if named is not None:  # a scientific name, if there is one, is the surer
            species = next(filter(None, map(group_named, (*named.others, named.name))), None)
        clashes = (
            (flags.SPECIES, species, flags.PRIOR, "r" in figures),
            (flags.RESILIENCE, resilience, flags.PRIOR, "r" in figures),
            (flags.RESILIENCE, resilience, flags.SPECIES, species),
            (flags.FIRST_STATE, first_state, flags.PRIOR, "depletion" in figures),
            (flags.SHAPE, shape, flags.PRIOR, "shape" in figures),
        )
        replaced = {old.name: new.name for old, given, new, wins in clashes if given and wins}
        as_jabba, creep = call[flags.PRESET] == "jabba", call[flags.CREEP]
        has_none = as_jabba or Done.CORRECTED in dataset.preparation
        return cls(
            indices=tuple(filter(None, call[flags.INDEX])),
            species=None if flags.SPECIES.name in replaced else species,
            named=named,
            resilience=None if flags.RESILIENCE.name in replaced else resilience,
            first_state=None if flags.FIRST_STATE.name in replaced else first_state,
            shape=None if flags.SHAPE.name in replaced else shape,
            figures=tuple(figures.items()),
            floor=call[flags.INDEX_FLOOR],
            creep=0.0 if creep is None and has_none else creep,
            catch_error=call[flags.CATCH_ERROR],
            limit=call[flags.LIMIT],
            as_jabba=as_jabba,
            replaced=tuple(replaced.items()),
        )

    def figure(self, name: str) -> LogNormal | None:
        return dict(self.figures).get(name)

    @property
    def stated(self) -> tuple[bool, bool, bool]:
        """Whether the priors of growth, of size and of the first state are the stock's own."""
        return (
            bool(self.species or self.resilience or self.figure("r")),
            bool(self.figure("k") or self.figure("msy")),
            bool(self.first_state or self.figure("depletion")),
        )

    @property
    def for_the_model(self) -> list[str]:
        """The flags given that only an assessment can use."""
        given = {
            flags.SPECIES: self.species and not self.named,
            flags.RESILIENCE: self.resilience,
            flags.FIRST_STATE: self.first_state,
            flags.SHAPE: self.shape,
            flags.PRIOR: self.figures,
            flags.INDEX_FLOOR: self.floor,
            flags.CATCH_ERROR: self.catch_error,
        }
        return [flag.name for flag, value in given.items() if value]

    @property
    def creep_percent(self) -> float:
        return flags.USUAL_CREEP if self.creep is None else self.creep

    @property
    def log_creep(self) -> float:
        return math.log1p(self.creep_percent / 100)

    def priors(self, fishery: Fishery) -> Priors:
        base, figure = usual.default_priors(fishery.history), self.figure
        names = [index.name for index in fishery.indices]
        shape = self.shape or (2.0 if self.as_jabba and not figure("shape") else None)
        tau = figure("error") or (usual.JABBA_TAU if self.as_jabba else usual.TAU)
        own = {name.partition(":")[2].lower(): prior for name, prior in self.figures if ":" in name}
        for name in sorted(own.keys() - set(names)):
            raise UsageError(cautions.no_such_index(name, names))
        growth = usual.RESILIENCE.get(self.resilience or "", base.growth)
        if self.species is not None:
            growth = LogNormal(self.species.r, self.species.log_sd)
        return Priors(
            growth=figure("r") or growth,
            size=figure("k") or figure("msy") or base.size,
            first=figure("depletion") or usual.FIRST_STATES.get(self.first_state or "", base.first),
            shape=figure("shape") or (base.shape if shape is None else LogNormal(shape, 0)),
            sigma=figure("sigma") or (usual.JABBA_SIGMA if self.as_jabba else base.sigma),
            tau=tuple(own.get(name, tau) for name in names),
            creep=LogNormal(math.exp(self.log_creep), _CREEP_DOUBT * (self.creep is None)),
            catch_error=self.catch_error,
            growth_is_r=figure("r") is not None and shape is not None,
            size_is_k=figure("k") is not None,
            last=figure("final"),
            floor=max(self.floor, usual.LEAST_ERROR * (tau is usual.TAU and not own)),
            allows_for_model_error=not self.as_jabba,
        )
