"""GitHub Projects, of an organisation or a user, on github.com and on Enterprise Server."""

from connectors.abilities import Writable
from connectors.protocol import Source

__all__ = ["connect"]


def connect(source: Source) -> Writable:
    """Checks the addresses and the settings. No request is made until first use.

    Args:
        source: `location` is the server's address, or empty for github.com. `board` is a project's address, or its
            owner and number, as in "acme/7". `options` may hold `timeout`, `retries`, `ca_bundle`, `proxy`,
            `allow_http`, `sleep`, `timezone` (the team's, as iterations have none), `now` (a function) and
            `site_cache` (a dict that outlasts the connector).

    Returns:
        A connector that is `MovesSingly`, `OpenToAll` and `Diagnosable` too.

    Raises:
        BadInput: An address is malformed or plain http without `allow_http`, the project is on another server, or the
            token is missing or malformed.
    """
    from connectors.github.tracker import GitHubTracker

    return GitHubTracker(source)
