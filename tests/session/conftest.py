import pytest
from support import session_of


@pytest.fixture(scope="session")
def _analysis(tmp_path_factory):
    path = tmp_path_factory.mktemp("analysis") / "a.session"
    session_of("data sorong", "edit --value 1981=700", "phase", "lag").save(str(path), False)
    return path.read_bytes()


@pytest.fixture
def analysis(_analysis, folder):
    """A small saved session, a.session, with an edit by hand in its second step."""
    (folder / "a.session").write_bytes(_analysis)
    return folder / "a.session"


@pytest.fixture
def commands_in():
    from popsys_tui.session.replay import load_session

    return lambda path: [step.command.split()[0] for step in load_session(path).steps]
