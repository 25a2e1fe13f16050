"""The flags that say where and how a result is shown. They are never part of a saved session."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, replace
from typing import Any

from popsys_tui.engine import settings
from popsys_tui.engine.runner import Step
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import ENGLISH, LANGUAGES, UsageError, audience, joined, say, speaking_to
from popsys_tui.system.files import check_destination, user_path

FIGURE_SUFFIXES = (".png", ".svg")
_SUFFIXES = (".txt", ".html", ".pdf", ".docx", ".xlsx", ".csv", *FIGURE_SUFFIXES)

JSON = settings.switch("json", say("Print the result as JSON."))
OUT = settings.file(
    "out",
    say(
        "Write a printout (.txt, .html, .pdf, .docx), every table (.xlsx), one table (.csv) or a "
        "figure (.png, .svg)."
    ),
)
PART = settings.whole(
    "part", say("Which table or figure {--out} writes, counted from 1."), None, minimum=1
)
TITLE = settings.text("title", say("Title of the printout or figure that {--out} writes."), None)
SAVE_DATA = settings.file("save-data", say("Write the current data, as prepared, to a CSV file."))
FORCE = settings.switch("force", say("Replace a file that exists."))
FULL = settings.switch("full", say("Show a long result whole on a terminal, as a file gets it."))
LANGUAGE = settings.choice(
    "language",
    say("Language of all but JSON and CSV (default: POPSYS_LANGUAGE, or else en)."),
    tuple(LANGUAGES),
    None,
)
ASCII = settings.switch("ascii", say("Draw with ASCII characters only."))
PLAIN = settings.switch("plain", say("Show decimals in place of 7.6425E+02."))
SAVE = settings.file("save", say("Save the session in this file, to replay it later."))
OUTPUT = (JSON, OUT, PART, TITLE, SAVE_DATA, FORCE, FULL, LANGUAGE, ASCII, PLAIN)


@dataclass(frozen=True)
class Output:
    """Where and how to deliver a result. Without a `language`, it is the present reader's."""

    json: bool = False
    out: str | None = None
    part: int | None = None
    title: str | None = None
    save_data: str | None = None
    force: bool = False
    full: bool = False
    language: str | None = None
    ascii: bool = False
    plain: bool = False

    @classmethod
    def from_given(
        cls, given: Mapping[str, tuple[str, ...]], own: Sequence[Setting[Any]] = ()
    ) -> "Output":
        """`own` are the command's settings, one of which may be its own --title."""
        flags: dict[str, Any] = {
            setting.name.replace("-", "_"): setting.among(given)
            for setting in with_output(own)[len(own) :]
        }
        return cls(**flags)

    def check(self) -> None:
        """Refuse a file that could not be written, before the work is done."""
        suffix = None if self.out is None else user_path(self.out).suffix.lower()
        if suffix is not None and suffix not in _SUFFIXES:
            raise UsageError(
                say(
                    "The name '{name}' must end in one of {endings}.",
                    name=self.out,
                    endings=", ".join(_SUFFIXES),
                )
            )
        if self.part is not None and suffix not in (".csv", *FIGURE_SUFFIXES):
            raise UsageError(
                say("{--part} picks a table or figure: add {--out} with .csv, .png or .svg.")
            )
        if self.title is not None and suffix in (None, ".csv"):
            raise UsageError(
                say("{--title} heads a printout or figure: add {--out} with such a file.")
            )
        if self.save_data is not None and user_path(self.save_data).suffix.lower() != ".csv":
            raise UsageError(say("The name '{name}' must end in .csv.", name=self.save_data))
        for name in (self.out, self.save_data):
            if name is not None:
                check_destination(user_path(name), self.force)


def with_output(own: Sequence[Setting[Any]]) -> tuple[Setting[Any], ...]:
    """A command's settings, then the output flags whose names it has not taken."""
    taken = {setting.name for setting in own}
    return (*own, *(setting for setting in OUTPUT if setting.name not in taken))


def speaking(language: str | None) -> AbstractContextManager[None]:
    """To the present reader, in this language if one is given."""
    return speaking_to(replace(audience(), language=language or audience().language))


def language_by_default() -> str:
    """POPSYS_LANGUAGE may be written as a locale is: id_ID.UTF-8."""
    chosen = os.environ.get("POPSYS_LANGUAGE", "").strip()
    try:
        return str(LANGUAGE.convert(chosen.partition("_")[0] or ENGLISH))
    except ValueError as problem:
        wrong = say("POPSYS_LANGUAGE cannot be '{text}'.", text=chosen)
        raise UsageError(joined([wrong, problem.args[0]])) from None


def language_in(words: Sequence[str]) -> str | None:
    """Found before the words are parsed, so that a mistake in them is told in that language."""
    language = None
    for word, following in zip(words, [*words[1:], ""], strict=False):
        flag, equals, text = word.partition("=")
        if word == "--":
            break
        if flag == LANGUAGE.flag:
            with suppress(ValueError):  # the parser will refuse it
                language = LANGUAGE.convert(text if equals else following)
    return language


def language_asked(steps: Iterable[Step]) -> str | None:
    """The last that a line asked for. Their printout is in it, unless its writer says otherwise."""
    return next(filter(None, reversed([step.call.language for step in steps])), None)
