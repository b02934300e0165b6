"""What Jira and its teams call issue types, in the languages that Jira ships."""

from typing import Literal

from connectors.vocabulary.folding import fold, glossary, has_stem

IssueLevel = Literal["epic", "standard", "subtask"]

_LEVEL_NAMES: dict[IssueLevel, str] = {
    "epic": """Epic, Initiative, Theme, Capability, Portfolio epic, Program epic, Workstream, Épopée, Épique, Épica
        Épico, Iniciativa, Epik, Epika, Epos, Eepos, Eposz, Эпик, Епік, Инициатива, エピック, 에픽, 큰틀, 史诗, 长篇故事
        大型工作, 史詩""",
    "standard": """Story, User story, Task, Bug, Improvement, New feature, Spike, Aufgabe, Fehler, Récit, Tâche, Bogue
        Historia, Historia de usuario, Tarea, Error, Tarefa, Storia, Attività, Compito, Verhaal, Taak, Zadanie, Błąd
        Błąd w programie, Úkol, Chyba, Uppgift, Opgave, Oppgave, Tehtävä, Feladat, Görev, Hikaye, История, Задача
        Ошибка, Баг, Історія, Завдання, ストーリー, タスク, バグ, 스토리, 작업, 버그, 故事, 任务, 缺陷, 故障, 任務""",
    "subtask": """Subtask, Unteraufgabe, Sous-tâche, Subtarea, Subtarefa, Sottotask, Sottoattività, Attività secondaria
        Subtaak, Podzadanie, Dílčí úkol, Podúkol, Podúloha, Underuppgift, Deluppgift, Underopgave, Deloppgave
        Underoppgave, Alitehtävä, Alamülesanne, Undirverk, Alfeladat, Részfeladat, Subactivitate, Alt görev, Подзадача
        Підзавдання, Підзадача, サブタスク, 하위 작업, 부작업, 子任务, 子任務, Nhiệm vụ phụ, งานย่อย""",
}
_LEVELS = glossary(_LEVEL_NAMES)


def level_named(issue_type: str) -> IssueLevel | None:
    lowered = issue_type.casefold()
    if lowered.startswith(("sub-", "sub ", "sous-")) or has_stem(issue_type, ("subtask", "subtarea", "subtarefa")):
        return "subtask"
    return _LEVELS.get(fold(issue_type))
