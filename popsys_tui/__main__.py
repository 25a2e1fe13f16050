"""Lets `python -m popsys_tui` stand for `popsys`."""

import sys

from popsys_tui.cli.main import program

if __name__ == "__main__":
    sys.exit(program())
