import codecs
import os
import threading
import unicodedata

import pytest

from connectors.errors import BadInput
from connectors.files import read_decoded, read_text

TEXT = 'name = "Zürich café"\nnote = "Оплата 支付"\n'


def saved(tmp_path, data):
    path = tmp_path / "file"
    path.write_bytes(data)
    return path


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_unicode_is_read_with_any_mark_and_line_ending(tmp_path, mark, encoding, ending):
    found = read_decoded(saved(tmp_path, (mark + TEXT.replace("\n", ending)).encode(encoding)))
    assert (found.text, found.guessed) == (TEXT, False)


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1252", "Résumé,Priorité\nCréer l’écran d'accueil à côté,Élevée"),
        ("cp1252", "Größe ändern,Vorgangsschlüssel"),
        ("cp1252", "Descrição,Concluído,ação é útil"),
        ("cp1252", "Café"),
        ("cp1252", "Price in € – “net”"),
        ("cp1250", "Klucz zgłoszenia,Błąd płatności,Średni"),
        ("cp1250", "Řešitel,Přidat účet,Střední"),
        ("cp1254", "Ödeme ekranı,Yüksek,Yapılacaklar,Bağlantı,İş"),
        ("cp1257", "Pridėti mokėjimą,Užduotis,Ištrinti įrašą"),
        ("cp1251", "Тема,Статус\nДобавить оплату картой,В работе"),
        ("cp1251", "Виконавець,Додати оплату карткою"),
        ("cp1253", "Προσθήκη πληρωμής με κάρτα"),
        ("cp1255", "הוספת תשלום בכרטיס אשראי"),
        ("cp1256", "إضافة الدفع بالبطاقة"),
        ("cp932", "要約,課題キー\nカード決済を追加する,進行中"),
        ("gbk", "概要,问题关键字\n添加银行卡支付,处理中"),
        ("cp950", "摘要,狀態\n新增信用卡付款,進行中"),
        ("cp949", "요약,이슈 키\n카드 결제 추가,진행 중"),
    ],
)
def test_a_code_page_is_guessed_and_said_to_be(tmp_path, page, text):
    found = read_decoded(saved(tmp_path, text.encode(page)))
    assert (found.text, found.guessed) == (text, True)


def test_a_given_encoding_settles_the_code_page_but_yields_to_a_mark(tmp_path):
    assert read_text(saved(tmp_path, b"\xe8"), encoding="cp1250") == "č"
    assert read_text(saved(tmp_path, codecs.BOM_UTF8 + "č".encode()), encoding="cp1250") == "č"


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    found = read_decoded(saved(tmp_path, TEXT.encode() + b"it\x92s"))
    assert (found.text, found.guessed) == (TEXT + "it’s", True)


def test_accents_are_composed(tmp_path):
    assert read_text(saved(tmp_path, unicodedata.normalize("NFD", TEXT).encode())) == TEXT


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (b"%PDF-1.7", {}, "a PDF document"),
        (b"\xd0\xcf\x11\xe0", {}, "old or password-protected"),
        (bytes(range(256)) * 4, {}, "binary data"),
        (bytes(100), {}, "binary data"),
        (TEXT.encode("utf-16")[:-1], {}, "cut off"),
        (b"\xe9", {"encoding": "utf-8"}, "`encoding`"),
        (b"a", {"encoding": "klingon"}, "not an encoding"),
        (b"a", {"encoding": "hex"}, "not an encoding"),
        (b"abc", {"limit": 2}, "larger than the limit"),
    ],
)
def test_what_is_not_text_is_refused_with_the_cause(tmp_path, data, options, cause):
    with pytest.raises(BadInput, match=cause):
        read_text(saved(tmp_path, data), **options)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(BadInput, match=r"no file .*absent"):
        read_text(tmp_path / "absent")
    with pytest.raises(BadInput, match="is a folder"):
        read_text(tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_up_to_the_limit(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)

    def read(limit):
        writer = threading.Thread(target=pipe.write_bytes, args=[TEXT.encode()], daemon=True)
        writer.start()
        return read_text(pipe, limit=limit)

    assert read(100) == TEXT
    with pytest.raises(BadInput, match="larger than the limit"):
        read(10)
