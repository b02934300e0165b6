"""How names with several numbers go on."""

from datetime import date, timedelta

import pytest

from sprintbot.board.series import next_name

MAY, JULY, JANUARY = date(2026, 5, 11), date(2026, 7, 6), date(2027, 1, 4)


@pytest.mark.parametrize(
    ("names", "start", "expected"),
    [
        ("PI 26.3.4|PI 26.3.5|PI 26.4.1", JANUARY, "PI 26.4.2"),
        ("PI 2026.3.5|PI 2026.4.1", JANUARY, "PI 2026.4.2"),
        ("PI 26.3.9|PI 26.3.10", MAY, "PI 26.3.11"),
        ("PI3 Sprint 5|PI4 Sprint 1", MAY, "PI4 Sprint 2"),
        ("Sprint 3.5|Sprint 4.1", MAY, "Sprint 4.2"),
        ("Sprint 26.10", MAY, "Sprint 26.11"),
        ("Sprint 1.0|Sprint 2.0", MAY, "Sprint 3.0"),
        ("Sprint 4|Sprint 5|Sprint 5.1", MAY, "Sprint 6"),
        ("PI3 Sprint 3|PI4 Sprint 1|PI4 Sprint 2|PI4 Sprint 3", MAY, "PI5 Sprint 1"),
        ("26.1.2|26.2.1|26.2.2", MAY, "26.3.1"),
        ("26.3.2|26.4.1|26.4.2", JANUARY, "27.1.1"),
        ("R1 S3|R2 S1|R2 S2|R3 S1|R3 S2", MAY, "R3 S3"),
        ("PI 26.3.5|PI 26.3 IP|PI 26.4.1", JANUARY, "PI 26.4.2"),
        ("PI 7.3|PI 7.4|PI 7 IP", MAY, "PI 8.1"),
        ("PI 7.2|PI 7 IP|PI 8.1|PI 8.2", MAY, "PI 8.3"),
        ("Q2 Sprint 2|Q2 Sprint 3", MAY, "Q2 Sprint 4"),
        ("Q2 Sprint 5|Q2 Sprint 6", JULY, "Q3 Sprint 1"),
        ("Q4'26 Sprint 5|Q4'26 Sprint 6", JANUARY, "Q1'27 Sprint 1"),
        ("2026 Q4 S5|2026 Q4 S6", JANUARY, "2027 Q1 S1"),
        ("Q1 Sprint 10|Q2 Sprint 11", MAY, "Q2 Sprint 12"),
        ("Q2 Sprint 12|Q2 Sprint 13", JULY, "Q3 Sprint 14"),
        ("RI-16 51|RI-17 52|RI-17 53|RI-18 54", MAY, "RI-18 55"),
        ("2026 Sprint 25 SDK|2026 Sprint 26 SDK", JANUARY, "2027 Sprint 1 SDK"),
        ("2025 Sprint 26 SDK|2026 Sprint 01 SDK", MAY, "2026 Sprint 02 SDK"),
        ("Sprint 25/2026|Sprint 26/2026", JANUARY, "Sprint 1/2027"),
        ("Sprint 26.25|Sprint 26.26", JANUARY, "Sprint 27.1"),
        ("Sprint 6 - Phase 2|Sprint 7 - Phase 1", MAY, "Sprint 8"),
        ("Sprint 6: OAuth 2|Sprint 7: 3D Secure", MAY, "Sprint 8"),
        ("Sprint 6|Sprint 7|Hackathon 2026", MAY, "Sprint 8"),
        ("Sprint 6|Sprint 7|Hotfix 2.3", MAY, "Sprint 8"),
        ("Sprint 6|Sprint 7|Cards 1", MAY, "Cards 2"),
        ("PAY 2026-04-13|PAY 2026-04-27", MAY, "PAY 2026-05-11"),
        ("PAY 2026-11-23|PAY 2026-12-07", date(2026, 12, 21), "PAY 2026-12-21"),
    ],
)
def test_the_lowest_counter_goes_on_and_starts_again_where_the_past_shows(names, start, expected):
    last, new = ((first, first + timedelta(days=11)) for first in (start - timedelta(weeks=2), start))
    assert next_name(names.split("|"), last, new, taken=()) == expected
