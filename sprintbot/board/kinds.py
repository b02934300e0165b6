"""The kinds of work that an issue is of: its activity, components, a prefix such as "[iOS]", labels, and type."""

import re
from functools import lru_cache

from connectors.backlog import Issue
from sprintbot.base.names import plain

Tiers = tuple[tuple[str, ...], ...]
"""Kinds as the board writes them, in groups from the most telling."""

_BRACKETS = re.compile(r"\s*[\[【]([^\]】]{1,30})[\]】]")
_LEAD_WORD = re.compile(r"\s*([^\W\d][\w.+#/&-]{0,19})\s?[:：|]\s")


def kind_tiers(issue: Issue, story: Issue) -> Tiers:
    """A sub-task that says what it is, such as the API of an iOS story, is not all that its story is."""
    components = (issue.activity, *issue.components) if issue.activity else issue.components
    prefixes, labels = prefixes_of(issue.summary), issue.labels
    if issue.key == story.key:
        return components, prefixes, labels, (issue.type,)
    return components, prefixes, labels, (issue.type,), *kind_tiers(story, story)


def prefixes_of(summary: str) -> tuple[str, ...]:
    """ "[iOS][Refunds] Pay" has two, and "iOS: Pay" has one."""
    found, at = [], 0
    while bracket := _BRACKETS.match(summary, at):
        found.append(bracket[1].strip())
        at = bracket.end()
    if not found and (word := _LEAD_WORD.match(summary)):
        return (word[1],)
    return tuple(filter(None, found))


@lru_cache(maxsize=4096)
def kind_key(kind: str) -> str:
    """The label "ios", the component "iOS" and the prefix "[IOS]" are one kind."""
    return plain(kind)
