"""Which issues block which, from the columns of links."""

import re
from collections import defaultdict
from typing import Literal

from connectors.export.column_guessing import mostly
from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_nothing
from connectors.export.headings import direction_of, is_custom, unwrap
from connectors.export.keys import KEY, as_key
from connectors.export.sheet import Column
from connectors.links import link_meaning
from connectors.protocol import ReadRequest
from connectors.vocabulary.folding import fold, word_set
from connectors.vocabulary.phrasing import quoted

_UNTYPED = word_set("Linked issues, Linked work items, Issue links, Links, Verknüpfte Vorgänge, Связанные задачи")

# What the keys in a column are to the issue of their row.
_LinkSide = Literal["blocked_by", "blocks", "unclear"]


def read_blockers(export: Export, request: ReadRequest) -> list[tuple[str, ...]]:
    row_of = {key: row for row, key in enumerate(export.keys)}
    by_id = {id: key for id, key in zip(export.first("id"), export.keys, strict=True) if id}
    blockers: list[set[str]] = [set() for _ in export.keys]
    unclear: dict[str, list[int]] = defaultdict(list)
    for column, side in _sides(export, request).items():
        for row, text in column.cells():
            named = (by_id.get(part) or as_key(part) for part in re.split(r"[\s,;]+", text))
            others = [key for key in named if key in row_of or export.dialect.key.fullmatch(key)]
            if side == "unclear" or not others:
                if not is_nothing(text):
                    unclear[column.heading].append(row)
            elif side == "blocked_by":
                blockers[row].update(others)
            else:
                for other in row_of.keys() & others:
                    blockers[row_of[other]].add(export.keys[row])
    for heading in [heading for heading in unclear if fold(heading) in _UNTYPED]:
        message = f"The links under {heading!r} were not used, for the file does not say which of them block."
        advice = " Jira's XML export does, and so does its CSV with all fields." if export.dialect.of_jira else ""
        export.note("unknown_link_type", message + advice, unclear.pop(heading))
    if rows := [row for rows in unclear.values() for row in rows]:
        export.note(
            "unknown_link_type",
            f"Links under {quoted(unclear)} may order work, but were not "
            "used: their direction or their keys are not clear. Name their type in the setting `blocks_links` or "
            "`depends_links`, or their column as blocked_by or blocks in `columns`.",
            rows,
        )
    return [tuple(sorted(found - {key}, key=_key_order)) for key, found in zip(export.keys, blockers, strict=True)]


def _key_order(key: str) -> tuple[str, int, str]:
    project, _, number = key.rpartition("-")
    return project, len(number), number


def _sides(export: Export, request: ReadRequest) -> dict[Column, _LinkSide]:
    sides: dict[Column, _LinkSide] = dict.fromkeys(export.columns("blocked_by"), "blocked_by")
    sides |= dict.fromkeys(export.columns("blocks"), "blocks")
    taken = export.columns_with_a_role()
    free = [column for column in export.sheet.columns if column not in taken and mostly(column, _has_key, 0.5)]
    directions = _directions(export, free)
    for column in free:
        prefix, name = unwrap(column.heading)
        meaning = link_meaning(name, blocks=request.blocks_links, depends=request.depends_links)
        if prefix and not is_custom(column.heading):
            direction = directions.get(prefix)
        elif meaning == "depends" or fold(name) == "blocks":
            direction = "outward"
        else:
            # A plain column is a phrase, and "Blocker" could be either end of a link.
            direction = None
        if (meaning, direction) in (("blocks", "inward"), ("depends", "outward")):
            sides[column] = "blocked_by"
        elif (meaning, direction) in (("blocks", "outward"), ("depends", "inward")):
            sides[column] = "blocks"
        elif meaning != "other" or fold(column.heading) in _UNTYPED:
            sides[column] = "unclear"
    return sides


def _has_key(text: str) -> bool:
    return text.isdigit() or bool(KEY.search(text[:100]) or re.search(r"#\d", text[:100]))


def _directions(export: Export, columns: list[Column]) -> dict[str, str | None]:
    """By the words before the link's type; in a language that we do not know, by Jira's putting inward links first."""
    typed = [unwrap(column.heading) for column in columns if not is_custom(column.heading)]
    directions: dict[str, str | None] = {prefix: direction_of(prefix) for prefix, _ in typed if prefix}
    prefixes: dict[str, list[str]] = defaultdict(list)
    for prefix, name in typed:
        prefixes[name] += [prefix] if prefix else []
    for pair in prefixes.values():
        if len(pair) != 2:
            continue
        first, second = (directions[prefix] for prefix in pair)
        if not first and not second:
            export.note("guessed_columns", f"Going by their order, read {pair[0]!r} as inward, {pair[1]!r} as outward.")
        if not first or not second:
            inward, outward = reversed(pair) if first == "outward" or second == "inward" else pair
            directions |= {inward: "inward", outward: "outward"}
    return directions
