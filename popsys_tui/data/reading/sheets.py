"""Choose among a workbook's sheets by their names."""

from collections.abc import Sequence

from popsys_tui.data.meaning.vocabulary import measure_named, sheet_year, subject
from popsys_tui.data.reading import messages
from popsys_tui.messages import ChoiceNeededError

_ORDER = ("catch", "effort", "index", "error")


def chosen_sheets(
    source: str, names: Sequence[str], filled: Sequence[str], wanted: Sequence[str]
) -> list[str]:
    """Those wanted; else the only one that is `filled` with numbers, or those that go together."""
    if wanted:
        return list(dict.fromkeys(_named(source, names, name) for name in wanted))
    if len(filled) < 2:
        return list(filled or names[:1])
    if together := _parts_of_one_table(filled):
        return together
    useful = [name for name in filled if measure_named(name)[0] not in ("effort", "error")]
    raise ChoiceNeededError(messages.several_sheets(source, filled), "sheet", filled, useful[:1])


def _named(source: str, names: Sequence[str], wanted: str) -> str:
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    by_name = {name.casefold().strip(): name for name in names}
    name = (by_number | by_name).get(wanted.casefold().strip())
    if name is None:
        raise ChoiceNeededError(messages.no_such_sheet(source, wanted, names), "sheet", names)
    return name


def _parts_of_one_table(names: Sequence[str]) -> list[str]:
    """A sheet for each year; or one of catches with one of effort or indices."""
    years = [sheet_year(name) for name in names]
    if all(years) and len(set(years)) == len(years):
        return sorted(names, key=sheet_year)
    roles = {name: role for name in names if (role := measure_named(name)[0])}
    is_one_each = len(set(roles.values())) == len(roles) > 1 and "catch" in roles.values()
    subjects = [subject(name) for name in roles]
    if is_one_each and len(set(subjects) - {""}) < 2:
        return sorted(roles, key=lambda name: _ORDER.index(roles[name]))
    return []
