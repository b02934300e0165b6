"""What an export's cells mean."""

from datetime import UTC, date, datetime

import pytest

from connectors.backlog import Board, Issue, OutsideIssue, Person
from connectors.errors import BadInput
from tests.connectors.export.reading import notices, read, sample, values, with_cells


def test_a_cloud_export():
    backlog = read(sample(), fields=("business value",))
    assert values(backlog, "key") == ["PAY-6", "PAY-1", "PAY-2", "PAY-3", "PAY-4", "PAY-5"]
    assert backlog.by_key["PAY-4"] == Issue(
        key="PAY-4",
        summary="Refund a card payment",
        id="10004",
        type="Story",
        status="To Do",
        size=8,
        original_size=8,
        priority="High",
        assignee=Person("id-1", "Member 1"),
        parent="PAY-1",
        reporter=Person("Member 3", "Member 3"),
        labels=("backend", "sprint-must"),
        components=("API",),
        due=date(2027, 1, 8),
        created=datetime(2026, 11, 14, 9, 5, tzinfo=UTC),
        blocked_by=("OPS-9", "PAY-3"),
        fields={"business value": "40.0"},
        project="PAY",
    )
    assert values(backlog, "progress") == ["todo", "started", "done", "started", "todo", "todo"]
    assert values(backlog, "level") == ["standard", "epic", "standard", "standard", "standard", "subtask"]
    assert (backlog.issues[0].flagged, backlog.issues[0].blocked_by) == (True, ("PAY-2",))
    assert backlog.by_key["PAY-3"].past_sprints == ("Sprint 9", "Sprint 10")
    assert [(sprint.id, sprint.state) for sprint in backlog.sprints] == [
        ("Sprint 9", "unknown"),
        ("Sprint 10", "unknown"),
    ]
    assert backlog.outside == {"OPS-9": OutsideIssue("OPS-9", done=None)}
    assert backlog.people == (Person("id-1", "Member 1"), Person("id-2", "Member 2"))
    assert backlog.board == Board("Payments", "Payments", projects=("PAY",))
    assert (backlog.unit, backlog.snapshot, backlog.notices) == ("points", True, ())


def test_a_data_center_export_of_current_fields():
    backlog = read(sample("server"))
    assert (backlog.board.name, backlog.unit) == ("Team", "hours")
    assert values(backlog, "size") == [None, 2, 4, 0, 0.5]
    assert values(backlog, "original_size") == [None, 8, 4, 1.5, 0.5]
    assert values(backlog, "parent") == [None, "OPS-1", "OPS-2", None, "OPS-1"]
    assert values(backlog, "level") == ["epic", "standard", "subtask", "standard", "standard"]
    assert values(backlog, "progress") == ["todo", "started", "todo", "done", "todo"]
    assert set(notices(backlog)) == {"guessed_levels", "no_rank"}


@pytest.mark.parametrize(
    ("headings", "rows", "unit", "sizes", "notice"),
    [
        ("Story Points,Story point estimate", ["3,", ",5", "1,2", ",8"], "points", [3, 5, 2, 8], "two_estimates"),
        ("Story Points,Story point estimate", ["0,", "0,5"], "points", [None, 5], None),
        ("Story Points,Original Estimate", ["0,3600", "0,"], "hours", [1, None], None),
        ("Story Points", ["0", "3 pts", "?", "-1"], "points", [0, 3, None, None], "unread_estimates"),
        ("Original Estimate,Remaining Estimate", ["0,0", ",0"], "issues", [None, None], None),
        ("Σ Original Estimate,? Remaining Estimate", ["3600,3600"], "issues", [None], None),
        ("Original Estimate", ["1d 2h", '"7,200"', "28.800"], "hours", [10, 2, 8], None),
        ("Original Estimate", ["4", "1.5"], "hours", [4, 1.5], "assumed_hours"),
        ("Custom field (Effort)", ["4"], "issues", [None], "other_estimates"),
    ],
)
def test_sizes(headings, rows, unit, sizes, notice):
    backlog = read(with_cells(headings, *rows))
    assert (backlog.unit, values(backlog, "size")) == (unit, sizes)
    assert set(notices(backlog)) - {"no_rank", "no_status"} == {notice} - {None}


def test_an_ambiguous_estimate_is_refused_with_its_line():
    with pytest.raises(BadInput, match=r"line 3, 'Story Points': '1.500' may have"):
        read(with_cells("Story Points", "2", "1.500"))


def test_the_estimate_field_is_named_with_or_without_its_wrapping():
    export = with_cells("Story Points,Custom field (Effort),Original Estimate,Size", "1,2,10800,XL")
    for name, size in {"effort": 2, "Custom field (Effort)": 2, "timeoriginalestimate": 3}.items():
        assert values(read(export, estimate_field=name), "size") == [size]
    with pytest.raises(BadInput, match="Did you mean 'Effort'"):
        read(export, estimate_field="Efort")
    with pytest.raises(BadInput, match="holds no numbers"):
        read(export, estimate_field="Size")


@pytest.mark.parametrize(
    "names",
    [
        ("Blocker", "Highest", "Critical", "High", "Major", "Minor", "Low"),
        ("P0", "P1", "P2", "P10"),
        ("1 - Fire", "2 - Soon", "3 - Whenever"),
        ("High (3)", "Medium (2)", "Low (1)"),
        ("Must have", "Should have", "Could have", "Won't have"),
        ("Höchste", "Hoch", "Mittel", "Niedrig"),
        ("最高", "高", "中", "低"),
    ],
)
def test_priorities_are_ordered_by_their_names(names):
    backlog = read(with_cells("Priority", *sorted(names)))
    assert backlog.priorities == names
    assert "unknown_priority" not in notices(backlog)


def test_an_unknown_priority_stands_in_the_middle_and_is_named():
    backlog = read(with_cells("Priority", "Low", "Purple", "High", "High", "HIGH"))
    assert backlog.priorities == ("High", "Purple", "Low")
    assert "'Purple'" in notices(backlog)["unknown_priority"].message


def test_unknown_types_take_their_level_from_the_types_around_them():
    rows = ["Goal,", "Story,A-1", "Step,A-2", "Chore,A-1", "Step,B-7", "Task,A-2"]
    levels = values(read(with_cells("Work type,Parent key", *rows)), "level")
    assert levels == ["epic", "standard", "subtask", "standard", "subtask", "subtask"]


def test_a_loop_of_parents_is_cut():
    backlog = read(with_cells("Parent", "A-2", "A-1", "A-3"))
    assert values(backlog, "parent") == [None, "A-1", None]
    assert notices(backlog)["parent_loop"].keys == ("A-1", "A-3")


@pytest.mark.parametrize(
    ("inward", "outward"),
    [
        ("Inward issue link (Blocks)", "Outward issue link (Blocks)"),
        ("Inward work item link (Blocker)", "Outward work item link (Blocker)"),
        ("Outward issue link (Depends on)", "Inward issue link (Depends on)"),
        ("Enlace a la incidencia interna (Blocks)", "Enlace de incidencia saliente (Blocks)"),
        ("Wewnętrzne łącze do zgłoszenia (Blocks)", "Zewnętrzne łącze do zgłoszenia (Blocks)"),
        ("Входящая связь задачи (Blocks)", "Исходящая связь задачи (Blocks)"),
        ("내부 이슈 링크(Blocks)", "나가는 방향 이슈 연결 (Blocks)"),
        ("Aa (Blocks)", "Bb (Blocks)"),
        ("Blocked by", "Blocks"),
    ],
)
def test_either_end_of_a_link_tells_the_blocker(inward, outward):
    backlog = read(with_cells(f"{inward},{outward}", "A-1,A-2", ",", "a-2,Z-9"))
    assert values(backlog, "blocked_by") == [(), ("A-1",), ("A-2",)]
    assert not backlog.outside


def test_a_link_that_may_order_work_is_pointed_out_until_a_setting_explains_it():
    export = with_cells("Outward issue link (Gantt),Outward issue link (Relates)", "A-2,", ",A-1")
    assert notices(read(export))["unknown_link_type"].keys == ("A-1",)
    assert values(read(export, blocks_links=("Gantt",)), "blocked_by") == [(), ("A-1",)]
    assert values(read(export, depends_links=("Gantt",)), "blocked_by") == [("A-2",), ()]


def test_series_of_sprints_are_ordered_by_their_dates():
    rows = ['"Apple 10, Apple 9",2026-11-01', "Pear 2,2026-03-01", '"Ideas, later",']
    backlog = read(with_cells("Sprint,Resolved", *rows))
    assert [sprint.name for sprint in backlog.sprints] == ["Pear 2", "Apple 9", "Apple 10", "Ideas, later"]


def test_two_people_with_one_name_stay_two():
    backlog = read(with_cells("Assignee,Assignee Id", "Member 1,a", "Member 1,b", "Unassigned,"))
    assert values(backlog, "assignee") == [Person("a", "Member 1"), Person("b", "Member 1"), None]


def test_ranks_that_are_numbers_sort_as_numbers_and_unranked_issues_go_last():
    assert values(read(with_cells("Rank", "", "10", "9")), "key") == ["A-3", "A-2", "A-1"]


@pytest.mark.parametrize(
    ("headings", "rows", "ids"),
    [
        ("Assignee,Assignee Id,Reporter", ["Member 1,a,Member 2", "Member 2,b,MEMBER 1"], ["b", "a"]),
        ("Assignee,Reporter,Reporter Id", ["Member 1,Member 1,a", ",Member 2,b"], ["Member 1", "b"]),
        ("Assignee,Assignee Id,Reporter,Reporter Id", ["Member 1,a,Member 1,b", ",,Renamed,a"], ["b", "a"]),
        ("Assignee,Assignee Id,Reporter", ["Member 1,a,Member 1", "Member 1,b,"], ["Member 1", None]),
        ("Reporter,Assignee Id,Assignee", ["Member 2,a,Member 1"], ["Member 2"]),
        ("Responsable,ID de la personne assignée,Rapporteur,ID du rapporteur", ["Member 1,a,Member 2,b"], ["b"]),
    ],
)
def test_a_reporter_has_their_id_as_an_assignee_where_the_file_tells(headings, rows, ids):
    reporters = values(read(with_cells(headings, *rows)), "reporter")
    assert [reporter and reporter.id for reporter in reporters] == ids


@pytest.mark.parametrize(
    "headings",
    [
        "Reporter,Resolution,Fix Version/s",
        "Reporter,Resolution,Fix versions",
        "Autor,Lösung,Lösungsversion(en)",
        "Rapporteur,Résolution,Versions corrigées",
        "Informador,Resolución,Versiones corregidas",
        "Автор,Решение,Исправить в версиях",
        "報告者,解決状況,修正バージョン",
        "报告人,解决结果,修复的版本",
    ],
)
def test_reporter_resolution_and_versions_in_other_languages(headings):
    [issue] = read(with_cells(headings, 'Member 1,Duplicate,"2.0, 1.10"')).issues
    assert (issue.reporter.name, issue.resolution, issue.versions) == ("Member 1", "Duplicate", ("1.10", "2.0"))


def test_versions_are_the_fixed_ones_and_can_be_filtered():
    export = with_cells("Affects versions,Fix versions,Fix versions", '0.9,1.0,"Spring, late"', "1.0,,")
    backlog = read(export, filters={"soon": 'fixVersion = "1.0"'})
    assert values(backlog, "versions") == [("1.0", "Spring, late"), ()]
    assert values(backlog, "filters") == [{"soon"}, set()]


@pytest.mark.parametrize("name", ["Точки истории", "Pontos por história", "Punti per storia"])
def test_story_points_put_word_for_word_are_read_with_a_warning(name):
    export = with_cells(f"Custom field ({name})", "3", "5.0")
    backlog = read(export)
    assert (backlog.unit, values(backlog, "size")) == ("points", [3, 5])
    assert name in notices(backlog)["guessed_columns"].message
    assert read(export, {"columns": {"points": ""}}).unit == "issues"


def test_the_cards_of_planning_poker_are_pointed_out_under_any_heading():
    backlog = read(with_cells("Custom field (Weight),Custom field (Floor)", "3,3", "5,4", "8,5", "8,8"))
    assert backlog.unit == "issues"
    assert notices(backlog)["other_estimates"].message.startswith("If 'Weight' holds")


@pytest.mark.parametrize("heading", ["Security Level", "Sicherheitsstufe"])
def test_a_security_level_restricts_an_issue_and_its_subtasks(heading):
    rows = ("Story,,Staff only", "Sub-task,A-1,", "Story,,", "Story,,None", "Epic,,Staff only", "Story,A-5,")
    backlog = read(with_cells(f"Issue Type,Parent,{heading}", *rows))
    assert values(backlog, "restricted") == [True, True, False, False, True, False]
