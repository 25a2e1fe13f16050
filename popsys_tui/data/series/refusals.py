"""Say why a table's columns give no one series, and what to do about it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from popsys_tui.data.meaning.roles import role_word
from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.series import hints
from popsys_tui.data.series.repeated_years import longest_series
from popsys_tui.data.table.options import NAMED_ROLES, Condition
from popsys_tui.messages import (
    ChoiceNeededError,
    PopsysError,
    PreparationNeededError,
    joined,
    listed,
    quoted,
    say,
)
from popsys_tui.stats.arrays import Ints

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.data.table.table import Table


def gears_apart(dataset: Dataset) -> PopsysError:
    """For a table with a catch and an effort column for each gear."""
    opening = say(
        "{source} gives catch and effort for each of several gears: {gears}.",
        source=dataset.table.source,
        gears=listed(list(dataset.roles.gear_pairs)),
    )
    message = joined([opening, hints.how_to_combine(dataset, "standardise")])
    return PreparationNeededError(message, "standardise")


def no_one_density(dataset: Dataset) -> PopsysError:
    """For a table in which no column, or more than one, could be the density."""
    roles, source = dataset.roles, dataset.table.source
    choices = roles.series_choices
    if not choices:
        return PopsysError(
            say(
                "{source} has no catch rate or other density, nor both catch and effort. "
                "Its columns are {names}. Add the missing column, or bring it from another "
                "file with {--join}.",
                source=source,
                names=listed(dataset.table.names, 30),
            )
        )
    if set(choices) <= set(roles.candidates("catch")):
        message = say(
            "{source} has only catches here: {names}. They do not measure abundance, so add "
            "effort or catch rates with {--join} or a second {--sheet}. To see one by "
            "itself, choose it with {--column}.",
            source=source,
            names=listed(choices, 30),
        )
        return ChoiceNeededError(message, "column", choices)
    if len(roles.unknown) == 1 and f"/{roles.unknown[0]}" in choices[1]:
        message = say(
            "{source} has a column {name} that is not understood. If it is a catch rate or "
            "another index of abundance, add {--column} {name}; if it is effort, {--column} "
            "{rate}; if it is neither, {--column} {catch}.",
            source=source,
            name=choices[0],
            rate=choices[1],
            catch=choices[2],
        )
        return ChoiceNeededError(message, "column", choices)
    message = say(
        "{source} has several columns that could be the density: {names}. Choose one with "
        "{--column}.",
        source=source,
        names=listed(choices, 30),
    )
    is_guess = choices[0] in roles.unknown and bool(roles.every(*MEASURES))
    return ChoiceNeededError(message, "column", choices, () if is_guess else choices[:1])


def no_column(dataset: Dataset, role: str) -> PopsysError:
    """For a role that no column has."""
    table, unknown = dataset.table, dataset.roles.unknown
    opening = say(
        "{source} has no {role} column. It has: {names}.",
        source=table.source,
        role=role_word(role),
        names=listed(table.names, 30),
    )
    if role not in NAMED_ROLES:
        return PopsysError(joined([opening, say("If one is the index, name it with {--column}.")]))
    remedy = say(
        "If one of them holds it, add {--role} {role}=COLUMN; if another file does, add "
        "{--join} FILE.",
        role=role,
    )
    if role in MEASURES and unknown:
        choices = [f"{role}={name}" for name in unknown]
        return ChoiceNeededError(joined([opening, remedy]), "role", choices)
    return PopsysError(joined([opening, remedy]))


def nothing_above_zero(table: Table, names: tuple[str, ...], years: Ints) -> PopsysError:
    return PopsysError(
        say(
            "{source} has no value above zero in {name} from {first} to {last}. Fill it in, "
            "or choose another column with {--column}.",
            source=table.source,
            name=quoted("/".join(names)),
            first=int(years[0]),
            last=int(years[-1]),
        )
    )


def mixed_units(table: Table, name: str, column: str) -> PopsysError:
    """For a column whose rows are in units that cannot be converted."""
    units = table.distinct_texts(column)
    message = say(
        "{source}: {name} is given in units that cannot be converted into each other: "
        "{units}. Give it in one unit, or keep the rows of one with {--where}.",
        source=table.source,
        name=name,
        units=listed([quoted(unit) for unit in units]),
    )
    choices = [str(Condition(column, unit)) for unit in units]
    example = longest_series(table, [column], list(units))
    return ChoiceNeededError(message, "where", choices, example)
