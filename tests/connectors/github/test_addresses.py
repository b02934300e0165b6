"""Where the token would go. Nothing here opens a connection."""

import pytest

from connectors.errors import BadInput
from connectors.github import connect
from connectors.github.hosts import GitHubHost
from connectors.protocol import Source


@pytest.mark.parametrize(
    ("location", "api"),
    [
        ("", "https://api.github.com/graphql"),
        ("www.GitHub.com/orgs/acme", "https://api.github.com/graphql"),
        ("http://api.github.com/graphql", "https://api.github.com/graphql"),
        ("https://acme.ghe.com", "https://api.acme.ghe.com/graphql"),
        ("git.example.com", "https://git.example.com/api/graphql"),
        ("https://git.example.com:8443/api/v3/", "https://git.example.com:8443/api/graphql"),
        ("https://git.example.com/api/graphql", "https://git.example.com/api/graphql"),
        ("https://github.com.example.com", "https://github.com.example.com/api/graphql"),
    ],
)
def test_the_api_of_a_server(location, api):
    server = GitHubHost.at(location)
    assert server.api_root + server.api_path == api


@pytest.mark.parametrize(
    "board",
    [
        "https://github.com/orgs/acme/projects/7",
        " <https://www.github.com/orgs/Acme/projects/7/views/2?filterQuery=a%3Ab> ",
        "github.com/users/acme/projects/7/",
        "https://github.com/orgs/acme/projects/7?pane=issue&itemId=5&next=https://example.com",
        "github.com/orgs/acme/projects/7#top",
        "acme/7",
    ],
)
def test_a_project_as_people_copy_it(board):
    assert str(GitHubHost.at("").project(board)) == "acme/7"


@pytest.mark.parametrize(
    ("location", "board", "said"),
    [
        ("", "https://git.example.com/orgs/acme/projects/7", "goes nowhere else"),
        ("", "https://github.com.example.com/orgs/acme/projects/7", "goes nowhere else"),
        ("git.example.com", "https://github.com/orgs/acme/projects/7", "goes nowhere else"),
        ("", "https://github.com:hunter2@example.com/orgs/acme/projects/7", "not the address"),
        ("", "https://github.com/acme/api/projects/7", "not the address"),
        ("http://git.example.com", "acme/7", "plain http"),
        ("not an address", "acme/7", "is no address"),
    ],
)
def test_any_other_address_is_refused(location, board, said):
    with pytest.raises(BadInput, match=said) as refusal:
        GitHubHost.at(location).project(board)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(("token", "said"), [(None, "No token"), ("two\nlines", "Copy it again")])
def test_a_token_is_checked_before_any_request(server, token, said):
    with pytest.raises(BadInput, match=said):
        connect(Source(server.origin, "acme/7", token=token))
