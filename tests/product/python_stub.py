"""Write popsys_tui/api/commands.pyi, from which editors learn the methods of `Analysis`."""

from pathlib import Path
from textwrap import indent

from popsys_tui.api import keywords
from popsys_tui.engine import shared_settings as shared
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.output import LANGUAGE

STUB = Path(__file__).parents[2] / "popsys_tui" / "api" / "commands.pyi"
# The flags that many commands share; each group includes those before it.
GROUPS = {
    "_Reading": (*shared.READING, LANGUAGE),
    "_Selection": shared.SELECTION,
    "_Model": shared.MODEL,
}
HEAD = """\
# Written by `python tasks.py docs` from the definitions of the commands. Do not edit.
# ruff: noqa
# fmt: off
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypedDict, Unpack

from popsys_tui.api.frames import Data, FileName
from popsys_tui.api.result import Result
"""


def method(command):
    settings = keywords.settings_of(command)
    groups = [name for name, members in GROUPS.items() if set(members) <= set(settings)]
    own = [s for s in settings if not any(s in GROUPS[name] for name in groups)]
    data = keywords.signature_of(command).parameters["data"].annotation
    flags = [f"{keywords.keyword_of(s)}: {keywords.type_of(s)} = ..." for s in own]
    words = ["self", f"data: {data} = None", *["*"][: len(own)], *flags]
    signature = ", ".join([*words, f"**shared: Unpack[{groups[-1]}]"])
    docstring = indent(f'r"""{keywords.docstring_of(command, own)}\n"""', "    ")
    return f"def {keywords.method_name(command)}({signature}) -> Result:\n{docstring}\n"


def stub():
    parts, base = [HEAD], "TypedDict"
    for name, settings in GROUPS.items():
        fields = "".join(f"    {keywords.keyword_of(s)}: {keywords.type_of(s)}\n" for s in settings)
        parts.append(f"class {name}({base}, total=False):\n{fields}")
        base = name
    methods = indent("".join(map(method, COMMANDS.values())), "    ")
    return "\n".join([*parts, f"class Commands:\n{methods}"])


if __name__ == "__main__":
    STUB.write_text(stub(), encoding="utf-8")
