"""Single values that come from a flag, or else from a `# key: value` line of the data."""

from typing import Any, TypeVar

from popsys_tui.data.reading.numerals import number
from popsys_tui.data.table.table import Table
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.shared_settings import DECIMAL
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, number_text, quoted
from popsys_tui.render.blocks import Column, Grid

T = TypeVar("T", int, float)


class Scalars:
    """Looks values up, and remembers each with its origin for the printout."""

    def __init__(self, request: Request, table: Table, catch_unit: str = "") -> None:
        self._request, self._table, self._units = request, table, {"catch": catch_unit}
        self._used: list[tuple[str, str, float, str]] = []

    def get(self, setting: Setting[T | None], key: str, default: T | None = None) -> T:
        """The flag, the file's `key`, or the default; without a default, one of them is needed."""
        if (value := self.optional(setting, key)) is not None:
            return value
        if default is None:
            raise PopsysError(
                f"{self._table.source} does not give the {setting.label.lower()}. "
                f"Give {setting.flag}, or add a line '# {key}: ...' at the top of the file."
            )
        return self.note(setting, default, "default")

    def optional(self, setting: Setting[T | None], key: str) -> T | None:
        if (value := self._request[setting]) is not None:
            return self.note(setting, value, "flag")
        if (value := self.in_file(setting, key)) is not None:
            return self.note(setting, value, "file")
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
                f"{self._table.source}: the line '# {key}:' {problem}, not {quoted(text)}. "
                f"Correct it, or give {setting.flag}."
            ) from None
        return value

    def note(self, setting: Setting[Any], value: T, origin: str, unit: str | None = None) -> T:
        """List a value under its setting's label. `unit` is for one that depends on the data."""
        unit = self._units.get(setting.unit, setting.unit) if unit is None else unit
        label = f"{setting.label} ({unit})" if unit else setting.label
        shown = value if value >= 1 else float(f"{value:.5g}")
        self._used.append((label, setting.flag, shown, origin))
        return value

    def block(self) -> Grid:
        columns = (
            Column("Input", "s"),
            Column("Flag", "s"),
            Column("Value", ",.10g"),
            Column("From", "s"),
        )
        return Grid("Values used", columns, self._used)


def _as_typed_in_a_flag(text: str, mark: str | None) -> str:
    """Without a percent sign, a decimal comma or marks between thousands."""
    digits = text.removesuffix("%").strip()
    with_point, with_comma = number(digits, "."), number(digits, ",")
    if "," in digits and not mark and with_point and with_comma and with_point != with_comma:
        raise ValueError("needs a number whose comma cannot be read in two ways")
    value = with_comma if with_point is None or (mark == "," and with_comma) else with_point
    if value is None:
        raise ValueError("needs a plain number")
    return number_text(value / 100 if text.endswith("%") else value)
