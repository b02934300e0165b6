import pytest

from connectors.errors import BadInput


@pytest.mark.parametrize("of_organisation", [False, True])
@pytest.mark.parametrize(
    ("name", "type", "value", "size", "unit"),
    [
        ("Story Points", "NUMBER", 5.0, 5, "points"),
        ("Weight", "NUMBER", 0.5, 0.5, "points"),
        ("Aufwand", "NUMBER", 8.0, 8, "points"),
        ("Bananas", "NUMBER", 13.0, 13, "points"),
        ("Estimate (h)", "NUMBER", 6.0, 6, "hours"),
        ("Days", "NUMBER", 1.5, 12, "hours"),
        ("SP", "SINGLE_SELECT", "8", 8, "points"),
        ("Size", "SINGLE_SELECT", "XL", 8, "points"),
        ("Size", "SINGLE_SELECT", "🐂 Medium", 3, "points"),
        ("Size", "SINGLE_SELECT", "M (5)", 5, "points"),
        ("Size", "SINGLE_SELECT", "S (1-2 days)", 2, "points"),
        ("Effort", "SINGLE_SELECT", "2d", 16, "hours"),
        ("Points", "TEXT", "2,5 pts", 2.5, "points"),
        ("Time spent (h)", "NUMBER", 3.0, None, "issues"),
        ("Business value", "NUMBER", 8.0, None, "issues"),
        ("Ticket", "NUMBER", 4711.0, None, "issues"),
    ],
)
def test_the_estimate_is_found_with_no_set_up(hub, team, read, name, type, value, size, unit, of_organisation):
    options = [value, "?"] if type == "SINGLE_SELECT" else []
    hub.field(team.project, name, type, options, of_organisation=of_organisation)
    team.story(values={name: value})
    backlog = read()
    assert (backlog.issues[0].size, backlog.unit) == (size, unit)


def test_of_two_estimates_the_one_in_use_is_taken_unless_the_setting_names_the_other(hub, team, read):
    hub.field(team.project, "Size", "SINGLE_SELECT", ["S", "M"])
    for points in (13.0, None, None):
        team.story(points=points, values={"Size": "M"})
    backlog = read()
    assert [issue.size for issue in backlog.issues] == [3, 3, 3]
    assert [notice.message for notice in backlog.notices] == [
        "Took the estimates from 'Size', and not from 'Estimate'.",
        "Counted the sizes in 'Size' as points: S as 2, M as 3.",
    ]
    assert [issue.size for issue in read(estimate_field="estimate").issues] == [13, None, None]


@pytest.mark.parametrize(
    ("name", "said"), [("Nope", "its fields are: Status, Sprint, Estimate"), ("Status", "neither")]
)
def test_a_wrong_estimate_field_is_refused(team, read, name, said):
    team.story(status="Todo")
    with pytest.raises(BadInput, match=said):
        read(estimate_field=name)


@pytest.mark.parametrize("of_organisation", [False, True])
@pytest.mark.parametrize(
    ("options", "ranked"),
    [
        (["P0", "P1", "P2"], ("P0", "P1", "P2")),
        (["🏝 Low", "🏔 High", "🌋 Urgent"], ("🌋 Urgent", "🏔 High", "🏝 Low")),
        (["Now", "Soon", "Eventually"], ("Now", "Soon", "Eventually")),
    ],
)
def test_priorities_are_ranked_by_name_or_else_as_listed(hub, team, read, options, ranked, of_organisation):
    hub.field(team.project, "Priority", "SINGLE_SELECT", options, of_organisation=of_organisation)
    team.story(values={"Priority": options[1]})
    backlog = read()
    assert (backlog.priorities, backlog.issues[0].priority) == (ranked, options[1])


def test_a_priority_may_be_a_number(hub, team, read):
    hub.field(team.project, "Prio", "NUMBER")
    for priority in (10.0, 2.0):
        team.story(values={"Prio": priority})
    assert read().priorities == ("2", "10")


def test_points_on_a_few_items_do_not_outrank_sizes_on_all(hub, team, read):
    hub.field(team.project, "Size", "SINGLE_SELECT", ["S", "M"])
    hub.field(team.project, "Story Points", "NUMBER", [])
    team.story(values={"Size": "M", "Story Points": 13.0})
    team.story(values={"Size": "M"})
    team.story(values={"Size": "S"})
    assert [issue.size for issue in read().issues] == [3, 3, 2]
