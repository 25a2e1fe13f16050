"""Commands that can be typed as they stand, for a message to suggest."""

from __future__ import annotations

import shlex
from typing import TYPE_CHECKING

from popsys_tui.data.series import messages
from popsys_tui.data.table.table import STANDARD_INPUT
from popsys_tui.messages import Message

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset

YEARLY_FILE = "yearly.csv"


def command(dataset: Dataset, name: str, *flags: str) -> str:
    """The command on these data, with the flags that they were read with and then `flags`.

    Prepared data are in no file, so for them it is a line for the console.
    """
    origin, words = dataset.origin, name.split()
    if not dataset.preparation:
        source = dataset.table.source
        words.append(origin.name or ("-" if source == STANDARD_INPUT else source))
        for flag, texts in origin.flags.items():
            words += [word for text in texts for word in (f"--{flag}", text)]
    return shlex.join([*words, *flags])


def saving(dataset: Dataset, name: str, *flags: str) -> str:
    """The same, keeping its yearly table in a file for the commands that follow."""
    return command(dataset, name, *flags, "--save-data", YEARLY_FILE)


def how_to_combine(dataset: Dataset, name: str, *flags: str) -> Message:
    """The sentence that suggests "standardise" or "sum-years"."""
    suggest = messages.combine_gears if name == "standardise" else messages.add_up_records
    return suggest(saving(dataset, name, *flags), YEARLY_FILE)
