"""Accounts. sprintbot knows one by its id, but Azure assigns work by its unique name."""

import re
from typing import Any

from connectors.backlog import Person

_NAME_AND_ACCOUNT = re.compile(r"(.*?)\s*<([^<>]+)>")
_SERVICES = ("svc.", "aadsp.", "s2s.")
"""How the descriptors of build services and service principals start."""


class Accounts:
    """Everyone who was met in any answer."""

    def __init__(self) -> None:
        self._unique_names: dict[str, str] = {}
        self._by_unique_name: dict[str, Person] = {}

    def person(self, raw: Any) -> Person | None:
        if isinstance(raw, str) and raw.strip():
            return self._from_text(raw.strip())
        if not isinstance(raw, dict) or not (id := raw.get("id") or raw.get("uniqueName")):
            return None
        unique = str(raw.get("uniqueName") or "")
        person = Person(
            id=str(id).lower(),
            name=str(raw.get("displayName") or unique or id),
            email=unique if "@" in unique else None,
            active=not (raw.get("inactive") or raw.get("isDeletedInOrigin")),
            bot=bool(raw.get("isContainer")) or str(raw.get("descriptor")).startswith(_SERVICES),
        )
        if unique:
            self._unique_names[person.id] = unique
            self._by_unique_name[unique.lower()] = person
        return person

    def signed_in(self, account: dict[str, Any]) -> Person:
        address = ((account.get("properties") or {}).get("Account") or {}).get("$value") or ""
        name = account.get("customDisplayName") or account.get("providerDisplayName") or address
        return Person(str(account["id"]).lower(), name, address if "@" in address else None)

    def unique_name(self, id: str) -> str | None:
        return self._unique_names.get(id)

    def with_account(self, unique_name: str) -> Person | None:
        """On Server it is `DOMAIN\\user`, which is neither a name nor an e-mail address."""
        return self._by_unique_name.get(unique_name.lower())

    def _from_text(self, text: str) -> Person | None:
        """Older servers and old revisions give `Name <account>`, or a name alone."""
        parts = _NAME_AND_ACCOUNT.fullmatch(text)
        name, unique = parts.groups() if parts else (text, text)
        return self.with_account(unique) or self.person({"displayName": name, "uniqueName": unique})
