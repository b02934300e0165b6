"""Azure Boards, on Azure DevOps Services and on Azure DevOps Server."""

from connectors.abilities import Writable
from connectors.protocol import Source

__all__ = ["connect"]


def connect(source: Source) -> Writable:
    """Checks the address and the settings. No request is made, and the token is not checked, until first use.

    Args:
        source: `board` is the address of a team's backlog, board or sprint, and `token` a personal access token.
            `location` names the one server that the token may go to, if not the public service. `options` may hold
            `timeout` (seconds, 30 by default), `retries` (4), `ca_bundle` (a path), `proxy` (an address), `allow_http`,
            `timezone` (an IANA name; UTC by default), `now` (called for the time) and `sleep` (called to wait).

    Returns:
        A connector that is `Diagnosable` too, and makes sprints.

    Raises:
        BadInput: An address is malformed, on another server, or plain http without `allow_http`, the CA bundle does not
            exist, or the timeout is not above 0.
    """
    from connectors.azure.tracker import AzureTracker

    return AzureTracker(source)
