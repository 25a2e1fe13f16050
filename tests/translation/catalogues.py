"""Keep the translations in step with the source: python tasks.py translate

It gathers every pattern of `say` into one .po file for each part of the program, keeps what is
translated already, lists what is not, and compiles the lot.
"""

import ast
import io
import re
from collections import defaultdict
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

import popsys_tui
from popsys_tui.messages.languages import CATALOGUES, ENGLISH, LANGUAGES
from popsys_tui.messages.message import pieces_of

PACKAGE = Path(popsys_tui.__file__).parent
OTHER_LANGUAGES = [language for language in LANGUAGES if language != ENGLISH]

_HEADER = """\
# Translated by a language model; no native speaker has checked it.
# Keep everything in {{braces}} as it is, and use the terms of glossary.csv.
msgid ""
msgstr ""
"Language: {language}\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=1; plural=0;\\n"

"""
_ANY_DATE = datetime(1990, 1, 1, tzinfo=UTC)  # so that the same entries give the same file
_PROSE = re.compile(
    r"[A-Za-z]{2}[,.:;]? [a-z]{2}|^\W*[A-Z][a-z]+\b(?![.\w]\w)|[a-z]{2} \{|\} [a-z]{2}"
)
_NOT_SHOWN = {"example", "action", "check", "classes", "CSS", "DEFAULT_CSS", "__all__"}
_NOT_WORDING = {"say", "compile", "sub", "match", "fullmatch", "search", "findall", "split", "cast"}
_NOT_WORDING |= {"TypeVar", "AssertionError", "AttributeError", "CommandLine", "word_set"}


@cache
def sources():
    """Each file's text and syntax tree."""
    texts = {path: path.read_text("utf-8") for path in sorted(PACKAGE.rglob("*.py"))}
    return {path: (text, ast.parse(text)) for path, text in texts.items()}


def called(node):
    """The name of what a node calls, if it is a call."""
    function = getattr(node, "func", None)
    return getattr(function, "id", None) or getattr(function, "attr", None)


def part_of(path):
    folders = path.relative_to(PACKAGE).with_suffix("").parts
    return folders[1] if folders[0] == "methods" and len(folders) > 2 else folders[0]


def parts():
    """Those that have anything to say."""
    speaking = (path for path in PACKAGE.rglob("*.py") if re.search(rb"\bsay\(", path.read_bytes()))
    return sorted(set(map(part_of, speaking)))


@cache
def calls_of_say():
    return [
        (path, node)
        for path, (_, tree) in sources().items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and called(node) == "say"
    ]


@cache
def patterns():
    """For each part, its patterns with words in them. One with a plural is a pair."""
    found = defaultdict(dict)
    for path, call in sorted(calls_of_say(), key=lambda each: (each[0], each[1].lineno)):
        texts = tuple(getattr(argument, "value", None) for argument in call.args)
        if all(isinstance(text, str) for text in texts) and any(map(_has_words, texts)):
            found[part_of(path)][texts if len(texts) > 1 else texts[0]] = None
    return {part: list(each) for part, each in found.items()}


def _has_words(pattern):
    return any(letter.isalpha() for words, *_ in pieces_of(pattern) for letter in words)


def unsaid(text, tree):
    """The strings of a file that read as English and are no pattern.

    `# verbatim` on a statement's or a string's first line marks text that is not shown, or that
    is the same in every language. `# verbatim file` marks all of a file.
    """
    lines = text.splitlines()

    def walk(node):
        names = [
            getattr(t, "id", "") for t in getattr(node, "targets", [getattr(node, "target", 0)])
        ]
        if (
            isinstance(node, ast.Assert)
            or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))
            or {getattr(node, "arg", ""), *names} & _NOT_SHOWN
            or getattr(getattr(node, "annotation", None), "id", "") == "TypeAlias"
            or (hasattr(node, "lineno") and "# verbatim" in lines[node.lineno - 1])
        ):
            return
        if isinstance(node, ast.Constant | ast.JoinedStr):
            pieces = getattr(node, "values", [node])
            words = [p.value if isinstance(p, ast.Constant) else "{}" for p in pieces]
            if all(isinstance(word, str) for word in words) and _PROSE.search("".join(words)):
                yield node
                return
        for name, value in ast.iter_fields(node):
            is_exempt = name == "args" and called(node) in _NOT_WORDING
            if name not in ("annotation", "returns", "slice") and not is_exempt:
                for child in value if isinstance(value, list) else [value]:
                    if isinstance(child, ast.AST):
                        yield from walk(child)

    return [] if "# verbatim file" in text else list(walk(tree))


def read(path):
    with path.open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id and not entry.fuzzy]
    return {e.id: e.string[0] if e.pluralizable else e.string for e in entries}


@cache
def translations(language):
    """For each part, what each of its patterns becomes; "" if that is still to be written."""
    return {path.stem: read(path) for path in sorted((CATALOGUES / language).glob("*.po"))}


def _catalog(language, entries):
    catalog = read_po(io.StringIO(_HEADER.format(language=language)))
    assert isinstance(catalog, Catalog)
    for pattern, text in entries.items():
        catalog.add(pattern, (text,) if isinstance(pattern, tuple) else text).flags.clear()
    return catalog


def write(language, part, entries):
    content = io.BytesIO()
    write_po(content, _catalog(language, entries), width=100, omit_header=True)
    header = _HEADER.format(language=language).encode()
    (CATALOGUES / language / f"{part}.po").write_bytes(header + content.getvalue().strip() + b"\n")
    translations.cache_clear()


def known(language):
    return {p: text for part in translations(language).values() for p, text in part.items() if text}


def compile_catalogue(language):
    catalog = _catalog(language, known(language))
    catalog.creation_date = catalog.revision_date = _ANY_DATE
    with (CATALOGUES / f"{language}.mo").open("wb") as file:
        write_mo(file, catalog)


def main():
    for language in OTHER_LANGUAGES:
        own, elsewhere = translations(language), known(language)
        for part, wanted in patterns().items():
            entries = {p: own.get(part, {}).get(p) or elsewhere.get(p, "") for p in wanted}
            write(language, part, entries)
            if missing := sum(not text for text in entries.values()):
                print(f"{language}/{part}.po: {missing} to translate")
        compile_catalogue(language)


if __name__ == "__main__":
    main()
