"""What Jira and its teams call statuses, in the languages that Jira ships."""

import json

from connectors.backlog import Progress, Stage
from connectors.vocabulary.folding import fold, glossary, has_stem, word_set

_PROGRESS_NAMES: dict[Progress, str] = {
    "todo": """To do, New, Open, Reopened, Backlog, Selected for development, Ready, Ready for development
        Ready for dev, Ready for sprint, Ready to start, Not started, Planned, Draft, Idea, Triage, Needs triage
        Refinement, In refinement, Refined, Groomed, Zu erledigen, Aufgaben, Offen, Neu, Erneut geöffnet, À faire
        Ouvert, Ouverte, Nouveau, Rouvert, Por hacer, Tareas por hacer, Abierta, Abierto, Reabierta, Pendiente, Nuevo
        Itens pendentes, Tarefas pendentes, A fazer, Para fazer, Aberto, Aberta, Reaberto, Pendente, Novo, Da fare
        Da completare, Aperto, Aperta, Te doen, Nog doen, Nog te doen, Do zrobienia, Otwarte, Nowe, K vyřízení
        Úkoly, Udělat, Otevřeno, Att göra, Öppen, Opgaver, Skal udføres, Åben, Å gjøre, Gjøremål, Åpen, Tehtävät
        Tehtävää, Avoin, Teha, Teendő, Tennivalók, Nyitott, De făcut, Yapılacaklar, Açık, К выполнению, Сделать
        Нужно сделать, Открыт, Открыто, Открыта, Новый, Новая, Переоткрыт, Бэклог, До виконання, Зробити, 未着手, 作業前
        オープン, 해야 할 일, 할 일, 미해결, 열림, 백로그, 待办, 待办事项, 开放, 打开, 待處理, 待辦事項, Cần làm
        สิ่งที่ต้องทำ""",
    "started": """In progress, Indeterminate, Doing, Started, In development, Development, In dev, WIP, QA, In QA, UAT
        Review, In review, Under review, Code review, In code review, Peer review, Ready for review, Test, In test
        Testing, In testing, Ready for test, Ready for testing, Ready for QA
        Patch available, In Arbeit, In Bearbeitung, Wird ausgeführt, En cours, En curso, En progreso, En proceso
        En desarrollo, Em andamento, Em progresso, Em desenvolvimento, Fazendo, In corso, Actief, In uitvoering, Bezig
        In behandeling, W toku, W trakcie, Probíhá, Rozpracováno, Prebieha, Pågående, Pågår, I gang, Igangværende
        Under arbeid, Käynnissä, Kesken, Töös, Í vinnslu, Folyamatban, În curs, În desfășurare, Devam ediyor
        В работе, В процессе, В разработке, В роботі, У роботі, Виконується, 進行中, 진행 중, 处理中, 正在进行, 进行中
        Đang tiến hành, Đang thực hiện, กำลังดำเนินการ""",
    "done": """Done, Complete, Completed, Closed, Resolved, Finished, Released, Deployed, Delivered, Shipped, Fixed
        Cancelled, Canceled, Rejected, Declined, Won't do, Won't fix, Duplicate, Obsolete, Abandoned, Archived
        Fertig, Erledigt, Geschlossen, Gelöst, Abgeschlossen, Abgebrochen, Terminé, Terminé(e), Fini, Fait, Fermé
        Fermée, Résolu, Résolue, Annulé, Listo, Finalizada, Finalizado, Hecho, Terminado, Terminada, Completado
        Cerrada, Cerrado, Resuelta, Resuelto, Cancelado, Cancelada, Itens concluídos, Concluído, Concluída, Feito
        Fechado, Fechada, Resolvido, Fatto, Completato, Completata, Chiuso, Chiusa, Risolto, Risolta, Gereed, Klaar
        Voltooid, Gesloten, Opgelost, Gotowe, Zrobione, Zamknięte, Rozwiązane, Hotovo, Uzavřeno, Vyřešeno, Klart
        Klar, Stängd, Färdig, Udført, Færdig, Lukket, Ferdig, Utført, Valmis, Suljettu, Tehtud, Lokið, Kész, Lezárva
        Finalizat, Efectuat, Tamam, Tamamlandı, Bitti, Kapalı, Готово, Выполнено, Сделано, Закрыт, Закрыто, Закрыта
        Решен, Решено, Решенные, Отменено, Виконано, Закрито, 完了, クローズ, 解決済み, 완료, 해결됨, 종료, 닫힘, 完成
        已完成, 已关闭, 关闭, 已解决, 已關閉, 已解決, Hoàn thành, Xong, เสร็จสิ้น""",
}
_PROGRESS = glossary(_PROGRESS_NAMES)
_UNDER_WAY = word_set("""progress, review, revue, revis, prüf, test, prueba, verif, valida, staging, merge, deploy
    release, for qa, implementing, developing, ревью, тест, провер, レビュー, 검토, 测试, 审查, 审核""")


def progress_named(name: str) -> Progress | None:
    """Of a status or a status category."""
    if is_standard_status(name):
        return _PROGRESS[fold(name)]
    return "started" if has_stem(name, _UNDER_WAY) else None


def is_standard_status(name: str) -> bool:
    return fold(name) in _PROGRESS


_GIVEN_UP = word_set("""won't, cancel, duplicate, reject, declin, obsolete, abandon, invalid, cannot reproduce
    incomplete, not a bug, not a problem""")
_NOT_BUILDING = word_set("review, test, qa, uat, verif, valida, block, hold, wait, ready, deploy, release, merge")


def is_given_up(name: str) -> bool:
    """Whether a status or a resolution says that the work was not delivered."""
    return has_stem(name, _GIVEN_UP)


def stage_of(name: str, progress: Progress) -> Stage:
    if progress != "started":
        return progress
    return "waiting" if has_stem(name, _NOT_BUILDING) else "building"


def progress_despite(category: Progress, name: str) -> Progress | None:
    """What a status's name plainly says, where its category says otherwise."""
    named = progress_named(name) if is_standard_status(name) else None
    return named if named != category else None


def statuses_line(meanings: dict[str, str]) -> str:
    """The setting that names these statuses outright."""
    entries = (f'{json.dumps(name, ensure_ascii=False)} = "{meaning}"' for name, meaning in meanings.items())
    return f"statuses = {{ {', '.join(entries)} }}"
