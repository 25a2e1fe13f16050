"""Workbooks in the three formats."""

import datetime
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlwt
from made_up_stock import warnings_of

from popsys_tui.messages import ChoiceNeededError, PopsysError

ROWS = [
    ["# title: Talaud"],
    ["# Reporting rate:", 0.725],
    [],
    ["Tahun", "Produksi (ton)", "Upaya (trip)"],
    [2003, 1.626, 2931],
    [2004, 1.778, "n/a"],
    [2005, 1.847, 3513],
    ["Jumlah", 5.251, 6444],
]


def save(path, **sheets):
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for at, row in enumerate(rows):
                for column, value in enumerate(row):
                    sheet.write(at, column, value)
        book.save(path)
    else:
        with pd.ExcelWriter(str(path)) as book:
            for name, rows in sheets.items():
                frame = pd.DataFrame([dict(enumerate(row)) for row in rows])
                frame.to_excel(book, sheet_name=name, header=False, index=False)
    return path


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_the_sheet_with_numbers_is_read_exactly(read, tmp_path, suffix):
    path = save(tmp_path / f"book.{suffix}", About=[["Read me"]], Data=ROWS)
    for decimal in (None, ","):
        dataset = read(path, decimal=decimal)
        assert dataset.yearly("catch").tolist() == [1.626, 1.778, 1.847]
        assert warnings_of(dataset.table) == ()
    assert dataset.table.metadata == {"title": "Talaud", "reporting_rate": "0.725"}
    assert str(dataset.place(2004)) == f"{path}, sheet 'Data', row 6"
    assert dataset.series.unit == "ton per trip"


def test_several_sheets_need_a_choice(read, tmp_path):
    path = save(tmp_path / "book.xlsx", Talaud=ROWS, Sorong=[[1976, 598], [1977, 667]])
    for wanted in (None, "Ambon"):
        with pytest.raises(ChoiceNeededError, match="--sheet") as asked:
            read(path, sheet=wanted)
        assert (asked.value.flag, asked.value.choices) == ("sheet", ("Talaud", "Sorong"))
    for wanted in ("sorong", "2"):
        assert read(path, sheet=wanted).series.density.tolist() == [598, 667]


def test_dates_clock_times_and_merged_years(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append([None, "year", "landed", "clock", "catch"])
    book.active.append([None, 2019, datetime.date(2019, 3, 2), datetime.time(6, 35), 4])
    book.active.append([None, None, datetime.date(2019, 4, 2), datetime.time(17, 5), 5])
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "book.xlsx")
    table = read(tmp_path / "book.xlsx").table
    assert table.numbers("year").tolist() == [2019, 2019]
    assert table.texts("landed") == ("2019-03-02", "2019-04-02")
    assert table.texts("clock") == ("06:35", "17:05")


def test_one_far_cell_is_refused_before_the_sheet_is_laid_out(read, tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = 1990, 5
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(PopsysError, match="1,048,576 rows by 16,384 columns"):
        read(tmp_path / "book.xlsx")


def test_a_vast_run_of_repeated_cells_is_refused_too(read, tmp_path):
    with zipfile.ZipFile(save(tmp_path / "book.ods", Data=ROWS[3:])) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    parts["content.xml"] = (
        parts["content.xml"]
        .replace(b"<table:table-row", b'<table:table-row table:number-rows-repeated="999999"', 1)
        .replace(b"<table:table-cell", b'<table:table-cell table:number-columns-repeated="999"', 1)
    )
    with zipfile.ZipFile(tmp_path / "vast.ods", "w") as book:
        for name, content in parts.items():
            book.writestr(name, content)
    with pytest.raises(PopsysError, match="by 999 columns"):
        read(tmp_path / "vast.ods")


def test_the_limit_is_on_the_unpacked_size(read, tmp_path, monkeypatch):
    path = save(tmp_path / "book.xlsx", Data=ROWS)
    monkeypatch.setattr("popsys_tui.data.reading.source.MAX_FILE_BYTES", path.stat().st_size)
    with pytest.raises(PopsysError, match="unpacks to a size past the limit"):
        read(path)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_file_cut_short_is_refused(read, tmp_path, suffix):
    content = save(tmp_path / f"book.{suffix}", Data=ROWS).read_bytes()
    with pytest.raises(PopsysError, match="cannot be read as a workbook"):
        read(content[: len(content) // 3])
