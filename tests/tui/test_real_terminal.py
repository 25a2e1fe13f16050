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
from support import POPSYS, processes_in_session, session_of, values, wait_until

from popsys_tui.session import recent
from popsys_tui.session.replay import load_session

termios = pytest.importorskip("termios", reason="Windows has no pseudo-terminals of this kind")

MOUSE_ON = b"\x1b[?1000h"


class Terminal:
    def __init__(self, *arguments, **environment):
        self.child = pexpect.spawn(
            POPSYS[0], list(arguments), dimensions=(24, 80), env=os.environ | environment
        )
        self.child.delaybeforesend, self.child.ptyproc.delayafterclose = None, 0.01
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self.screen)
        self.received = b""

    def read(self):
        """What has arrived since the last call."""
        before = len(self.received)
        with suppress(pexpect.TIMEOUT, pexpect.EOF):
            while True:
                self.received += self.child.read_nonblocking(65536, 0.005)
        self._stream.feed(self.received[before:])
        return self.received[before:]

    @property
    def text(self):
        self.read()
        return " ".join(" ".join(self.screen.display).split())

    @property
    def echoes(self):
        return termios.tcgetattr(self.child.child_fd)[3] & termios.ECHO

    def see(self, text, after=b""):
        self.child.send(after)
        wait_until(lambda: text in self.text, lambda: "\n".join(self.screen.display))

    def fall_silent(self, prod):
        """Wait for 1.1 s in which nothing is sent. That never comes if anything blinks, or answers
        the `prod`."""

        def is_silent():
            self.read()
            self.child.send(prod)
            time.sleep(1.1)
            return self.read() == b""

        wait_until(is_silent)

    def wait_for_journal(self, names):
        def is_written():
            self.read()  # the program waits while nobody reads its screen
            return names in map(commands_in, recent.recent_journals())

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


def test_from_the_first_screen_to_the_advice_in_few_bytes_and_none_when_idle(terminal):
    app = terminal()
    app.see("bitung")
    app.see("MRT = 1.332", after=b"\n")
    app.see("row 1 of 21", after=b"e")
    before = len(app.received)
    app.see("row 21 of 21", after=b"G")
    assert len(app.received) - before < 8000
    app.see(str(values("advise bitung")["direction"]).upper(), after=b"9")
    app.see("popsys> lag", after=b":lag")  # with a cursor in view, which must not blink
    app.fall_silent(prod=b"\x1b[<35;10;10M\x1b[<35;20;2M")  # the mouse moves
    assert app.received.rfind(b"\x1b[?1003l") > app.received.rfind(b"\x1b[?1003h")
    assert MOUSE_ON in app.received
    app.see("q quit", after=b"\x15quit\r")
    app.child.send(b"q")
    app.wait_for_end()
    assert app.child.exitstatus == 0, app.text
    assert recent.unfinished_journals() == []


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


def test_a_killed_console_is_resumed_in_the_app_and_a_killed_app_loses_nothing(terminal):
    console = terminal("console", TERM="")
    console.see("popsys>")
    console.see("popsys> data sorong", after=b"data sor\t")
    console.see("Recommended", after=b"\rlag\r")
    console.child.kill(signal.SIGKILL)
    console.wait_for_end()

    app = terminal("guide", "bitung")
    app.see("Open bitung instead")
    app.see("popsys> lag", after=b"\r")
    app.child.send(b"n")
    app.wait_for_journal(["data", "lag", "fit"])
    app.child.kill(signal.SIGKILL)
    app.wait_for_end()
    assert journalled() == ["data", "lag", "fit"]

    again = terminal("console")
    again.see("was cut off")
    again.see("popsys>")
    again.see("popsys> lag", after=b"\x1b[A")  # its history outlived it too
    again.see("Recommended", after=b" sorong\r")
    again.child.kill(signal.SIGHUP)
    again.wait_for_end()
    assert ["lag"] in map(commands_in, recent.unfinished_journals())
    assert again.echoes


def test_a_plain_terminal_gets_ascii_and_is_restored_when_long_work_is_ended(terminal):
    app = terminal("guide", "bitung", LANG="C", NO_COLOR="1")
    app.see(">1 Data manager +")
    app.see("popsys> cafe x", after=b":caf\xe9 x")  # any byte is survived
    assert app.received.isascii()
    assert {cell.fg for row in app.screen.buffer.values() for cell in row.values()} == {"default"}
    app.see("cancels", after=b"\x15manage --runs 5000000\r")
    app.child.kill(signal.SIGTERM)
    app.wait_for_end()
    assert journalled() == ["data"]
    assert b"\x1b[?1049l" in app.received
    assert app.echoes


def test_a_dropped_link_ends_long_work_and_loses_no_finished_command(terminal):
    app = terminal("guide", "sorong")
    app.see("Data manager \u2713")
    app.child.send(b"n:manage --runs 5000000\r")
    app.see("manage --runs 5000000 [")
    with Path(os.devnull).open() as nothing:  # closes our end, as a dying sshd does
        os.dup2(nothing.fileno(), app.child.child_fd)
    app.wait_for_end()
    assert app.child.exitstatus == 128 + signal.SIGHUP
    assert journalled() == ["data", "phase"]


def test_a_dumb_terminal_gets_the_console(terminal):
    console = terminal(TERM="dumb")
    console.see("popsys>")
    console.see("Recommended", after=b"lag sorong\r")
    assert b"\x1b" not in console.received


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_script_loses_nothing_either(terminal, folder, number):
    (folder / "a.pop").write_text("data sorong\nplay --remove 20\nmanage --runs 5000000\n")
    program = terminal("run", "a.pop")
    program.see("[####")
    program.child.kill(number)
    program.wait_for_end()
    assert journalled() == ["data", "play"]
    assert program.echoes


def test_an_app_ends_though_its_link_is_stalled_or_gone_without_a_hang_up(terminal):
    """Textual alone would wait for ever to restore the screen, or read the dead terminal for ever,
    as under `nohup` or `sudo`. The second is tried while the first has its time of grace."""
    stalled = terminal()
    stalled.see("bitung")
    with Path(psutil.Process(stalled.child.pid).terminal()).open("wb") as line:
        termios.tcflow(line, termios.TCOOFF)
    stalled.child.kill(signal.SIGTERM)

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    gone = subprocess.Popen(POPSYS, stdin=theirs, stdout=theirs, stderr=theirs)
    os.close(theirs)
    try:
        received = b""
        while b"bitung" not in received:
            received += os.read(ours, 65536)
        os.close(ours)
        wait_until(lambda: gone.poll() is not None)
    finally:
        gone.kill()
    stalled.wait_for_end()
    assert gone.returncode == 128 + signal.SIGHUP
    assert stalled.child.exitstatus == 128 + signal.SIGTERM
