"""Carry out lines of the one language, for the console, the app and scripts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysError, UsageError, counted
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.blocks import Block
from popsys_tui.session.housekeeping import CHORES, Chore
from popsys_tui.session.language import HELP_FLAGS, parse_flags, parse_words, split_words
from popsys_tui.session.output import Output
from popsys_tui.session.overwriting import check_outputs, inputs_named, write_from_script
from popsys_tui.session.remote import fetch_line
from popsys_tui.session.script import files_read_by, on_data, script_lines
from popsys_tui.session.session import Session
from popsys_tui.session.translated import refusal_text
from popsys_tui.system.files import matching_files, write_file
from popsys_tui.system.progress import Progress, no_progress, part_of


@dataclass(frozen=True)
class Finished:
    """A command ran; show its result as `output` asks."""

    step: Step
    output: Output


@dataclass(frozen=True)
class Told:
    """One that is `verbatim` is a command for the user to copy, so it must not be wrapped."""

    text: str
    is_warning: bool = False
    verbatim: bool = False


Event = Finished | Told | list[Block]


def written(name: str, how: str = "Wrote") -> Iterator[Told]:
    """What to say of a file that has been saved."""
    yield Told(f"{how} {name}")
    yield from how_to_fetch(name)


def how_to_fetch(name: str) -> Iterator[Told]:
    if line := fetch_line(name):
        yield Told(f"To fetch {Path(name).name}, run this on your own computer:")
        yield Told(line, verbatim=True)


class Interpreter:
    """Acts on a session and tells `show` what happened. Errors are raised, not shown.

    Lines that are `piped` were not typed by the user, so they are trusted no more than a script.
    """

    def __init__(
        self,
        session: Session,
        show: Callable[[Event], None],
        stdin_is_free: bool = True,
        piped: bool = False,
    ) -> None:
        self.session, self._show, self._stdin_is_free = session, show, stdin_is_free
        self.wants_to_quit = False
        self._piped, self._in_script = piped, False
        self._given_to_script: Sequence[str] = ()

    def do(self, line: str, progress: Progress = no_progress) -> None:
        if line.lstrip().startswith("#"):
            self.session.comments.append(line.lstrip()[1:].strip())
        elif words := split_words(line):
            self._do_words(words, progress)

    def run_script(
        self,
        name: str,
        reading: Call | None,
        progress: Progress = no_progress,
        outputs: Sequence[str | None] = (),
    ) -> None:
        """Stop at the first error and name its line. What ran before it stays in the session.

        `reading` is the `data` command for the caller's DATA. `outputs` are the files that the
        caller will write, which the script must not read.
        """
        data = [] if reading is None else list(inputs_named(reading))
        if name == "-" and name in data:
            raise UsageError("The script and the data cannot both come from standard input.")
        self._check_stdin([name])
        lines = script_lines(name)
        check_outputs(outputs, [name, *data, *files_read_by(lines)])
        self._in_script, self._given_to_script = True, (name, *data)
        try:
            for number, line in enumerate(lines, 1):
                stage = part_of(progress, (number - 1) / len(lines), number / len(lines))
                try:
                    if reading and (words := split_words(line)) and words[0] not in CHORES:
                        self._do_first(words, reading, stage)
                        reading = None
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
            self._given_to_script = ()

    def open(self, name: str | Path, progress: Progress = no_progress) -> None:
        """Replay a saved session and carry on from it. The one before stays as a journal."""
        from popsys_tui.session import recent
        from popsys_tui.session.recorded import record_remarks
        from popsys_tui.session.replay import first_difference, load_session, replay

        saved = load_session(name)
        steps = list(replay(saved, progress))
        self.session.replace_steps(steps)
        self.session.comments = saved.comments
        if self.session.is_safe:
            recent.set_aside(Path(name))
        doubts = (*record_remarks(steps), first_difference(saved, steps), saved.cut)
        for warning in filter(None, doubts):
            self._show(Told(warning, is_warning=True))
        self._show_troubles()
        last = f" The last was: {steps[-1].call.line}" if steps else ""
        self._show(Told(f"Opened {counted(len(steps), 'command')}.{last}"))

    def _do_first(self, words: list[str], reading: Call, progress: Progress) -> None:
        """A script's first command, on the DATA that the caller gave."""
        call, output = parse_words(words)
        *loading, call = on_data(call, reading)
        for first in loading:
            self.run(first, Output(), progress)
        self.run(call, output, progress)

    def _do_words(self, words: list[str], progress: Progress) -> None:
        from popsys_tui.session.help import help_blocks

        if words[-1] in HELP_FLAGS:
            self._show(help_blocks(words[:-1][:2]))
        elif words[0] in CHORES:
            self._do_chore(CHORES[words[0]], words[1:], progress)
            self._show_troubles()
        else:
            self.run(*parse_words(words), progress)

    def run(self, call: Call, output: Output, progress: Progress) -> None:
        inputs = list(matching_files(inputs_named(call)))
        check_outputs((output.out, output.save_data), inputs)
        output.check()
        self._check_stdin(inputs)
        try:
            step = self.session.run(call, progress)
        except PopsysError as problem:
            problem.args = (refusal_text(problem, call),)
            raise
        self._show(Finished(step, output))
        self._show_troubles()
        self.write([step], output)
        if any(caution.code == "all-failed" for caution in step.result.cautions):
            raise PopsysError("Every series failed. Each row gives its reason.")

    def _check_stdin(self, names: Sequence[str]) -> None:
        if "-" in names and not self._stdin_is_free:
            raise UsageError(
                "Standard input carries your commands here. Name a file in place of -."
            )

    def _show_troubles(self) -> None:
        for trouble in self.session.take_troubles():
            self._show(Told(trouble, is_warning=True))

    def write(self, steps: Sequence[Step], output: Output) -> None:
        """Write the files that `output` names."""
        if output.out is not None or output.save_data is not None:
            from popsys_tui.session.export import write_outputs

            check_outputs((output.out, output.save_data), self._given_to_script)
            write = write_from_script if self._in_script or self._piped else write_file
            for name in write_outputs(steps, output, write=write):
                for message in written(name):
                    self._show(message)

    def _do_chore(self, chore: Chore, words: list[str], progress: Progress) -> None:
        from popsys_tui.session.help import bundled_blocks, help_blocks, history_blocks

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
                self._show(history_blocks(self.session.steps))
            case "undo":
                self._show(Told(f"Undid: {self.session.undo().call.line}"))
            case "printout":
                self.write(self.session.steps, Output.from_given({**given, "out": (names[0],)}))
            case "save":
                self.session.save(names[0], "force" in given)
                for message in written(names[0], "Saved the session as"):
                    self._show(message)
            case "open":
                self.open(names[0], progress)
            case "resume":
                if not (journals := self.session.other_journals()):
                    raise PopsysError("There is no journal to resume.")
                self.open(journals[0], progress)
            case "run":
                reading = Call(COMMANDS["data"], names[1]) if len(names) > 1 else None
                self.run_script(names[0], reading, progress)
            case "quit":
                self.wants_to_quit = True
