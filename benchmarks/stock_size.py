"""Speed of the tag fit, its Monte-Carlo refits and the search simulator, on the samples."""

from collections.abc import Iterator
from functools import partial
from timeit import repeat

from popsys_tui.engine.runner import execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.session.language import parse_words

SEASONS = "--scenario 1 --patches 500 --rate 0.001 --patience 8 --absence absorbing --runs 4000"
TARGETS = (
    ("Tag fit, models 1 and 2", "tags fit skipjack-tags", 0.3),
    ("100 Monte-Carlo refits of each tag model", "tags intervals skipjack-tags --runs 100", 10.0),
    ("4,000 search seasons of 500 patches", f"search simulate search-presence {SEASONS}", 2.0),
    ("Best allocation among four fleets", "stabilize southern-bluefin --max-effort 1", 1.0),
)


def figures() -> Iterator[tuple[str, float, float]]:
    for label, line, limit in TARGETS:
        work = partial(execute, parse_words(line.split())[0], Workspace())
        # Only the first of the three runs pays for the imports.
        yield label, min(repeat(work, number=1, repeat=3)), limit
