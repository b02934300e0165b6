"""The record, comments and their marks."""

from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from connectors.azure.markup import render
from connectors.azure.stamps import RECORD
from connectors.azure.typed_lines import lines_of_html, lines_of_markdown
from connectors.document import Bullets, Heading, IssueLink, Paragraph, Table, Text
from connectors.errors import Refused
from connectors.protocol import ReadRequest
from tests.azure_server import FLAVOURS
from tests.azure_server.html import alive, rewritten, visible

DESCRIPTION = "System.Description"
ITEMS = "https://example.com/org/Shop/_workitems/edit/"
GUID = "00000000-0000-4000-8000-00000000000a"
HELLO = (Paragraph(("Hello",)),)
VALUE = {"name": "Sprint <5> & 🎉 (x)", "keys": [f"#{number}" for number in range(300)]}


@pytest.fixture
def item(site):
    return site.add_item("Planning", "Task")


@pytest.mark.parametrize("process", ["Scrum", "Basic"])
def test_the_planning_item_is_found_by_its_tag_and_is_on_no_backlog(site, tracker):
    site.add_item("Decoy", "Task", tags=["sprintbot-old"])
    issue = tracker.create_issue("Sprint\nplanning", HELLO, "sprintbot", {"a": VALUE})
    assert [(one.key, one.summary) for one in tracker.labelled("sprintbot")] == [(issue.key, "Sprint planning")]
    assert (tracker.issue_property(issue.key, "a"), tracker.issue_property(issue.key, "b")) == (VALUE, None)
    assert tracker.read(ReadRequest()).issues == ()


def test_the_record_leaves_peoples_words_and_other_properties(site, tracker, server, item):
    site.edit(item, fields={DESCRIPTION: "<div>Our notes</div>"})
    tracker.set_issue_property(item.key, "a", 1)

    def write_below(request):
        site.edit(item, fields={DESCRIPTION: item[DESCRIPTION] + "<div>More (later)</div>"})

    server.before(write_below, write=1)
    tracker.set_issue_property(item.key, "b", VALUE)
    first, record, last = visible(item[DESCRIPTION]).splitlines()
    assert (first, record[:18], last) == ("Our notes", "(sprintbot record:", "More (later)")
    assert [tracker.issue_property(item.key, name) for name in tracker.issue_property_names(item.key)] == [1, VALUE]


def test_an_unchanged_record_spends_no_revision(tracker, item):
    for _ in range(2):
        tracker.set_issue_property(item.key, "a", VALUE)
    assert item.rev == 2


@pytest.mark.parametrize(
    "mangle",
    [
        lambda text: text.replace(" ", "&nbsp;"),
        lambda text: text.replace("+", "&#43;").replace("=", "\\="),
        lambda text: text[:40] + '</span><br>\n<span style="color:rgb(0, 0, 0)">' + text[40:],
        lambda text: text.replace("(", "\\(").replace(")", "\\)"),
    ],
)
def test_the_record_survives_an_editor(site, tracker, item, mangle):
    site.edit(item, fields={DESCRIPTION: mangle(RECORD.text({"a": VALUE}))})
    tracker.set_issue_property(item.key, "b", 2)
    assert (tracker.issue_property(item.key, "a"), tracker.issue_property(item.key, "b")) == (VALUE, 2)


@pytest.mark.parametrize("cut", [slice(0, 60), slice(0, -1)])
def test_a_damaged_record_is_not_taken_for_none_nor_overwritten(site, tracker, item, cut):
    site.edit(item, fields={DESCRIPTION: RECORD.text({"a": VALUE})[cut]})
    assert tracker.issue_property(item.key, "a") == "damaged"
    with pytest.raises(Refused, match=r"is damaged\. Delete the paragraph"):
        tracker.set_issue_property(item.key, "a", 1)


def test_the_revision_limit_is_foretold_and_explained(site, tracker, item):
    assert tracker.diagnose_planning_issue(item.key, ()).ok
    item.revisions *= site.revision_limit
    assert "Create copy of work item" in tracker.diagnose_planning_issue(item.key, ()).fix
    with pytest.raises(Refused, match="Create copy of work item"):
        tracker.set_issue_property(item.key, "a", 1)


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_comment_is_known_again_edited_and_deleted(site, tracker, item):
    site.page_size, member = 2, site.add_user("Member 1")
    ours = tracker.add_comment(item.key, HELLO, {"sprintbot": {"topic": "🎉"}})
    for number in range(4):
        site.comment(item, member, f"<div>Reply {number}</div>")
    assert tracker.comments(item.key)[0] == ours
    tracker.edit_comment(item.key, ours.id, (Paragraph(("Changed",)),), {"sprintbot": 2})
    found = [(one.lines, one.properties) for one in tracker.comments(item.key)]
    assert found == [(("Changed",), {"sprintbot": 2}), *(((f"Reply {number}",), {}) for number in range(4))]
    for _ in range(2):
        tracker.delete_comment(item.key, ours.id)
    assert len(tracker.comments(item.key)) == 4


def test_a_quoted_or_copied_mark_is_not_ours(site, tracker, item):
    tracker.add_comment(item.key, (Paragraph(("sprintbot undo",)),), {"sprintbot": 1})
    text = item.comments[0].text
    site.comment(item, site.me, f"<div>sprintbot pin 3</div><blockquote>{text}</blockquote>")
    site.comment(item, site.add_user("Member 1"), text)
    assert [(one.lines, one.properties) for one in tracker.comments(item.key)[1:]] == [
        (("sprintbot pin 3",), {}),
        ((), {}),
    ]


def test_polling_reads_only_the_discussions_of_the_teams_items_that_changed(site, tracker, server):
    old, new, theirs = site.add_item("Old"), site.add_item("New"), site.add_item("Theirs", area="Web Shop\\Other")
    site.comment(old, site.me, "Long ago")
    site.time += timedelta(minutes=30)
    site.add_item("Without comments")
    site.comment(new, site.me, "sprintbot **pin** #3", markdown=True)
    site.comment(theirs, site.me, "Not for us")
    assert [(one.issue, one.lines) for one in tracker.commented(20)] == [(new.key, ("sprintbot pin #3",))]
    assert sum("/comments" in request.path for request in server.requests) == 1


def test_what_was_typed_in_html():
    html = (
        f'<div>sprintbot&nbsp;assign <a href="{ITEMS}12" data-vss-mention="version:1.0">Bug 12: Title</a>\n'
        f'<a href="#" data-vss-mention="version:2.0,{GUID.upper()}">@Member 1</a><br>sprintbot pin {ITEMS}13</div>'
        "<blockquote>sprintbot undo</blockquote><pre>sprintbot undo</pre><p><strike>sprintbot undo</strike></p>"
    )
    assert lines_of_html(html) == ((f"sprintbot assign #12 @{{{GUID}}}", "sprintbot pin #13"), {GUID: "Member 1"})
    assert lines_of_html("sprintbot pin 1\nsprintbot pin 2")[0] == ("sprintbot pin 1", "sprintbot pin 2")


def test_what_was_typed_in_markdown():
    text = (
        f"`sprintbot drop #4`\nsprintbot off @<{GUID}> Friday\n\n> sprintbot undo\n\n```\nsprintbot undo\n```\n~~no~~"
    )
    assert lines_of_markdown(text)[0] == ("sprintbot drop #4", f"sprintbot off @{{{GUID}}} Friday")


_PIECES = [
    "<",
    ">",
    "&",
    "#",
    "1",
    "@",
    "!",
    "a",
    " ",
    "http:",
    "//",
    "<![",
    "<a href=x>",
    "</p>",
    "<!--",
    "&#35;",
    "🎉",
]
TEXTS = st.lists(st.sampled_from(_PIECES), max_size=8).map("".join)


@given(TEXTS, TEXTS)
def test_text_stays_text(one, other):
    line = (one, other, Text(one, "code"), Text(other, "strong"), IssueLink("#12"), " ", IssueLink(f"x{one}"))
    html = render(
        (Heading(one), Paragraph(line), Bullets((line,)), Table((one,), ((line,),))), lambda id: f"{ITEMS}{id}"
    )
    assert alive(rewritten(html), ITEMS) == []
    assert visible(rewritten(render((Paragraph((one, other)),), str))) == (one + other).strip()


@given(TEXTS)
def test_any_comment_can_be_read(text):
    assert all(line.strip() for read in (lines_of_html, lines_of_markdown) for line in read(text)[0])


def test_a_command_that_is_copied_from_our_comment_works():
    command = "sprintbot assign #12 member-1@example.com"
    assert lines_of_html(render((Paragraph((Text(command, "code"),)),), str))[0] == (command,)


def test_a_long_comment_is_shortened():
    html = render((Bullets((("x" * 200,),) * 1000), Paragraph(("The end",))), str)
    assert len(html) <= 100_000
    assert visible(html).endswith("shortened to fit Azure Boards's limit.\nThe end")
