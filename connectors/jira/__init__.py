"""Jira Cloud and Jira Data Center, told apart at sign-in."""

from connectors.protocol import Source, Tracker

__all__ = ["connect"]


def connect(source: Source) -> Tracker:
    """Checks the address and the settings; makes no request until first use.

    `source.options` may hold `timeout` (seconds), `ca_bundle`, `proxy`, `allow_http`, `gateway` (where scoped
    tokens are taken), `retries`, `sleep` (called to wait), and `site_cache`: a dict that connectors share, so that
    many boards of one site sign in once.
    """
    from connectors.jira.tracker import JiraTracker

    return JiraTracker(source)
