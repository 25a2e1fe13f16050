import re

import numpy as np
import pytest
from rich.cells import cell_len

from popsys_tui.render.blocks import Band, Entry, Guide, Mark, Plot, Region, Trace
from popsys_tui.render.kobe import kobe_plot
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.terminal_plot import plot_lines


def drawn(*layers, look=None, **options):
    plot = Plot("Title", "x", "y", layers, **options)
    return [line.plain for line in plot_lines(plot, look or Look(ascii=True))]


def test_a_point_lies_on_the_row_and_column_of_its_ticks():
    lines = drawn(Trace([1970, 1980, 1990], [0, 500, 1000], style="points"), whole_x=True)
    row = next(line for line in lines if line.lstrip().startswith("500 "))
    assert row.index("*") == lines[-2].index("1980") + 2


def test_years_are_whole_and_have_no_separator():
    labels = drawn(Trace([2001, 2002, 2003], [1, 2, 3]), whole_x=True)[-2].split()
    assert labels == ["2001", "2002", "2003"]


@pytest.mark.parametrize("scale", [1e-9, 1e-3, 1, 7e4, 1e12])
def test_ticks_are_round_and_evenly_spaced(scale):
    lines = drawn(Trace([0, 1], [0.37 * scale, 9.13 * scale]))
    ticks = [
        float(m[1].replace(",", "")) for line in lines if (m := re.match(r"\s*(\S+) \+", line))
    ]
    step = ticks[0] - ticks[1]
    assert np.diff(ticks) == pytest.approx(-step)
    assert f"{step:.3e}"[:5] in ("1.000", "2.000", "5.000")


def test_a_gap_is_not_bridged():
    joined, broken = (drawn(Trace([0, 1, 2, 3, 4], [1, 1, y, 1, 1]))[1:-3] for y in (1, np.nan))
    assert any(re.search("-{60}", row) for row in joined)
    assert any(re.search("-{15} {30,}-{15}", row) for row in broken)


def test_a_reference_line_is_labelled_and_always_in_range():
    assert any(
        "danger" in line and "- - -" in line
        for line in drawn(Trace([0, 1], [5, 6]), Guide("y", 0, "danger"))
    )


def test_lines_can_be_told_apart_without_colour():
    x = np.arange(20)
    lines = drawn(Trace(x, x, "up"), Trace(x, -x, "down"))
    assert "-a up" in lines[-1]
    assert "-b down" in lines[-1]
    assert {"a", "b"} <= set("".join(lines[1:-3]))


@pytest.mark.parametrize("seed", range(8))
def test_any_values_fit_any_size(seed):
    rng = np.random.default_rng(seed)
    awkward = [np.nan, np.inf, -np.inf, 0, -1, 1e-300, 1e290, 5, 5 + 1e-13]
    for _ in range(25):
        count = rng.integers(0, 6)
        x, y, z = (rng.choice(awkward, count) for _ in range(3))
        look = Look(
            int(rng.integers(40, 160)), bool(rng.integers(2)), plot_height=int(rng.integers(6, 40))
        )
        style = str(rng.choice(["line", "dashed", "points", "joined", "cloud", "bars"]))
        layers = (
            Trace(x, y, "one", style),
            Trace(x, z, "two", style),
            Band(x, y, z, "band"),
            Guide("x", rng.choice(awkward), "g"),
        )
        flags = {name: bool(rng.integers(2)) for name in ("log_x", "log_y", "whole_x", "from_zero")}
        flags["marks"] = [Mark(*rng.choice(awkward, 2), "a mark")]
        flags["regions"] = [Region((0, 1), (1, np.inf), "a region", "bad")][: rng.integers(2)]
        lines = drawn(*layers, look=look, box=[Entry("K", np.nan)], **flags)
        assert max(map(cell_len, lines)) <= look.width
        assert "".join(lines).isascii() == look.ascii


def test_a_mark_is_drawn_at_its_place_with_its_label_beside_it():
    lines = drawn(Trace([1970, 1990], [0, 1000]), marks=[Mark(1980, 500, "MSY")], whole_x=True)
    row = next(line for line in lines if line.lstrip().startswith("500 "))
    assert row.index("@") == lines[-2].index("1980") + 2
    assert "MSY" in "".join(lines[lines.index(row) - 1 : lines.index(row) + 2])


def test_bars_rise_from_zero_and_differ_without_colour():
    lines = drawn(Trace([1, 2], [100, 200], "past", "bars"), Trace([3], [150], "next", "bars"))
    floor = next(line for line in lines if line.lstrip().startswith("0 +"))
    heights = [
        sum(line[bar.start() + 2 :].startswith(bar[0][0]) for line in lines[1:-3])
        for bar in re.finditer("#+|%+", floor)
    ]
    assert np.array(heights) / heights[1] == pytest.approx([0.5, 1, 0.75], abs=0.06)
    assert "# past  % next" in lines[-1]


def test_from_zero_takes_in_zero():
    for from_zero in (False, True):
        lines = drawn(Trace([1, 2], [100, 110]), from_zero=from_zero)
        assert any(line.lstrip().startswith("0 +") for line in lines[:-3]) is from_zero


@pytest.mark.parametrize("corner", [(0.3, 0.2), (0.4, 2.5), (2.2, 0.1)])
def test_each_kobe_quadrant_is_named_where_it_lies_wherever_the_stock_is(corner):
    plot = kobe_plot("Kobe", [2001, 2002], [corner[0]] * 2, [corner[1], 1.1 * corner[1]])
    lines = [line.plain for line in plot_lines(plot, Look(120, ascii=True, plot_height=24))]
    text = "\n".join(lines[1:-3])

    def place(label):
        start = re.search(label, text).start()
        return text.count("\n", 0, start), start - text.rfind("\n", 0, start)

    worst, hard, low, healthy = map(place, ("Overfished,", "Fished", "Overfished(?!,)", "Healthy"))
    assert max(worst[0], hard[0]) < min(low[0], healthy[0])
    assert max(worst[1], low[1]) < min(hard[1], healthy[1])
    assert "2002" in text


def test_a_low_plot_has_its_labels_on_the_axis_and_a_minus_stays_a_minus():
    points = Trace([-2, 0, 2], [0, 500, 1000], style="points")
    lines = drawn(points, look=Look(ascii=True, plot_height=9), whole_x=True)
    assert len(lines) == 9
    assert re.findall(r"-?\d", lines[-2]) == ["-2", "-1", "0", "1", "2"]
    assert "--- 0 ---" in lines[-2]
    assert lines[-2].index("0") in [line.find("*") for line in lines]
