import numpy as np
import pandas as pd
import pytest
from support import values

import popsys_tui as popsys_api
from popsys_tui import Analysis, PopsysError, PopsysWarning

pytestmark = pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")


@pytest.fixture
def sorong():
    data = values("data sorong")
    return pd.Series(data["density"], index=data["time"], name="Sorong")


def test_the_public_names():
    assert popsys_api.__all__ == [
        "Analysis",
        "PopsysError",
        "PopsysWarning",
        "Result",
        "__version__",
    ]
    assert all(hasattr(popsys_api, name) for name in popsys_api.__all__)


@pytest.mark.parametrize(
    "shape",
    [
        lambda series: series,
        lambda series: series.iloc[::-1],
        lambda series: series.reset_index(drop=True),
        lambda series: series.to_frame("cpue"),
        lambda series: series.rename_axis("year").reset_index(name="cpue").iloc[::-1],
        lambda series: series.set_axis(pd.period_range("1976", periods=13, freq="Y")),
        lambda series: series.set_axis(pd.date_range("1976", periods=13, freq="YS")),
    ],
)
def test_pandas_in_gives_the_figures_of_the_file(sorong, shape):
    assert Analysis(shape(sorong)).run("lag")["prcf"] == values("lag sorong")["prcf"]


def test_a_gap_stays_a_gap_and_is_warned_of(sorong):
    sorong[1981] = np.nan
    with pytest.warns(PopsysWarning, match="1981"):
        fit = Analysis(sorong).run("fit")
    assert (fit["A"], fit["K"]) == pytest.approx((1.168503, 750.035), rel=1e-6)


def test_settings_are_keywords_and_tables_are_frames(sorong):
    analysis = Analysis(sorong)
    table = analysis.run("data", from_=1980).tables[0]
    assert table.set_index("Time")["Density"].to_dict() == sorong.loc[1980:].to_dict()
    assert analysis.run("fit", set={"Q": 2}, curved=False)["Q"] == 2
    assert [s["remove"] for s in analysis.run("manage", remove=[10, 20])["strategies"]] == [10, 20]
    with pytest.raises(PopsysError, match="no setting 'lags'"):
        analysis.run("fit", lags=2)


def test_results_display_and_replay(sorong, popsys, folder):
    analysis = Analysis(sorong.rename("<i>Sorong</i>"))
    result = analysis.run("data")
    assert "MRT = 1.1084E+00" in repr(result)
    assert "&lt;i&gt;Sorong" in result._repr_html_()
    analysis.save("a.session")
    analysis.write("a.txt")
    assert popsys("replay a.session --check").out == (folder / "a.txt").read_text()
