"""Finds connectors by name, ours and plug-ins alike."""

from importlib.metadata import entry_points

from connectors.errors import BadInput
from connectors.protocol import Connector, Source


def connect(name: str, source: Source) -> Connector:
    """Opens a source with one of the connectors in the entry-point group `sprintbot.connectors`.

    Args:
        name: The entry point's name, such as "jira" or "csv".
        source: Handed to the entry point.

    Returns:
        What the entry point returns.

    Raises:
        BadInput: No connector has that name, or the connector rejects the source.
    """
    known = entry_points(group="sprintbot.connectors")
    if name not in known.names:
        raise BadInput(f"No connector is called {name!r}. Install it, or use one of: {', '.join(sorted(known.names))}.")
    connector: Connector = known[name].load()(source)
    return connector
