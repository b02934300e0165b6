"""Exports that people have joined, trimmed or filled in: nothing is misread in silence."""

import pytest

from tests.connectors.export.reading import notices, read, values, with_cells


@pytest.mark.parametrize("issues", [1, 40])
def test_joined_exports_may_order_their_columns_differently(issues):
    first = "Summary,Issue key,Status\n" + "".join(f"Old,A-{number},Open\n" for number in range(issues))
    backlog = read(f"{first}Issue Type,Issue key,Status,Summary\nBug,B-1,Done,New\n")
    assert values(backlog, "summary") == ["Old"] * issues + ["New"]
    assert values(backlog, "progress") == ["todo"] * issues + ["done"]


def test_neither_a_title_nor_an_issue_with_the_words_of_headings_is_a_header():
    title = "Project,Payments,Sprint,7\nMade,today,by,hand\n"
    backlog = read(f"{title}Issue key,Summary,Status,Labels\nA-1,Status,Open,Summary\n")
    assert values(backlog, "summary") == ["Status"]


def test_a_status_that_only_sounds_started_is_pointed_out():
    backlog = read(with_cells("Status", "Release 2", "Analysis in progress", "In Review", "In Progress"))
    assert set(values(backlog, "progress")) == {"started"}
    assert notices(backlog)["guessed_status"].keys == ("A-1", "A-2")
    assert "guessed_status" not in notices(read(with_cells("Status,Status Category", "Verified,Done")))


def test_an_unknown_word_for_unresolved_does_not_finish_everything_in_silence():
    backlog = read(with_cells("Status,Resolution", "Purple,Not yet", "Waiting,Not yet", "Done,Done"))
    assert notices(backlog)["done_by_resolution"].keys == ("A-1",)
    assert values(backlog, "progress") == ["done", "todo", "done"]
    assert "done_by_resolution" not in notices(read(with_cells("Status,Resolution", "Live,Done", "Open,")))


@pytest.mark.parametrize("no", ["No", "N", "FALSE", "ONWAAR", "FAŁSZ", "Nee", "いいえ"])
def test_no_is_neither_a_flag_nor_a_resolution(no):
    backlog = read(with_cells("Status,Flagged,Resolved", f"Purple,{no},{no}", "Purple,Yes,Yes"))
    assert (values(backlog, "flagged"), values(backlog, "progress")) == ([False, True], ["todo", "done"])


def test_typed_hours_may_all_be_over_sixty():
    backlog = read(with_cells("Original Estimate", "80", "120"))
    assert values(backlog, "size") == [80, 120]
    assert "assumed_hours" in notices(backlog)


def test_points_that_excel_made_a_date_are_no_estimate():
    backlog = read(with_cells("Story Points", "3", "46143", "5"))
    assert values(backlog, "size") == [3, None, 5]
    assert notices(backlog)["unread_estimates"].keys == ("A-2",)
    assert values(read(with_cells("Cost", "45000", "9000"), estimate_field="Cost"), "size") == [45000, 9000]


def test_points_under_an_unknown_heading_are_pointed_out_beside_hours():
    backlog = read(with_cells("Original Estimate,Custom field (Team points)", "3600,5"))
    assert "'Team points'" in notices(backlog)["other_estimates"].message


def test_chosen_columns_that_went_unread_are_named():
    backlog = read(with_cells("Type,Priority,Owner,Deadline,Tags", "Bug,High,Member 1,2027-01-05,sprint-must"))
    assert str(backlog.issues[0].due) == "2027-01-05"
    assert "assignee, labels, and passed over 'Owner', 'Tags'" in notices(backlog)["missing_columns"].message
    assert "missing_columns" not in notices(read(with_cells("Reporter,Blocked by", "Member 1,A-9")))


def test_a_key_may_be_an_address_and_a_parent_may_have_its_summary():
    backlog = read("Key,Summary,Parent\nhttps://jira.example/browse/A-1,One,\nA-2,Two,A-1: One\nA-3,Three,UTF-8 work\n")
    assert (values(backlog, "key"), values(backlog, "parent")) == (["A-1", "A-2", "A-3"], [None, "A-1", None])


@pytest.mark.parametrize("names", [("Hoogst", "Gemiddeld", "Laagst"), ("Più alta", "Alta", "Bassa", "Più bassa")])
def test_dutch_and_italian_priorities(names):
    assert read(with_cells("Priority", *sorted(names))).priorities == names


@pytest.mark.parametrize("encoding", ["mac_roman", "cp850", "cp1252"])
@pytest.mark.parametrize("summary", ["Vérifier la requête déjà créée", "Größe ändern für März", "Añadir opción rápida"])
def test_the_code_pages_of_excel_for_mac_and_dos(encoding, summary):
    assert values(read(f"Issue key,Summary\rA-1,{summary}\r".encode(encoding)), "summary") == [summary]


@pytest.mark.parametrize("total", ["Total,,20003,,8", ",Total,20003,,8"])
def test_a_total_that_adds_up_the_ids_is_no_issue(total):
    rows = f"One,A-1,10001,Open,3\nTwo,A-2,10002,Open,5\n{total}\n"
    backlog = read(f"Summary,Issue key,Issue id,Status,Story Points\n{rows}")
    assert values(backlog, "key") == ["A-1", "A-2"]
    assert "line 4" in notices(backlog)["skipped_rows"].message
