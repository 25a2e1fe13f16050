"""Everything that is said to a user has a sound entry in every language."""

import ast
import csv
import re

import pytest
from translation import catalogues

from popsys_tui.messages import Flag
from popsys_tui.messages.languages import CATALOGUES, pattern_in
from popsys_tui.messages.message import pieces_of

each_language = pytest.mark.parametrize("language", catalogues.OTHER_LANGUAGES)
each_part = pytest.mark.parametrize("part", catalogues.parts())


def entries(language, part):
    """Each English pattern, the plural if it has one, with its translation."""
    own = catalogues.translations(language)[part]
    return [(p[-1] if isinstance(p, tuple) else p, text) for p, text in own.items() if text]


def facts_of(pattern):
    return {piece[1:] for piece in pieces_of(pattern) if piece[1] is not None}


def words_of(pattern):
    return " ".join(words for words, *_ in pieces_of(pattern))


def test_the_search_for_english_outside_messages_finds_it():
    text = 'a = f"{n} rows are empty"\nb = say("All rows")\nc = "Year"\nd = "b_bmsy"\n'
    assert [node.lineno for node in catalogues.unsaid(text, ast.parse(text))] == [1, 3]


@each_part
def test_no_english_stands_outside_a_message(part):
    assert [
        f"{path.name}:{node.lineno}"
        for path, source in catalogues.sources().items()
        if catalogues.part_of(path) == part
        for node in catalogues.unsaid(*source)
    ] == []


def test_each_pattern_is_written_out_with_its_facts_and_its_flags_as_references():
    faults = []
    for path, call in catalogues.calls_of_say():
        given = {keyword.arg for keyword in call.keywords}
        for argument in call.args:
            if not isinstance(argument, ast.Constant):
                faults.append((path.name, call.lineno, "cannot be extracted"))
                continue
            named = {name for name, _ in facts_of(argument.value) if isinstance(name, str)}
            if None not in given and not named | ({"count"} if call.args[1:] else set()) <= given:
                faults.append((path.name, call.lineno, "lacks a fact"))
            if re.search(r"(?<![\w-])--[a-z]", re.sub("`.*?`", "", words_of(argument.value))):
                faults.append((path.name, call.lineno, "has a bare flag"))
    assert faults == []


def test_every_flag_that_a_message_names_exists():
    from popsys_tui.methods.catalog import COMMANDS

    text = "\n".join(text for text, _ in catalogues.sources().values())
    flags = {setting.name for command in COMMANDS.values() for setting in command.settings}
    flags |= set(re.findall(r'(?:switch|text|choice|whole|file|Setting)\(\s*"([a-z-]+)"', text))
    named = {
        fact.name
        for part in catalogues.patterns().values()
        for pattern in part
        for fact, _ in facts_of(pattern[-1] if isinstance(pattern, tuple) else pattern)
        if isinstance(fact, Flag)
    }
    assert "resilience" in named
    assert named - flags - {"help"} == set()


@each_language
@each_part
def test_every_message_is_translated_and_no_entry_is_left_over(language, part):
    own = catalogues.translations(language).get(part, {})
    assert {pattern for pattern, text in own.items() if text} == set(catalogues.patterns()[part])


@each_language
@each_part
def test_an_entry_keeps_its_facts_and_commands(language, part):
    def fixed(text):
        return facts_of(text), set(re.findall(r"`[^`]+`|\b[BF]_MSY|\d+%", words_of(text)))

    assert [old for old, new in entries(language, part) if fixed(old) != fixed(new)] == []


@each_language
@each_part
def test_a_term_that_stands_as_a_label_or_is_of_two_words_follows_the_glossary(language, part):
    with (CATALOGUES / language / "glossary.csv").open(encoding="utf-8") as file:
        glossary = list(csv.reader(file))[1:]
    assert [
        (old, term)
        for old, new in entries(language, part)
        for english, term in glossary
        if english.lower() in old.lower() and term.lower() not in new.lower()
        if old.lower() == english or re.search(rf"\b(?=\w+[ -]){english}", words_of(old), re.I)
        if old.lower() == english or not english.isalpha()
    ] == []


@each_language
def test_the_compiled_catalogue_is_up_to_date(language):
    stale = [
        pattern
        for pattern, text in catalogues.known(language).items()
        if pattern_in(language, *(pattern if isinstance(pattern, tuple) else (pattern, None)), 2)
        != text
    ]
    assert stale == [], "run: python tasks.py translate"
