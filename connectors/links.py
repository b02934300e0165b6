"""Which link types order work. Teams rename and translate them, so the words decide, never an id."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

LinkMeaning = Literal["blocks", "depends", "suspect", "other"]


def _plain(text: str) -> str:
    """Without case, accents or punctuation."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters))


def _phrases(text: str) -> frozenset[str]:
    return frozenset(_plain(phrase) for phrase in text.split(","))


# "A ... B" where A comes first.
_BEFORE = _phrases("""
    blocks, is blocking, blocking, is a blocker for, is blocker for, is a blocker of, is depended on by,
    is depended upon by, has to be done before, must be done before, has to be finished before, precedes,
    is a prerequisite for, is prerequisite for, is a prerequisite of, is prerequisite of,
    blockiert, bloque, bloquea, bloquea a, bloqueia, blocca, blokkeert, blockerar, blokerer, blokkerer, estää,
    blokeerib, blokkar, hindrar, blokuje, blokkolja, blokkol, blochează, engeller, engelliyor, блокирует, блокує,
    阻止, 阻塞, 阻碍, 阻擋, 封鎖, ブロックする, ブロックしている, 次をブロック, 차단, 차단함, 차단합니다
""")

# "A ... B" where B comes first.
_AFTER = _phrases("""
    is blocked by, blocked by, depends on, depends upon, is dependent on, dependent on, is dependent upon,
    has to be done after, must be done after, waits for, is waiting for, is waiting on,
    wird blockiert von, wird blockiert durch, ist blockiert durch, blockiert von, blockiert durch, hängt ab von,
    ist abhängig von, abhängig von, est bloqué par, est bloquée par, bloqué par, dépend de, está bloqueado por,
    está bloqueada por, es bloqueado por, é bloqueado por, bloqueado por, bloqueada por, depende de, è bloccato da,
    è bloccata da, dipende da, wordt geblokkeerd door, is geblokkeerd door, hangt af van, is afhankelijk van,
    blockeras av, beror på, är beroende av, er blokeret af, blokeres af, afhænger af, er blokkert av, blokkeres av,
    avhenger av, riippuu, sõltub, jest blokowane przez, jest blokowany przez, zależy od, je blokován, je blokováno,
    je blokovaný, závisí na, závisí od, este blocat de, depinde de, tarafından engellendi, блокируется,
    заблокирована, заблокировано, зависит от, блокується, залежить від, 被阻止, 被阻塞, 依赖于, 依賴於,
    ブロックされている, ブロックされる, 依存する, 차단됨
""")

# Names of the standard type that are nouns rather than phrases.
_BLOCKS_NAMES = _phrases("""
    block, blocker, blockers, blockierung, blockade, blocage, bloquer, bloqueo, bloqueos, bloquear, bloqueio,
    bloqueios, blocco, blocchi, blokkade, blokkering, blokering, blockering, blokada, blokowanie, blokace,
    blokkolás, blocare, engelleme, блокировка, блокування, ブロック
""")

_ORDER_STEMS = _phrases("""
    block, blok, bloq, blocc, bloca, depend, dipend, depind, requir, prereq, pre req, prerreq, preced, predecess,
    success, gantt, finish to start, done before, done after, wait, impede, abhäng, voraussetz, vorgänger, nachfolger,
    afhank, afhæng, avheng, beroend, riippu, sõltu, zależ, závis, függ, bağımlı, engel, блок, завис, залеж,
    阻, 依赖, 依賴, 依存, ブロック, 차단, 의존, 종속
""")


def link_meaning(
    name: str, outward: str = "", inward: str = "", *, blocks: Iterable[str] = (), depends: Iterable[str] = ()
) -> LinkMeaning:
    """What a link from A out to B means: A "blocks" B, A "depends" on B, or neither.

    "suspect" looks like a dependency whose direction is not known. `blocks` and `depends` are the user's own
    types, by name or outward phrase, and outrank what is recognised.
    """
    return _meaning(name, outward, inward, tuple(blocks), tuple(depends))


@lru_cache(maxsize=1024)
def _meaning(name: str, outward: str, inward: str, blocks: tuple[str, ...], depends: tuple[str, ...]) -> LinkMeaning:
    name, outward, inward = _plain(name), _plain(outward), _plain(inward)
    known_as = {name, outward} - {""}
    if known_as & set(map(_plain, depends)):
        return "depends"
    if known_as & set(map(_plain, blocks)):
        return "blocks"
    # A type that reads the same both ways has no direction, whatever it is called.
    if not outward or outward != inward:
        if outward in _BEFORE or inward in _AFTER:
            return "blocks"
        if outward in _AFTER or inward in _BEFORE:
            return "depends"
        if name in _BEFORE or name in _BLOCKS_NAMES:
            return "blocks"
        if name in _AFTER and not outward:
            return "depends"
    words = f"{name} {outward} {inward}"
    return "suspect" if any(stem in words for stem in _ORDER_STEMS) else "other"
