"""One export, saved in many ways, gives one backlog or a message with the cause."""

import random
import re
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest

from connectors.errors import BadInput
from tests.connectors.export.reading import notices, read, sample, values, with_cells, written


def each_cell(change):
    return lambda rows: [rows[0], *([change(cell) for cell in row] for row in rows[1:])]


def each_heading(change):
    return lambda rows: [list(map(change, rows[0])), *rows[1:]]


def as_workbook(rows):
    book = openpyxl.Workbook()
    for row in [["Exported issues"], *rows]:
        book.active.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None for cell in row])
    book.active.cell(3, 60, "a note beside the table")
    book.save("book.xlsx")
    return Path("book.xlsx").read_bytes()


def numbered(rows):
    return [[f"{name}.{n}" if (n := rows[0][:i].count(name)) else name for i, name in enumerate(rows[0])], *rows[1:]]


decimal_commas = each_cell(lambda cell: re.sub(r"^(\d+)\.(\d)$", r"\1,\2", cell))
FORMS = {
    "bom": lambda rows: written(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: written(rows, "\t", "\r\n").encode("utf-16"),
    "code page": lambda rows: written(rows).encode("cp1252", "replace"),
    "carriage returns": lambda rows: written(rows).replace("\n", "\r"),
    "semicolons and decimal commas": lambda rows: written(decimal_commas(rows), ";"),
    "sep line": lambda rows: "sep=;\n" + written(rows, ";"),
    "capitals": each_heading(str.upper),
    "work items": each_heading(lambda name: name.replace("Issue Type", "Work type").replace("Issue ", "Work item ")),
    "columns reversed": lambda rows: [row[::-1] for row in rows],
    "numbered headings": numbered,
    "small keys": each_cell(lambda cell: cell.lower() if re.fullmatch(r"[A-Z]+-\d+", cell) else cell),
    "thousands": each_cell(lambda cell: f"{int(cell):,}" if cell.isdigit() else cell),
    "no-break spaces": each_cell(lambda cell: cell.replace(" ", "\u00a0")),
    "title, gaps and total": lambda rows: [["Our backlog"], [], *rows[:3], [""] * 9, *rows[3:], ["Total", "", "", ""]],
    "trailing separators": lambda rows: [rows[0], *([*row, ""] for row in rows[1:])],
    "joined files": lambda rows: [*rows[:3], *([*row[:2], "More", *row[2:]] for row in rows)],
    "packed into one cell": lambda rows: written([[line] for line in written(rows).splitlines()], ";"),
    "workbook": as_workbook,
}


@pytest.mark.parametrize("name", ["cloud", "server"])
@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_issues(form, name):
    expected = read(sample(name)).issues
    assert len(expected) == len(sample(name)) - 1
    assert read(FORMS[form](sample(name))).issues == expected


def test_a_guessed_code_page_is_said_until_the_setting_names_it():
    data = written(sample()).encode("cp1252")
    assert "cp1252" in notices(read(data))["guessed_encoding"].message
    assert not read(data, {"encoding": "cp1252"}).notices


@pytest.mark.parametrize(
    "text",
    [
        "Zusammenfassung,Vorgangsschlüssel,Vorgangstyp,Status,Zugewiesene Person,"
        "Benutzerdefinierte Felder (Story Points)\nx,A-1,Unteraufgabe,In Arbeit,Member 1,3",
        "Тема,Ключ проблемы,Тип задачи,Статус,Исполнитель,Пользовательское поле (Story Points)"
        "\nx,A-1,Подзадача,В работе,Member 1,3",
        "요약,이슈 키,이슈 유형,상태,담당자,사용자정의 필드 (Story point estimate)\nx,A-1,하위 작업,진행 중,Member 1,3",
        "概要,问题关键字,问题类型,状态,经办人,自定义字段(Story Point)\nx,A-1,子任务,处理中,Member 1,3",
        "要約,課題キー,課題タイプ,ステータス,担当者,カスタムフィールド（ストーリーポイント）"
        "\nx,A-1,サブタスク,進行中,Member 1,3",
    ],
)
def test_translated_headings_and_values(text):
    backlog = read(text)
    [issue] = backlog.issues
    assert (issue.level, issue.progress, issue.assignee.name, issue.size) == ("subtask", "started", "Member 1", 3)
    assert "guessed_columns" not in notices(backlog)


def test_all_fields_in_an_unknown_language_are_recognised_by_content_and_place():
    rows = sample()
    for row in rows:
        row.insert(14, "")  # Last viewed.
    rows[0] = [
        f"Zz{place} ({name.split('(')[1]}" if name.startswith("Custom") else name if "(" in name else f"Zz{place}z"
        for place, name in enumerate(rows[0])
    ]
    rows[0][10] = "Zz id"
    backlog, original = read(rows), read(sample())
    for name in ("key", "summary", "level", "progress", "size", "priority", "assignee", "parent", "due", "resolved"):
        assert values(backlog, name) == values(original, name), name
    assert "'Zz1z' as key" in notices(backlog)["guessed_columns"].message


def test_a_deleted_assignee_column_is_not_replaced_by_the_reporter():
    assert read(sample()).people
    assert not read([row[:9] + row[11:] for row in sample()]).people


def test_the_setting_columns_is_the_last_resort():
    text = "Nr,What,Who,Weight,Priority\n7,Pay,Member 1,3,High\n"
    with pytest.raises(BadInput, match=r"not a Jira export.*`columns`"):
        read(text)
    columns = {"key": "nr", "summary": "What", "assignee": "Who", "points": "Weight", "priority": ""}
    [issue] = read(text, {"columns": columns}).issues
    assert (issue.key, issue.summary, issue.assignee.name, issue.size, issue.priority) == (
        "7",
        "Pay",
        "Member 1",
        3,
        None,
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"size": "Summary"}}, "`columns` has no entry 'size'"),
        ({"columns": {"summary": "Sumary"}}, "Did you mean 'Summary'"),
        ({"columns": "Summary"}, "`columns` must be a table"),
        ({"date_order": "us"}, "`date_order`"),
        ({"encoding": "utf-9"}, "`encoding`"),
    ],
)
def test_a_wrong_setting_is_named(options, cause):
    with pytest.raises(BadInput, match=cause):
        read(sample(), options)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n\n", "is empty"),
        ("name,age\nMember 1,3\n", "not a Jira export"),
        ("sku,product,price\nAB-1,Red chair,3\nAB-2,Blue chair,4\n", "not a Jira export"),
        ("Issue key,Story Points\nA-1,3\n", "not a Jira export"),
        ("<html>\n<body>Log in, please</body>\n", "HTML"),
        ("Summary,Issue key,Status\nx,A-1,Open\ny,A-2", "cut off in the middle of line 3"),
        ('Summary,Issue key,Status\nx,A-1,Open\n"y, and', "line 3: a quote opens"),
        ("Summary,Issue key,Status\nx,A-1,Open\ny, z,A-2,Open\n", "line 3 .* shifted"),
        ("Summary,Issue key,Status,Sprint\nx,A-1,Open,\ny, z,A-2,Open,\nv,A-3,Open,\n", "line 3 .* shifted"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_with_the_cause(text, cause):
    with pytest.raises(BadInput, match=cause):
        read(text)


def test_a_header_alone_is_an_empty_backlog():
    backlog = read(sample()[:1])
    assert (backlog.issues, list(notices(backlog))) == ((), ["no_issues"])


def test_of_two_rows_for_one_issue_the_later_update_is_kept():
    backlog = read("Key,Summary,Updated\nA-1,old,2026-01-01\nA-1,new,2026-03-01\nA-1,older,2025-01-01\n")
    assert (values(backlog, "summary"), notices(backlog)["duplicate_rows"].keys) == (["new"], ("A-1",))


def test_a_short_row_is_read_and_pointed_out():
    backlog = read(with_cells("Status,Sprint", "Open,S 1", "Done", "Open,S 1"))
    assert (backlog.issues[1].done, notices(backlog)["ragged_rows"].keys) == (True, ("A-2",))


def test_ids_or_lines_stand_in_for_keys():
    backlog = read("Summary,Issue id,Status\nx,10001,Open\ny,,Open\n")
    assert (values(backlog, "key"), "no_keys" in notices(backlog)) == (["10001", "LINE-3"], True)


def test_an_export_that_stops_at_jiras_cap_is_pointed_out():
    assert "export_cap" in notices(read(with_cells("Status", *["Open"] * 1000)))


def test_long_chains_of_blockers_and_parents_are_read():
    backlog = read(with_cells("Blocked by,Parent", *(f"A-{n + 2},A-{n + 2}" for n in range(5000))))
    assert (backlog.issues[0].blocked_by, list(backlog.outside)) == (("A-2",), ["A-5001"])


SCRAPS = [*',;\t"\n\r\x00(|²', "", "PAY-1", "10004", "1e400", "9" * 5000, "31/Feb/26", "1/2/26 25:00", "1.500", "Epic"]


@pytest.mark.parametrize("name", ["cloud", "server"])
def test_a_damaged_export_gives_a_sound_backlog_or_bad_input(name):
    chance, sound = random.Random(name), 0
    for _ in range(150):
        rows = sample(name)
        for _ in range(chance.randint(1, 12)):
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = chance.choice(chance.choice([SCRAPS, *rows]))
        data = bytearray(written(rows).encode(chance.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace"))
        for _ in range(chance.choice([0, 0, 1, 5])):
            place = chance.randrange(len(data))
            data[place : place + chance.randrange(9)] = chance.randbytes(chance.randrange(3))
        with suppress(BadInput):
            backlog = read(bytes(data))
            assert len(backlog.by_key) == len(backlog.issues)
            for issue in backlog.issues:
                assert set(issue.blocked_by) <= {*backlog.by_key, *backlog.outside} - {issue.key}
                assert issue.priority in (None, *backlog.priorities)
                assert issue.parent != issue.key
                assert 0 <= (issue.size or 0) <= 1e6
            sound += 1
    assert sound > 40
