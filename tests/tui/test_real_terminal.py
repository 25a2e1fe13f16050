"""The installed program in a pseudo-terminal."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pexpect
import psutil
import pyte
import pytest
from support import POPSYS, processes_in_session, session_of, wait_until

from popsys_tui.session import recent
from popsys_tui.session.replay import load_session

termios = pytest.importorskip("termios", reason="Windows has no pseudo-terminals of this kind")

MOUSE_ON = b"\x1b[?1000h"


class Terminal:
    def __init__(self, *arguments, **environment):
        self.child = pexpect.spawn(
            POPSYS[0], list(arguments), dimensions=(24, 80), env=os.environ | environment
        )
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self.screen)
        self.received = b""

    def read(self):
        """What has arrived since the last call."""
        before = len(self.received)
        with suppress(pexpect.TIMEOUT, pexpect.EOF):
            while True:
                self.received += self.child.read_nonblocking(65536, 0.02)
        self._stream.feed(self.received[before:])
        return self.received[before:]

    @property
    def text(self):
        self.read()
        return " ".join(" ".join(self.screen.display).split())

    def see(self, text, after=b""):
        self.child.send(after)
        wait_until(lambda: text in self.text, lambda: "\n".join(self.screen.display))

    def fall_silent(self):
        """Wait for 1.3 s in which nothing is sent. That never comes if anything blinks."""

        def is_silent():
            self.read()
            time.sleep(1.3)
            return self.read() == b""

        wait_until(is_silent)

    def wait_for_journal(self, names):
        def is_written():
            self.read()  # the program waits while nobody reads its screen
            return [commands_in(path) for path in recent.recent_journals()] == [names]

        wait_until(is_written, lambda: "\n".join(self.screen.display))

    def wait_for_end(self):
        wait_until(lambda: (self.read(), not self.child.isalive())[1])
        assert not processes_in_session(self.child.pid)


@pytest.fixture
def terminal(folder):
    started = []
    yield lambda *arguments, **env: started.append(Terminal(*arguments, **env)) or started[-1]
    for each in started:
        each.child.close(force=True)


def commands_in(path):
    return [step.command.split()[0] for step in load_session(path).steps]


def journalled():
    (path,) = recent.unfinished_journals()
    return commands_in(path)


def test_from_the_first_screen_to_the_advice(terminal):
    app = terminal()
    app.see("bitung")
    app.see("MRT = 1.332", after=b"\n")
    app.see(str(session_of("advise bitung").steps[0].result.headline), after=b"9")
    app.see("popsys> advise")
    app.child.send(b"q")
    app.wait_for_end()
    assert app.child.exitstatus == 0, app.text
    assert recent.unfinished_journals() == []


def test_an_idle_app_sends_no_bytes_and_a_page_turn_few(terminal):
    app = terminal("lynx")
    app.see("Data manager \u2713")
    app.see("1825", after=b"e")
    app.fall_silent()
    before = len(app.received)
    app.see("1834", after=b"\x1b[6~")
    assert len(app.received) - before < 8000
    app.child.send(b"\x1b")
    app.see("popsys> data lynx")
    app.see("popsys> lag", after=b":lag")  # with a cursor in view, which must not blink
    app.fall_silent()
    app.child.send(b"\x1b[<35;10;10M")  # the mouse moves
    time.sleep(0.6)
    assert app.read() == b""
    assert app.received.rfind(b"\x1b[?1003l") > app.received.rfind(b"\x1b[?1003h")
    assert MOUSE_ON in app.received


def test_a_saved_session_is_carried_on_and_fetched(terminal, folder):
    session_of("data sorong", "phase").save("a.session", force=False)
    link = {"SSH_CONNECTION": "192.0.2.9 50000 192.0.2.1 22"}
    app = terminal("a.session", "--save", "a.session", "--no-mouse", **link)
    app.see("Opened 2 commands")
    app.child.send(b"3")
    app.wait_for_journal(["data", "phase", "lag"])
    app.child.send(b"q")
    app.wait_for_end()
    assert commands_in(folder / "a.session") == ["data", "phase", "lag"]
    assert b"scp " in app.received
    assert MOUSE_ON not in app.received


@pytest.mark.parametrize(
    ("number", "steps"),
    [(signal.SIGHUP, 2), (signal.SIGTERM, 5), (signal.SIGKILL, 8), (None, 3)],
    ids=["SIGHUP", "SIGTERM", "SIGKILL", "dropped link"],
)
def test_no_end_loses_a_finished_command(terminal, number, steps):
    names = ["data", "phase", "lag", "fit", "simulate", "sensitivity", "predict", "manage"][:steps]
    app = terminal("guide", "sorong")
    app.see("Data manager \u2713")
    # On a busy machine any step shows a progress bar, and moving on past one drops it. So each is
    # waited for, which also shows that it is on disk while the app still runs.
    for done in range(2, steps + 1):
        app.child.send(b"n")
        app.wait_for_journal(names[:done])
    app.child.send(b":manage --runs 5000000\r")
    app.see("cancels")
    if number is None:
        with Path(os.devnull).open() as nothing:  # closes our end, as a dying sshd does
            os.dup2(nothing.fileno(), app.child.child_fd)
    else:
        app.child.kill(number)
    app.wait_for_end()
    assert journalled() == names
    if number == signal.SIGTERM:
        assert b"\x1b[?1049l" in app.received
        assert termios.tcgetattr(app.child.child_fd)[3] & termios.ECHO


def test_the_app_offers_to_resume_what_a_killed_console_left(terminal):
    console = terminal("console", TERM="")
    console.see("popsys>")
    console.see("popsys> data sorong", after=b"data sor\t")
    console.see("Recommended", after=b"\rlag\r")
    console.child.kill(signal.SIGKILL)
    console.wait_for_end()

    app = terminal()
    app.see("Resume it?")
    app.see("popsys> lag", after=b"\r")
    app.child.kill(signal.SIGKILL)
    app.wait_for_end()
    assert journalled() == ["data", "lag"]

    again = terminal("console")
    again.see("was cut off")
    again.see("popsys>")
    again.see("popsys> lag", after=b"\x1b[A")  # its history outlived it too


def test_a_plain_locale_gets_ascii_and_any_byte_is_survived(terminal):
    app = terminal("guide", "bitung", LANG="C", NO_COLOR="1")
    app.see(">1 Data manager +")
    app.see("popsys> cafe x", after=b":caf\xe9 x")
    assert app.received.isascii()
    assert not any(
        cell.fg != "default" for row in app.screen.buffer.values() for cell in row.values()
    )


def test_a_dumb_terminal_gets_the_console(terminal):
    console = terminal(TERM="dumb")
    console.see("popsys>")
    console.see("Recommended", after=b"lag sorong\r")
    assert b"\x1b" not in console.received


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("front_end", ["console", "run"])
def test_the_console_and_scripts_lose_nothing_either(terminal, folder, front_end, number):
    lines = "data sorong\nplay --remove 20\n"
    if front_end == "run":
        (folder / "a.pop").write_text(f"{lines}manage --runs 5000000\n")
        program = terminal("run", "a.pop")
        program.see("[####")
    else:
        program = terminal("console")
        program.see("popsys>")
        program.see("of this game", after=lines.replace("\n", "\r").encode())
    program.child.kill(number)
    program.wait_for_end()
    assert journalled() == ["data", "play"]
    if number != signal.SIGKILL:
        assert termios.tcgetattr(program.child.child_fd)[3] & termios.ECHO


def test_an_app_that_is_told_of_no_hang_up_ends_when_its_terminal_is_gone():
    """As under `nohup` or `sudo`. Textual alone would read the dead terminal for ever."""
    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    app = subprocess.Popen(POPSYS, stdin=theirs, stdout=theirs, stderr=theirs)
    os.close(theirs)
    try:
        received = b""
        while b"bitung" not in received:
            received += os.read(ours, 65536)
        os.close(ours)
        wait_until(lambda: app.poll() is not None)
        assert app.returncode == 128 + signal.SIGHUP
    finally:
        app.kill()


def test_an_app_can_be_ended_while_its_link_is_stalled(terminal):
    """Textual alone would wait for ever to restore the screen."""
    app = terminal()
    app.see("bitung")
    with Path(psutil.Process(app.child.pid).terminal()).open("wb") as line:
        termios.tcflow(line, termios.TCOOFF)
    app.child.kill(signal.SIGTERM)
    app.wait_for_end()
    assert app.child.exitstatus == 128 + signal.SIGTERM
