"""A setting whose value is a range, such as 2-6."""

from popsys_tui.engine.settings import Setting, finite_number


def span(name: str, help: str, example: str) -> Setting[tuple[float, float] | None]:
    """Two numbers, neither negative, the smaller first."""

    def convert(text: str) -> tuple[float, float]:
        ends = text.split("-")
        if len(ends) != 2 or not all(ends):
            raise ValueError(f"needs a range such as {example}")
        low, high = map(finite_number, ends)
        if low > high:
            raise ValueError(f"needs the smaller end first, as in {example}")
        return low, high

    return Setting(name, help, None, convert, "LOW-HIGH")
