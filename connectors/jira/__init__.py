"""Jira Cloud and Jira Data Center, told apart at sign-in."""

from connectors.protocol import Source, Tracker

__all__ = ["connect"]


def connect(source: Source) -> Tracker:
    """Checks the address and the settings. No request is made, and the token is not checked, until first use.

    Args:
        source: `location` is the site's address, or that of any of its pages, and `board` an id, a name or a URL. Cloud
            needs `email` and `token`, and Data Center a personal access token alone. `options` may hold `timeout`
            (seconds, 30 by default), `retries` (4), `ca_bundle` (a path), `proxy` (an address), `allow_http`, `gateway`
            (where scoped tokens are taken), `sleep` (called to wait), and `site_cache`: a dict that connectors share,
            so that many boards of one site sign in once.

    Returns:
        A tracker that is `Diagnosable` too.

    Raises:
        BadInput: An address is missing, malformed or plain http without `allow_http`, the board's URL is on another
            site, the CA bundle does not exist, or the timeout is not above 0.
    """
    from connectors.jira.tracker import JiraTracker

    return JiraTracker(source)
