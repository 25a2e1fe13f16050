"""Tables in saved sessions and in CSV files come back as they were."""

import csv
import json
import re
from pathlib import Path

import numpy as np
import pytest
from made_up_stock import warnings_of
from numpy.testing import assert_array_equal
from support import session_of

from popsys_tui.data.reading.saved import dump_table, load_table
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.writer import dataset_csv, inert
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Audience, PopsysError, worded
from popsys_tui.system.library import SAMPLES

FORMAT_1 = [
    '{"source": "talaud.xlsx", "sheet": "Data", "rows": 3}',
    '{"key": "title", "value": "Talaud é"}',
    '{"note": "3 rows."}',
    '{"warning": "A doubt."}',
    '{"column": "tahun", "header": "Tahun", "unit": "", "line": 0}',
    '{"column": "cpue", "header": "CPUE (kg)", "unit": "kg", "line": 0}',
    '[4, "2003/04", 0.1]',
    '[5, "2004/05", null]',
    '[6, "2005/06", 1e+22]',
]


def test_format_1_stays_as_it_is():
    table = load_table(FORMAT_1)
    series = Dataset(table).series
    assert (series.title, series.unit, series.time.tolist()) == (
        "Talaud é",
        "kg",
        [2003, 2004, 2005],
    )
    assert_array_equal(series.density, [0.1, np.nan, 1e22])
    again = list(dump_table(table))
    assert [line for line in again if line in FORMAT_1] == FORMAT_1[:3] + FORMAT_1[4:]
    assert warnings_of(load_table(again)) == warnings_of(table) == ("A doubt.",)


def in_indonesian(table):
    return [worded(text, Audience("id")) for text in (*table.notes, *table.cautions)]


@pytest.mark.parametrize(
    "facts", ["[", "null", '{"code": "gone"}', '{"code": "sheet_read", "facts": {}}']
)
def test_a_note_whose_facts_cannot_be_used_stays_english(facts):
    entry = json.dumps({"key": "facts of note 0", "value": facts})
    assert load_table([*FORMAT_1[:3], entry, *FORMAT_1[3:]]).notes[-1] == "3 rows."


@pytest.mark.parametrize(
    ("pattern", "said"), [("Sheet: {name}.", "Lembar: A."), ("Sheet: {name[0]}.", "Sheet: A.")]
)
def test_the_patterns_of_release_1_1_are_used_only_to_name_parts(pattern, said):
    entry = json.dumps({"key": "wording of", "value": json.dumps([pattern, {"name": "A"}])})
    table = load_table([*FORMAT_1[:2], '{"note": "Sheet: A."}', entry, *FORMAT_1[4:]])
    assert in_indonesian(table)[-1] == said


def test_every_file_is_stored_exactly(read, inputs):
    for path in (*inputs.iterdir(), *SAMPLES.paths()):
        table = read(path).table
        lines = list(dump_table(table))
        loaded = load_table(lines)
        for field in ("source", "metadata", "cautions", "labels", "sheet", "names", "recorded"):
            assert getattr(loaded, field) == getattr(table, field)
        assert in_indonesian(loaded) == in_indonesian(table)
        assert not re.search(r"\{\w+\}", "".join(lines))  # no pattern of a sentence
        assert loaded.lines.tolist() == table.lines.tolist()
        assert all(loaded.cells(name) == table.cells(name) for name in table.names)


def test_stored_lines_are_printable_and_keep_every_bit():
    numbers = np.append(np.random.default_rng(1).lognormal(0, 90, 50), [-0.0, 5e-324])
    texts = ("a\nb\x1b[2J\x85\u2028\udc80", *["NaN"] * 51)
    lines = list(dump_table(Table("\r", {"x": numbers, "t": texts}, np.arange(52))))
    assert all(line.isprintable() for line in lines)
    loaded = load_table(lines)
    assert (loaded.numbers("x").tobytes(), loaded.texts("t")) == (numbers.tobytes(), texts)


@pytest.mark.parametrize(
    "last",
    ["", '[6, "x"]', '[6, "x", NaN]', '[6, "x", 1e999]', '[6, "x", [1]]', '[-6, "x", 1]', None],
)
def test_damaged_lines_are_refused(last):
    with pytest.raises(PopsysError, match="damaged"):
        load_table(FORMAT_1[:-1] + ([] if last is None else [last]))


@pytest.mark.parametrize(
    "lines",
    [
        ["data bigeye --column fish_per_100_hooks --from 1970"],
        ["data bitung-unadjusted --close-gaps"],
        ["data bitung-catch-effort --from 5"],
        ["detrend talaud-bonito --log", "exclude --year 2005"],
        ["scale sorong --factor 0.002"],
        ["standardise logbook --to 2020"],
        ["edit ambon --value 1990=1.234 --title '=A1, +B2' --unit '@kg; -x'"],
    ],
)
def test_saved_data_read_back_as_the_same_series(read, lines):
    dataset = session_of(*lines).workspace.dataset
    again = read(dataset_csv(dataset))
    assert (again.series.title, again.series.unit) == (dataset.series.title, dataset.series.unit)
    assert_array_equal(again.series.time, dataset.series.time)
    assert_array_equal(again.series.density, dataset.series.density)
    assert (again.preparation.metadata, warnings_of(again.table)) == (
        dataset.preparation.metadata,
        (),
    )


def test_a_table_that_is_no_series_is_saved_whole(read):
    table = read(Path("skipjack-tags")).table
    again = read(dataset_csv(Dataset(table))).table
    assert again.metadata == table.metadata
    assert all(again.cells(name) == table.cells(name) for name in table.names)


def test_no_saved_cell_starts_a_formula(read):
    dataset = read("# title: a,=1+1;@b\nyear,cpue,=note\n1990,5,=SUM(A1)\n1991,6,-x\n1992,7,'+y")
    text = dataset_csv(dataset)
    for separator in ",;":
        rows = csv.reader(text.splitlines(), delimiter=separator)
        assert not [cell for row in rows for cell in row if cell.lstrip().startswith(tuple("=+-@"))]
    assert read(text).table.texts("note") == ("=SUM(A1)", "-x", "+y")
    assert [inert(text) for text in ("kg", " =1", "\tx")] == ["kg", "' =1", "'\tx"]
