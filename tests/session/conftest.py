import pytest


@pytest.fixture
def analysis(popsys, folder):
    """A small saved session, a.session, with an edit by hand in its second step."""
    lines = "data sorong\nedit --value 1981=700\nphase\nlag\n"
    assert popsys("run - --save a.session --json", lines).status == 0
    return folder / "a.session"


@pytest.fixture
def commands_in():
    from popsys_tui.session.replay import load_session

    return lambda path: [step.command.split()[0] for step in load_session(path).steps]
