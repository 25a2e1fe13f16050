"""The layouts of tagging data, and what is refused or doubted."""

import csv

import pytest
from pytest import approx
from support import printed, values

from popsys_tui.system.library import SAMPLES

HEAD = "# reporting_rate: 1\nrelease_period,released,1,2,3,4\n"


def stock(line):
    return values(f"tags fit {line}")["model1"]["P"]


def test_a_matrix_gives_the_same_fit_as_rows(written):
    text = SAMPLES.find("skipjack-tags").read_text().splitlines()
    cells = {tuple(row[:3]): row[3] for row in csv.reader(text) if len(row) == 5}
    periods = [str(period) for period in range(1, 31)]
    rows = [["release_period", "released", *periods]] + [
        [i, cells["release", i, i], *(cells.get(("recapture", i, j), "") for j in periods)]
        for i in periods
        if ("release", i, i) in cells
    ]
    matrix = written("\n".join([line for line in text if line[0] == "#"] + [*map(",".join, rows)]))
    assert stock(f"{matrix} --catch 64000") == approx(stock("skipjack-tags"))


def test_the_catch_of_a_matrix_may_be_a_row_or_a_column(written):
    rows = ["1,900,80,50,41,22", "2,700,,55,48,30", "3,0,,,,", "4,0,,,,"]
    as_row = written(HEAD + "\n".join([*rows, "Catch,,10,9,11,8"]), "row.csv")
    with_catch = [f"{row},{catch}" for row, catch in zip(rows, (10, 9, 11, 8), strict=True)]
    as_column = written(HEAD.replace("4\n", "4,catch\n") + "\n".join(with_catch))
    assert stock(as_row) == approx(stock(as_column))


@pytest.mark.parametrize(
    ("headers", "first"),
    [
        ("1.0,2.0,3.0,4.0", 1),
        ("Month 1,Month 2,Month 3,Month 4", 1),
        ("Period 1991,Period 1992,Period 1993,Period 1994", 1991),
    ],
)
def test_ways_to_head_the_periods_of_a_matrix(written, headers, first):
    rows = "{},900,80,50,41,22\n{},700,,55,48,30\ncatch,,10,9,11,8"
    plain = written(HEAD + rows.format(1, 2), "plain.csv")
    other = written(HEAD.replace("1,2,3,4", headers) + rows.format(first, first + 1))
    assert stock(other) == approx(stock(plain))


def test_a_matrix_must_have_a_column_for_every_period(edited, refusal):
    path = edited("tag-matrix", "released,1,", "released,first,")
    assert "no column for period 1" in refusal(f"tags fit {path} --catch 1000")


def test_empty_columns_of_a_matrix_are_periods_without_returns(written):
    row = "1,900,80,{},41,{}\n2,500,,{},30,{}"
    blank, zeros = (written(HEAD + row.format(*[cell] * 4), f"a{cell}.csv") for cell in ("", "0"))
    assert stock(f"{blank} --catch 9") == approx(stock(f"{zeros} --catch 9"))


@pytest.mark.parametrize("sample", ["skipjack-tags", "tag-matrix"])
def test_row_order_and_letter_case_do_not_matter(upside_down, sample):
    assert stock(upside_down(sample)) == approx(stock(sample))


@pytest.mark.parametrize("text", ["0,8", "80%", "80 %", ".80"])
def test_ways_to_write_a_value_in_the_file(edited, text):
    path = edited("tag-matrix", "rate: 0.8", f"rate: {text}")
    assert values(f"tags fit {path}")["assumptions"]["reporting"] == 0.8


def test_the_printout_says_where_each_value_came_from():
    lines = [line.split()[-3:] for line in printed("tags fit tag-matrix --mixing 2").splitlines()]
    assert ["--mixing", "2", "flag"] in lines
    assert ["--reporting", "0.8", "file"] in lines
    assert ["--tag-mortality-rate", "0", "default"] in lines


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("recapture,1,2,69", "recapture,1,2,-69", ["line 41", "negative"]),
        ("recapture,1,2,69", "recapture,1,2,", ["line 41", "empty"]),
        ("recapture,1,2,69", "recapure,1,2,69", ["line 41", "release, recapture or catch"]),
        ("recapture,1,2,69", "recapture,1,3,69", ["lines 41 and 42", "twice"]),
        ("recapture,1,2,69", "recapture,2,1,69", ["line 41", "before they were released"]),
        ("recapture,1,2,69", "recapture,3,4,69", ["line 41", "none was released"]),
        ("release,1,1,876", "release,1,1,87", ["line 18", "149 were returned"]),
        ("catch,,7,64000,\n", "", ["no catch for period 7"]),
        ("catch,,7,64000", "catch,,7,0", ["period 7", "disagree"]),
        ("catch,,7,", "catch,,7000,", ["limit"]),
        ("rate: 0.70", "rate: 70", ["reporting_rate", "at most 1"]),
        ("rate: 0.70", "rate: high", ["reporting_rate", "plain number"]),
        ("# reporting_rate: 0.70\n", "", ["Give --reporting"]),
        ("rate: 0.70", "rate: 0.05", ["too low", "release period 1", "in period 2"]),
        ("periods: 4", "periods: 25", ["separate Y from P", "smaller --mixing"]),
    ],
)
def test_bad_records_are_refused_with_their_place(edited, refusal, old, new, words):
    message = refusal(f"tags fit {edited('skipjack-tags', old, new)}")
    assert [word for word in words if word not in message] == []


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tags fit bitung", "does not hold tag releases"),
        ("tags fit skipjack-tags --reporting 0", "must be above 0"),
        ("tags mixing tag-matrix --reporting 0.001 --mixing 0 --immediate-shedding 0.99", "No mix"),
        ("tags intervals tag-matrix --reporting-cv 0.6", "cannot have a cv"),
        ("tags intervals tag-matrix --reporting-range 0.1-0.5", "hold the rate"),
        ("tags shedding --two-tags 5", "Give both"),
        ("tags shedding --two-tags 0 --one-tag 9", "no positive estimate"),
        ("tags reporting --planted 5 --returned 6", "more than"),
        ("tags reporting --planted 5 --returned 0", "no positive estimate"),
    ],
)
def test_impossible_requests_are_refused(refusal, line, words):
    assert words in refusal(line)


def test_returns_that_do_not_dwindle_give_no_estimate(written, refusal):
    message = refusal(f"tags fit {written(HEAD + '1,9000,20,30,40,50')} --catch 10")
    assert "gives no estimate: Y runs to its lower bound" in message


def test_a_cohort_that_limits_the_loss_rate_is_named(written, refusal):
    path = written(HEAD + "1,9000,800,400,200,100\n2,2,,0,1,0.9")
    assert "release period 2 has too few" in refusal(f"tags fit {path} --catch 10 --mixing 1")


def test_catches_past_the_last_recapture_record_are_doubted(edited):
    path = edited("skipjack-tags", "catch,,30,64000,", "catch,,30,64000,\ncatch,,31,64000,")
    assert "end at period 30" in values(f"tags fit {path}")["warnings"][0]


def test_a_catch_above_the_recruitment_has_no_equilibrium():
    found = values("tags project tag-matrix --factor 1 --factor 9 --runs 10")
    assert [row["P"] is None for row in found["rows"]] == [False, True]
    assert found["rows"][1]["p_collapse"] == 1
    assert "No equilibrium exists at 9 times" in found["warnings"][0]


def test_intervals_follow_the_seed_and_the_stated_errors():
    def error(flags):
        return values(f"tags intervals tag-matrix --runs 10 {flags}")["model1"]["se"]["P"]

    exact = "--reporting-cv 0 --catch-cv 0"
    assert error(exact) == error(exact) != error(f"{exact} --seed 2")
    assert error("--reporting-range 0.5-1") > 2 * error(exact)


def test_model_1_stands_when_model_2_gives_no_estimate(written, refusal):
    path = written(HEAD + "1,9000,800,400,0,0\ncatch,,10,10,0,0")
    found = values(f"tags fit {path}")
    assert [found["model2"], found["test"], found["selected"]] == [None, None, "model1"]
    assert "Model 2 gives no estimate" in found["warnings"][0]
    assert "needs model 2" in refusal(f"tags project {path}")


def test_each_kind_of_table_allows_its_own_commands(allowed, edited):
    attrition = ["fit", "mixing", "intervals", "project"]
    assert allowed("tags", "tag-matrix") == attrition
    assert allowed("tags", edited("skipjack-tags", "# reporting_rate: 0.70\n", "")) == attrition
    assert allowed("tags", "double-tags") == ["shedding"]
    assert allowed("tags", "seeded-tags") == ["reporting"]
    assert allowed("tags", "bitung") == []


def test_one_species_of_several_must_be_picked(two_species, refusal):
    line = f"tags fit {two_species('tag-matrix')}"
    assert "'shark' and 'tuna'. Choose one with --where" in refusal(line)
    assert (
        values(f"{line} --where species=tuna")["model1"] == values("tags fit tag-matrix")["model1"]
    )
