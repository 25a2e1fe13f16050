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
from popsys_tui.session.journal import state_folder
from popsys_tui.session.session import Session


class _Completer(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterable[Completion]:
        typed, words = complete_line(document.text_before_cursor, self._session.workspace)
        return (Completion(word, -len(typed)) for word in words)


class _History(FileHistory):
    """A full or read-only disk costs the history, not the line."""

    def load_history_strings(self) -> Iterable[str]:
        with suppress(OSError):
            return super().load_history_strings()
        return []

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            state_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
            super().store_string(string)


def line_editor(prompt: str, session: Session) -> Callable[[], str]:
    editor: PromptSession[str] = PromptSession(
        prompt,
        history=_History(state_folder() / "history"),
        completer=_Completer(session),
        complete_style=CompleteStyle.READLINE_LIKE,  # a menu redraws on every key
        color_depth=ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None,
    )
    return editor.prompt
