"""Write popsys_tui/api/commands.pyi, from which editors learn the methods of `Analysis`."""

from pathlib import Path
from textwrap import indent

from popsys_tui.api import keywords
from popsys_tui.methods.catalog import COMMANDS

STUB = Path(__file__).parents[2] / "popsys_tui" / "api" / "commands.pyi"
HEAD = """\
# Written by `python tasks.py docs` from the definitions of the commands. Do not edit.
# ruff: noqa
# fmt: off
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

from popsys_tui.api.frames import Data, FileName
from popsys_tui.api.result import Result
"""


def method(command):
    """Every flag is spelt out, since few editors complete the keys of an unpacked TypedDict."""
    _, data, *flags = keywords.signature_of(command).parameters.values()
    words = [f"{flag.name}: {flag.annotation} = ..." for flag in flags]
    signature = ", ".join(["self", f"data: {data.annotation} = None", "*", *words])
    docstring = indent(f'r"""{keywords.docstring_of(command, command.own_settings)}\n"""', "    ")
    return f"def {keywords.method_name(command)}({signature}) -> Result:\n{docstring}\n"


def stub():
    return f"{HEAD}\nclass Commands:\n" + indent("".join(map(method, COMMANDS.values())), "    ")


if __name__ == "__main__":
    STUB.write_text(stub(), encoding="utf-8")
