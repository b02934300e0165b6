"""Jira's XML, HTML and JSON, whatever the file is called."""

import json
import re
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path

import pytest

from connectors.errors import BadInput
from connectors.files import read_table
from tests.connectors.export.reading import by_key, holders, keys_where, notices, read, text_of, values

FORMATS = ["jira.xml", "jira.html", "jira.json"]


def page():
    return json.loads(text_of("jira.json"))


def saved(*fields, **beside):
    """A page of the issues A-1, A-2 and so on, with these further fields."""
    issues = [{"key": f"A-{n}", "fields": {"summary": "Work", **own}} for n, own in enumerate(fields, 1)]
    return json.dumps({"issues": issues, **beside})


def feed(*items, above=""):
    found = (f"<item><key>A-{n}</key><summary>Work</summary>{own}</item>" for n, own in enumerate(items, 1))
    return f'<rss version="0.92"><channel>{above}{"".join(found)}</channel></rss>'


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_same_board(name):
    backlog = read(text_of(name))
    assert values(backlog, "key") == [f"SHOP-{number}" for number in range(1, 8)]
    assert values(backlog, "progress") == ["todo", "done", "done", "started", "todo", "todo", "todo"]
    assert values(backlog, "level") == ["epic", *["standard"] * 5, "subtask"]
    assert (backlog.unit, values(backlog, "size")) == ("points", [None, 5, 3, 3, 2, 1.5, None])
    assert keys_where(backlog, "given_up", True) == ["SHOP-3"]
    assert by_key(backlog, "resolution") == {"SHOP-2": "Done", "SHOP-3": "Won't Do"}
    assert by_key(backlog, "parent") == {"SHOP-2": "SHOP-1", "SHOP-4": "SHOP-1", "SHOP-5": "SHOP-1", "SHOP-7": "SHOP-5"}
    assert [person.name for person in backlog.people] == ["Member 1", "Member 2"]
    assert backlog.by_key["SHOP-4"].past_sprints == ("Sprint 1", "Sprint 2")
    assert backlog.by_key["SHOP-2"].resolved == datetime(2026, 10, 15, 16, tzinfo=UTC)
    assert backlog.by_key["SHOP-7"].summary == "Draw the form"
    pay = backlog.by_key["SHOP-5"]
    assert (pay.summary, pay.id, pay.priority) == ("Pay in the café & <b>bar</b>", "10005", "High")
    assert (pay.labels, pay.versions, pay.due) == (("legal", "web"), ("Beta",), date(2026, 11, 20))
    assert by_key(backlog, "blocked_by") == ({} if name == "jira.html" else {"SHOP-6": ("SHOP-5",)})
    assert notices(backlog).keys() <= {"guessed_levels"}


@pytest.mark.parametrize("name", FORMATS)
def test_settings_and_filters_name_fields_as_on_a_board(name):
    request = {"filters": {"must": "labels = legal AND fixVersion = Beta"}, "fields": ("Story Points",)}
    backlog = read(text_of(name), statuses={"Cooking": "todo"}, **request)
    assert list(by_key(backlog, "filters")) == ["SHOP-5"]
    assert float(backlog.by_key["SHOP-2"].fields["Story Points"]) == 5
    assert backlog.by_key["SHOP-4"].progress == "todo"
    with pytest.raises(BadInput, match=r"holds (XML|HTML|JSON), not a table"):
        read_table(Path("Team.csv"))


@pytest.mark.parametrize(
    "layout",
    [
        lambda one, two: json.dumps([*one["issues"], *two["issues"]], indent=2),
        lambda one, two: json.dumps(one) + json.dumps(two),
        lambda one, two: json.dumps([one, two]),
        lambda one, two: json.dumps([one["issues"], two["issues"]]),
        lambda one, two: "\n".join(map(json.dumps, [*one["issues"], *two["issues"], one["issues"][0]])),
        lambda one, two: f"HTTP/2 200\ncontent-type: application/json\n\n{json.dumps(one)},\n{json.dumps(two)}",
    ],
    ids=["a list", "pages", "a list of pages", "a list of lists", "a line each", "with headers"],
)
def test_saved_pages_in_any_layout_and_without_names(layout):
    issues = page()["issues"]
    backlog = read(layout({"total": 7, "issues": issues[:3]}, {"total": 7, "issues": issues[3:]}))
    assert backlog.issues == read(text_of("jira.json")).issues
    assert "customfield_10028 as points" in notices(backlog)["guessed_columns"].message
    assert "partial_export" not in notices(backlog)


def test_unnamed_numbers_are_not_preferred_to_time_and_the_setting_takes_their_id():
    text = saved(*[{"customfield_10002": 3.0, "timeoriginalestimate": 7200}] * 2)
    backlog = read(text)
    assert (backlog.unit, values(backlog, "size")) == ("hours", [2, 2])
    assert "'customfield_10002'" in notices(backlog)["guessed_columns"].message
    assert values(read(text, estimate_field="customfield_10002"), "size") == [3, 3]
    assert read(saved({"customfield_10002": 25000.0})).unit == "issues"


def test_a_field_is_known_by_its_type_or_by_the_changelog():
    schema = {"customfield_1": {"custom": "com.pyxis.greenhopper.jira:jsw-story-points"}}
    assert values(read(saved({"customfield_1": 1.125}, names={"customfield_1": "Mühe"}, schema=schema)), "size") == [
        1.125
    ]
    [issue] = json.loads(saved({"customfield_1": 3, "customfield_2": 70}))["issues"]
    issue["changelog"] = {"histories": [{"items": [{"field": "Story Points", "fieldId": "customfield_2"}]}]}
    assert values(read(json.dumps(issue)), "size") == [70]


def test_json_of_a_server():
    sprint = "com.atlassian.greenhopper.service.sprint.Sprint@1f[id=5,state=ACTIVE,name=Red, 1,startDate=2026-10-05T09:00:00.000Z,endDate=2026-10-16T17:00:00.000Z]"  # noqa: E501
    person = {"name": "member-1", "displayName": "Member 1", "emailAddress": "member-1@example.com", "active": False}
    closed = {"key": "B-1", "fields": {"summary": "Elsewhere", "status": {"statusCategory": {"key": "done"}}}}
    backlog = read(
        saved(
            {"customfield_1": [sprint], "assignee": person, "customfield_2": "A-2", "security": {"name": "Staff"}},
            {"issuetype": {"name": "Epic", "subtask": False}, "customfield_3": [{"value": "Impediment"}]},
            {"issuelinks": [{"type": {"name": "Needs", "outward": "depends on"}, "outwardIssue": closed}]},
        )
    )
    [found] = backlog.sprints
    assert (found.name, found.state, found.start.day, found.end.day) == ("Red, 1", "unknown", 5, 16)
    [member] = backlog.people
    assert (member.id, member.email, member.active) == ("member-1", "member-1@example.com", False)
    assert (by_key(backlog, "parent"), list(by_key(backlog, "flagged"))) == ({"A-1": "A-2"}, ["A-2"])
    assert list(by_key(backlog, "restricted")) == ["A-1"]
    assert (by_key(backlog, "blocked_by"), backlog.outside["B-1"].done) == ({"A-3": ("B-1",)}, True)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (saved({}, total=120), "1 of 120 issues"),
        (saved({}, nextPageToken="next"), "only the first pages"),
        (feed("", above='<issue start="0" end="1" total="1200"/>'), "1 of 1,200 issues"),
    ],
)
def test_a_part_of_a_search_is_pointed_out(text, said):
    assert said in notices(read(text))["partial_export"].message


def test_a_page_that_failed_is_pointed_out():
    assert "skipped_rows" in notices(read(saved({}) + '{"errorMessages": ["Too many requests"]}'))


def test_xml_of_a_server():
    def link(side, phrase, key):
        keys = f"<issuelink><issuekey>{key}</issuekey></issuelink>"
        return f'<issuelinks><issuelinktype><name>Order</name><{side} description="{phrase}">{keys}</{side}></issuelinktype></issuelinks>'  # noqa: E501

    backlog = read(
        feed(
            '<assignee username="member-1">Member 1</assignee><subtasks><subtask>A-2</subtask></subtasks>'
            '<timeoriginalestimate seconds="28800">1 Tag</timeoriginalestimate><timeestimate seconds="7200"/>',
            "<type>Sub-task</type>" + link("outwardlinks", "comes first for", "A-4"),
            "<due>Fri, 20 Nov 2026 00:00:00 +0200</due>" + link("inwardlinks", "depends on", "A-1"),
            "",
        )
    )
    first = backlog.issues[0]
    assert (backlog.unit, first.size, first.original_size, holders(backlog)) == ("hours", 2, 8, {"A-1": "member-1"})
    assert by_key(backlog, "blocked_by") == {"A-3": ("A-1",), "A-4": ("A-2",)}
    assert (by_key(backlog, "parent"), by_key(backlog, "due")) == ({"A-2": "A-1"}, {"A-3": date(2026, 11, 20)})


def test_a_link_of_unclear_direction_is_pointed_out_until_a_setting_names_it():
    link = {"type": {"name": "Gantt", "outward": "is tied to", "inward": "ties"}, "outwardIssue": {"key": "A-2"}}
    text = saved({"issuelinks": [link]}, {})
    assert notices(read(text))["unknown_link_type"].keys == ("A-1",)
    assert by_key(read(text, blocks_links=("Gantt",)), "blocked_by") == {"A-2": ("A-1",)}


@pytest.mark.parametrize(
    "change",
    [
        lambda text: f"This XML file does not appear to have any style information.\n{text}",
        lambda text: f'\n<?xml version="1.0"?>\n<!DOCTYPE rss SYSTEM "rss.dtd">\n{text}',
        lambda text: text.replace(" &amp; ", " & ").replace("é", "&eacute;").replace("Jira<", "Ji\x0bra&#1;<"),
        lambda text: text.replace("Keep a basket", "<![CDATA[Keep a basket]]>"),
        lambda text: text * 2,
        lambda text: re.sub(r"<key id=\S+>(\S+)</key><summary>(.*)</summary>", r"<title>[\1] \2</title>", text),
        lambda text: f'<?xml version="1.0" encoding="macintosh"?>{text}'.encode("mac_roman"),
    ],
    ids=["copied", "declared late", "not well formed", "CDATA", "joined", "titles alone", "its own encoding"],
)
def test_xml_as_people_come_by_it(change):
    found, expected = (read(text).issues for text in (change(text_of("jira.xml")), text_of("jira.xml")))
    assert [replace(issue, id="") for issue in found] == [replace(issue, id="") for issue in expected]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: re.sub(r"</t[dh]>(?=<td class|\n)|</tr>(?=\n<tr)", "", text),
        lambda text: text.replace("<body>", "<table><tr><td>").replace("</body>", "</td></tr></table>"),
        lambda text: text.replace("<td ", "<![if !vml]><TD "),
        lambda text: text.replace('<th data-id="', '<td class="colHeaderLink headerrow-').replace("</th>", "</td>"),
        lambda text: text.replace('"priority">High', '"priority"><img alt="High">'),
        lambda text: text.replace("15/Oct/26 04:00 PM", '<time datetime="2026-10-15T16:00:00+0000">Yesterday</time>'),
        lambda text: text * 2,
    ],
    ids=["no end tags", "in a layout table", "from Excel", "old headers", "icons", "relative dates", "joined"],
)
def test_html_as_people_come_by_it(change):
    assert read(change(text_of("jira.html"))).issues == read(text_of("jira.html")).issues


@pytest.mark.parametrize(("number", "size"), [("1,125", 1.125), ("1.125", 1125)])
def test_the_style_sheet_settles_the_decimal_mark(number, size):
    assert read(text_of("jira.html").replace(">1,5<", f">{number}<")).by_key["SHOP-6"].size == size


def test_links_in_html_have_no_type_and_the_notice_says_which_export_has():
    text = "<table><tr><th>Key<th>Summary<th>Linked Issues<tr><td>A-1<td>Work<td>A-2, A-3</table>"
    assert "XML export does" in notices(read(text))["unknown_link_type"].message


def test_any_table_of_issues_is_read_from_a_page():
    text = (
        '<table><tr><td colspan=3>Ours<tr><th>ID<th>Title<th>Work Item Type<th>Effort<tr><td>7<td colspan="2">Pay<td>3'
    )
    [issue] = read(f"{text}</table>").issues
    assert (issue.key, issue.summary, issue.size) == ("7", "Pay", 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<!DOCTYPE html><html><body><form>Log in</form></body></html>", "HTML page without a table of issues"),
        ("<html><table><tr><td>Status:<td>Open<td>Priority:<td>Low</table></html>", "Word export"),
        ('<?xml version="1.0"?><Workbook><Row/></Workbook>', "Excel's old XML format. Save it as .xlsx"),
        ("<entity-engine-xml><Issue/></entity-engine-xml>", "a backup of Jira"),
        ("<rss><channel><item><title>News</title></item></channel></rss>", "XML without Jira's issues"),
        ("<rss><channel>\n<item><key>A-1</b></item></channel></rss>", "not valid XML at line 2"),
        ('{"name": "shop", "version": 1}', "JSON, but neither .* 'name', 'version'"),
        ('{"errorMessages": ["No such field"]}', "an error in place of issues: 'No such field'"),
        ('{"issues": [{"id": "10001"}], "isLast": true}', r"fields=\*all"),
        ('{"issues": [\n{"key": "A-1",, }]}', "not valid JSON at line 2"),
        *((text_of(name)[:3000], "cut off") for name in FORMATS),
    ],
    ids=range(13),
)
def test_a_document_that_is_no_export_is_refused_with_its_cause(text, cause):
    with pytest.raises(BadInput, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text", ["[]", '{"issues": []}', feed(above='<issue total="0"/>'), '{"items":[],"totalCount":0}']
)
def test_a_search_that_found_nothing_is_an_empty_backlog(text):
    assert "no_issues" in notices(read(text))


@pytest.mark.parametrize("title", ["<Team> backlog", "[PAY] backlog", "{draft}", "# Backlog"])
def test_a_title_in_brackets_makes_no_document(title):
    assert values(read(f"{title}\nIssue key,Summary\nA-1,<html><body>\n"), "summary") == ["<html><body>"]
