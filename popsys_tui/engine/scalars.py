"""Single values that come from a flag, or else from a `# key: value` line of the data.

The definitions of commands import it, so what is heavy is imported where it is used.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeVar

from popsys_tui.engine.settings import Setting
from popsys_tui.engine.shared_settings import DECIMAL
from popsys_tui.messages import Flag, PopsysError, Text, number_text, quoted, say

if TYPE_CHECKING:
    from popsys_tui.data.table.table import Table
    from popsys_tui.engine.workspace import Request
    from popsys_tui.render.blocks import Grid

T = TypeVar("T", int, float)

FROM_FLAG, FROM_FILE = say("flag"), say("file")


@dataclass(frozen=True, eq=False)
class Scalar(Setting[T | None]):
    """A setting that the line `# key:` may give instead. Without either, it is `usual`."""

    key: str = ""
    usual: T | None = None


def scalar(
    key: str, setting: Setting[T | None], label: Text, unit: Text = "", usual: T | None = None
) -> Scalar[T]:
    """The setting with its label, and its help ended by where the default comes from."""
    unset = say("the file's") if usual is None else say("the file's, or {value:g}", value=usual)
    help = say("{help} (default: {unset}).", help=setting.help, unset=unset)
    labelled = replace(setting, help=help, label=label, unit=unit, unset=unset)
    return Scalar(**vars(labelled), key=key, usual=usual)


class Scalars:
    """Looks values up, and remembers each with its origin for the printout."""

    def __init__(self, request: Request, table: Table, catch_unit: str = "") -> None:
        self._request, self._table, self._catch_unit = request, table, catch_unit
        self._used: list[tuple[Setting[Any], Text, float, Text]] = []

    def get(self, setting: Scalar[T], default: T | None = None) -> T:
        """The flag, the file's line, this `default` or the usual one; there must be one of them."""
        if (value := self.optional(setting)) is not None:
            return value
        if (value := setting.usual if default is None else default) is not None:
            return self.note(setting, value, say("default"))
        raise PopsysError(
            say(
                "{source} has no value for '{label}'. Give {flag}, or add a line '# {key}: ...' at "
                "the top of the file.",
                source=self._table.source,
                label=setting.label,
                flag=Flag(setting.name),
                key=setting.key,
            )
        )

    def optional(self, setting: Scalar[T]) -> T | None:
        if (value := self._request[setting]) is not None:
            return self.note(setting, value, FROM_FLAG)
        if (value := self.in_file(setting)) is not None:
            return self.note(setting, value, FROM_FILE)
        return None

    def in_file(self, setting: Scalar[T], key: str = "") -> T | None:
        """The value under its key or this other one, held to the same limits as the flag."""
        key = key or setting.key
        if not (text := self._table.metadata.get(key, "").strip()):
            return None
        mark = self._request[DECIMAL] or self._table.metadata.get("decimal")
        try:
            value: T = setting.convert(_as_typed_in_a_flag(text, mark))
        except ValueError as problem:
            raise PopsysError(
                say(
                    "{source}: the line '# {key}:' cannot be {text}. {wanted} Correct it, or give "
                    "{flag}.",
                    source=self._table.source,
                    key=key,
                    text=quoted(text),
                    wanted=problem.args[0],
                    flag=Flag(setting.name),
                )
            ) from None
        return value

    def note(self, setting: Setting[Any], value: T, origin: Text, unit: Text = "") -> T:
        """List a value under its setting's label. `unit` is for one that depends on the data."""
        unit = unit or (self._catch_unit if setting.unit == "catch" else setting.unit)
        self._used.append((setting, unit, value if value >= 1 else float(f"{value:.5g}"), origin))
        return value

    def block(self) -> Grid:
        from popsys_tui.render.blocks import Column, Grid
        from popsys_tui.render.naming import with_unit

        names = (Column(say("Input"), "s"), Column(say("Flag"), "s"))
        columns = (*names, Column(say("Value"), ",.10g"), Column(say("From"), "s"))
        rows = [(with_unit(s.label, unit), s.flag, v, origin) for s, unit, v, origin in self._used]
        return Grid(say("Values used"), columns, rows)


def _as_typed_in_a_flag(text: str, mark: str | None) -> str:
    """Without a percent sign, a decimal comma or marks between thousands."""
    from popsys_tui.data.reading.numerals import number

    digits = text.removesuffix("%").strip()
    with_point, with_comma = number(digits, "."), number(digits, ",")
    if "," in digits and not mark and with_point and with_comma and with_point != with_comma:
        raise ValueError(say("It needs a number whose comma cannot be read in two ways."))
    value = with_comma if with_point is None or (mark == "," and with_comma) else with_point
    if value is None:
        raise ValueError(say("It needs a plain number."))
    return number_text(value / 100 if text.endswith("%") else value)
