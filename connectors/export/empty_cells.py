"""The words with which a cell says "nothing" or "no", in the languages that Jira ships."""

from connectors.vocabulary.folding import fold, word_set

_NOTHING = word_set("""None, Null, NaN, N/A, Unassigned, Unresolved, Nicht zugewiesen, Nicht erledigt, Ungelöst
    Non assigné, Non attribué, Non résolu, Sin asignar, Sin resolver, Não atribuído, Não resolvido, Non assegnato
    Unerledigt, Irrisolto, Niet opgelost
    Non risolto, Niet toegewezen, Onopgelost, Nieprzypisane, Nierozwiązane, Не назначен, Не назначено, Не решен
    Нет решения, 未割り当て, 未解決, 할당되지 않음, 미해결, 未分配, 未解决""")
_NO = word_set("""No, N, False, 0, 0.0, Nein, Falsch, Non, Faux, Falso, Não, Nee, Onwaar, Nie, Fałsz, Ne, Nepravda, Nej
    Nei, Falsk, Falskt, Usann, Ei, Epätosi, Nem, Hamis, Nu, Fals, Hayır, Yanlış, Нет, Ложь, Ні, いいえ, 아니요, 否""")


def is_nothing(text: str) -> bool:
    """Empty, or a word or a dash that stands for empty."""
    return not text.strip("-–— ") or fold(text) in _NOTHING


def is_yes(text: str) -> bool:
    return not is_nothing(text) and fold(text) not in _NO
