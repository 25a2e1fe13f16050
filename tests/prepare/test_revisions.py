"""What a new copy of a file revises, adds or lacks."""

import pytest
from support import values

OLD = (
    "year,gear,catch,trips\n2020,seine,100,1000\n2020,line,5,40\n2021,seine,90,1100\n2021,line,6,50"
)


def compared(folder, new):
    (folder / "old.csv").write_text(OLD)
    (folder / "new.csv").write_text(new)
    found = values("revisions new.csv --since old.csv")
    return found, {own["code"]: own["rank"] for own in found["cautions"]}


def test_order_spelling_and_headers_are_no_revision(folder):
    rows = [row.replace("seine", "Seine") for row in reversed(OLD.split()[1:])]
    found, codes = compared(
        folder, "\n".join(["Tahun,Alat,Produksi,Trip", *rows, "2022,line,7,60"])
    )
    assert (found["revised"], found["new_years"], codes) == ([], [2022], {})


@pytest.mark.parametrize(("new", "rank"), [("95", "note"), ("60", "caution"), ("", "caution")])
def test_a_revision_weighs_by_its_share_of_the_year(folder, new, rank):
    found, codes = compared(folder, OLD.replace(",90,", f",{new},"))
    [revision] = found["revised"]
    assert [*revision.values()] == [2021, "seine", "catch", 90, float(new) if new else None]
    assert codes["figures-revised"] == rank


def test_a_thousands_mark_typed_as_a_decimal_point_is_doubted(folder):
    found, codes = compared(folder, f"{OLD}\n2022,seine,95,1.2\n2022,line,7,60")
    assert codes["figure-jumps"] == "caution"
    assert "2022, seine, trips is 1.2, where the year before had 1,100" in found["warnings"][0]
