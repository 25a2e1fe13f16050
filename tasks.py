"""Run or test POPSYS from this folder, with nothing but Python: python tasks.py TASK [ARGUMENTS]

run        open the app, or run the command that follows
test       run the tests
lowest     run the tests with the oldest libraries that are allowed (needs uv)
lint       check style, types and the rules on imports
translate  gather what is to be translated, and compile the translations
docs       rewrite the pages, pictures and Python signatures that come from the program
benchmark  measure speed
setup      install what test and lint need, and run nothing
wheel      build the package in dist/
clean      remove the environment and dist/

Each task first installs what it needs in .venv, or in the folder that POPSYS_VENV names.
It uses uv for that if you have it, and otherwise pip.
"""

import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / (os.environ.get("POPSYS_VENV") or ".venv")
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")

# Each task's extra libraries, and its commands. The arguments go to the last command.
TASKS = {
    "run": ("", ["popsys"]),
    "test": ("test", ["pytest -n auto --dist worksteal"]),
    "lowest": ("test", ["pytest -n auto --dist worksteal"]),
    "lint": ("lint", ["ruff check .", "ruff format --check .", "mypy", "lint-imports"]),
    "docs": (
        "test",
        [
            "python tests/product/python_stub.py",
            "python tests/product/python_page.py",
            "python tests/manual/generate.py",
        ],
    ),
    "translate": ("test", ["python tests/translation/catalogues.py"]),
    "benchmark": ("test", ["python benchmarks/speed.py"]),
    "setup": ("test,lint", ["python --version"]),
    "wheel": ("", ["pip wheel --quiet --no-deps --wheel-dir dist ."]),
}


def call(words, folder=ROOT):
    if status := subprocess.call([str(PROGRAMS / words[0]), *words[1:]], cwd=folder):
        sys.exit(status)


def installed_by_uv(wanted, with_pip=True):
    """It is several times as quick as pip, but can fail where only pip knows the local mirror."""
    if not (uv := shutil.which("uv")):
        return False
    if not PROGRAMS.exists():
        venv.create(VENV, symlinks=os.name != "nt")
    words = [uv, "pip", *wanted, *["pip"] * with_pip, "--python", VENV]
    return subprocess.call(words, cwd=ROOT) == 0


def install(extra):
    stamp = VENV / f".{extra or 'run'}"
    if stamp.exists() and stamp.stat().st_mtime >= (ROOT / "pyproject.toml").stat().st_mtime:
        return
    print(f"Installing POPSYS and its libraries in {VENV}; this is done once.", file=sys.stderr)
    wanted = ["install", "--quiet", "--editable", f".[{extra}]" if extra else "."]
    if not installed_by_uv(wanted):
        if not shutil.which("pip", path=PROGRAMS):
            venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        call(["python", "-m", "pip", *wanted])
    for done in {extra or "run", *filter(None, extra.split(",")), "run"}:
        (VENV / f".{done}").touch()


def install_lowest(extra):
    """In an environment of their own, and never from sources that need a compiler."""
    global VENV, PROGRAMS
    VENV, PROGRAMS = VENV / "lowest", VENV / "lowest" / PROGRAMS.name
    oldest = ["--resolution", "lowest-direct", "--only-binary", "numpy,scipy,pandas,matplotlib"]
    if not installed_by_uv(["install", *oldest, "--editable", f".[{extra}]"], with_pip=False):
        sys.exit("The oldest libraries were not installed. This task needs uv: pip install uv")


def run_popsys(arguments):
    """In the user's own folder, and with Ctrl+C left to the program."""
    if os.name != "nt":
        os.execv(PROGRAMS / "popsys", ["popsys", *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)
    call(["popsys", *arguments], folder=None)


def main(task="", *arguments):
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is how an older one finds out
        sys.exit("POPSYS needs Python 3.11 or newer.")
    if task == "clean":
        for folder in (VENV, ROOT / "dist"):
            shutil.rmtree(folder, ignore_errors=True)
        return
    if task not in TASKS:
        sys.exit(__doc__)
    extra, lines = TASKS[task]
    (install_lowest if task == "lowest" else install)(extra)
    if task == "run":
        run_popsys(arguments)
        return
    if os.name == "nt":
        os.environ["PYTHONUTF8"] = "1"  # the tests read and write UTF-8 without saying so
    for line in lines[:-1]:
        call(line.split())
    call([*lines[-1].split(), *arguments])


if __name__ == "__main__":
    main(*sys.argv[1:])
