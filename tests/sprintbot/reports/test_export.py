import csv
import io
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from sprintbot.base.errors import BadInput
from sprintbot.reports.export import export_format, export_plan
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import DRAFT, A, backlog, issue, planned
from tests.sprintbot.commands import run
from tests.sprintbot.reports import plans


def rows(plan, **options):
    text = export_plan(plan, "csv", **options).removeprefix("\ufeff")
    return {row["Issue key"]: row for row in csv.DictReader(io.StringIO(text, newline=""))}


def imported(row):
    return [row[column] for column in ("Summary", "Sprint", "Assignee")]


def one_issue(summary, key="T-1"):
    return planned([issue(key, 1, summary=summary)], [10])


def test_the_format_comes_from_the_suffix():
    assert [export_format(Path(name)) for name in ("a.CSV", "a.md", "a.markdown")] == ["csv", "markdown", "markdown"]
    with pytest.raises(BadInput, match=r"plan\.xlsx.*\.csv or \.md"):
        export_format(Path("plan.xlsx"))


def test_an_import_sets_the_sprint_and_only_the_assignees_that_the_plan_chose():
    issues = [
        issue("T-1", 1, assignee=A),
        issue("T-2", 1),
        issue("T-3", 2),
        issue("T-4", level="subtask", parent="T-3", assignee=A),
        issue("T-5", level="subtask", parent="T-3"),
        issue("T-6", 1, flagged=True),
    ]
    plan = planned(plans.on_site(backlog(issues, [DRAFT])), [10])
    assert {key: imported(row) for key, row in rows(plan).items()} == {
        "T-1": ["Sample T-1", DRAFT.id, ""],
        "T-2": ["Sample T-2", DRAFT.id, "A"],
        "T-3": ["Sample T-3", DRAFT.id, "A"],
        "T-4": ["Sample T-4", "", ""],
        "T-5": ["Sample T-5", "", "A"],
    }
    assert {row["Assignee"] for row in rows(plan, assign=False).values()} == {""}


def test_nothing_is_assigned_to_an_unknown_team_or_moved_to_a_sprint_without_an_id():
    row = rows(planned(backlog([issue("T-1", 1)], [DRAFT], people=())))["T-1"]
    assert imported(row) == ["Sample T-1", "", ""]
    assert row["Planned sprint"] == DRAFT.name


@pytest.mark.parametrize("summary", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1", "＝1", "<<!clear!>>"])
def test_a_summary_that_would_act_is_neither_run_nor_imported(summary):
    row = rows(one_issue(summary))["T-1"]
    assert row["Summary"] == ""
    assert summary.strip() in row["Plan note"]
    assert not any(cell.lstrip().startswith(tuple("=+-@＝")) for cell in row.values())


@pytest.mark.parametrize("summary", ['Say "hi", then = 2', "Résumé", plans.RIGHT_TO_LEFT, "'quoted'"])
def test_any_other_summary_goes_back_as_it_came(summary):
    assert rows(one_issue(summary))["T-1"]["Summary"] == summary
    assert export_plan(one_issue(summary), "csv").startswith("\ufeff") != summary.isascii()


@pytest.mark.parametrize("key", ["13401382", "LINE-7"])
def test_a_row_without_a_real_key_cannot_create_an_issue(key):
    assert rows(one_issue("Sample", key))[key]["Summary"] == ""


@pytest.mark.parametrize(
    "summary",
    [plans.MARKUP, "a | b \\| c\\", "[x](https://example.com) ![y](z) <https://example.com>", "**b** `c` ~~d~~"],
)
def test_markdown_keeps_text_inert(summary):
    plan = one_issue(summary)
    plan = plan.model_copy(update={"sprint": plan.sprint.model_copy(update={"name": summary})})
    tokens = MarkdownIt().enable(["table", "strikethrough"]).parse(export_plan(plan, "markdown"))
    inlines = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for children in inlines for child in children} == {"text"}
    assert ["".join(child.content for child in children) for children in inlines].count(summary) == 2


def test_markdown_has_the_verdict_and_every_reason():
    plan = plans.troubled()
    text = export_plan(plan, "markdown")
    assert "Mandatory work is left out: T-9." in text
    assert all(f"| [{one.key}]({plans.SITE}/browse/{one.key}) |" in text for one in (*plan.selected, *plan.left_out))
    assert all(word_reason(one) in text for one in plan.left_out)


def test_propose_writes_the_file():
    Path("in.csv").write_text("Issue key,Summary,Status\nT-1,Résumé,To Do\nT-2,=1+1,To Do\n", encoding="utf-8")
    run("propose", "--csv", "in.csv", "--export", "plan.csv")
    with Path("plan.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {row["Issue key"]: row["Summary"] for row in csv.DictReader(file)} == {"T-1": "Résumé", "T-2": ""}
    assert ".csv or .md" in run("propose", "--csv", "in.csv", "--export", "plan.txt", code=2).stderr
