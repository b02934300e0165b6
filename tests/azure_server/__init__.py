"""An Azure DevOps organisation for tests: real HTTP on loopback, with state, as Services or as Server 2020.

    site = Site("services" | "server", process="Agile" | "Scrum" | "CMMI" | "Basic")
    untidy_board(site)                            or big_board(site), or build your own
    with Server(site) as server:
        connect(server.source()), or run with server.board, server.env and server.config

Building. There is one project, `site.project`, and its default team is `site.team`.
    site.add_user("Member 1", member=True, inactive=False)       `site.me` is the token's owner, "Scrum Master"
    site.add_team("Other", areas={path: with sub-areas})          a team has .bugs, .working_days, .backlog_iteration
    site.add_iteration("Release 1\\Sprint 1", first, last, team=)   `team=None` leaves it unselected
    site.add_item("Title", type=, at=, **fields) -> item          ranked last; fields as for `edit`
    site.link(predecessor, successor), site.set_capacity(iteration, user, {"Development": 6}, days_off=)
People's edits. Each makes a revision, at `at` or `site.now`.
    site.edit(item, state=, assignee=, iteration=, points=, remaining=, parent=, area=, tags=, fields={}, at=, by=)
    site.comment(item, user, html, markdown=False), item.deleted = True, item.hidden = True
How it behaves
    site.denied = {"edit", "create nodes", "delete nodes", "administer team", "capacity", "history"}
    site.token_state = "good" | "expired" | "read-only"; site.sign_in_page = True (203, whatever the header asks)
    site.page_size, site.query_limit, site.revision_limit

Faults and hooks are those of tests/loopback.py. Every exchange is checked against Azure's descriptions where the
outside data has them (contract.py), and leaving the `with` block fails on any breach.
"""

from tests.azure_server.boards import big_board, untidy_board
from tests.azure_server.server import Server
from tests.azure_server.site import FLAVOURS, Site

__all__ = ["FLAVOURS", "Server", "Site", "big_board", "untidy_board"]
