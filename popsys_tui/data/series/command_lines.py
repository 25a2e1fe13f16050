"""Commands that can be typed as they stand, for a message to suggest."""

import shlex

from popsys_tui.data.series.messages import choosing as messages
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.table.table import STANDARD_INPUT
from popsys_tui.messages import Message

YEARLY_FILE = "yearly.csv"


def command(data: Selected, name: str, *flags: str) -> str:
    """The command on these data, with the flags that they were read with and then `flags`.

    Prepared data are in no file, so for them it is a line for the console.
    """
    origin, words = data.origin, name.split()
    if not data.preparation:
        source = data.table.source
        words.append(origin.name or ("-" if source == STANDARD_INPUT else source))
        for flag, texts in origin.flags.items():
            words += [word for text in texts for word in (f"--{flag}", text)]
    return shlex.join([*words, *flags])


def saving(data: Selected, name: str, *flags: str) -> str:
    """The same, keeping its yearly table in a file for the commands that follow."""
    return command(data, name, *flags, "--save-data", YEARLY_FILE)


def how_to_combine(data: Selected, name: str, *flags: str) -> Message:
    """The sentence that suggests "standardise" or "sum-years"."""
    suggest = messages.combine_gears if name == "standardise" else messages.add_up_records
    return suggest(saving(data, name, *flags), YEARLY_FILE)
