"""Name the flags that were given for a model which is not run."""

from collections.abc import Collection, Mapping
from typing import Any

from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Flag, Message, say


def unused_flags(
    call: Call, users: Mapping[Setting[Any], Collection[str]], chosen: Collection[str]
) -> list[Message]:
    """`users` has the models that take each setting."""
    return [
        say("{flag} is ignored: no chosen model uses it.", flag=Flag(setting.name)).as_caution(
            "ignored-flag"
        )
        for setting, models in users.items()
        if call.gives(setting) and set(models).isdisjoint(chosen)
    ]
