"""GitHub Projects on loopback: a `Hub` holds the state, and a `GitHubServer` answers for it."""

from tests.github_server.model import NOW, Hub
from tests.github_server.server import GitHubServer, asks, burst_limit, hourly_limit

__all__ = ["NOW", "GitHubServer", "Hub", "asks", "burst_limit", "hourly_limit"]
