"""Every sentence that is written with `say` has a sound entry in every catalogue."""

import ast
import re
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

import popsys_tui
from popsys_tui.translation import CATALOGUES, has_words, languages

each_language = pytest.mark.parametrize("language", languages()[1:])


@cache
def first_arguments():
    """Those of every call of `say`, with their files."""
    found = []
    for path in Path(popsys_tui.__file__).parent.rglob("*.py"):
        if "say(" in (source := path.read_text("utf-8")) and path.name != "sentences.py":
            calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
            found += [(path.name, c.args[0]) for c in calls if getattr(c.func, "id", "") == "say"]
    return found


def entries(language):
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        return {e.id: e.string for e in read_po(file) if e.id and e.string and not e.fuzzy}


def test_patterns_are_written_out_so_that_they_can_be_extracted():
    assert len(first_arguments()) > 300
    assert [name for name, node in first_arguments() if not isinstance(node, ast.Constant)] == []


@each_language
def test_no_entry_is_missing_or_left_over(language):
    patterns = {getattr(node, "value", "") for _, node in first_arguments()}
    assert set(entries(language)) == {*filter(has_words, patterns), "1,234.5"}


@each_language
def test_an_entry_keeps_its_parts_flags_and_commands(language):
    def fixed(text):
        parts = {part[1:] for part in Formatter().parse(text) if part[1] is not None}
        return parts, set(re.findall(r"--[a-z][a-z-]+|`[^`]+`|\b[BF]_MSY|\d+%", text))

    assert [old for old, new in entries(language).items() if fixed(old) != fixed(new)] == []
