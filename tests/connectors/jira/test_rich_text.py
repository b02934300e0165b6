import json
import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from connectors.document import Bullets, Heading, IssueLink, Paragraph, Table, Text
from connectors.jira import adf, wiki
from connectors.jira.comments import LIMIT, rich_text
from tests.jira_server.text import is_adf, plain_text

SITE = "https://example.org"
URL = f"{SITE}/browse/PAY-1"
MARKUP = ["[~member-1]", "{code}", "!x.png!", "*a*", "-a-", "h1. ", "bq. ", "\\", "\n", "|", "&#91;", "\x1b", "a", " "]
hostile = st.lists(st.sampled_from(MARKUP) | st.text(max_size=3), max_size=8).map("".join)


def test_wiki_markup():
    document = (
        Heading("Sprint 24"),
        Paragraph((Text("From ", "strong"), "2027-01-04: ", Text("sprintbot help", "code"))),
        Bullets(((IssueLink("PAY-1"), " [api]"),)),
        Table(("A", "B"), ((("x|y",), ()),)),
    )
    assert rich_text(document, SITE, cloud=False).split("\n\n") == [
        "h3. Sprint 24",
        "*From* 2027-01-04: {{sprintbot help}}",
        f"* [PAY-1|{URL}] \\[api\\]",
        "||A||B||\n|x\\|y| |",
    ]


@pytest.mark.parametrize("live", ["h1.", "bq.", "https://", "mailto:x", "a@example.org", "(y)", ":)", ";)", "PAY-1"])
def test_what_needs_no_brackets_to_come_alive_stays_text(live):
    for line in ((live,), tuple(live)):
        body = rich_text((Paragraph(line),), SITE, cloud=False)
        assert live not in body and plain_text(body) == live


@given(hostile)
@example("\\[~member-1]\\")
def test_any_text_is_inert_in_wiki_markup(text):
    escaped = wiki.escape(text)
    assert not re.search(r"[\\*_+^~?{}\[\]|!#\x00-\x1f]", re.sub(r"\\[^\\\w]|\\_|&#\d+;", "", escaped))
    if text.isprintable():
        assert plain_text(escaped) == text


@given(hostile)
def test_any_text_makes_valid_adf_without_live_nodes(text):
    line = (text, Text(text, "code"))
    body = rich_text((Heading(text), Paragraph(line), Bullets((line,)), Table((text,), ((line,),))), SITE, cloud=True)
    assert is_adf(body)
    assert not re.search(r'"type": "(mention|link|inlineCard)"|(?<!\\)\\u001b', json.dumps(body))


@pytest.mark.parametrize("cloud", [True, False])
@pytest.mark.parametrize(
    "middle",
    [
        (Paragraph(("[" * 100_000,)),),
        (Paragraph(tuple(IssueLink(f"PAY-{n}") for n in range(2000))),),
        (Paragraph(("word " * 50,)),) * 500,
        (Bullets((("word " * 50,),) * 300),) * 2,
    ],
)
def test_any_long_document_is_shortened(middle, cloud):
    body = rich_text((Heading("Start"), *middle, Paragraph(("The end",))), SITE, cloud=cloud)
    assert len(json.dumps(body, ensure_ascii=False, separators=(",", ":")) if cloud else body) <= LIMIT
    assert all(words in plain_text(body) for words in ("Start", "shortened", "The end"))


@pytest.mark.parametrize(
    ("stored", "lines"),
    [
        ("!sprintbot\xa0pin  PAY\\-1\r\n\r\nthanks", ("!sprintbot pin PAY-1", "thanks")),
        (f"pin [{URL}] [PAY-2] [see this|{URL}?x=1] {URL}.", ("pin PAY-1 PAY-2 PAY-1 PAY-1.",)),
        (f"pin {SITE}/boards/1?selectedIssue=PAY-7", ("pin PAY-7",)),
        ("assign [~first_last_x] [~accountid:55:a-b]", ("assign @{first_last_x} @{55:a-b}",)),
        (
            "off [a@example.org|mailto:a@example.org] 2027-01-05 - 2027-01-07",
            ("off a@example.org 2027-01-05 - 2027-01-07",),
        ),
        ("* *sprintbot* {color:#172b4d}_pin_{color} {{MY_APP-1}}", ("sprintbot pin MY_APP-1",)),
        ("{code:java}\nundo\n{code}a{noformat}undo{noformat}b{quote}undo{quote}\nbq. undo\n> undo", ("a", "b")),
        ("one\\\\two\n{code}\nundo", ("one", "two")),
        ("\\{code\\} {{code}} \\[~x\\]\nundo", ("{code} code [~x]", "undo")),
        ("-sprintbot undo-", ()),
    ],
)
def test_lines_typed_in_wiki_markup(stored, lines):
    assert wiki.typed_lines(stored) == lines


def test_lines_typed_in_adf():
    def node(kind, *content, **attrs):
        return {"type": kind, "content": list(content), "attrs": attrs}

    def text(words, *marks):
        return {"type": "text", "text": words, "marks": list(marks)}

    link, undo = node("link", href=URL), node("paragraph", text("sprintbot undo"))
    body = node(
        "doc",
        node("blockquote", undo),
        node("codeBlock", text("sprintbot undo")),
        node("paragraph", text("sprintbot undo", node("strike"))),
        node(
            "paragraph",
            text("pin\xa0"),
            node("inlineCard", url=URL),
            node("hardBreak"),
            text("\u200bwhy "),
            text("PAY", link),
            text("-1", link, node("strong")),
        ),
        node(
            "bulletList",
            node(
                "listItem",
                node(
                    "paragraph",
                    text("off "),
                    node("mention", id="5:a", text="@Member 1"),
                    text(" "),
                    node("date", timestamp="1799107200000"),
                ),
            ),
        ),
    )
    assert adf.typed_lines(body) == (("pin PAY-1", "why PAY-1", "off @{5:a} 2027-01-05"), {"5:a": "Member 1"})


@given(hostile)
def test_any_wiki_text_gives_single_lines(text):
    lines = wiki.typed_lines(f"first\n{text}")
    assert lines[0] == "first"
    assert all(line and line == line.strip() and "\n" not in line and "\x1b" not in line for line in lines)
