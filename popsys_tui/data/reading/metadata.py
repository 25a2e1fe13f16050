"""Titles, units, sources and other `# key: value` lines around a table."""

import re
from collections.abc import Iterable, Sequence

from popsys_tui.data.reading.cells import Line
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.numerals import SPREADSHEET_ERROR
from popsys_tui.data.table.names import normalised
from popsys_tui.messages import Message

_KEYS = {  # verbatim
    word: key
    for key, words in {
        "title": "title judul titulo titre",
        "unit": "unit units satuan unidad unidades unite",
        "source": "source sources sumber sumber_data fuente",
        "species": "species spesies jenis_ikan nama_ikan scientific_name nama_ilmiah especie",
        "note": "note notes catatan keterangan ket nota notas remarque",
    }.items()
    for word in words.split()
}
COMMENT, TEXT = messages.line_of("comment"), messages.line_of("text")
_ENTRY = re.compile(r"(?P<key>[^\W\d][\w -]{0,40}?) ?(?::|=)(?P<value>.*)")
_SINGLE_VALUED = ("title", "unit", "decimal", "species")
_LONGEST_VALUE = 10_000


def is_comment(text: str) -> bool:
    """A lone # heads a column of row numbers, and #N/A is a cell."""
    return bool(re.match(r'#[^,;|"\t]', text)) and not SPREADSHEET_ERROR.match(text)


def is_footnote(text: str) -> bool:
    entry = _ENTRY.fullmatch(text)
    is_starred = re.match(r"\*+\)? ?[^\W\d]", text) is not None
    return is_starred or (entry is not None and normalised(entry["key"]) in _KEYS)


def collect(
    comments: Sequence[Line], above: Sequence[Line], below: Sequence[Line]
) -> tuple[dict[str, str], dict[int, Message]]:
    """The metadata, and what was made of each line that is not a `# key: value` one."""
    entries, uses = [], dict[int, Message]()
    for number, text in comments:
        if entry := _ENTRY.fullmatch(text.lstrip("# ")):
            key = normalised(entry["key"])
            entries.append((_KEYS.get(key, key), entry["value"].strip()))
        else:
            uses[number] = COMMENT
    for number, text in (*above, *below):
        known = _known_entry(text)
        entries += [known] if known else []
        uses[number] = messages.line_of(known[0]) if known else TEXT
    if all(key != "title" for key, _ in entries):
        opening = [(number, text.lstrip("# ")) for number, text in comments[:1] if number == 1]
        for number, text in (*above, *opening):
            if uses.get(number) in (TEXT, COMMENT) and re.match(r"\W*[^\W\d]|\d+ \w", text):
                entries.append(("title", text))
                uses[number] = messages.line_of("title")
                break
    return _merged(entries), uses


def _known_entry(text: str) -> tuple[str, str] | None:
    entry = _ENTRY.fullmatch(text if ":" in text else text.replace(",", ":", 1))
    key = _KEYS.get(normalised(entry["key"])) if entry else None
    return (key, entry["value"].strip()) if entry and key else None


def _merged(entries: Iterable[tuple[str, str]]) -> dict[str, str]:
    metadata: dict[str, str] = {}
    for key, value in entries:
        if value and key not in metadata:
            metadata[key] = value
        elif value and key not in _SINGLE_VALUED and len(metadata[key]) < _LONGEST_VALUE:
            metadata[key] += f"; {value}"
    return metadata
