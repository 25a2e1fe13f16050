"""The console's prompt on a real terminal: editing, history and completion."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.shortcuts import CompleteStyle

from popsys_tui.session.completion import complete_line
from popsys_tui.session.session import Session
from popsys_tui.session.state import (
    HISTORY,
    PRIVATE_FILE,
    make_private,
    state_folder,
    state_folders,
)


class _Completer(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterable[Completion]:
        typed, words = complete_line(document.text_before_cursor, self._session.workspace)
        return (Completion(word, -len(typed)) for word in words)


class _History(FileHistory):
    """A full or read-only disk costs the history, not the line."""

    def load_history_strings(self) -> Iterable[str]:
        for folder in state_folders():
            with suppress(OSError):
                yield from FileHistory(folder / HISTORY).load_history_strings()

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            make_private(state_folder())
            (state_folder() / HISTORY).touch(PRIVATE_FILE)
            super().store_string(string)


def history() -> FileHistory:
    return _History(state_folder() / HISTORY)


def line_editor(prompt: str, session: Session) -> Callable[[], str]:
    # Asking where the cursor is serves only a menu, and over a slow link it ends in a warning.
    os.environ.setdefault("PROMPT_TOOLKIT_NO_CPR", "1")
    editor: PromptSession[str] = PromptSession(
        prompt,
        history=history(),
        completer=_Completer(session),
        complete_style=CompleteStyle.READLINE_LIKE,  # a menu redraws on every key
        color_depth=ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None,
    )
    return editor.prompt
