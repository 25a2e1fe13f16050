import csv
import subprocess
import time

import numpy as np
import pytest
from support import POPSYS, processes_in_session, values, wait_until


def write_stocks(path, count):
    rng = np.random.default_rng(3)
    rows = [
        f"stock {n},{2000 + year},{value:.1f}\n"
        for n in range(count)
        for year, value in enumerate(500 * rng.lognormal(0, 0.2, 12))
    ]
    path.write_text("name,year,cpue\n" + "".join(rows))


def test_a_row_has_the_figures_of_the_single_commands(popsys):
    row = popsys("batch sorong ambon --json").json["rows"][1]
    fit, manage = values("fit ambon"), values("manage ambon")
    assert all(row[key] == fit[key] for key in ("A", "K", "L", "Q", "T", "S", "rsq", "checks"))
    assert all(row[key] == manage[key] for key in ("safe_removal", "cautious_removal"))
    assert row["error"] is None


def test_a_failure_gets_its_reason_and_the_rest_go_on(popsys, folder):
    (folder / "short.csv").write_text("year,cpue\n2000,5\n2001,6\n")
    assert popsys("batch short.csv gone.csv sorong --out all.csv").status == 0
    short, gone, sorong = csv.DictReader((folder / "all.csv").open())
    assert "Too few" in short["error"]
    assert "gone.csv" in gone["error"]
    assert (sorong["error"], float(sorong["K"])) == ("", pytest.approx(738.618))


def test_a_saved_batch_replays_without_its_files(popsys, folder):
    write_stocks(folder / "many.csv", 2)
    first = popsys("run - --save a.session", "batch many.csv gone.csv --by name\n")
    (folder / "many.csv").unlink()
    assert "many.csv: stock 1" in first.out
    assert popsys("replay a.session --check").out == first.out


def test_results_do_not_depend_on_the_number_of_cores(popsys, folder):
    write_stocks(folder / "many.csv", 24)
    one, two = (
        popsys(f"batch many.csv --by name --periods 5 --json --jobs {n}").json for n in (1, 2)
    )
    assert [row["series"] for row in one["rows"]] == [f"stock {n}" for n in range(24)]
    assert one == two


def test_killing_a_batch_leaves_no_worker_behind(folder):
    write_stocks(folder / "many.csv", 400)
    command = [*POPSYS, "batch", "many.csv", "--by", "name"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as batch:
        deadline = time.monotonic() + 5  # a machine with one core starts no workers
        wait_until(lambda: len(processes_in_session(batch.pid)) > 3 or time.monotonic() > deadline)
        batch.kill()
    wait_until(lambda: not processes_in_session(batch.pid))
    assert batch.returncode == -9
