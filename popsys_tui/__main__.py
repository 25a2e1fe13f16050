"""Lets `python -m popsys_tui` stand for `popsys`."""

from popsys_tui.cli.main import program

if __name__ == "__main__":
    program()
