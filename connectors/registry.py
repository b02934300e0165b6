"""Finds connectors by name, ours and plug-ins alike."""

from importlib.metadata import entry_points

from connectors.errors import BadInput
from connectors.protocol import Connector, Source


def connect(name: str, source: Source) -> Connector:
    known = entry_points(group="sprintbot.connectors")
    if name not in known.names:
        raise BadInput(f"No connector is called {name!r}. Install it, or use one of: {', '.join(sorted(known.names))}.")
    connector: Connector = known[name].load()(source)
    return connector
