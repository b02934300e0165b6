"""The order of priorities, for where only their names can tell it."""

import re
from collections.abc import Iterable, Mapping

from connectors.vocabulary.folding import fold, glossary

_MIDDLE = 5
_TIERS = glossary(
    {
        0: """Blocker, Showstopper, Immediate, Emergency, Blockierend, Bloquant, Bloquante, Bloqueante, Bloqueador
            Bloqueadora, Impeditivo, Bloccante, Blokujący, Блокер, Блокирующий, ブロッカー, 阻塞, 致命""",
        1: """Highest, Very high, Must, Must have, Höchste, Am höchsten, Sehr hoch, La plus élevée, La plus haute
            Très haute, Très élevée, Más alta, La más alta, Muy alta, Máxima, Mais alta, Altíssima, Muito alta, Massima
            Hoogst, Più alta, Molto alta, Altissima
            Hoogste, Najwyższy, Nejvyšší, Högst, Högsta, Højest, Høyest, Korkein, Legmagasabb, En yüksek, Наивысший
            Высочайший, Самый высокий, Найвищий, 最高, 가장 높음, 최상""",
        2: """Critical, Urgent, Kritisch, Dringend, Critique, Urgente, Crítica, Crítico, Kritiek, Krytyczny, Kritická
            Kritisk, Kriittinen, Kritikus, Kritik, Критический, Критичный, Критичний, Срочный, クリティカル, 緊急, 긴급
            紧急, 严重""",
        3: """High, Hoch, Haute, Haut, Élevée, Élevé, Alta, Alto, Hoog, Wysoki, Vysoká, Hög, Høj, Høy, Korkea, Kõrge
            Magas, Ridicată, Yüksek, Высокий, Високий, 高, 높음, Cao""",
        4: """Major, Important, Should, Should have, Schwer, Schwerwiegend, Wichtig, Majeure, Majeur, Mayor, Importante
            Maior, Maggiore, Belangrijk, Poważny, Ważny, Важный, Основной, Серьезный, 重要, 주요, 主要""",
        _MIDDLE: """Medium, Normal, Moderate, Standard, Mittel, Moyenne, Moyen, Normale, Media, Medio, Gemiddeld, Średni
            Střední, Stredná, Medel, Mellem, Middels, Keskitaso, Keskmine, Közepes, Medie, Orta, Средний, Обычный
            Нормальный, Середній, 中, 中等, 普通, 一般, 보통, 중간, Trung bình""",
        6: """Minor, Could, Could have, Nice to have, Geringfügig, Gering, Mineure, Mineur, Menor, Minore, Drobny
            Незначительный, 軽微, 次要, 사소""",
        7: """Low, Niedrig, Basse, Bas, Faible, Baja, Bajo, Baixa, Baixo, Bassa, Laag, Niski, Nízká, Låg, Lav, Matala
            Madal, Alacsony, Scăzută, Düşük, Низкий, Низький, 低, 낮음, Thấp""",
        8: """Lowest, Very low, Niedrigste, Am niedrigsten, Sehr niedrig, La plus basse, La plus faible, Très basse
            Más baja, La más baja, Muy baja, Mínima, Mais baixa, Baixíssima, Muito baixa, Laagste, Najniższy, Nejnižší
            Lägst, Lägsta, Lavest, Matalin, Legalacsonyabb, En düşük, Низший, Самый низкий, Найнижчий, 最低, 가장 낮음
            최하, Laagst, Più bassa, Molto bassa, Bassissima""",
        9: "Trivial, Optional, Won't, Won't have, Unwesentlich, Triviale, Banale, Trywialny, Тривиальный, 微小",
    }
)
_SCHEMES = (("Highest", "High", "Medium", "Low", "Lowest"), ("Blocker", "Critical", "Major", "Minor", "Trivial"))
_NUMBERED = re.compile(r"(?<![^\W_])(?:p|prio|priority|sev)?[ -]?(\d{1,2})(?:\.0)?(?![^\W_])", re.IGNORECASE)


def is_priority(name: str) -> bool:
    return fold(name) in _TIERS or bool(re.fullmatch(r"[Pp]\d", name))


def order_priorities(names: Iterable[str], own_scheme: tuple[str, ...] = ()) -> tuple[tuple[str, ...], list[str]]:
    """The priorities from the highest, and those of them that were put in the middle for want of a clue."""
    used = sorted(set(names))
    for scheme in (own_scheme, *_SCHEMES):
        # The whole scheme, so that a priority weighs what it does on the live board.
        if used and set(used) <= set(scheme):
            return scheme, []
    numbers = {name: int(found[1]) for name in used if (found := _NUMBERED.search(name))}
    tiers = {name: _TIERS.get(fold(_NUMBERED.sub("", name))) for name in used}
    if len(numbers) == len(used):
        return tuple(sorted(used, key=numbers.__getitem__, reverse=_counts_down(used[:20], numbers, tiers))), []

    def place(name: str) -> float:
        tier = tiers[name]
        if tier is not None:
            return tier
        # The fractions keep a name that has no tier between those that have one.
        if name in numbers:
            return 2 * numbers[name] + 0.5
        return _MIDDLE + 0.25

    unknown = [name for name in used if tiers[name] is None and name not in numbers]
    return tuple(sorted(used, key=place)), unknown if len(used) > 1 else []


def _counts_down(names: list[str], numbers: Mapping[str, int], tiers: Mapping[str, int | None]) -> bool:
    """Whether a larger number means a higher priority, as in "High (3)" and "Low (1)"."""
    known = [(numbers[name], tier) for name in names if (tier := tiers[name]) is not None]
    return any(
        number < other_number and tier > other_tier for number, tier in known for other_number, other_tier in known
    )
