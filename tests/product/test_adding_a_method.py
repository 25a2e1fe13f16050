"""The architecture page's method works as soon as its folder is there."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_one_folder_is_enough(folder):
    shutil.copytree(ROOT / "popsys_tui", folder / "popsys_tui")
    methods = folder / "popsys_tui" / "methods"
    (methods / "lowest").mkdir()
    (methods / "lowest" / "__init__.py").touch()
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for name, code in re.findall(r"(?ms)^```python\n# (\S+)\n(.*?)^```", page):
        (methods / name).write_text(code)
    (folder / "stock.csv").write_text("year,cpue\n2001,7\n2002,9\n2003,4\n")
    run = subprocess.run(
        [sys.executable, "-m", "popsys_tui", "lowest", "stock.csv", "--json"],
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        check=True,
    )
    result = json.loads(run.stdout)
    assert (result["year"], result["cautions"][0]["code"]) == (2003, "record-low")
