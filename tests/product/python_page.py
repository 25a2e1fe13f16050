"""Run docs/python.md, and write what it prints and draws back into the manual."""

import io
import os
import re
import shutil
import warnings
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

PAGE = Path(__file__).parents[2] / "docs" / "python.md"
EXAMPLE = re.compile(r"(?ms)^(```python\n(.*?)^```\n\n```text\n).*?^```")


def page_as_run():
    """Its files go into the working folder."""
    names = {}

    def run(example):
        with redirect_stdout(io.StringIO()) as printed:
            exec(example[2], names)
        return f"{example[1]}{printed.getvalue()}```"

    return EXAMPLE.sub(run, PAGE.read_text(encoding="utf-8"))


if __name__ == "__main__":
    import matplotlib as mpl

    warnings.simplefilter("ignore", UserWarning)
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # with the salt, the same bytes every time
    mpl.rcParams.update({"svg.hashsalt": "popsys", "svg.fonttype": "none"})
    with TemporaryDirectory() as folder, chdir(folder):
        PAGE.write_text(page_as_run(), encoding="utf-8")
        for figure in Path().glob("*.svg"):
            shutil.copy(figure, PAGE.parent / "figures")
