"""The CSV of a query or a backlog of Azure Boards, flat or as a tree, in any process."""

import re
from collections import defaultdict
from collections.abc import Set
from dataclasses import replace

from connectors.export.column_roles import Export
from connectors.export.dialect import Dialect, TypeKind
from connectors.export.keys import as_key
from connectors.export.sheet import Sheet
from connectors.export.trackers.cells import is_sprint_name, report_missing, unguard_summaries
from connectors.vocabulary.folding import fold, glossary, word_set
from connectors.vocabulary.status_names import progress_named

# The service is in English. Servers are also installed in other languages.
_HEADINGS = {
    "key": "ID, Work Item Id, Ид, Идентификатор",
    "type": """Work Item Type, Arbeitselementtyp, Arbeitsaufgabentyp, Type d'élément de travail
        Tipo de elemento de trabajo, Tipo de item de trabalho, Tipo di elemento di lavoro, Тип рабочего элемента
        作業項目の種類, 工作项类型, 작업 항목 형식""",
    "summary": "Title, Titel, Titre, Título, Titolo, Название, Заголовок, タイトル, 标题, 제목",
    "status": "State, Zustand, État, Estado, Stato, Состояние, 状態, 状态, 상태",
    "reason": "Reason, Resolved Reason",
    "assignee": """Assigned To, Zugewiesen an, Zugewiesen zu, Assigné à, Affecté à, Asignado a, Atribuído a, Assegnato a
        Кому назначено, 割り当て先, 指派给, 할당 대상""",
    "reporter": "Created By, Erstellt von, Créé par, Creado por, Criado por, Creato da, Кем создано",
    "points": "Story Points, Effort, Size, Aufwand, Größe, Taille, Esfuerzo, Tamaño, Esforço, Tamanho, Трудозатраты",
    "original_estimate": "Original Estimate",
    "remaining_estimate": """Remaining Work, Verbleibende Arbeit, Travail restant, Trabajo restante, Trabalho restante
        Lavoro rimanente, Оставшаяся работа, 残存作業, 剩余工作""",
    "rank": "Stack Rank, Backlog Priority, Order, Stapelrang, Rang dans la pile, Rango en la pila",
    "sprint": """Iteration Path, Iteration, Iterationspfad, Chemin d'itération, Chemin de l'itération
        Ruta de acceso de la iteración, Ruta de iteración, Caminho de iteração, Caminho da iteração
        Percorso iterazione, Путь итерации, イテレーション パス, 迭代路径, 반복 경로""",
    "components": """Area Path, Bereichspfad, Chemin de zone, Chemin de la zone, Ruta de acceso del área
        Caminho da área, Percorso area, Путь к области, 区分パス, 区域路径, 영역 경로""",
    "labels": "Tags, Balises, Marcas, Tag, Теги, タグ, 标记, 태그",
    "parent": "Parent, Parent ID",
    "blocked_by": "Predecessor, Predecessors",
    "blocks": "Successor, Successors",
    "link_type": "Link Type",
    "flagged": "Blocked",
    "project": "Team Project",
    "due": "Due Date, Target Date",
    "created": "Created Date, Erstellungsdatum, Date de création, Fecha de creación, Data de criação, Дата создания",
    "updated": "Changed Date",
    "resolved": "Closed Date, Schließungsdatum, Date de fermeture, Fecha de cierre, Data de fechamento, Дата закрытия",
    "other_dates": "Start Date, Finish Date, Activated Date, Resolved Date, State Change Date",
}
_TYPES: dict[TypeKind, str] = {
    "epic": """Epic, Feature, Initiative, Épopée, Fonctionnalité, Épica, Característica, Épico, Recurso, Funzionalità
        Эпик, Функция, エピック, フィーチャー, 长篇故事, 功能""",
    "story": """User Story, Product Backlog Item, Requirement, Issue, Benutzerstory, Product Backlog-Element
        Anforderung, Récit utilisateur, Caso de usuario, Historia de usuario, História de usuário, Storia utente
        Пользовательская история, Требование, ユーザー ストーリー, 用户情景""",
    "task": "Task, Aufgabe, Tâche, Tarea, Tarefa, Attività, Задача, タスク, 任务, 작업",
    "not_work": """Test Case, Test Plan, Test Suite, Shared Steps, Shared Parameter, Impediment, Risk, Review
        Code Review Request, Code Review Response, Feedback Request, Feedback Response, Testfall, Cas de test
        Caso de prueba, Caso de teste, Тестовый случай""",
}
_REMOVED = "Removed, Entfernt, Supprimé, Quitado, Removido, Rimosso, Удалено, 削除済み, 已删除"
# Azure's own categories: work that is Committed or Resolved is in progress.
_CATEGORIES = glossary(
    {
        "To Do": "New, Proposed, Approved, To Do, Design, Ready, Open, Requested, Genehmigt, Approuvé, Aprobado",
        "In Progress": """Active, Committed, Resolved, Doing, In Progress, Aktiv, Gelöst, Actif, Résolu, Activo
            Resuelto, Ativo, Resolvido, Attivo, Risolto, Активно, Разрешено""",
        "Done": f"Closed, Done, Completed, Inactive, {_REMOVED}",
    }
)
_GIVEN_UP = word_set(f"{_REMOVED}, Cut, Obsolete, Duplicate, Deferred, As Designed, Cannot Reproduce, Rejected")
_ISSUE = "issue"
_ROLES = glossary(_HEADINGS)
_DEEPEST = 20
_TITLE_LEVELS = {f"{title}{level}": level for title in word_set(_HEADINGS["summary"]) for level in range(1, _DEEPEST)}
_PERSON = re.compile(r"([^<>]*)<([^<>]+)>")
_WANTED = {
    "summary": "Title",
    "points original_estimate remaining_estimate": "estimates (Story Points, Effort or Size)",
    "assignee": "Assigned To",
    "sprint": "Iteration Path",
}

DIALECT = Dialect(
    "Azure Boards",
    _ROLES | dict.fromkeys(_TITLE_LEVELS, "summary"),
    key=re.compile(r"\d{1,18}"),
    between_labels="[;,]",
    time_in_hours=True,
    priorities=("1", "2", "3", "4"),
    types=glossary(_TYPES),
)


def fits(headings: Set[str], sheet: Sheet) -> bool:
    roles = {DIALECT.headings.get(heading) for heading in headings}
    has_paths = "components" in roles or "iterationpath" in headings
    by_default = {"id", "state", "assignedto"} <= headings
    return ("summary" in roles or {"id", "state"} <= headings) and ("type" in roles or has_paths or by_default)


def translate(export: Export) -> None:
    report_missing(export, _WANTED, "Add what the team uses under the query's Column options, and export it again.")
    export.roles.setdefault("id", export.columns("key"))
    _tree(export)
    unguard_summaries(export)
    for column in export.columns("priority"):
        column.rewrite(lambda name: as_key(name) if name[0].isdigit() else name)
    _states(export)
    if _issues_are_impediments(export):
        export.dialect = replace(DIALECT, types={**DIALECT.types, _ISSUE: "not_work"})
    for role in ("assignee", "reporter"):
        _people(export, role)
    _paths(export)


def _tree(export: Export) -> None:
    """A row's title stands in the column of its depth, and the row is linked to the nearest above it of less depth."""
    depths: dict[int, int] = {}
    for column in export.columns("summary"):
        if depth := _TITLE_LEVELS.get(fold(column.heading)):
            depths |= {row: min(depth, depths.get(row, depth)) for row in column.rows}
    if not depths:
        return
    keys = [as_key(key) or f"LINE-{line}" for key, line in zip(export.first("key"), export.sheet.lines, strict=True)]
    link_types = export.first("link_type")
    # By key, since a query for links lists an item as often as it is linked.
    parents: dict[str, str] = {}
    blockers: dict[str, list[str]] = defaultdict(list)
    path: list[int] = []
    for row in sorted(depths):
        path = [one for one in path if depths[one] < depths[row]]
        if path:
            own, other = keys[row], keys[path[-1]]
            match fold(link_types[row]):
                case "" | "child":
                    parents.setdefault(own, other)
                case "parent":
                    parents.setdefault(other, own)
                case "predecessor":
                    blockers[other].append(own)
                case "successor":
                    blockers[own].append(other)
        path.append(row)
    if not export.columns("parent"):
        export.put("parent", (parents.get(key, "") for key in keys))
    if blockers and not export.columns("blocked_by"):
        export.put("blocked_by", (" ".join(blockers.pop(key, ())) for key in keys))


def _states(export: Export) -> None:
    states = export.first("status")
    categories = [_CATEGORIES.get(fold(state), "") for state in states]
    if not export.columns("status_category"):
        export.put("status_category", categories)
    reasons = export.sheet.every(export.columns("reason"))
    finished = [
        (progress_named(category or state) == "done") for state, category in zip(states, categories, strict=True)
    ]
    given_up = [
        done and any(fold(text) in _GIVEN_UP for text in (state, *texts))
        for done, state, texts in zip(finished, states, reasons, strict=True)
    ]
    export.put("given_up", ("yes" if one else "" for one in given_up))


def _issues_are_impediments(export: Export) -> bool:
    """In the Basic process an Issue is the story. Agile and CMMI have other stories, and other states for an Issue."""
    types = list(map(fold, export.first("type")))
    states = {fold(state) for name, state in zip(types, export.first("status"), strict=True) if name == _ISSUE}
    other_stories = any(name != _ISSUE and DIALECT.types.get(name) == "story" for name in types)
    return (other_stories or "active" in states) and states.isdisjoint({"todo", "doing"})


def _people(export: Export, role: str) -> None:
    """From "Name <address>". On a server, the address is an account such as DOMAIN\\name."""
    texts = export.first(role)
    found = [_PERSON.fullmatch(text) for text in texts]
    if any(found):
        export.put(role, (one[1].strip() if one else text for one, text in zip(found, texts, strict=True)))
        export.put(f"{role}_id", (one[2].strip() if one else "" for one in found))


def _paths(export: Export) -> None:
    """Both paths start with the project, which by itself means no area and no sprint."""
    areas, iterations = ([_steps(text) for text in export.first(role)] for role in ("components", "sprint"))
    projects = {area[0] for area in areas if area} | {path[0] for path in iterations if len(path) > 1}
    if not export.columns("project"):
        roots = ((area or path or ("",))[0] for area, path in zip(areas, iterations, strict=True))
        export.put("project", (root if root in projects else "" for root in roots))
    export.put("components", ("\\".join(area[1:]) for area in areas))
    paths = set(iterations)
    folders = {path[:depth] for path in paths for depth in range(len(path))} | {(), *((one,) for one in projects)}
    sprints = {path for path in paths - folders if len(path) > 1 or is_sprint_name(path[0])}
    # Releases and teams may each have a "Sprint 1". Then as much of the paths is kept as tells them apart.
    steps = next(n for n in range(1, _DEEPEST + 1) if len({path[-n:] for path in sprints}) == len(sprints))
    export.put("sprint", (" ".join(path[-steps:]) if path in sprints else "" for path in iterations))


def _steps(path: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, path.split("\\", _DEEPEST - 1))))
