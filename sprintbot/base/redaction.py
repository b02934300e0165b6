"""The last guard against a secret in a message or a log line."""

import os
from base64 import b64encode

_SECRETS = ("JIRA_API_TOKEN", "SPRINTBOT_WEBHOOK_SECRET", "SPRINTBOT_NOTIFY_URL")
_SHORTEST = 6
"""Anything shorter is no real secret, and would blank out ordinary words."""


def redacted(text: str) -> str:
    secrets = [secret for name in _SECRETS if len(secret := os.environ.get(name, "").strip()) >= _SHORTEST]
    email = os.environ.get("JIRA_EMAIL", "").strip()
    for secret in secrets:
        for form in (b64encode(os.fsencode(f"{email}:{secret}")).decode(), secret):
            text = text.replace(form, "***")
    return text
