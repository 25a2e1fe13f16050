from pathlib import Path

import pytest
from support import values


@pytest.fixture
def combined(folder):
    """Run a command on records given as text, or as a header and rows."""

    def run(command, text, rows=()):
        lines = "".join(f"\n{','.join(map(str, row))}" for row in rows)
        (folder / "records.csv").write_text(text + lines)
        return values(f"{command} records.csv")

    return run


@pytest.fixture
def exports(monkeypatch):
    """Work among the office exports."""
    monkeypatch.chdir(Path(__file__).parents[1] / "files" / "exports")


@pytest.fixture
def coded():
    """The texts of a result's cautions by their codes; with `warns`, without the notes."""

    def by_code(result, warns=False):
        kept = (c for c in result["cautions"] if not warns or c["rank"] != "note")
        return {caution["code"]: caution["text"] for caution in kept}

    return by_code
