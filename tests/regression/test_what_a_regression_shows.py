"""The sentences, tables and plots of `trend` and `regress`."""

import re

import numpy as np
import pytest
from scipy import stats
from support import printed, session_of

from popsys_tui.messages import Audience, english, worded
from popsys_tui.render.blocks import Band, Entry, Grid, Listing

YEARS = np.arange(2001, 2013)
NOISE = np.random.default_rng(2).normal(0, 1, 12)


def result_of(line):
    return session_of(line).steps[-1].result


@pytest.mark.parametrize(("slope", "word"), [(2, "rose"), (-2, "fell")])
def test_a_trend_is_told_with_its_direction_years_and_limits(csv, slope, word):
    density = 50 + slope * np.arange(12) + NOISE
    (finding,) = map(english, result_of(f"trend {csv(year=YEARS, cpue=density)}").findings)
    line = stats.linregress(YEARS, density)
    low, high = stats.t.interval(0.95, 10, abs(line.slope), line.stderr)
    told = re.match(
        rf"Density {word} from 2001 to 2012 by (\S+) each year \D+95% limits (\S+) to (\S+);",
        finding,
    )
    assert [*map(float, told.groups())] == pytest.approx([abs(line.slope), low, high], abs=0.005)


def test_a_trend_carries_its_unit():
    result = result_of("trend ambon")
    assert "13.2 kg per standard boat day each year" in english(result.findings[0])
    assert english(result.blocks[0].y_label) == "Density (kg per standard boat day)"


def test_the_band_is_the_confidence_interval_of_the_line_in_the_right_years(csv):
    density = np.where(np.isin(YEARS, (2002, 2003)), np.nan, 50 + NOISE)
    plot = result_of(f"trend {csv(year=YEARS, cpue=density)}").blocks[0]
    band = next(layer for layer in plot.layers if isinstance(layer, Band))
    known = np.isfinite(density)
    line, covariance = np.polyfit(YEARS[known], density[known], 1, cov=True)
    design = np.vander(band.x, 2)
    margin = stats.t.ppf(0.975, 8) * np.sqrt(np.sum(design @ covariance * design, axis=1))
    assert (band.x[0], band.x[-1], plot.marks[0].label) == (2001, 2012, "2012")
    assert band.low == pytest.approx(design @ line - margin)
    assert band.high == pytest.approx(design @ line + margin)


def test_adjusted_r2_charges_for_the_slope():
    summary = next(b for b in result_of("trend ambon").blocks if isinstance(b, Listing))
    (adjusted,) = (
        e for e in summary.entries if isinstance(e, Entry) and "adjusted" in english(e.label)
    )
    assert adjusted.value == pytest.approx(1 - (1 - 0.44325**2) * 21 / 20, abs=1e-5)


@pytest.mark.parametrize(("bend", "verdict"), [(0, "is not significant"), (1, "is significant")])
def test_a_polynomial_is_judged_by_its_highest_term(csv, bend, verdict):
    x = np.arange(12)
    data = csv(a=x, b=20 * x + bend * x**2 + NOISE)
    assert verdict in english(result_of(f"regress {data} --degree 2").findings[-1])


@pytest.mark.parametrize(
    "density", [np.full(12, 5.0), 5.0 + np.arange(12), 5 * np.arange(1, 13) + NOISE]
)
def test_no_p_is_printed_as_zero_or_nan(csv, density):
    text = printed(f"trend {csv(year=YEARS, cpue=density)} --degree 2")
    assert not re.search(r"\bnan\b|undefined|(?<!<)(?<!< )\b0\.0000+\b", text)


@pytest.mark.parametrize("line", ["regress bigeye --degree 2", "production bigeye --bootstrap 20"])
def test_no_table_repeats_a_csv_header(line):
    for grid in (block for block in result_of(line).blocks if isinstance(block, Grid)):
        headers = [column.key or english(column.header) for column in grid.columns]
        assert len(set(headers)) == len(headers), grid.title


def test_a_level_trend_does_not_hide_final_zeros(csv):
    result = result_of(f"trend {csv(year=YEARS, cpue=np.where(YEARS > 2010, 0, 50 + NOISE))}")
    assert (result.cautions[0].code, result.cautions[0].rank) == ("collapse", "stop")
    assert "2011 and 2012" in result.warnings[0]


def test_the_catch_rate_and_the_effort_are_named_in_the_readers_language():
    finding = session_of("regress layang --y cpue").steps[-1].result.findings[0]
    assert "CPUE (ton per trip) terhadap upaya" in worded(finding, Audience("id"))
