"""Write a table as the text that a saved session holds, and read it back exactly."""

import json
from collections.abc import Iterator, Sequence

import numpy as np

from popsys_tui.data.table import Table


def dump_table(table: Table) -> Iterator[str]:
    """Readable lines without line breaks: a description, then one line a row."""
    yield json.dumps(
        {
            "source": table.source,
            "columns": {name: isinstance(v, tuple) for name, v in table.columns.items()},
            "metadata": dict(table.metadata),
            "notes": table.notes,
            "warnings": table.warnings,
        }
    )
    for row in zip(table.lines.tolist(), *table.columns.values(), strict=True):
        yield json.dumps(row)


def load_table(lines: Sequence[str]) -> Table:
    """The table that `dump_table` wrote; damaged lines raise PopsysError."""
    head, *rows = map(json.loads, lines)
    numbers, *cells = zip(*rows, strict=True)
    columns = {
        name: values if is_text else np.array(values)
        for (name, is_text), values in zip(head["columns"].items(), cells, strict=True)
    }
    notes, warnings = tuple(head["notes"]), tuple(head["warnings"])
    return Table(head["source"], columns, np.array(numbers), head["metadata"], notes, warnings)
