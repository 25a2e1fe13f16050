"""The refusals and cautions that the search commands share, each decided by one rule."""

import math
from collections.abc import Iterator

from popsys_tui.messages import Message, Rank, listed, old_caution, plural, rounded
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.search.inputs.rate import Rate
from popsys_tui.methods.search.model.estimate import Estimate

_AGREEMENT = 0.05
_MOSTLY_FOUND = 0.5  # past this share, the estimate no longer moves nearly as 1 / the search rate
_PATTERNS = {
    "no-finds": "No patch was found, so these data support no positive estimate. That does not "
    "make the stock zero: it takes a longer search to measure it.",
    "too-little-search": "The search covers so little that the estimate could pass {most:,} "
    "patches. Check that the search rate and the search times share a time unit.",
    "blank-seasons": "With a patience of {patience}, {blank:,} of {drawn:,} seasons found nothing, "
    "so there is little to estimate. Check the probabilities, --patches, --rate and --hours.",
}


def worded(refusal: RefusalError) -> str:
    return _PATTERNS[refusal.code].format_map(refusal.facts)


def rate_cautions(rate: Rate) -> Iterator[Message]:
    if rate.implied and not math.isclose(rate.value, rate.implied, rel_tol=_AGREEMENT):
        yield old_caution(
            "rates-disagree",
            Rank.CAUTION,
            f"The file's search rate of {rounded(rate.value)} per {rate.unit} is used, but its "
            f"width, speed and area give {rounded(rate.implied)}. Check which is right.",
        )


def about_sets(code: str, rank: Rank, names: list[str], doubt: str) -> Iterator[Message]:
    """A caution on these sets, if there are any. The one search of a season has no name."""
    if any(names):
        yield old_caution(code, rank, f"{plural('Set', len(names))} {listed(names)}: {doubt}")
    elif names:
        yield old_caution(code, rank, doubt[0].upper() + doubt[1:])


def estimate_cautions(estimates: list[tuple[str, Estimate]]) -> Iterator[Message]:
    """Those that hold for any estimates, each given with the name of its set."""
    yield from about_sets(
        "few-finds",
        Rank.CAUTION,
        [name for name, found in estimates if found.upper - found.lower > found.patches],
        "with so few finds the estimate is rough, and its range is wider than itself. Quote the "
        "range.",
    )
    if any(found.found < _MOSTLY_FOUND * found.patches for _, found in estimates):
        yield old_caution(
            "assumed-rate",
            Rank.CAUTION,
            "Most patches were not found, so the estimate hangs on the search rate: it is nearly "
            "inversely proportional to it. The range does not allow for an error in the rate.",
        )
    yield old_caution(
        "random-search",
        Rank.NOTE,
        "The search is taken to be random and its rate known, with no patch counted twice, added "
        "or lost. Guided search or recounting inflates the estimate.",
    )
