"""What the names that teams give to statuses and resolutions say."""

import csv
import tomllib

import pytest

from connectors.vocabulary.status_names import is_given_up, progress_despite, progress_named, stage_of
from connectors.vocabulary.status_setting import statuses_line
from tests.shared import shared_files

NOT_STARTED = """Ready for Dev, ReadyForDevelopment, Not done, Not yet started, Dev not started, To be done, 1. To Do
    Next release, Ready for refinement, Refinement done, Test backlog, Re-Opened, POR EMPEZAR, Listo para desarrollo
    No realizado, Desarrollo no iniciado, Pas commencé, Prêt pour le dev, Não iniciado, Bereit zur Entwicklung
    Nicht begonnen, Klaar voor sprint, Do realizacji, Ej påbörjad, Ei aloitettu, Готово к разработке, Не начато, 未完了
    待开发, 未开始"""
BUILDING = """Work in progress, Development in progress, Support en Cours, Analyse en cours, En ejecución
    Em andamento no fornecedor, In Umsetzung, In lavorazione, W realizacji, Työn alla, Yapılıyor, Взято в работу, 対応中
    开发中, 개발 중, Rework"""
WAITING = """Done in dev, Dev complete, Developed, Ready for Production, Awaiting Review, QA failed, Rejected by QA
    Deployed to staging, Merged, Not released, À tester, En recette, A livrer, Listo para QA, En pruebas, Em teste
    Aguardando deploy, Fertig zum Test, Klaar voor test, Gotowe do testów, Klar til test, Готово к тестированию
    На проверке, レビュー待ち, 待测试, 开发完成, 개발 완료"""
DELIVERED = """ENTREGADO, REALIZADO, Done ✅, Deployed to production, In prod, Done (not released), Done & tested
    Done - QA not required, Fixed in next release, Livré, Clos, Traité, Concluído no prazo, Entregue, Umgesetzt
    Rilasciato, Afgerond, Wykonane, Hotové, Levererad, Tamamlandı, Завершено, 対応完了, 已上线, 배포 완료"""
GIVEN_UP = """Canceled, Won’t Do, WONTFIX, Will not do, Closed - duplicate, Done - Won't Do, Rejected, No longer needed
    Out of scope, Verworfen, Wird nicht gemacht, Annulée, Sans suite, Descartado, No se hará, Não será feito, Annullato
    Geannuleerd, Anulowane, Zrušeno, Avbruten, Peruttu, İptal edildi, Отменена, Не будет исправлено, 対応しない, 已取消
    취소됨"""
UNTOLD = """Cancellation flow, Cancel requested, Possible duplicate, Not a duplicate, To be cancelled, Latest, Evaluate
    Contest, Entrega, Blocked, On hold, Waiting for customer, Approved, Design review, Initial review, Purple"""


def names(text):
    return [name.strip() for line in text.splitlines() for name in line.split(",")]


def reading(name):
    progress = progress_named(name)
    if progress == "done" and is_given_up(name):
        return "given_up"
    return progress and stage_of(name, progress)


@pytest.mark.parametrize(
    ("expected", "text"),
    [
        pytest.param("todo", NOT_STARTED, id="todo"),
        pytest.param("building", BUILDING, id="building"),
        pytest.param("waiting", WAITING, id="waiting"),
        pytest.param("done", DELIVERED, id="done"),
        pytest.param("given_up", GIVEN_UP, id="given_up"),
        pytest.param(None, UNTOLD, id="untold"),
    ],
)
def test_a_teams_own_words(expected, text):
    assert {name: reading(name) for name in names(text)} == dict.fromkeys(names(text), expected)


def test_a_resolution_may_say_that_nothing_was_delivered():
    undone = names(
        "Incomplete, Later, Not done, Cannot Reproduce, Works as designed, Moved, Doublon, Duplikat, 无法重现"
    )
    assert list(filter(is_given_up, undone)) == undone
    delivered = names("Fixed, Done, Implemented, Moved to production, Cancellation flow, Listo, Itens concluídos, ")
    assert not list(filter(is_given_up, delivered))


@pytest.mark.parametrize("path", shared_files("real/replay/*-issues.csv"))
def test_of_real_resolutions_only_fixed_and_done_are_delivered(path):
    with path.open(encoding="utf-8", newline="") as file:
        resolutions = {row["resolution"] for row in csv.DictReader(file)} - {""}
    assert set(filter(is_given_up, resolutions)) == resolutions - {"Fixed", "Done"}


@pytest.mark.parametrize(
    ("name", "stage"),
    [("Blocked", "waiting"), ("En attente", "waiting"), ("Resolved", "waiting"), ("Purple", "building")],
)
def test_in_a_started_status_somebody_builds_unless_its_name_says_otherwise(name, stage):
    assert [stage_of(name, progress) for progress in ("todo", "started", "done")] == ["todo", stage, "done"]


@pytest.mark.parametrize(
    ("category", "name", "progress"),
    [
        ("todo", "Ready for QA", "started"),
        ("todo", "Cancelled", "done"),
        ("todo", "Ready for Dev", None),
        ("todo", "Listo", None),
        ("todo", "Blocked", None),
        ("todo", "Possible duplicate", None),
        ("started", "Draft", "todo"),
        ("started", "Done", "done"),
        ("started", "Resolved", None),
        ("started", "Done in dev", None),
        ("started", "Reopened", None),
        ("done", "In Progress", "started"),
        ("done", "Ready for release", None),
        ("done", "Not done", None),
    ],
)
def test_only_a_plain_name_outranks_its_category(category, name, progress):
    assert progress_despite(category, name) == progress


def test_the_line_is_toml_for_any_name():
    meanings = {'Say "when" \\ now': "todo", "Två\nrader\x7f": "given_up", "✅": "done"}
    assert tomllib.loads(statuses_line(meanings)) == {"statuses": meanings}
