"""What to do before the meeting, and what that would let in."""

from dataclasses import replace

from connectors.backlog import OutsideIssue
from sprintbot.reports.sentences import word_refinement, word_refinements
from tests.sprintbot.boards import backlog, chosen, issue, planned

OUTSIDE = {"O-1": OutsideIssue("O-1", done=False)}
ISSUES = [
    issue("T-1", 2, blocked_by=("O-1",)),
    issue("T-2", 3, blocked_by=("T-1",)),
    issue("T-3", 40),
    issue("T-4", 1, blocked_by=("T-1", "T-3")),
    issue("T-5", 1, flagged=True),
    issue("T-6", 1, blocked_by=("T-7",)),
    issue("T-7", 1, blocked_by=("T-6",)),
    issue("T-8"),
]


def test_each_says_what_it_needs_and_what_waits_only_for_it():
    assert list(map(word_refinement, planned(backlog(ISSUES, outside=OUTSIDE), [10]).refine)) == [
        "Unblock T-1, which waits for O-1: that lets in 5 points, with T-2.",
        "Split T-3, which is too large at 40 points: that lets in its parts.",
        "Unblock T-5, which is flagged: that lets in 1 point.",
        "Unblock T-6, by removing a link from the cycle of T-6 and T-7: that lets in 2 points, with T-7.",
        "Estimate T-8, which is planned at an assumed 1 point.",
    ]


def test_doing_it_does_let_those_in():
    before = planned(backlog(ISSUES, outside=OUTSIDE), [10])
    after = planned([replace(ISSUES[0], blocked_by=()), *ISSUES[1:]], [10])
    assert chosen(after) - chosen(before) == set(before.refine[0].lets_in)


def test_where_unestimated_work_is_skipped_an_estimate_lets_it_in():
    [item] = planned([issue("T-1"), issue("T-2", 2, blocked_by=("T-1",))], [10], unestimated="skip").refine
    assert (item.need, item.lets_in) == ("estimate", ("T-1", "T-2"))


def test_the_bottom_of_the_backlog_needs_nothing_yet():
    issues = [*(issue(f"T-{n}", 5) for n in range(1, 5)), issue("T-8", 5, flagged=True), issue("T-9")]
    assert planned(issues, [10]).refine == ()


def test_plain_estimates_are_told_together():
    said = word_refinements(planned([issue("T-9", 2), *(issue(f"T-{n}") for n in range(1, 5))], [6]).refine)
    assert said == [
        "Estimate T-1 and T-2, which are planned at assumed sizes.",
        "Estimate T-3 and T-4, which are next in line.",
    ]
