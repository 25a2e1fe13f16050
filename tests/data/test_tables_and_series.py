"""Tables that are not yearly series, and what is selected from those that are."""

from pathlib import Path

import numpy as np
import pytest
from made_up_stock import warnings_of
from numpy.testing import assert_array_equal

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.split import split_by
from popsys_tui.messages import ChoiceNeededError, PopsysError
from popsys_tui.system.limits import MAX_FILE_BYTES, MAX_ROWS


def test_a_plain_table_keeps_its_order_blanks_zeros_and_text(read):
    table = read(
        "# Reporting Rate: 0.7\nSet,Time,Anomaly (C)\n3,06:35,-1.5\n1,07:10,\n2,18:00,0"
    ).table
    assert table.metadata == {"reporting_rate": "0.7"}
    assert table.numbers("SET").tolist() == [3, 1, 2]
    assert table.texts("time") == ("06:35", "07:10", "18:00")
    assert_array_equal(table.numbers("Anomaly (C)"), [-1.5, np.nan, 0])


@pytest.mark.parametrize("header", ["release,1,2,3", "release,1990,1991,1992", "period,1,2,3"])
def test_a_matrix_is_not_turned(read, header):
    table = read(f"{header}\n1990,5,3,1\n1991,,4,2\n1992,,,6").table
    assert table.names == tuple(header.split(","))
    assert_array_equal(table.numbers(table.names[2]), [3, 4, np.nan])


def test_a_typo_is_refused_only_where_it_is_used(read):
    text = "year,cpue,depth\n1990,5,1O\n1991,6,12\n1992,7x,11"
    assert read(text, last=1991).series.density.tolist() == [5, 6]
    with pytest.raises(PopsysError, match="line 2, column 'depth': '1O'"):
        read(text).table.numbers("depth")


def test_a_zero_catch_is_true_but_gives_no_density(read):
    dataset = read("year,catch,effort\n1990,4,2\n1991,0,4\n1992,3,0\n1994,6,2")
    assert_array_equal(dataset.yearly("catch"), [4, 0, 3, np.nan, 6])
    assert_array_equal(dataset.series.density, [2, np.nan, np.nan, np.nan, 3])
    causes = ("No record for 1993", "effort for 1992 is zero", "1991 is zero")
    assert all(
        cause in text for cause, text in zip(causes, warnings_of(dataset.series), strict=True)
    )


def test_empty_years_at_the_ends_are_named_and_left_off(read):
    series = read("year,cpue\n1989,\n1990,5\n1991,6\n1992,NA").series
    assert series.time.tolist() == [1990, 1991]
    assert "1989 and 1992" in warnings_of(series)[0]


def test_catch_alone_is_no_index(read):
    dataset = read("year,catch\n1990,4\n1991,5")
    assert not dataset.has("index")
    assert "The series is catch" in warnings_of(dataset.series)[0]


def test_a_run_of_nines_is_doubted(read):
    assert "1992, 9999" in warnings_of(read("1990 5\n1991 6\n1992 9999").series)[0]


def test_rival_columns_are_asked_about(read):
    text = "No,Year,Ambon,Sorong\n1,1990,5,8\n2,1991,6,9\n3,1992,4,7"
    with pytest.raises(ChoiceNeededError, match=r"ambon and sorong.*--column") as asked:
        _ = read(text).series
    assert asked.value.choices == ("ambon", "sorong")
    assert read(text, column="SORONG").yearly("index").tolist() == [8, 9, 7]


def test_each_column_has_its_own_unit(read):
    bigeye = read(Path("bigeye"))
    units = [bigeye.unit(role) for role in ("index", "catch", "effort")]
    assert units == ["kg per 100 hooks", "1000 t", "million hooks"]
    assert read(Path("bigeye"), column="fish_per_100_hooks").series.unit == ""
    assert read(Path("talaud-bonito")).series.unit == "tonnes per trip"


def test_closed_gaps_keep_each_value_with_its_line(read):
    dataset = read("year,catch,effort\n1990,4,2\n1993,6,2", close_gaps=True)
    assert (dataset.years.tolist(), dataset.yearly("catch").tolist()) == ([1, 2], [4, 6])
    assert str(dataset.place(2)) == "typed, line 3"


def test_a_split_keeps_lines_and_confines_a_typo(read):
    text = "port,year,cpue\nSorong,1990,5\nAmbon,1990,7O\nsorong ,1991,6\nAmbon,1991,8"
    parts = split_by(read(text).table, "Port")
    assert [(name, part.title) for name, part in parts.items()] == [("Sorong",) * 2, ("Ambon",) * 2]
    assert (parts["Sorong"].names, parts["Sorong"].lines.tolist()) == (("year", "cpue"), [2, 4])
    assert Dataset(parts["Sorong"]).series.density.tolist() == [5, 6]
    with pytest.raises(PopsysError, match=r"line 3.*'7O'"):
        _ = Dataset(parts["Ambon"]).series


def test_files_past_the_limits_are_refused(read, tmp_path):
    with pytest.raises(PopsysError, match="2,000,000 rows"):
        read("year\n" + "5\n" * (MAX_ROWS + 1))
    with (tmp_path / "vast.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(PopsysError, match="200 MB"):
        read(tmp_path / "vast.csv")
    with pytest.raises(PopsysError, match="50,000,000 cells"):
        read("1;2\n" * 10_000 + "3;" * 10_000)


def test_a_file_wins_over_a_sample_but_a_folder_does_not(read, folder):
    (folder / "sorong").write_text("1990 5")
    (folder / "ambon").mkdir()
    assert [len(read(Path(name)).table) for name in ("sorong", "ambon")] == [1, 22]


def test_a_file_dragged_into_an_ssh_window_is_explained(read, monkeypatch):
    monkeypatch.setenv("SSH_CONNECTION", "set")
    with pytest.raises(PopsysError, match="on your own computer"):
        read(Path(r"C:\Users\ani\layang.xlsx"))
