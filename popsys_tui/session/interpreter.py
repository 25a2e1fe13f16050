"""Carry out lines of the one language, for the console, the app and scripts."""

import codecs
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from popsys_tui.engine.command import Call, Needs
from popsys_tui.engine.runner import Step
from popsys_tui.engine.shared_settings import READING
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.files import read_file
from popsys_tui.library import SCRIPTS
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.phrases import counted
from popsys_tui.progress import Progress, no_progress, part_of
from popsys_tui.render.blocks import Block, Note
from popsys_tui.session import journal
from popsys_tui.session.help import bundled_blocks, help_blocks
from popsys_tui.session.housekeeping import CHORES, Chore
from popsys_tui.session.language import make_call, parse_flags, parse_words, split_words
from popsys_tui.session.output import Output
from popsys_tui.session.session import Session


@dataclass(frozen=True)
class Finished:
    """A command ran; show its result as `output` asks."""

    step: Step
    output: Output


@dataclass(frozen=True)
class Message:
    text: str
    is_warning: bool = False


Event = Finished | Message | list[Block]


class Interpreter:
    """Acts on a session and tells `show` what happened. Errors are raised, not shown."""

    def __init__(
        self, session: Session, show: Callable[[Event], None], stdin_is_free: bool = True
    ) -> None:
        self.session, self._show, self._stdin_is_free = session, show, stdin_is_free
        self.wants_to_quit = False
        self._in_script = False

    def do(self, line: str, progress: Progress = no_progress) -> None:
        if line.lstrip().startswith("#"):
            self.session.comments.append(line.lstrip()[1:].strip())
        elif words := split_words(line):
            self._do_words(words, progress)

    def run_script(self, name: str, data: str | None, progress: Progress = no_progress) -> None:
        """Stop at the first error and name its line. What ran before it stays in the session."""
        if name == "-" == data:
            raise UsageError("The script and the data cannot both come from standard input.")
        self._check_stdin([name])
        lines = _script_lines(name)
        self._in_script = True
        try:
            for number, line in enumerate(lines, 1):
                stage = part_of(progress, (number - 1) / len(lines), number / len(lines))
                try:
                    if data is not None and (words := split_words(line)) and words[0] not in CHORES:
                        self._do_first(words, data, stage)
                        data = None
                    else:
                        self.do(line, stage)
                except PopsysError as problem:
                    source = "standard input" if name == "-" else name
                    kind = UsageError if isinstance(problem, UsageError) else PopsysError
                    raise kind(f"{source}, line {number}: {problem}") from None
                if self.wants_to_quit:
                    break
        finally:
            self._in_script = self.wants_to_quit = False

    def open(self, name: str | Path, progress: Progress = no_progress) -> None:
        """Replay a saved session and carry on from it. The one before stays as a journal."""
        from popsys_tui.session.replay import load_session, replay

        saved = load_session(name)
        replayed = list(replay(saved, progress))
        self.session.replace_steps([each.step for each in replayed])
        if self.session.is_safe:
            journal.set_aside(Path(name))
        first_difference = [each.difference for each in replayed if each.difference][:1]
        for warning in (*saved.warnings, *first_difference, *self.session.take_troubles()):
            self._show(Message(warning, is_warning=True))
        last = f" The last was: {replayed[-1].step.call.line}" if replayed else ""
        self._show(Message(f"Opened {counted(len(replayed), 'command')}.{last}"))

    def _do_first(self, words: list[str], data: str, progress: Progress) -> None:
        """A script's first command, on the DATA that the caller gave."""
        call, output = parse_words(words)
        if call.data is not None or call.files:
            raise UsageError(
                f"The script names its own data, so '{data}' would be ignored. Leave one out."
            )
        loader = COMMANDS["data"]
        if call.command is loader or call.command.needs not in (Needs.SERIES, Needs.MODEL):
            self.run(make_call(call.command, [data], dict(call.given)), output, progress)
        else:
            self.run(make_call(loader, [data], dict(call.given)), Output(), progress)
            rest = {k: v for k, v in call.given.items() if k not in (s.name for s in READING)}
            self.run(make_call(call.command, [], rest), output, progress)

    def _do_words(self, words: list[str], progress: Progress) -> None:
        if words[0] in CHORES:
            self._do_chore(CHORES[words[0]], words[1:], progress)
            self._show_troubles()
        elif words[-1] == "--help":
            self._show(help_blocks(words[:-1][:2]))
        else:
            self.run(*parse_words(words), progress)

    def run(self, call: Call, output: Output, progress: Progress) -> None:
        output.check()
        files = (call[s] for s in call.command.settings if s.names_a == "file")
        self._check_stdin([call.data, *call.files, *files])
        step = self.session.run(call, progress)
        self._show(Finished(step, output))
        self._show_troubles()
        self.write([step], output)

    def _check_stdin(self, names: Sequence[str | None]) -> None:
        if "-" in names and not self._stdin_is_free:
            raise UsageError(
                "Standard input carries your commands here. Name a file in place of -."
            )

    def _show_troubles(self) -> None:
        for trouble in self.session.take_troubles():
            self._show(Message(trouble, is_warning=True))

    def write(self, steps: Sequence[Step], output: Output) -> None:
        """Write the files that `output` names."""
        if output.out is not None or output.save_data is not None:
            from popsys_tui.session.export import write_outputs

            for name in write_outputs(steps, output):
                self._show(Message(f"Wrote {name}"))

    def save(self, name: str, force: bool) -> None:
        journal.save_session(self.session.steps, name, force)
        self._show(Message(f"Saved the session as {name}"))

    def _do_chore(self, chore: Chore, words: list[str], progress: Progress) -> None:
        names, given = parse_flags(chore.name, words, chore.settings)
        required = sum(not argument.startswith("[") for argument in chore.arguments)
        if not required <= len(names) <= len(chore.arguments):
            raise UsageError(f"Use it as: {chore.usage}")
        if self._in_script and chore.name in ("open", "resume", "run"):
            raise UsageError(f"`{chore.name}` works in the console, not in a script.")
        match chore.name:
            case "help":
                self._show(help_blocks(names))
            case "samples":
                self._show(bundled_blocks())
            case "history":
                lines = [f"{n}. {step.call.line}" for n, step in enumerate(self.session.steps, 1)]
                self._show([Note("\n".join(lines) or "No commands yet.")])
            case "undo":
                self._show(Message(f"Undid: {self.session.undo().call.line}"))
            case "printout":
                self.write(self.session.steps, Output.from_given({**given, "out": (names[0],)}))
            case "save":
                self.save(names[0], "force" in given)
            case "open":
                self.open(names[0], progress)
            case "resume":
                if not (recent := self.session.other_journals()):
                    raise PopsysError("There is no journal to resume.")
                self.open(recent[0], progress)
            case "run":
                self.run_script(names[0], names[1] if len(names) > 1 else None, progress)
            case "quit":
                self.wants_to_quit = True


def _script_lines(name: str) -> list[str]:
    content = sys.stdin.buffer.read() if name == "-" else read_file(SCRIPTS.locate(name), "script")
    return decode_lines(content)


def decode_lines(content: bytes) -> list[str]:
    """Editors save scripts as UTF-8, UTF-16 or the Windows code page, with any line end."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
