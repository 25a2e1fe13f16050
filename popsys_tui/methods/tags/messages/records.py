"""What is wrong with the records of a tagging study, or with the flags."""

from popsys_tui.messages import Flag, Message, Text, joined, say, spans

TWO_ERRORS = say("Give {--reporting-cv} or {--reporting-range}, not both.")
OVER_PLANTED = say("{--returned} cannot be more than {--planted}.")


def years_across(source: Text) -> Message:
    return say(
        "{source} was read as a series whose years run across the page. If it is a matrix of tag "
        "returns, head its columns 'Period 1991', 'Period 1992' and so on.",
        source=source,
    )


def unknown_record(cell: Text) -> Message:
    return say("{cell} must be release, recapture or catch.", cell=cell)


def repeated_column(source: Text, period: int) -> Message:
    return say(
        "{source} has two columns for period {period}. Keep one.", source=source, period=period
    )


def skipped_column(source: Text, period: int) -> Message:
    return say(
        "{source} has no column for period {period}. Add it, empty if no tag came back.",
        source=source,
        period=period,
    )


def no_records(source: Text, has_releases: bool) -> Message:
    lack = say("{source} holds no release.", source=source)
    if has_releases:
        lack = say("{source} holds no recapture.", source=source)
    return joined([lack, say("The sample skipjack-tags shows the layout.")])


def too_many_periods(source: Text, first: int, last: int, most: int) -> Message:
    return say(
        "{source} runs from period {first} to {last}, past the limit of {most:,} periods. Number "
        "them 1, 2, 3..., or use longer ones.",
        source=source,
        first=first,
        last=last,
        most=most,
    )


def missing_catches(source: Text, missing: list[int], periods: range) -> Message:
    return say(
        "{source} has no catch for period {missing}. Every period from {first} to {last} needs "
        "one, 0 if there was no fishing.",
        source=source,
        missing=spans(missing),
        first=periods[0],
        last=periods[-1],
    )


def stray_returns(release: int, period: int) -> Message:
    facts = {"release": release, "period": period}
    if period < release:
        return say(
            "tags of period {release} are returned in period {period}, before they were released. "
            "Correct the periods.",
            **facts,
        )
    return say(
        "tags of period {release} are returned in period {period}, but none was released. Correct "
        "the periods.",
        **facts,
    )


def over_released(released: float, release: int, returned: float) -> Message:
    return say(
        "{released:g} tags were released in period {release}, but {returned:g} were returned. "
        "Correct the counts.",
        released=released,
        release=release,
        returned=returned,
    )


def over_planted(cell: Text) -> Message:
    return say("{cell} is more than were planted. Correct it.", cell=cell)


def range_misses_rate(reporting: float) -> Message:
    return say(
        "{--reporting-range} must lie above 0, reach at most 1, and hold the rate {reporting:g}.",
        reporting=reporting,
    )


def half_a_pair(one: str, other: str) -> Message:
    return say(
        "Give both {one} and {other}, or neither and a file.", one=Flag(one), other=Flag(other)
    )


def follow_up_ends(followed: int, last: int) -> Message:
    return say(
        "The recapture records end at period {followed}, but the data run to {last}. The later "
        "periods count as having no returns; if tags were no longer collected, remove them.",
        followed=followed,
        last=last,
    ).as_caution("follow-up-ends")
