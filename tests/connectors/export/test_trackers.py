"""The exports of Azure Boards, Linear, GitHub Projects and GitLab."""

from datetime import UTC, date, datetime

import pytest

from connectors.errors import BadInput
from tests.connectors.export.reading import by_key, holders, keys_where, notices, read, text_of, values

GITHUB, GITLAB = "https://github.com/sample", "https://gitlab.example/sample"


def sprint_names(backlog):
    return [sprint.name for sprint in backlog.sprints]


def view(headings, *rows):
    """A view of the issues shop#1, shop#2 and so on, with these further cells."""
    lines = (f"Issue {n}|{GITHUB}/shop/issues/{n}|{row}\n" for n, row in enumerate(rows, 1))
    return (f"Title|URL|{headings}\n" + "".join(lines)).replace("|", "\t")


def test_a_flat_query_of_azure_boards():
    backlog = read(text_of("azure-flat.csv"))
    assert (backlog.board.name, values(backlog, "key")) == ("Shop", [str(id) for id in range(100, 110)])
    assert by_key(backlog, "size") == {"101": 5, "102": 8, "103": 3, "104": 3, "105": 5, "106": 1.5, "108": 2}
    assert keys_where(backlog, "progress", "done") == ["101", "102", "103", "108"]
    assert keys_where(backlog, "progress", "started") == ["100", "104"]
    assert keys_where(backlog, "given_up", True) == ["103", "108"]
    assert (keys_where(backlog, "level", "epic"), keys_where(backlog, "level", "subtask")) == (["100"], ["107", "109"])
    assert [(one.name, one.email) for one in backlog.people] == [
        (f"Member {n}", f"member-{n}@example.com") for n in (1, 2)
    ]
    assert (sprint_names(backlog), backlog.priorities) == (["Sprint 1", "Sprint 2"], ("1", "2", "3", "4"))
    pay = backlog.by_key["105"]
    assert (pay.parent, pay.labels, pay.components) == ("100", ("legal", "must have"), ("Payments",))
    assert (pay.due, pay.priority, pay.past_sprints) == (date(2026, 11, 20), "1", ())
    assert backlog.by_key["101"].resolved == datetime(2026, 10, 15, 16, tzinfo=UTC)
    assert {code: one.keys for code, one in notices(backlog).items()} == {"unused_time": (), "not_work": ("109",)}


def test_a_tree_of_azure_boards():
    backlog = read(text_of("azure-tree.csv"))
    assert by_key(backlog, "parent") == {"2": "1", "3": "2", "4": "2", "5": "4", "6": "4", "7": "2"}
    assert (keys_where(backlog, "level", "epic"), keys_where(backlog, "level", "subtask")) == (["1", "2"], ["5", "6"])
    assert keys_where(backlog, "progress", "todo") == ["6", "7", "8"]
    assert (backlog.by_key["5"].summary, holders(backlog)["5"]) == ("Store it", "SAMPLE\\member-1")
    assert list(notices(backlog)) == ["no_rank"]


@pytest.mark.parametrize(
    ("headings", "kind", "states"),
    [
        ("ID,Work Item Type,Title,State,Story Points", "User Story", "New,Active,Closed,Removed"),
        ("ID,Work Item Type,Title,State,Effort", "Product Backlog Item", "Approved,Committed,Done,Removed"),
        ("ID,Work Item Type,Title,State,Size", "Requirement", "Proposed,Resolved,Closed,Removed"),
        ("ID,Work Item Type,Title,State,Effort", "Issue", "To Do,Doing,Done,Cancelled"),
        ("ID,Arbeitselementtyp,Titel,Zustand,Aufwand", "Anforderung", "Neu,Aktiv,Geschlossen,Entfernt"),
        ("Id.,Tipo de elemento de trabajo,Título,Estado,Esfuerzo", "Caso de usuario", "Nuevo,Activo,Cerrado,Quitado"),
    ],
)
def test_each_process_and_language_of_azure_boards(headings, kind, states):
    backlog = read(
        f"{headings}\n" + "".join(f"{n},{kind},Work,{state},3\n" for n, state in enumerate(states.split(",")))
    )
    assert values(backlog, "progress") == ["todo", "started", "done", "done"]
    assert (values(backlog, "given_up"), values(backlog, "size")) == ([False, False, False, True], [3] * 4)
    assert not any(notice.settled_by for notice in backlog.notices)
    assert "export of Azure Boards has no column for Assigned To" in notices(backlog)["missing_columns"].message


def test_azure_counts_time_in_hours():
    backlog = read("ID,Work Item Type,Title,State,Original Estimate,Remaining Work\n1,Task,Work,Active,120,60\n")
    [task] = backlog.issues
    assert (backlog.unit, task.original_size, task.size, task.level) == ("hours", 120, 60, "standard")
    assert by_key(read(text_of("azure-flat.csv"), estimate_field="Remaining Work"), "size") == {"107": 6}


@pytest.mark.parametrize(
    ("heading", "parent", "level", "advice"),
    [
        ("Tags", "", "subtask", "column Parent"),
        ("Parent", "9", "subtask", "their stories"),
        ("Parent", "", "standard", ""),
    ],
)
def test_a_task_without_its_story_is_not_counted_twice(heading, parent, level, advice):
    backlog = read(f"ID,Work Item Type,Title,State,{heading}\n1,User Story,Pay,New,\n2,Task,Draw,New,{parent}\n")
    said = [one.message for one in backlog.notices if one.code == "tasks_without_story"]
    assert (backlog.by_key["2"].level, [advice in message for message in said]) == (level, [True] * bool(advice))


def test_a_task_left_open_under_a_removed_story_is_no_story():
    backlog = read("ID,Work Item Type,Title,State,Parent\n1,User Story,Pay,Removed,\n2,Task,Draw,New,1\n")
    assert values(backlog, "level") == ["standard", "subtask"]


def test_a_task_under_a_task_goes_with_the_story():
    backlog = read("ID,Work Item Type,Title,Parent\n1,User Story,Pay,\n2,Task,Draw,1\n3,Task,Colour,2\n")
    assert by_key(backlog, "parent") == {"2": "1", "3": "1"}


def test_iterations_of_one_name_are_told_apart():
    backlog = read("ID,Title,Iteration Path\n1,Pay,Shop\\Red\\Sprint 1\n2,Draw,Shop\\Blue\\Sprint 1\n3,Ask,Shop\n")
    assert by_key(backlog, "past_sprints") == {"1": ("Red Sprint 1",), "2": ("Blue Sprint 1",)}


def test_a_query_for_links_gives_blockers_and_not_parents():
    rows = [
        "1,Issue,Pay,,",
        "2,Issue,,List,Predecessor",
        "3,Issue,,Send,Successor",
        "4,Issue,,Ask,Related",
        "2,Issue,List,,",
    ]
    backlog = read("\n".join(["ID,Work Item Type,Title 1,Title 2,Link Type", *rows]))
    assert (by_key(backlog, "blocked_by"), by_key(backlog, "parent")) == ({"1": ("2",), "3": ("1",)}, {})


def test_settings_and_filters_take_the_trackers_own_headings():
    filters = {"must": 'Tags = "must have"', "past": "'Iteration Path' = 'Sprint 1'"}
    backlog = read(text_of("azure-flat.csv"), {"columns": {"due": "", "sprint": "Iteration Path"}}, filters=filters)
    assert (by_key(backlog, "filters"), by_key(backlog, "due")) == ({"101": {"past"}, "105": {"must"}}, {})
    assert not read(text_of("azure-flat.csv"), {"columns": {"sprint": ""}}).sprints
    assert read(text_of("azure-flat.csv"), statuses={"Resolved": "done"}).by_key["104"].done


def test_linear():
    backlog = read(text_of("linear.csv"))
    assert values(backlog, "progress") == ["done"] * 3 + ["started"] + ["todo"] * 4
    assert (values(backlog, "size"), keys_where(backlog, "given_up", True)) == ([5, 8, 3, 3, 2, None, 1, 1], ["SHOP-3"])
    assert [(one.name, one.start.day, one.end.day) for one in backlog.sprints] == [
        ("Cycle 1", 5, 19),
        ("Cycle 2", 19, 2),
        ("Cycle 3", 2, 16),
    ]
    assert (backlog.priorities, backlog.by_key["SHOP-3"].priority) == (("Urgent", "High", "Medium", "Low"), None)
    assert by_key(backlog, "blocked_by") == {"SHOP-7": ("SHOP-2", "SHOP-5")}
    assert (by_key(backlog, "parent"), keys_where(backlog, "level", "subtask")) == ({"SHOP-6": "SHOP-5"}, ["SHOP-6"])
    pay = backlog.by_key["SHOP-5"]
    assert (pay.labels, pay.components, pay.versions) == (("Must have", "legal"), ("Payments",), ("Beta, public",))
    assert (pay.due, pay.reporter) == (date(2026, 11, 20), backlog.by_key["SHOP-2"].assignee)
    assert (backlog.by_key["SHOP-7"].summary, list(by_key(backlog, "off_board"))) == ("+1 on a receipt", ["SHOP-8"])
    assert (backlog.board.name, list(notices(backlog))) == ("Shop", ["no_rank"])


def test_an_old_export_of_linear_with_several_teams():
    evening = "Thu Nov 19 2026 19:00:00 GMT-0500 (Eastern Standard Time)"
    rows = [
        f"A-1,Red,Pay,Todo,4,Polish,{evening},",
        "B-1,Blue,Draw,Todo,4,,,",
        "A-2,RED,Ask,Todo,,,,",
        "A-3,Red,List,Todo,,,,",
    ]
    backlog = read("\n".join(["Id,Team,Title,Status,Cycle Number,Cycle Name,Due Date,Canceled", *rows]))
    assert by_key(backlog, "past_sprints") == {"A-1": ("Red Cycle 4: Polish",), "B-1": ("Blue Cycle 4",)}
    assert by_key(backlog, "due") == {"A-1": date(2026, 11, 20)}
    assert "teams 'Blue', 'Red'." in notices(backlog)["several_teams"].message


def test_a_view_of_github_projects():
    backlog = read(text_of("github.tsv"))
    assert by_key(backlog, "size") == {"shop#1": 5, "api#1": 8, "shop#3": 3, "shop#4": 3, "shop#6": 2, "api#7": 1.5}
    assert keys_where(backlog, "progress", "todo") == ["shop#5", "shop#6", "api#7", "draft#1"]
    assert (list(by_key(backlog, "done")), list(by_key(backlog, "given_up"))) == (
        ["shop#1", "api#1", "shop#3"],
        ["shop#3"],
    )
    assert (by_key(backlog, "parent"), keys_where(backlog, "level", "epic")) == (
        {"shop#6": "shop#5", "api#7": "shop#5"},
        ["shop#5"],
    )
    assert (sprint_names(backlog), backlog.priorities) == (["Iteration 1", "Iteration 2"], ("P0", "P1", "P2"))
    pay = backlog.by_key["shop#6"]
    assert (pay.labels, pay.versions, pay.due) == (("legal", "must have"), ("Beta, public",), date(2026, 11, 20))
    assert holders(backlog)["api#1"] == "member-2"
    assert {code: one.keys for code, one in notices(backlog).items()} == {
        "no_keys": ("draft#1",),
        "several_assignees": ("api#1",),
        "guessed_levels": ("shop#5",),
        "not_work": ("api#2",),
        "no_rank": (),
    }


def test_the_items_that_gh_lists():
    backlog = read(text_of("github.json").replace('"totalCount": 3', '"totalCount": 40'))
    assert (values(backlog, "key"), values(backlog, "size")) == (["shop#1", "shop#2", "draft#1"], [5, 2, None])
    [sprint] = backlog.sprints
    assert (sprint.name, sprint.start.date(), sprint.end.date()) == ("Sprint 1", date(2026, 10, 5), date(2026, 10, 18))
    pay = backlog.by_key["shop#2"]
    assert (pay.labels, pay.versions, holders(backlog)) == (("legal", "must have"), ("Beta",), {"shop#1": "member-1"})
    assert "--limit 40" in notices(backlog)["partial_export"].message
    assert read(text_of("github.json").replace("2026-10-05", "5 Oct 2026")).sprints == (sprint,)
    assert "unread_dates" in notices(read(text_of("github.json").replace("2026-10-05", "05/10/2026")))


@pytest.mark.parametrize(
    "parent", ["#1", "shop#1", "sample/shop#1", "Issue 1", "Issue 1 #1", f"{GITHUB}/shop/issues/1"]
)
def test_githubs_references_in_any_spelling(parent):
    assert by_key(read(view("Parent issue", "", parent)), "parent") == {"shop#2": "shop#1"}


def test_githubs_blockers_may_lie_outside():
    backlog = read(view("Blocked by", "", "#1, sample/api#4"))
    assert (by_key(backlog, "blocked_by"), list(backlog.outside)) == ({"shop#2": ("api#4", "shop#1")}, ["api#4"])


def test_repositories_of_one_name_keep_their_owners():
    text = view("Status", "Todo") + "Other\thttps://github.com/other/shop/issues/1\tTodo\n"
    assert values(read(text), "key") == ["sample/shop#1", "other/shop#1"]


@pytest.mark.parametrize(
    ("parent", "child", "levels"),
    [
        ("Todo|5|", "Todo||", ["standard", "subtask"]),
        ("Todo||Sprint 1", "Todo||Sprint 1", ["standard", "subtask"]),
        ("Todo|5|", "Todo|2|", ["epic", "standard"]),
        ("Todo||Sprint 1", "Todo||Sprint 2", ["epic", "standard"]),
        ("Todo||", "Todo||", ["epic", "standard"]),
        ("Done|5|", "Todo||", ["standard", "standard"]),
    ],
)
def test_a_parent_is_planned_whole_or_by_its_sub_issues_as_the_team_does(parent, child, levels):
    assert values(read(view("Status|Estimate|Sprint|Parent issue", f"{parent}|", f"{child}|#1")), "level") == levels


def test_a_teams_own_fields_on_github():
    assert values(read(view("Status", "🔖 Ready", "👀 In review", "✅ Done")), "progress") == [
        "todo",
        "started",
        "done",
    ]
    assert values(read(view("Size", "3")), "size") == [3]
    assert read(view("Estimate (hours)", "60")).issues[0].size == 60
    assert "'Roomy' under 'Size' is no estimate" in notices(read(view("Size", "Roomy")))["unread_estimates"].message
    assert "'Team points'" in notices(read(view("Team points", "3")))["other_estimates"].message
    for heading in ("Etappe", "Milestone"):
        backlog = read(view(heading, "Sprint 1", "Sprint 2"))
        assert (sprint_names(backlog), "guessed_columns" in notices(backlog)) == (["Sprint 1", "Sprint 2"], True)


def test_gitlabs_work_items():
    backlog = read(text_of("gitlab.csv"))
    assert (values(backlog, "key"), values(backlog, "size")) == (list("123456"), [5, 8, 3, 3, 2, None])
    assert values(backlog, "progress") == ["done"] * 3 + ["started", "todo", "todo"]
    assert (list(by_key(backlog, "given_up")), list(by_key(backlog, "restricted"))) == (["3"], ["5", "6"])
    assert (by_key(backlog, "parent"), keys_where(backlog, "level", "subtask")) == ({"5": "Checkout", "6": "5"}, ["6"])
    assert (sprint_names(backlog), by_key(backlog, "versions")) == (["Sprint 1", "Sprint 2"], {"5": ("Beta",)})
    assert (by_key(backlog, "priority"), backlog.priorities) == ({"4": "low", "5": "high"}, ("high", "low"))
    assert [(one.id, one.name) for one in backlog.people] == [("member-1", "Member 1"), ("member-2", "Member 2")]
    pay = backlog.by_key["5"]
    assert (pay.labels, pay.due) == (("must have", "priority::high", "test"), date(2026, 11, 20))


def test_old_exports_of_two_gitlab_projects_joined():
    backlog = read(
        "Issue ID,URL,Title,State,Assignee,Assignee Username,Labels,Time Estimate\n"
        f'1,{GITLAB}/shop/issues/1,Pay,Open,"Sample, One",member-1,"Doing,to check",7200\n'
        f"1,{GITLAB}/api/issues/1,Draw,Open,,,To Do,0\n"
        f"2,{GITLAB}/api/issues/2,Ask,Open,,,,1mo 2d\n"
    )
    assert (values(backlog, "key"), values(backlog, "size")) == (["shop#1", "api#1", "api#2"], [2, None, 176])
    assert (values(backlog, "progress"), backlog.people[0].name) == (["started", "todo", "todo"], "Sample, One")


def test_gitlabs_merge_requests_are_refused_as_such():
    with pytest.raises(BadInput, match=r"merge requests\. Export its issues"):
        read("Title,MR IID,URL,State,Author Username,Assignees,Created At (UTC)\nPay,1,,opened,member-1,,\n")


def test_statuses_that_are_headings_elsewhere_make_no_header():
    text = "Zz,Yy,Xx,Ww\nA-1,Pay by card,Closed,Completed\nA-2,Draw it,Open,\n"
    assert values(read(text, {"columns": {"key": "Zz"}}), "key") == ["A-1", "A-2"]


@pytest.mark.parametrize("key", ["Issue key", "Key"])
def test_jiras_keys_outrank_another_trackers_headings(key):
    assert values(read(f"{key},Title,Work Item Type,Assignees\nA-1,Pay,Story,\n"), "key") == ["A-1"]
