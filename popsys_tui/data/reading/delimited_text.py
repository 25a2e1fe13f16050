"""Cut lines of text into cells, at whichever separator they use."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, repeat

import numpy as np

from popsys_tui.data.reading.cells import (
    BLOCK_ROWS,
    Block,
    Cells,
    Line,
    blocks_of,
    check_cells,
    gather,
    mended,
)
from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.metadata import is_comment
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.table.dates import look_like_periods, look_like_years
from popsys_tui.messages import PopsysError

ONE_COLUMN = "\0"  # never in the text, so it separates nothing
_SEPARATORS = "\t;|, "  # of two that do equally well, the first is taken
_SAMPLE_LINES = 100
_SAMPLE_WIDTH = 20_000
_DECORATION = re.compile(r"#|```.*|~~~.*|(?=.*[-=_]{3})[-=_+|:\s]+")
_DECLARED = re.compile(r'"?sep=(.)"?', re.IGNORECASE)


def text_cells(lines: list[str], source: str) -> Cells:
    """The cells of CSV, TSV or aligned text. The lines that hold no cells are blanked."""
    declared = _DECLARED.fullmatch(lines[0].rstrip(" "))
    if declared and declared[1] in _SEPARATORS:
        lines[0] = ""
    remarks = _take_out_remarks(lines)
    first_lines = list(islice(filter(str.strip, lines), _SAMPLE_LINES))
    sample = [line[:_SAMPLE_WIDTH] for line in first_lines]
    separator = declared[1] if declared and not lines[0] else _separator(sample)
    if separator == " ":
        from popsys_tui.data.reading.aligned_text import aligned_rows

        blocks = blocks_of(aligned_rows(lines, source))
    else:
        narrowest = min((line.count(separator) + 1 for line in first_lines), default=0)
        check_cells(source, len(lines) - lines.count(""), narrowest)
        blocks = _separated(lines, separator, source)
    comments = tuple((number, _unquoted(text, separator)) for number, text in remarks)
    return replace(gather(blocks, source), comments=comments, separator=separator)


def _take_out_remarks(lines: list[str]) -> list[Line]:
    """Blank the comments, rules and code fences; give back the comments."""
    comments = []
    for index, line in enumerate(lines):
        if line[:1].isalnum():
            continue
        text = line.strip()
        if is_comment(text.removeprefix('"')):
            comments.append((index + 1, text))
            lines[index] = ""
        elif _DECORATION.fullmatch(text):
            lines[index] = ""
    return comments


def _unquoted(comment: str, separator: str) -> str:
    """A spreadsheet saves a comment in quotes, or with empty cells after it."""
    if comment.startswith('"'):
        return mended(cell.strip() for cell in _split(comment[:_SAMPLE_WIDTH], separator))
    return re.sub(rf":[{re.escape(separator)}]", ": ", comment.rstrip(",; \t"), count=1)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return re.split("[ \t]+", line.strip())
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _separator(sample: list[str]) -> str:
    """The separator that leaves the most digits within whole numbers and dates."""
    numeric = [line for line in sample if re.search(r"\d", line)]
    scores = {ONE_COLUMN: 0}
    for separator in _SEPARATORS:
        rows = [_split(line, separator) for line in numeric]
        if 2 * sum(len(row) > 1 for row in rows) >= len(rows):
            scores[separator] = _digits_understood(cell.strip() for row in rows for cell in row)
    if "\t" in scores and not any(map(_is_spaced_record, numeric)):
        scores.pop(" ", None)  # beside tabs, spaces are those of titles and names
    best = max(scores, key=scores.__getitem__)
    return ONE_COLUMN if best in ", " and _is_one_column(sample, best) else best


def _is_spaced_record(line: str) -> bool:
    words = line.split()
    return "\t" not in line and len(words) > 1 and Kind.WORD not in map(kind_of, words)


def _digits_understood(cells: Iterable[str]) -> int:
    return sum(sum(map(str.isdigit, cell)) for cell in cells if kind_of(cell) is Kind.DATUM)


def _is_one_column(sample: list[str], separator: str) -> bool:
    """Whether lines such as "598,5" are single numbers, unlike "1976,598"."""
    lines = [line.strip() for line in sample]
    numbers = [line for line in lines if any_number(line) is not None]
    if len(numbers) < 2:
        return False
    others = [line for line in lines[lines.index(numbers[0]) :] if any_number(line) is None]
    if sum(kind_of(line) is not Kind.WORD and separator in line for line in others) > 1:
        return False
    above = lines[: lines.index(numbers[0])]
    if above and separator in above[-1] and (separator == "," or len(above[-1].split()) == 2):
        return False
    if separator == " " and not above and all(" " in line for line in numbers):
        return False
    starts = np.array([any_number(line.split(separator)[0]) or 0 for line in numbers])
    return not (look_like_years(starts) or look_like_periods(starts))


def _separated(lines: list[str], separator: str, source: str) -> Iterator[Block]:
    """Lines with no quotation mark are cut many at a time, which is twice as quick."""
    if '"' in "".join(lines) or max(map(len, lines)) >= csv.field_size_limit():
        yield from blocks_of(_separated_rows(lines, separator, source))
        return
    lines = lines if lines[-1] else lines[:-1]  # a blank row would cost a copy of all the cells
    for start in range(0, len(lines), BLOCK_ROWS):
        own = lines[start : start + BLOCK_ROWS]
        widths = np.fromiter(map(str.count, own, repeat(separator)), np.int64) + 1
        yield Block(np.arange(len(own)) + start + 1, widths, separator.join(own).split(separator))


def _separated_rows(
    lines: list[str], separator: str, source: str
) -> Iterator[tuple[int, list[str]]]:
    ended = (f"{line}\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            if reader.line_num > start:
                if any(_swallowed_rows(cell, separator) for cell in row):
                    raise csv.Error
                row = [" ".join(cell.split()) for cell in row]
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        raise PopsysError(messages.open_quotation(source, start)) from None


def _swallowed_rows(cell: str, separator: str) -> bool:
    mark = re.escape(separator)
    return re.search(rf"\d{mark}\S|{mark}\d", cell.partition("\n")[2]) is not None
