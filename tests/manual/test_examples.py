"""The manual's examples run, its links lead somewhere, and its generated parts are current."""

import re

import pytest
from manual.generate import ROOT, reference, tutorial

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def shell_lines(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [line.removeprefix("popsys ") for line in lines if line.startswith("popsys ")]


def by_name(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@by_name([page for page in PAGES if shell_lines(page)])
def test_shell_examples(popsys, page, coarse_figures):
    for line in shell_lines(page):
        run = popsys(line)
        assert run.status == 0, f"{line}\n{run.err}"


@by_name([page for page in PAGES if blocks(page, "pop")])
def test_script_examples(popsys, page):
    for script in blocks(page, "pop"):
        run = popsys("run -", script)
        assert run.status == 0, run.err


def anchors(page):
    """As GitHub makes them from the headings."""
    prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))
    headings = re.findall(r"(?m)^#+ (.*)", prose.lower())
    return {re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


@by_name(PAGES)
def test_links(page):
    links = re.findall(r"\]\(([^):]+)\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_the_reference_is_current():
    assert (ROOT / "docs/commands.md").read_text(encoding="utf-8") == reference(), "run make docs"


def test_the_tutorial_shows_the_real_screens():
    assert (ROOT / "docs/tutorial.md").read_text(encoding="utf-8") == tutorial(), "run make docs"


def test_the_readme_pictures_the_walk():
    shown = (ROOT / "docs/screen.svg").read_text(encoding="utf-8").replace("&#160;", " ")
    assert all(step in shown for step in ("Data manager", "R-function fit", "Manage"))
