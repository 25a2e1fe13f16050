import numpy as np
import pytest
from pytest import approx
from support import session_of, values, write_series

IN_DENSITY = {
    "data": ("mean", "amp"),
    "lag": (),
    "fit": ("K",),
    "manage": ("danger",),
}
WITHOUT_UNIT = {
    "data": ("mrt", "vrt", "per"),
    "lag": ("recommended", "prcf", "rsq"),
    "fit": ("A", "Q", "S", "rsq"),
    "manage": ("safe_removal", "cautious_removal"),
}


@pytest.mark.parametrize("factor", [1e9, 1e-6])
@pytest.mark.parametrize(("sample", "flags"), [("bitung", ""), ("ambon", "--curved")])
def test_scaling_the_densities_scales_k_and_nothing_else(tmp_path, factor, sample, flags):
    density = np.array(values(f"data {sample}")["density"])
    lines = ("lag", f"fit {flags}", "manage", "predict", "simulate")
    plain, scaled = (
        {
            step.call.command.name: step.json()
            for step in session_of(
                f"data {write_series(tmp_path / 'a.csv', density * by)}", *lines
            ).steps
        }
        for by in (1, factor)
    )
    for command, keys in WITHOUT_UNIT.items():
        for key in keys:
            assert scaled[command][key] == approx(plain[command][key], rel=1e-5), key
        for key in IN_DENSITY[command]:
            assert scaled[command][key] / factor == approx(plain[command][key], rel=1e-5), key
    before, after = plain["predict"]["rows"][-1], scaled["predict"]["rows"][-1]
    assert (after["mean"] / factor, after["p_increase"]) == approx(
        (before["mean"], before["p_increase"])
    )
    assert scaled["simulate"]["rate"] == approx(plain["simulate"]["rate"], abs=1e-6)
