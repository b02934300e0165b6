"""The whole names of the statuses and categories that Jira ships, and of the commonest that teams add."""

from typing import Literal

from connectors.vocabulary.folding import glossary

StatusPhase = Literal["todo", "building", "checking", "releasing", "held", "approved", "solved", "closed", "given_up"]
"""What a name says of the work. "held" is not finished, and hides how far it is. "approved" may come before the
building or after it. "solved" is done, though a workflow may go on from there."""

_SURE: dict[StatusPhase, str] = {
    "todo": """To do, New, Open, Backlog, Selected for development, Ready for development, Ready for dev, Undone
        Ready for sprint, Ready to start, Not started, Unstarted, Planned, Draft, Idea, Triage, Needs triage, Refinement
        In refinement, Refined, Groomed, Zu erledigen, Aufgaben, Offen, Neu, À faire, Ouvert, Ouverte, Nouveau, Nouvelle
        Por hacer, Tareas por hacer, Abierta, Abierto, Nuevo, Nueva, Itens pendentes, Tarefas pendentes, A fazer
        Para fazer, Aberto, Aberta, Novo, Nova, Da fare, Da completare, Aperto, Aperta, Nuovo, Te doen, Nog doen
        Nog te doen, Nieuw, Do zrobienia, Otwarte, Otwarty, Nowe, Nowy, K vyřízení, Úkoly, Udělat, Otevřeno, Nový
        Otvorené, Úlohy, Att göra, Öppen, Ny, Opgaver, Skal udføres, Åben, Å gjøre, Gjøremål, Åpen, Tehtävät, Tehtävää
        Avoin, Uusi, Teha, Avatud, Opið, Verkefnalisti, Teendő, Tennivalók, Nyitott, Új, De făcut, Deschis, Yapılacaklar
        Yapılacak, Açık, Yeni, К выполнению, Сделать, Нужно сделать, Открыт, Открыто, Открыта, Новый, Новая, Бэклог
        До виконання, Зробити, Відкрито, Новий, 未着手, 未対応, 作業前, 新規, オープン, 해야 할 일, 할 일, 미해결, 열림
        신규, 백로그, 待办, 待办事项, 待处理, 开放, 打开, 新建, 待處理, 待辦事項, 開放, Cần làm, Mới, สิ่งที่ต้องทำ
        To be done, To be fixed, To be implemented, To be started, Zu tun, Nezahájeno, Nezačato, Başlanmadı
        Aloittamatta, Neînceput, Nierozpoczęte""",
    "building": """In progress, Indeterminate, Doing, Started, In development, In dev, WIP, In Arbeit, In Bearbeitung
        Wird ausgeführt, En cours, En curso, En progreso, En proceso, En desarrollo, Em andamento, Em progresso
        Em desenvolvimento, Fazendo, In corso, Actief, In uitvoering, Bezig, In behandeling, W toku, W trakcie, Probíhá
        Rozpracováno, Prebieha, Pågående, Pågår, I gang, Igangværende, Under arbeid, Käynnissä, Kesken, Töös, Í vinnslu
        Folyamatban, În curs, În desfășurare, Devam ediyor, В работе, В процессе, В разработке, В роботі, У роботі
        Виконується, 進行中, 진행 중, 处理中, 正在进行, 进行中, Đang tiến hành, Đang thực hiện, กำลังดำเนินการ""",
    "checking": """QA, In QA, UAT, Review, In review, Under review, Code review, In code review, Peer review
        Ready for review, Test, In test, Testing, In testing, Ready for test, Ready for testing, Ready for QA
        Patch available, Developed, Entwickelt, Développé, Desarrollado, Desenvolvido, Sviluppato, Разработано""",
    "releasing": "Merged, Staging, In staging, On staging",
    "solved": """Resolved, Released, Deployed, Delivered, Shipped, Fixed, Gelöst, Résolu, Résolue, Resuelta, Resuelto
        Resolvido, Risolto, Risolta, Opgelost, Rozwiązane, Vyřešeno, Решен, Решено, Решенные, 解決済み, 해결됨, 已解决
        已解決""",
    "closed": """Done, Complete, Completed, Closed, Finished, Archived, Fertig, Erledigt, Geschlossen, Abgeschlossen
        Terminé, Terminé(e), Fini, Fait, Fermé, Fermée, Finalizada, Finalizado, Hecho, Terminado, Terminada, Completado
        Cerrada, Cerrado, Itens concluídos, Concluído, Concluída, Feito, Fechado, Fechada, Fatto, Completato, Completata
        Chiuso, Chiusa, Voltooid, Gesloten, Zrobione, Zamknięte, Hotovo, Uzavřeno, Stängd, Färdig, Udført, Færdig
        Lukket, Ferdig, Utført, Suljettu, Tehtud, Lokið, Lezárva, Finalizat, Efectuat, Tamamlandı, Bitti, Kapalı
        Выполнено, Сделано, Закрыт, Закрыто, Закрыта, Виконано, Закрито, 完了, クローズ, 완료, 종료, 닫힘, 完成, 已完成
        已关闭, 关闭, 已關閉, Hoàn thành, Xong, เสร็จสิ้น""",
    "given_up": """Cancelled, Canceled, Declined, Won't do, Won't fix, Duplicate, Obsolete, Abandoned, Abgebrochen
        Annulé, Cancelado, Cancelada, Отменено""",
}
# Teams also use these in another sense. Many languages have one word for "done" and "ready".
_USUAL: dict[StatusPhase, str] = {
    "todo": """Ready, Reopened, Erneut geöffnet, Rouvert, Reabierta, Reaberto, Переоткрыт, Pendiente, Pendente, Bereit
        Prêt, In sprint, Submitted, Requested, Unconfirmed, Unresolved, Under consideration, Gathering interest
        В очереди""",
    "building": "Development, Выполнение, Разработка",
    "closed": """Listo, Lista, Pronto, Pronta, Gereed, Klaar, Gotowe, Klart, Klar, Valmis, Kész, Gata, Tamam, Готово
        Готов, Готова""",
    "given_up": "Rejected",
}

SURE_NAMES = glossary(_SURE)
USUAL_NAMES = glossary(_USUAL)
