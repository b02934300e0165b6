"""The last guard against a secret in a message or a log line."""

import os
from base64 import b64encode

from sprintbot.base.tokens import TOKEN_VARIABLES

_TOKENS = [name for names in TOKEN_VARIABLES.values() for name in names]
_SECRETS = (*_TOKENS, "SPRINTBOT_WEBHOOK_SECRET", "SPRINTBOT_NOTIFY_URL")
_SHORTEST = 6
"""Anything shorter is no real secret, and would blank out ordinary words."""


def redacted(text: str) -> str:
    secrets = [secret for name in _SECRETS if len(secret := os.environ.get(name, "").strip()) >= _SHORTEST]
    email = os.environ.get("JIRA_EMAIL", "").strip()
    # From the longest, since one secret may be the start of another.
    for secret in sorted(secrets, key=len, reverse=True):
        for form in (*(b64encode(os.fsencode(f"{user}:{secret}")).decode() for user in (email, "")), secret):
            text = text.replace(form, "***")
    return text
