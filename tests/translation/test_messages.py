"""One message, worded for each reader."""

import pickle

import numpy as np

from popsys_tui.messages import (
    Audience,
    Flag,
    PopsysError,
    Rank,
    UsageError,
    quantity,
    ranked,
    say,
    speaking_to,
    worded,
)

INDONESIAN = Audience("id")


def test_numbers_take_the_readers_separators_but_years_and_users_text_do_not():
    message = say("{n:,} {x:.2f} {year} {own}", n=np.int64(3900), x=0.5, year=2024, own="1,2.5 {x}")
    assert str(message) == "3,900 0.50 2024 1,2.5 {x}"
    assert worded(message, INDONESIAN) == "3.900 0,50 2024 1,2.5 {x}"
    assert worded(quantity(1234567.5, "trips", 8), INDONESIAN) == "1.234.567,5 trip"
    rate = quantity(0.5, "t per Payang trip")
    assert (str(rate), worded(rate, INDONESIAN)) == (
        "0.5 t per Payang trip",
        "0,5 ton per trip Payang",
    )


def test_the_count_chooses_the_plural():
    counts = [str(say("{count} crab", "{count} crabs", count=count)) for count in (0, 1, 2)]
    assert counts == ["0 crabs", "1 crab", "2 crabs"]


def test_a_front_end_names_flags_and_commands_in_its_own_way():
    message = say("{`advise`} needs {--to} or {first}.", first=Flag("from", 1990))
    assert str(message) == "`advise` needs --to or --from 1990."
    app = Audience(naming=lambda named: {"--to": "To year", "`advise`": "step 9"}.get(str(named)))
    assert worded(message, app) == "Step 9 needs To year or --from 1990."


def test_json_stays_english_whoever_reads():
    caution = say("Year").as_caution("a-code").about("Fox")
    with speaking_to(INDONESIAN):
        assert f"{caution}" == "Fox: Tahun"
        assert caution.json() == {"code": "a-code", "rank": "caution", "text": "Fox: Year"}


def test_cautions_are_ranked_and_said_once():
    note, stop = say("Mild.").as_note("a"), say("Grave.").as_stop("b")
    assert [c.code for c in ranked([note, stop, say("Grave.").as_note("c")])] == ["b", "a"]


def test_a_refusal_is_a_message_that_survives_a_trip_to_another_process():
    refusal = pickle.loads(pickle.dumps(PopsysError(say("Year").as_stop("no-year"))))
    assert (refusal.message.code, refusal.message.rank) == ("no-year", Rank.STOP)
    assert worded(refusal.message, INDONESIAN) == "Tahun"
    assert UsageError(say("Year")).message.code == "usage"
