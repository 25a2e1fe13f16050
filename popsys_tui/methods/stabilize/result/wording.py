"""Why a fishery cannot hold the target, in words with a remedy."""

from popsys_tui.messages.refusals import RefusalError

_STAYS_ABOVE = (
    " cannot bring the parental biomass down to the target: it stays at {parental:,.1f}{unit} "
    "(P/PS = {ratio:.4f}). "
)
_HIGHER_TARGET = "Check the inputs, or give a --parental-biomass above that."
_TOO_HIGH = (
    " are already too high: they leave the parental biomass at {ratio:.1%} of the target "
    "(P/PS = {ratio:.4f}). Lower them."
)
_PATTERNS = {
    "target-above-unfished": "Even a closed fishery cannot hold the target: unfished, the parental "
    "biomass is {parental:,.1f}{unit}, below the target of {target:,.1f}{unit}. Check the target, "
    "the recruits and the unit of the weights.",
    "overdrawn-age": "This composition takes more fish at age {age} than exist. Check the catch "
    "fractions, or give a higher --parental-biomass.",
    "emptied-age": "These efforts would remove {removed:.0%} of the fish at age {age}. Lower them.",
    "others-too-high": "With '{fleet}' idle, the other efforts" + _TOO_HIGH,
    "least-too-high": "The lowest efforts allowed" + _TOO_HIGH,
    "spent-fish-only": "A catch of fish that would not spawn again" + _STAYS_ABOVE + "Check the "
    "catch fractions and the shares mature.",
    "spawn-before-catch": "Catching every recruit" + _STAYS_ABOVE + _HIGHER_TARGET,
    "weak-gear": "Even at its largest possible effort, '{fleet}'" + _STAYS_ABOVE + _HIGHER_TARGET,
    "tight-bounds": "Effort within these bounds" + _STAYS_ABOVE + "To see what given efforts "
    "catch, hold every fleet with --effort.",
    "unbalanced-ages": "Ages {first:g}-{last:g} would make up {share:.1%} of the catch, and the "
    "other ages cannot balance that.",
}


def worded(refusal: RefusalError, unit: str) -> str:
    """`unit` is that of the weights."""
    return _PATTERNS[refusal.code].format(unit=f" {unit}".rstrip(), **refusal.facts)
