"""Say why a table's columns give no one series, and what to do about it."""

from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.series import command_lines
from popsys_tui.data.series.messages import choosing as messages
from popsys_tui.data.series.repeated_years import longest_series
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.table.options import NAMED_ROLES, Condition
from popsys_tui.data.table.table import Table
from popsys_tui.messages import (
    ChoiceNeededError,
    PopsysError,
    PreparationNeededError,
    joined,
)
from popsys_tui.stats.arrays import Ints


def gears_apart(data: Selected) -> PopsysError:
    """For a table with a catch and an effort column for each gear."""
    message = joined(
        [
            messages.gears_apart(data.table.source, list(data.roles.gear_pairs)),
            command_lines.how_to_combine(data, "standardise"),
        ]
    )
    return PreparationNeededError(message, "standardise")


def no_one_density(data: Selected) -> PopsysError:
    """For a table in which no column, or more than one, could be the density."""
    roles, source = data.roles, data.table.source
    choices = roles.series_choices
    if not choices:
        return PopsysError(messages.no_density(source, data.table.names))
    if set(choices) <= set(roles.candidates("catch")):
        return ChoiceNeededError(messages.only_catches(source, choices), "column", choices)
    rates = [choice for choice in choices if "/" in choice]
    if choices[0] in roles.unknown and rates and choices[0] in rates[0].split("/"):
        is_effort = rates[0].partition("/")[2] in roles.unknown
        catch = rates[0].partition("/")[0] if is_effort else ""
        message = messages.not_understood(source, roles.unknown, rates[0], catch)
        return ChoiceNeededError(message, "column", choices)
    is_guess = choices[0] in roles.unknown and bool(roles.every(*MEASURES))
    return ChoiceNeededError(
        messages.several_densities(source, choices),
        "column",
        choices,
        () if is_guess else choices[:1],
    )


def no_column(data: Selected, role: str) -> PopsysError:
    """For a role that no column has."""
    table, unknown = data.table, data.roles.unknown
    opening = messages.no_role_column(table.source, role, table.names)
    if role not in NAMED_ROLES:
        return PopsysError(joined([opening, messages.name_the_index()]))
    remedy = messages.name_the_role(role)
    if role in MEASURES and unknown:
        choices = [f"{role}={name}" for name in unknown]
        return ChoiceNeededError(joined([opening, remedy]), "role", choices)
    return PopsysError(joined([opening, remedy]))


def nothing_above_zero(table: Table, names: tuple[str, ...], years: Ints) -> PopsysError:
    return PopsysError(
        messages.nothing_above_zero(table.source, "/".join(names), int(years[0]), int(years[-1]))
    )


def mixed_units(table: Table, name: str, column: str) -> PopsysError:
    """For a column whose rows are in units that cannot be converted."""
    units = table.distinct_texts(column)
    choices = [str(Condition(column, unit)) for unit in units]
    example = longest_series(table, [column], list(units))
    return ChoiceNeededError(
        messages.mixed_units(table.source, name, units), "where", choices, example
    )
