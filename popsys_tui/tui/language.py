"""The app's language: which it starts in, how a choice is kept, and numbers as typed in it."""

import locale
import os
import re
import sys
from contextlib import AbstractContextManager, suppress

from popsys_tui.messages import (
    ENGLISH,
    LANGUAGES,
    Audience,
    PopsysError,
    audience,
    number_in,
    speaking_to,
)
from popsys_tui.session.state import PRIVATE_FILE, make_private, state_folder
from popsys_tui.system.files import write_file

_REMEMBERED = "language"
_LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
_WITH_DECIMAL_COMMA = re.compile(r"[-+]?([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d+)?")
_WITH_DECIMAL_POINT = re.compile(r"[-+]?\d*\.\d+")


def first_language(asked: str | None = None) -> str:
    """By the flag, or else POPSYS_LANGUAGE, the last choice made in the app, or the locale."""
    wishes = (asked or "", os.environ.get("POPSYS_LANGUAGE", ""), _remembered(), _locale())
    codes = (re.split("[_.:@-]", wish.strip().lower())[0] for wish in wishes)
    return next((code for code in codes if code in LANGUAGES), ENGLISH)


def next_language(language: str) -> str:
    codes = list(LANGUAGES)
    return codes[(codes.index(language) + 1) % len(codes)]


def remember(language: str) -> None:
    with suppress(OSError, PopsysError):  # the choice still holds until the app is left
        make_private(state_folder())
        write_file(state_folder() / _REMEMBERED, f"{language}\n".encode(), True, PRIVATE_FILE)


def naming_as_typed() -> AbstractContextManager[None]:
    """For the console, the reference and printouts, where a flag is a flag and not a control."""
    return speaking_to(Audience(audience().language))


def number_from_field(typed: str) -> str:
    """As a command takes it. To an Indonesian reader 3.900 is thousands, and 3,9 is under 4."""
    if _has_decimal_comma() and _WITH_DECIMAL_COMMA.fullmatch(typed):
        return typed.replace(".", "").replace(",", ".")
    return typed


def number_for_field(number: str) -> str:
    """What `number_from_field` reads back as the same number."""
    if _has_decimal_comma() and _WITH_DECIMAL_POINT.fullmatch(number):
        return re.sub(r"(?<!\d),", "0,", number.replace(".", ","))
    return number


def without_thousands(number: str) -> str:
    return number.replace(number_in(",", audience().language), "")


def _has_decimal_comma() -> bool:
    return number_in(".", audience().language) == ","


def _remembered() -> str:
    try:
        with (state_folder() / _REMEMBERED).open(encoding="ascii", errors="replace") as file:
            return file.read(20)
    except OSError:
        return ""


def _locale() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "")
