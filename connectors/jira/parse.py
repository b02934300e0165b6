"""The small values in Jira's JSON: people, times, numbers and sprints."""

import re
from typing import Any, Literal

from connectors.backlog import Person, Sprint
from connectors.jira import adf
from connectors.values import amount, moment

_STATES: dict[str, Literal["closed", "active", "future"]] = {"closed": "closed", "active": "active", "future": "future"}
_JAVA_KEYS = (
    "id|rapidViewId|state|name|goal|startDate|endDate|completeDate|activatedDate|sequence|autoStartStop|synced"
    "|incompleteIssuesDestinationId"
)


def person(raw: Any) -> Person | None:
    if not isinstance(raw, dict) or not (id := raw.get("accountId") or raw.get("name")):
        return None
    return Person(
        id=id,
        name=raw.get("displayName") or id,
        email=raw.get("emailAddress") or None,
        active=raw.get("active") is not False,
        bot=raw.get("accountType") == "app",
    )


def project_of(key: str) -> str:
    return key.rpartition("-")[0]


def hours(seconds: Any) -> float | None:
    found = amount(seconds)
    return None if found is None else found / 3600


def field_text(raw: Any) -> str:
    """Any field's value as people would read it."""
    if isinstance(raw, list):
        return ", ".join(filter(None, map(field_text, raw)))
    if isinstance(raw, dict):
        if raw.get("type") == "doc":
            return "\n".join(adf.typed_lines(raw)[0])
        return next((field_text(raw[key]) for key in ("value", "displayName", "name", "key") if key in raw), "")
    if isinstance(raw, float) and raw.is_integer():
        return str(int(raw))
    return "" if raw is None else str(raw).strip()


def sprint(raw: Any, board: str) -> Sprint | None:
    """From the sprint list, or from an issue's sprint field in either of its forms."""
    if isinstance(raw, str):
        raw = _java_sprint(raw)
    if not isinstance(raw, dict) or raw.get("id") is None:
        return None
    origin = raw.get("originBoardId") or raw.get("boardId") or raw.get("rapidViewId")
    return Sprint(
        id=str(raw["id"]),
        name=raw.get("name") or "",
        state=_STATES.get(str(raw.get("state")).lower(), "unknown"),
        start=moment(raw.get("startDate")),
        end=moment(raw.get("endDate")),
        completed=moment(raw.get("completeDate")),
        goal=raw.get("goal") or "",
        shared=origin is not None and str(origin) != board,
    )


def _java_sprint(text: str) -> dict[str, str]:
    """Reads `...Sprint@1f[id=5,state=ACTIVE,name=a, b,goal=<null>]`, where nothing in a name or goal is escaped."""
    body = text.partition("[")[2].removesuffix("]")
    parts = re.split(rf"(?:^|,)({_JAVA_KEYS})=", body)
    pairs = [(key, value) for key, value in zip(parts[1::2], parts[2::2], strict=True) if value != "<null>"]
    # A goal may itself hold ",state=...". The true id and state come before it, but after it where keys are sorted.
    return dict(reversed(pairs) if body.startswith("id=") else pairs)
