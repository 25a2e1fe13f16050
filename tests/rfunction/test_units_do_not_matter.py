import numpy as np
import pytest
from pytest import approx
from support import session_of, values, write_series


def figures(path, density, scale, flags):
    """Those in the unit of density are divided by the scale."""
    data = write_series(path, density * scale)
    lines = (f"data {data}", "lag", f"fit {flags}", "simulate", "predict", "manage --kind wildlife")
    data, lag, fit, run, ahead, manage = (step.json() for step in session_of(*lines).steps)
    row, intervals = ahead["rows"][-1], fit["intervals"]
    densities = [data["mean"], data["amp"], fit["K"], intervals["K"]["upper"], manage["danger"]]
    return [
        *np.divide([*densities, row["mean"], row["cautious_lower"]], scale),
        *(data[key] for key in ("mrt", "vrt", "per")),
        *(lag["recommended"], *lag["prcf"], *lag["rsq"]),
        *(fit[key] for key in ("A", "Q", "S", "rsq")),
        *(intervals["A"]["lower"], *(check["value"] for check in fit["checks"])),
        *(*run["rate"], row["p_increase"], manage["safe_removal"], manage["cautious_removal"]),
    ]


@pytest.mark.parametrize(
    ("flags", "scale"), [("", 1e9), ("--curved --lag 2", 1e-6), ("--lower-root", 1e9)]
)
def test_scaling_the_densities_scales_k_and_nothing_else(tmp_path, flags, scale):
    density = np.array(values("data bitung")["density"])
    plain, scaled = (figures(tmp_path / "a.csv", density, by, flags) for by in (1, scale))
    assert scaled == approx(plain, rel=1e-5, abs=1e-6)
