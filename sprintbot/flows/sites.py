"""Which connector reads a board, and which site and token it gets. A token goes only to the site of its own section."""

from typing import Any

from connectors.protocol import Connector, Source
from connectors.registry import connect
from connectors.services import SERVICES, connector_for
from sprintbot.base.errors import BadInput
from sprintbot.base.tokens import TOKEN_VARIABLES, token_for
from sprintbot.settings.model import DEFAULT_CONNECTOR, BoardSettings, Settings, SiteSettings


def connector_of(settings: Settings, entry: BoardSettings) -> str:
    """The setting, or else the one that the board's address tells."""
    if "connector" in entry.model_fields_set or not entry.board:
        return entry.connector
    urls = {section: getattr(settings, section).url for section in SERVICES}
    on_own_server = (section for section, url in urls.items() if url and _is_below(entry.board, url))
    return connector_for(entry.board) or next(on_own_server, entry.connector)


def _is_below(address: str, url: str) -> bool:
    return f"{address.casefold()}/".startswith(f"{url.casefold().rstrip('/')}/")


def section_of(settings: Settings, entry: BoardSettings) -> str:
    """A plug-in takes the site and the token of the default connector."""
    return connector if (connector := connector_of(settings, entry)) in SERVICES else DEFAULT_CONNECTOR


def site_of(settings: Settings, entry: BoardSettings) -> SiteSettings:
    site: SiteSettings = getattr(settings, section_of(settings, entry))
    return site


def connect_site(settings: Settings, entry: BoardSettings, **options: Any) -> Connector:
    """`options` are for `Source.options`. An entry without a board gives a connector that can only list boards."""
    connector, section, site = connector_of(settings, entry), section_of(settings, entry), site_of(settings, entry)
    service, token = SERVICES[section], token_for(section)
    url = site.url or service.public_url
    if not url:
        raise BadInput(
            f"No {service.name} site is set. Set JIRA_URL, such as https://example.atlassian.net; or give --board the"
            " address of an Azure Boards backlog or a GitHub project; or use --csv FILE."
        )
    if connector == section and (other := connector_for(url)) not in (None, section):
        setting = "JIRA_URL" if section == DEFAULT_CONNECTOR else f"The url under [{section}]"
        raise BadInput(
            f"{setting} is an address of {SERVICES[other or section].name}, which gets no token of {service.name}."
            " Remove that setting, and give --board the board's address."
        )
    if connector == section and not token:
        raise BadInput(f"{' or '.join(TOKEN_VARIABLES[section])} is not set. {service.to_get_token}")
    own = site.model_dump(mode="json", exclude={"url"}, exclude_none=True)
    email = own.pop("email", None)
    options |= {"timezone": entry.timezone} if entry.timezone else {}
    return connect(connector, Source(url, entry.board, email, token, options | own))
