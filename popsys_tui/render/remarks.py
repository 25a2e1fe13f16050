"""Small pieces of wording that several methods print."""

from collections.abc import Iterable

from popsys_tui.messages import listed


def by_model(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """From pairs of a model's name and a remark, to sentences such as "A and B: remark"."""
    names: dict[str, list[str]] = {}
    for name, remark in remarks:
        names.setdefault(remark, []).append(name)
    return [f"{listed(models)}: {remark}" for remark, models in names.items()]


def with_unit(label: str, unit: str) -> str:
    """An axis or column label, "Catch (t)"; just the label if the data state no unit."""
    return f"{label} ({unit})" if unit else label
