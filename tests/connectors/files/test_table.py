import random
import zipfile
from contextlib import suppress
from datetime import datetime

import openpyxl
import pytest

from connectors.errors import BadInput
from connectors.files import limits, read_table

CELLS = [["Key", "Size", "Note"], ["A-1", "1,5", "a; b|c"], ["A-2", "2,5", "x\ny"]]
known = {"Key", "Size", "Note"}.__contains__


def table(tmp_path, text, **options):
    path = tmp_path / "sheet.csv"
    path.write_bytes(text.encode())
    return read_table(path, **options)


def workbook(tmp_path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


@pytest.mark.parametrize(
    "text",
    [
        'Key,Size,Note\nA-1,"1,5",a; b|c\nA-2,"2,5","x\ny"\n',
        'Key;Size;Note\r\nA-1;1,5;"a; b|c"\r\nA-2;2,5;"x\r\ny"',
        'Key\tSize\tNote\nA-1\t1,5\ta; b|c\nA-2\t2,5\t"x\ny"\n',
        'sep=:\nKey:Size:Note\nA-1:1,5:a; b|c\nA-2:2,5:"x\ny"\n',
        '\nKey, Size, Note\n,,\nA-1 , "1,5" , a; b|c\n  \nA-2, "2,5", "x\ny" \n\n',
    ],
)
def test_the_separator_is_found(tmp_path, text):
    assert [row.cells for row in table(tmp_path, text)] == CELLS


def test_rows_keep_their_lines(tmp_path):
    assert [row.line for row in table(tmp_path, 'sep=,\na,b\n\n"1\n2",3\n4,5\n')] == [2, 4, 6]


def test_a_title_is_dropped_where_headings_are_known(tmp_path):
    rows = table(tmp_path, "Sizes, second round, by team, final\n\nKey;Size\nA-1;2\n", is_heading=known)
    assert rows == [(3, ["Key", "Size"]), (4, ["A-1", "2"])]


def test_lines_that_excel_packed_into_one_cell_are_unpacked(tmp_path):
    text = 'Key,Size,Note,Team;\n"A-1,""1,5"",a";b,x\nA-2,2,,y;\n'
    expected = [["Key", "Size", "Note", "Team"], ["A-1", "1,5", "a;b", "x"], ["A-2", "2", "", "y"]]
    assert [row.cells for row in table(tmp_path, text, is_heading=known)] == expected
    path = workbook(tmp_path, [["Key,Size,Note,Team"], ['A-1,"1,5",a', "b,x"], ["A-2,2,,y"]])
    assert [row.cells for row in read_table(path)] == expected


@pytest.mark.parametrize("text", ['a,b\n1,2\n3,"cut', 'a,b\n1,2\n"3,4\n5,6\n"7",8\n'])
def test_an_open_quote_is_refused_with_its_line(tmp_path, text):
    with pytest.raises(BadInput, match="line 3: a quote opens"):
        table(tmp_path, text)


def test_a_workbook_gives_the_sheet_with_known_headings_as_text(tmp_path):
    rows = [["Title"], [], ["Key", "Size", "Note"], ["A-1", 1.125, datetime(2027, 1, 8)], ["A-2", 3.0]]
    path = workbook(tmp_path, [["About", "this"], ["by", "us"]], rows)
    assert read_table(path, is_heading=known)[1:] == [(4, ["A-1", "1.1250", "2027-01-08"]), (5, ["A-2", "3", ""])]


@pytest.mark.parametrize(("part", "size", "cause"), [("xl/workbook.xml", 9, "unpacks to 9 MB"), ("a.csv", 0, "not an")])
def test_an_archive_is_checked_before_it_is_unpacked(tmp_path, part, size, cause):
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(part, bytes(size * limits.MB))
    with pytest.raises(BadInput, match=cause):
        read_table(tmp_path / "book.xlsx")


@pytest.mark.parametrize("limit", ["ROWS", "CELLS", "COLUMNS"])
def test_a_table_past_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(BadInput, match=f"2 {limit.lower()}"):
        table(tmp_path, "sep=,\n" + "a,b,c\n" * 5)


def test_a_damaged_workbook_is_read_right_or_refused(tmp_path):
    path = workbook(tmp_path, CELLS)
    whole, chance, refused = path.read_bytes(), random.Random(1), 40
    for _ in range(40):
        place = chance.randrange(4, len(whole))
        path.write_bytes(whole[:place] + chance.choice([b"", chance.randbytes(1) + whole[place + 1 :]]))
        with suppress(BadInput):
            assert [row.cells for row in read_table(path)] == CELLS
            refused -= 1
    assert 10 < refused < 40
