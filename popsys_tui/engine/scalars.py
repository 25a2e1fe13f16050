"""Single values that come from a flag, or else from a `# key: value` line of the data."""

from typing import Any, TypeVar

from popsys_tui.data.reading.numerals import number
from popsys_tui.data.table.table import Table
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.shared_settings import DECIMAL
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Flag, PopsysError, Text, number_text, quoted, say
from popsys_tui.render.blocks import Column, Grid
from popsys_tui.render.naming import with_unit

T = TypeVar("T", int, float)

FROM_FLAG, FROM_FILE = say("flag"), say("file")


class Scalars:
    """Looks values up, and remembers each with its origin for the printout."""

    def __init__(self, request: Request, table: Table, catch_unit: str = "") -> None:
        self._request, self._table, self._catch_unit = request, table, catch_unit
        self._used: list[tuple[Text, str, float, Text]] = []

    def get(self, setting: Setting[T | None], key: str, default: T | None = None) -> T:
        """The flag, the file's `key`, or the default; without a default, one of them is needed."""
        if (value := self.optional(setting, key)) is not None:
            return value
        if default is None:
            raise PopsysError(
                say(
                    "{source} has no value for '{label}'. Give {flag}, or add a line "
                    "'# {key}: ...' at the top of the file.",
                    source=self._table.source,
                    label=setting.label,
                    flag=Flag(setting.name),
                    key=key,
                )
            )
        return self.note(setting, default, say("default"))

    def optional(self, setting: Setting[T | None], key: str) -> T | None:
        if (value := self._request[setting]) is not None:
            return self.note(setting, value, FROM_FLAG)
        if (value := self.in_file(setting, key)) is not None:
            return self.note(setting, value, FROM_FILE)
        return None

    def in_file(self, setting: Setting[T | None], key: str) -> T | None:
        """The file's value, held to the same limits as the flag."""
        text = self._table.metadata.get(key, "").strip()
        if not text:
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
        shown = value if value >= 1 else float(f"{value:.5g}")
        self._used.append((with_unit(setting.label, unit), setting.flag, shown, origin))
        return value

    def block(self) -> Grid:
        columns = (
            Column(say("Input"), "s"),
            Column(say("Flag"), "s"),
            Column(say("Value"), ",.10g"),
            Column(say("From"), "s"),
        )
        return Grid(say("Values used"), columns, self._used)


def _as_typed_in_a_flag(text: str, mark: str | None) -> str:
    """Without a percent sign, a decimal comma or marks between thousands."""
    digits = text.removesuffix("%").strip()
    with_point, with_comma = number(digits, "."), number(digits, ",")
    if "," in digits and not mark and with_point and with_comma and with_point != with_comma:
        raise ValueError(say("It needs a number whose comma cannot be read in two ways."))
    value = with_comma if with_point is None or (mark == "," and with_comma) else with_point
    if value is None:
        raise ValueError(say("It needs a plain number."))
    return number_text(value / 100 if text.endswith("%") else value)
