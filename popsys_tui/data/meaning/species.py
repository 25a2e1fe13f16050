"""The species that a table says it is of."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import Meaning
from popsys_tui.data.table.options import Condition

_SPECIES = Meaning("kind", 1)


class Species(NamedTuple):
    """`others` are what further columns call it, as a scientific name beside the common one."""

    name: str
    source: Literal["column", "where", "metadata"]
    header: str = ""
    others: tuple[str, ...] = ()


def species_named(roles: Roles, where: Sequence[Condition]) -> Species | None:
    """Never from the title, which may name a species that is only part of the catch."""
    table = roles.table
    columns = [
        n for n in roles.every("kind") if roles.of(n) == _SPECIES and not table.is_numeric(n)
    ]
    values = {name: table.distinct_texts(name) for name in columns if table.distinct_texts(name)}
    if any(len({text.casefold() for text in own}) > 1 for own in values.values()):
        return None
    if values:
        # A name before a code such as SKJ.
        name, *rest = sorted(values, key=lambda own: len(values[own][0]) < 4)
        picked = {condition.value.casefold() for condition in where}
        is_picked = any(own[0].casefold() in picked for own in values.values())
        others = tuple(values[own][0] for own in rest)
        header = table.label(name).header
        return Species(values[name][0], "where" if is_picked else "column", header, others)
    stated = table.metadata.get("species")
    return Species(stated, "metadata") if stated else None
