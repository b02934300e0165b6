"""A code page that must be guessed from a name or two is read right, or the warning names the right one."""

import codecs

import pytest

from connectors.files import read_decoded, read_table, read_text
from tests.connectors.export.reading import notices, read, with_cells

SAMPLE_WORDS = {
    "cp1250": """Łąż Łęć Zażółć Łoś Łukasz Łęcki Róża Ożóg Jeż Jaś Kuś Michał Bąk Józef
        Čech Jiří Dvořák Šťastný Němec Ľubomír Győző Erdős Ştefan Đurić""",
    "cp1252": "Søren Jørgen Kjær Åsa Müller Weiß Muñoz João Gonçalves Niccolò Zoë Hélène François Þór Seán",
    "cp1254": "Işık Ayşe İpek Doğan Yıldız Çağrı",
    "cp1257": "Bērziņš Kalniņa Eglė Jonaitytė Tõnu",
    "cp1251": "Иван Юля Пётр Ольга Олексій ошибка",
    "cp1253": "Νίκος Ζωή Μαρία σφάλμα Κωστας",
    "cp1255": "שלום",
    "cp1256": "محمد حسن پگاه شرکت ڈاکٹر",
    "cp932": "田中 花子 後藤 さくら バグ",
    "gbk": "王伟 李娜 李华 杨波 陈红梅 测试",
    "cp950": "陳怡君",
    "cp949": "김민수 이영희 오류 국제 휴일",
}


def saved(tmp_path, text, encoding):
    path = tmp_path / "team.csv"
    path.write_bytes(f"Member,Days\n{text},5\n".encode(encoding))
    return path


@pytest.mark.parametrize(
    ("page", "word"), [(page, word) for page, text in SAMPLE_WORDS.items() for word in text.split()]
)
def test_one_word_is_read_right_and_the_guess_is_told(tmp_path, page, word):
    found = read_decoded(saved(tmp_path, word, page))
    assert (found.text, found.guessed) == (f"Member,Days\n{word},5\n", True)


@pytest.mark.parametrize(
    ("page", "word"),
    [
        ("cp1257", "Jānis"),
        ("cp1257", "Rūta"),
        ("cp1250", "Sýkora"),
        ("cp1250", "Żółć"),
        ("cp950", "測試"),
        ("cp1253", "Ελενη"),
        ("cp1250", "SOKÓŁ"),
        ("gbk", "雪梅"),
        ("gbk", "志强"),
    ],
)
def test_a_word_that_leaves_doubt_stands_right_in_the_text_or_in_the_warning(tmp_path, page, word):
    found = read_decoded(saved(tmp_path, word, page))
    assert word in found.text or f"is {word!r}" in found.guess.warning
    assert found.guess.warning.endswith("save it as UTF-8.")


def test_more_words_end_the_doubt(tmp_path):
    assert read_decoded(saved(tmp_path, "Jānis", "cp1257")).guess.alternatives
    guess = read_decoded(saved(tmp_path, "Jānis Bērziņš", "cp1257")).guess
    assert guess.warning == f"{guess.file} is not UTF-8 and was read as cp1257. If names look wrong, save it as UTF-8."


def test_names_of_several_languages_share_a_code_page(tmp_path):
    names = "Søren Hélène Muñoz João Müller Niccolò"
    assert names in read_text(saved(tmp_path, names, "cp1252"))


@pytest.mark.parametrize(
    "text",
    ["é", "5 µs", "Δt", "10 kΩ", "°", "½", "→", "🙂", "✔️", "Đức", "Ștefan", "și", "Արամ", "Сreate", "API接口", "李"],
)
def test_true_utf8_is_never_doubted(tmp_path, text):
    found = read_decoded(saved(tmp_path, text, "utf-8"))
    assert (text in found.text, found.guess) == (True, None)


def test_a_mark_or_a_given_encoding_ends_the_doubt_about_utf8(tmp_path):
    path = saved(tmp_path, "SOKÓŁ", "cp1250")
    assert read_decoded(path).guessed
    assert not read_decoded(path, encoding="utf-8").guessed
    path.write_bytes(codecs.BOM_UTF8 + path.read_bytes())
    assert not read_decoded(path).guessed


@pytest.mark.parametrize("reader", [read_text, read_table])
def test_the_caller_hears_of_a_guess_once_and_of_nothing_else(tmp_path, reader):
    guesses = []
    reader(saved(tmp_path, "Łukasz", "utf-8"), on_guess=guesses.append)
    reader(path := saved(tmp_path, "Łukasz", "cp1250"), on_guess=guesses.append)
    assert [(guess.file, guess.encoding) for guess in guesses] == [(str(path), "cp1250")]


def test_an_exports_warning_names_the_other_code_page_and_the_setting_that_chooses_it():
    data = with_cells("Assignee", "Jānis").encode("cp1257")
    assert notices(read(data))["guessed_encoding"].message == (
        "Read the export as cp1252. It may also be cp1257, in which 'Jânis' is 'Jānis'. "
        "If letters look wrong, save it as UTF-8 or give the setting `encoding`."
    )
    assert read(data, {"encoding": "cp1257"}).people[0].name == "Jānis"
