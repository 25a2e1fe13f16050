"""What has been done to the values since they were recorded: by kind, and in words."""

from dataclasses import dataclass, replace
from enum import StrEnum

from popsys_tui.data.table.table import PREPARATION, Table
from popsys_tui.messages import Text, english, joined

_KINDS = "preparation_kinds"  # the metadata key beside that of the words


class Done(StrEnum):
    """A kind of preparation. The values are written to data files, and must stay."""

    EDITED = "edited"
    ADDED = "added"
    DELETED = "deleted"
    EXCLUDED = "excluded"
    SCALED = "scaled"
    DETRENDED = "detrended"
    CORRECTED = "divided"  # for a change of fishing power
    SUMMED = "combined"
    STANDARDISED = "standardised"


@dataclass(frozen=True)
class Preparation:
    """False if nothing was done. Ask it as in `Done.DETRENDED in preparation`."""

    kinds: frozenset[Done] = frozenset()
    steps: tuple[Text, ...] = ()
    summed: tuple[tuple[str, tuple[str, ...]], ...] = ()  # see `headers_behind`

    def __bool__(self) -> bool:
        return bool(self.steps)

    def __contains__(self, kind: Done) -> bool:
        return kind in self.kinds

    @property
    def words(self) -> Text:
        return joined(self.steps, "; ") if self.steps else ""

    def then(self, kind: Done, step: Text) -> "Preparation":
        """Rows that are added one after the other make one step."""
        is_said = kind is Done.ADDED and [*map(english, self.steps[-1:])] == [english(step)]
        return replace(
            self, kinds=self.kinds | {kind}, steps=self.steps if is_said else (*self.steps, step)
        )

    def headers_behind(self, column: str) -> tuple[str, ...]:
        """The user's headers of what was summed by year into this column, if anything was."""
        return dict(self.summed).get(column, ())

    @property
    def metadata(self) -> dict[str, str]:
        """As a table, and so a file written by --save-data, holds it."""
        return {PREPARATION: english(self.words), _KINDS: ", ".join(sorted(self.kinds))}

    @classmethod
    def saved_in(cls, table: Table) -> "Preparation":
        """Releases 1.0 and 1.1 wrote no kinds, but each of their steps names its own."""
        words = table.metadata.get(PREPARATION, "")
        named = table.metadata.get(_KINDS, words) if words else ""
        return cls(frozenset(kind for kind in Done if kind in named), (words,) if words else ())
