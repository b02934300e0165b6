"""Nothing here opens a connection."""

import pytest

from connectors.azure.address import PUBLIC, TeamAddress, team_address
from connectors.azure.keys import KEYS
from connectors.errors import BadInput

RED = TeamAddress("https://dev.azure.com/org", "Web Shop", "Red Team")
SERVER = "https://tfs.example.com/tfs"


@pytest.mark.parametrize(
    "pasted",
    [
        "https://dev.azure.com/org/Web%20Shop/_backlogs/backlog/Red%20Team/Stories?showParents=true",
        "https://dev.azure.com/org/Web%20Shop/_boards/board/t/Red%20Team/Backlog%20items/?workitem=7",
        "https://dev.azure.com/org/Web%20Shop/_sprints/taskboard/Red%20Team/Web%20Shop/Sprint%201",
        "https://dev.azure.com/org/Web%20Shop/_sprints/capacity/Red%20Team#top",
        " <dev.azure.com/org/Web Shop/_sprints/backlog/Red Team> ",
        "https://dev.azure.com/org/Web%20Shop/Red%20Team/_backlogs",
        "https://org.visualstudio.com/Web%20Shop/_backlogs/backlog/Red%20Team",
        "http://ORG.visualstudio.com/DefaultCollection/Web%20Shop/Red%20Team/_backlogs/board/",
    ],
)
@pytest.mark.parametrize("server", ["", PUBLIC, "https://org.visualstudio.com"])
def test_every_page_of_a_team_leads_to_it_on_the_public_service(pasted, server):
    assert team_address(pasted, server) == RED


@pytest.mark.parametrize("page", ["", "/", "/_backlogs", "/_boards/directory", "/_workitems/edit/7"])
def test_a_page_of_no_team_stands_for_the_default_team(page):
    assert team_address(f"{PUBLIC}/org/Shop{page}", "") == TeamAddress(f"{PUBLIC}/org", "Shop")


@pytest.mark.parametrize(
    "server", ["https://tfs.example.com", SERVER, f"{SERVER}/Main/Shop/_boards", "TFS.example.com:443"]
)
def test_a_server_is_used_where_the_setting_names_it(server):
    found = team_address(f"{SERVER}/Main%20One/Shop/_boards/board/t/Red/Stories", server)
    assert found == TeamAddress(f"{SERVER}/Main%20One", "Shop", "Red")


@pytest.mark.parametrize(
    "origin",
    [
        "https://other.example.com",
        "https://dev.azure.com.example.com",
        "https://org.visualstudio.com.example.com",
        "https://tfs.example.com:8443",
        "http://tfs.example.com",
    ],
)
@pytest.mark.parametrize("server", [PUBLIC, SERVER])
def test_the_token_goes_to_no_other_server(origin, server):
    with pytest.raises(BadInput, match="the token goes only to"):
        team_address(f"{origin}/tfs/Main/Shop/_backlogs/backlog/Red", server)


def test_a_servers_token_does_not_go_to_the_public_service():
    with pytest.raises(BadInput, match=r"remove url under \[azure\]"):
        team_address(f"{PUBLIC}/org/Shop/_backlogs/backlog/Red", SERVER)


def test_plain_http_must_be_allowed():
    board, server = "http://tfs.example.com:8080/tfs/Main/Shop/_backlogs/backlog/Red", "http://tfs.example.com:8080"
    with pytest.raises(BadInput, match=r"allow_http = true under \[azure\]"):
        team_address(board, server)
    assert team_address(board, server, allow_http=True).root == f"{server}/tfs/Main"


@pytest.mark.parametrize(
    "pasted", ["Red Team", "12", "Shop/Red", "https://me:secret@dev.azure.com/org/Shop", f"{PUBLIC}/org/%2e%2e/_boards"]
)
def test_what_is_no_address_is_not_repeated(pasted):
    with pytest.raises(BadInput, match="Open the team's backlog") as error:
        team_address(pasted, PUBLIC)
    assert "secret" not in str(error.value)


@pytest.mark.parametrize(
    "typed", ["12", "#12", "ab#12", f"{PUBLIC}/org/Shop/_workitems/edit/12/", "x/_boards?workitem=12"]
)
def test_a_key_is_typed_in_several_ways(typed):
    assert KEYS.from_typed(typed) == "#12"


@pytest.mark.parametrize("typed", ["PAY-12", "0", "1.5", "#", "9" * 30, "١٢"])
def test_other_words_are_no_keys(typed):
    assert KEYS.from_typed(typed) is None
