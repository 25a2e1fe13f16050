"""One made-up stock, and ways to write it into files."""

from pathlib import Path

import openpyxl

YEARS = list(range(2004, 2012))
CATCH = [1320, 2004, 2532, 2808, 2916, 3036, 3900, 3480]
EFFORT = [600, 1080, 1476, 1692, 2076, 2412, 2964, 3216]
RATE = [catch / effort for catch, effort in zip(CATCH, EFFORT, strict=True)]
ROWS = list(zip(YEARS, CATCH, EFFORT, strict=True))
MONTHS = ["Jan", "Feb", "Maret", "Apr", "Mei", "Jun", "Juli", "Agt", "Sep", "Okt", "Nop", "Des"]


def csv(name, *rows):
    """Write rows, each a text or a list of cells, into the working folder."""
    lines = (row if isinstance(row, str) else ",".join(map(str, row)) for row in rows)
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def workbook(name, merges=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
        for cells in merges:
            sheet.merge_cells(cells)
    book.save(name)
    return name


def warnings_of(found):
    return tuple(caution.english for caution in found.cautions if caution.warns)
