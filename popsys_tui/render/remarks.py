"""Say a thing once for all the models of which it is true."""

from collections.abc import Iterable

from popsys_tui.phrases import listed


def by_model(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """From pairs of a model's name and a remark, to sentences such as "A and B: remark"."""
    names: dict[str, list[str]] = {}
    for name, remark in remarks:
        names.setdefault(remark, []).append(name)
    return [f"{listed(models)}: {remark}" for remark, models in names.items()]
