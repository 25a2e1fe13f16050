"""Draw docs/figures/advice-sheet.png, the first page of a real sheet. It needs `pdftoppm`."""

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from popsys_tui.cli.main import main

PICTURE = Path(__file__).parents[2] / "docs" / "figures" / "advice-sheet"

if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        sheet = str(Path(folder, "sheet.pdf"))
        if main(["advise", "layang", "--out", sheet]) == 0:
            subprocess.run(
                ["pdftoppm", "-png", "-r", "100", "-singlefile", sheet, PICTURE], check=True
            )
