"""Why a replayed figure differs from its record: a later correction, or Monte-Carlo noise."""

import re
import zlib
from collections.abc import Container, Sequence
from typing import Any, NamedTuple

from popsys_tui.engine.runner import Step, execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, say
from popsys_tui.session.key_results import is_number, key_results
from popsys_tui.session.record import SavedStep, installed_versions
from popsys_tui.system.progress import Progress

# POPSYS 1.0 recorded no fingerprint. This is that of NumPy 2.0 to 2.4, which it ran on.
_FIRST_STREAM = "cd872236"
_OTHER_SEEDS = 12
_NOISE_LIMIT = 6  # standard deviations among those seeds; wide, because a step has many figures


class Correction(NamedTuple):
    """`figures` finds, in "COMMAND KEY=VALUE", the recorded figures that `version` changed; a KEY
    has no [index] there. With a `code`, it explains only a step that now has that caution."""

    version: tuple[int, int]
    figures: str
    why: Message
    code: str = ""


CORRECTIONS = (
    Correction(
        (1, 1),
        r"safe_removal|^forecast ",  # verbatim
        say(
            "This has since been corrected. Before version 1.1, a stock that was last seen at zero "
            "was managed and forecast from its last positive value."
        ),
        "collapse",
    ),
    Correction(
        (1, 1),
        r"\beffort",
        say(
            "The effort has since been corrected. Before version 1.1, effort that several rows "
            "share was counted once for each of them."
        ),
        "effort-counted-once",
    ),
    Correction(
        (1, 1),
        "",
        say("Before version 1.1, a column that gives the unit of each row was not used."),
        "unit-converted",
    ),
    Correction(
        (1, 1),
        r"^tags intervals dispersion",  # verbatim
        say("Before version 1.1, the dispersion given was not always that of the selected model."),
    ),
    Correction(
        (1, 2),
        r"^advise |\badvi(ce\.|sed_catch)|^batch rows\.(direction|change|catch|watch)",  # verbatim
        say(
            "The advice has since been corrected. Before version 1.2 it read a collapsed catch as "
            "light fishing, forgot the limit in force, and moved in jumps."
        ),
    ),
    Correction(
        (1, 2),
        r"^assess |^batch rows\.(status|msy\.)",  # verbatim
        say(
            "The assessment has since been corrected. Before version 1.2 it read a collapsed "
            "catch as light fishing, and made no allowance for gains in fishing power."
        ),
    ),
    Correction(
        (1, 2),
        r"cautious_[^=]*=(?!None)",
        say(
            "The cautious figures have since been corrected. Before version 1.2 they took for "
            "granted that the population returns to K; they now allow that it may not be regulated."
        ),
    ),
    Correction(
        (1, 2),
        r"^(manage|report|batch) (.*\.)?(risk_limit|A|fit)=None$|^batch rows\.A\.count",  # verbatim
        say(
            "Before version 1.2, data without an equilibrium gave no figures of the R-function. "
            "The steps now go on with a model without regulation."
        ),
    ),
)


def corrections_of(
    record: SavedStep, command: str, changed: Sequence[str], codes: Container[str] = ()
) -> list[Message]:
    """The corrections, made since the record was, that bear on its changed figures."""
    release = re.match(r"(\d{1,9})\.(\d{1,9})", str(record.versions.get("popsys")))
    if release is None:
        return []
    figures = [re.sub(r"\[\d+\]", "", f"{command} {key}={record.results[key]}") for key in changed]
    return [
        correction.why
        for correction in CORRECTIONS
        if (int(release[1]), int(release[2])) < correction.version
        and (not correction.code or correction.code in codes)
        and any(re.search(correction.figures, figure) for figure in figures)
    ]


def stream_fingerprint() -> str:
    """It changes if NumPy draws other numbers from the same seed. Sessions hold it, so the draws
    below must stay as they are."""
    import numpy as np

    rng = np.random.default_rng(1990)
    draws = (
        rng.random(8),
        rng.integers(1000, size=8),
        rng.permutation(8),
        rng.choice(4, 8, p=[0.1, 0.2, 0.3, 0.4]),
        rng.standard_normal(8),
        rng.standard_t(5, 8),
        rng.exponential(size=8),
        rng.gamma([0.5, 3]),
        rng.beta([0.5, 3], [0.5, 2]),
        rng.binomial([10, 1000], 0.3),
        rng.poisson([2, 200]),
        rng.multinomial(100, [0.2, 0.3, 0.5]),
    )
    # Processors differ in the last digits.
    text = " ".join(f"{number:.5g}" for number in np.concatenate(draws))
    return f"{zlib.crc32(text.encode()):08x}"


def differs_by_chance(
    keys: Sequence[str], record: SavedStep, step: Step, before: Workspace, progress: Progress
) -> bool:
    """Whether the record was made with other random numbers, which could have given its figures."""
    if (
        "seed" not in step.call.given
        or "seed" in keys
        or record.versions.get("numpy") == installed_versions()["numpy"]
        or record.versions.get("random", _FIRST_STREAM) == stream_fingerprint()
    ):
        return False
    others = [
        key_results(execute(step.call.with_setting("seed", str(s)), before, progress, step.tables))
        for s in range(_OTHER_SEEDS)
    ]
    return all(_plausible(key, record.results[key], [o.get(key) for o in others]) for key in keys)


def _plausible(key: str, recorded: Any, others: list[Any]) -> bool:
    import numpy as np

    numbers = [value for value in others if is_number(value)]
    if not is_number(recorded) or len(numbers) < 2:
        return recorded in others
    # A removal moves in whole points, and a rare event may show up under none of the seeds.
    grain = 1 if key.endswith("_removal") else 1e-3 if min(numbers) == 0 else 0
    spread = _NOISE_LIMIT * np.std(numbers, ddof=1)
    return bool(abs(recorded - np.mean(numbers)) <= max(spread, grain))
