"""A saved data file still tells by kind how it was prepared."""

import pytest
from support import session_of

from popsys_tui.data.series.preparation import Done
from popsys_tui.data.series.writer import dataset_csv


def kinds_in(path):
    return session_of(f"data {path}").workspace.dataset.preparation.kinds


def test_the_users_own_words_are_not_taken_for_a_step(folder):
    (folder / "in.csv").write_text("year,cpue,detrended\n2000,1,a\n2001,2,b\n2002,3,c")
    edited = session_of("edit in.csv --year 2001 --cell detrended=x", "exclude --year 2000")
    (folder / "out.csv").write_text(dataset_csv(edited.workspace.dataset))
    assert kinds_in("out.csv") == {Done.EDITED, Done.EXCLUDED}


@pytest.mark.parametrize(
    ("words", "kinds"),
    [
        ("1972 to 1985 detrended on the log scale; 1983 excluded", {Done.DETRENDED, Done.EXCLUDED}),
        ("scaled by 0.001", {Done.SCALED}),
    ],
)
def test_a_file_of_release_1_has_only_the_words(folder, words, kinds):
    (folder / "old.csv").write_text(f"# preparation: {words}\nyear,cpue\n2000,1\n2001,2\n2002,3")
    assert kinds_in("old.csv") == kinds
