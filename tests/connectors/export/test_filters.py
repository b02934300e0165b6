import random
from contextlib import suppress

import pytest

from connectors.errors import BadInput
from connectors.export.jql import matching_rows
from tests.connectors.export.reading import notices, read, sample


def matching(query):
    backlog = read(sample(), filters={"must": query})
    return sorted(int(issue.key[4:]) for issue in backlog.issues if issue.filters == {"must"})


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("labels = sprint-must", [4]),
        ("labels != backend", [3]),
        ("NOT labels = backend", [3]),
        ("labels is EMPTY", [1, 2, 5, 6]),
        ("labels in (EMPTY, frontend)", [1, 2, 3, 5, 6]),
        ("assignee IS NOT empty", [2, 3, 4, 5]),
        ('assignee = "member 1" or assignee = id-2 and type = Subtask', [2, 4, 5]),
        ("(priority = High OR priority = Low) AND issuetype not in (Bug, 'Sub-task')", [4]),
        ("not (status = 'To Do' or component = API)", [3]),
        ("key in (pay-1, PAY-6) ORDER BY Rank", [1, 6]),
        ("parent = PAY-1 && resolution = Unresolved", [3, 4]),
        ('project = PAY and statusCategory != Done and sprint = "Sprint 9"', [3]),
        ('"Business value" = 40', [4]),
        ("Flagged is not EMPTY", [6]),
    ],
)
def test_a_simple_query_is_answered_as_jira_would(query, numbers):
    assert matching(query) == numbers


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("priority >= High", "'>='"),
        ("summary ~ refund", "'~'"),
        ("status was Done", "'was'"),
        ("sprint in openSprints()", r"openSprints\(\)"),
        ("assignee = currentUser()", r"currentUser\(\)"),
        ("labels = ", "ends too early"),
        ("labels = 'a", "quote is not closed"),
        ("status = To Do", "'Do'"),
        ("colour = red", "no column 'colour'"),
        ("(" * 500, "nested"),
    ],
)
def test_any_other_query_is_refused_with_the_cause(query, cause):
    with pytest.raises(BadInput, match=cause) as refusal:
        matching(query)
    assert "'must'" in str(refusal.value)


def test_a_column_that_jira_leaves_out_when_empty_matches_nothing_and_is_said():
    backlog = read(sample("server"), filters={"must": "labels = urgent"})
    assert [issue.filters for issue in backlog.issues] == [frozenset()] * 5
    assert "filter_field_absent" in notices(backlog)


def test_any_query_gives_rows_or_bad_input():
    chance, answered = random.Random(1), 0
    parts = ["a = x", "a != y", "a in (x, y)", "a is empty", "and", "or", "not", "in", "order", *"()'\"\\,=!&~"]
    for _ in range(3000):
        with suppress(BadInput):
            query = " ".join(chance.choices(parts, k=chance.randint(1, 5)))
            assert matching_rows("q", query, lambda field: {"x": {0}, "y": {1}}, 3) <= {0, 1, 2}
            answered += 1
    assert answered > 100
