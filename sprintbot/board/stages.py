"""Sub-tasks that are plain stages of their story, such as "Build", "Code review" and "Test"."""

import re
from enum import IntEnum
from functools import lru_cache

from connectors.backlog import Issue
from connectors.vocabulary.folding import fold, glossary


class WorkStage(IntEnum):
    """In the order in which they run."""

    DESIGN = 1
    BUILD = 2
    REVIEW = 3
    TEST = 4
    RELEASE = 5


CHECKS = (WorkStage.REVIEW, WorkStage.TEST)
"""The stages in which somebody looks at what was built."""

_NAMES = glossary(
    {
        WorkStage.DESIGN: """Design, UX, UX design, UI design, Konzept, Conception, Diseño, Дизайн, 設計, 设计""",
        WorkStage.BUILD: """Build, Implement, Implementation, Develop, Development, Dev, Code, Coding, Umsetzung
            Entwicklung, Implementierung, Développement, Implémentation, Desarrollo, Implementación, Desenvolvimento
            Implementação, Sviluppo, Implementacja, Разработка, Реализация, Розробка, 実装, 開発, 开发, 개발, 구현""",
        WorkStage.REVIEW: """Review, Code review, Peer review, PR review, Review PR, Review code, Pull request review
            Revue, Revue de code, Revisión, Revisión de código, Revisão, Revisão de código, Revisione, Ревью, Код-ревью
            Рев'ю, レビュー, コードレビュー, 代码评审, 代码审查, 리뷰, 코드 리뷰""",
        WorkStage.TEST: """Test, Tests, Testing, Tester, QA, QE, QA testing, QA test, QA review, Manual testing, Verify
            Verification, Quality assurance, Testen, Recette, Pruebas, Prueba, Teste, Testes, Collaudo, Testy
            Тест, Тестирование, Тестування, テスト, 测试, 測試, 테스트""",
        WorkStage.RELEASE: """Release, Deploy, Deployment, Déploiement, Despliegue, Implantação, Rilascio, Wdrożenie
            Релиз, Деплой, リリース, 发布, 배포""",
    }
)
_SEPARATOR = re.compile(r"[\[\]()【】:：|]|\s[-–—]\s")
_ORDER_GIVEN = re.compile(r"(code review|review|test|build|implement) (?:the|this|it)\b", re.IGNORECASE)
_TYPE_WORDS = re.compile(r"sub[- ]?task|task", re.IGNORECASE)


def subtask_stage(issue: Issue) -> WorkStage | None:
    return _stage(issue.summary[:200], issue.type) if issue.level == "subtask" else None


def stage_named(name: str) -> WorkStage | None:
    return _NAMES.get(fold(name))


@lru_cache(maxsize=4096)
def _stage(summary: str, type: str) -> WorkStage | None:
    """The stage must stand by itself: "Review page layout" may well be about a page of reviews."""
    phrases = [phrase for phrase in _SEPARATOR.split(summary) if phrase.strip()]
    order = _ORDER_GIVEN.match(summary)
    names = (*phrases[:1], *phrases[-1:], order[1] if order else "", _TYPE_WORDS.sub("", type))
    return next(filter(None, map(stage_named, names)), None)
