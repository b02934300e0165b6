"""Which connector, site and token a board gets. No connection is opened here."""

import base64

import pytest

from connectors.services import board_identity, own_server
from sprintbot.base.errors import BadInput
from sprintbot.base.redaction import redacted
from sprintbot.flows import sites
from sprintbot.flows.opening import open_board
from sprintbot.settings.model import BoardSettings, Settings

AZURE = "https://dev.azure.com/example/Pay/_backlogs/backlog/Pay%20Team/Stories"
GITHUB = "https://github.com/orgs/example/projects/7/views/2"
ON_A_SERVER = "https://devops.example.com/tfs/Main/Pay/_sprints/taskboard/Pay%20Team/Pay/Sprint%201"
TOKENS = {"JIRA_API_TOKEN": "for-jira", "AZURE_DEVOPS_EXT_PAT": "for-azure", "GH_TOKEN": "for-github"}
JIRA = {"jira": {"url": "https://example.atlassian.net", "email": "member-1@example.com"}}


@pytest.fixture(autouse=True)
def tokens(monkeypatch):
    for name, token in TOKENS.items():
        monkeypatch.setenv(name, token)


@pytest.fixture
def source_for(monkeypatch):
    monkeypatch.setattr(sites, "connect", lambda name, source: (name, source))
    return lambda board, **settings: open_board(Settings.model_validate(JIRA | settings), board).connector


@pytest.mark.parametrize(
    ("board", "settings", "expected"),
    [
        ("7", {}, ("jira", "https://example.atlassian.net", "for-jira")),
        (AZURE, {}, ("azure", "https://dev.azure.com", "for-azure")),
        ("example.visualstudio.com/Pay", {}, ("azure", "https://dev.azure.com", "for-azure")),
        (GITHUB, {}, ("github", "https://github.com", "for-github")),
        (
            ON_A_SERVER,
            {"azure": {"url": "https://devops.example.com"}},
            ("azure", "https://devops.example.com", "for-azure"),
        ),
        (
            "https://a.example.com/Main/Pay",
            {"azure": {"url": "https://a.example.com"}},
            ("azure", "https://a.example.com", "for-azure"),
        ),
        ("example/7", {"boards": [{"board": GITHUB}]}, ("github", "https://github.com", "for-github")),
        (
            None,
            {"boards": [{"board": "example/7", "connector": "github"}]},
            ("github", "https://github.com", "for-github"),
        ),
    ],
)
def test_the_address_picks_the_connector_and_each_has_its_own_token(source_for, board, settings, expected):
    name, source = source_for(board, **settings)
    assert (name, source.location, source.token) == expected
    assert bool(source.email) == (name == "jira")


def test_gh_token_outranks_github_token_and_a_missing_one_is_named(source_for, monkeypatch):
    monkeypatch.setenv("GITHUB_TOKEN", "the-second")
    assert source_for(GITHUB)[1].token == "for-github"
    monkeypatch.delenv("GH_TOKEN")
    assert source_for(GITHUB)[1].token == "the-second"
    monkeypatch.delenv("GITHUB_TOKEN")
    with pytest.raises(BadInput, match="GH_TOKEN or GITHUB_TOKEN is not set"):
        source_for(GITHUB)


@pytest.mark.parametrize(
    ("board", "settings"),
    [
        ("7", {"jira": {"url": "https://dev.azure.com/example"}}),
        ("7", {"jira": {"url": "https://api.github.com"}}),
        (GITHUB, {"github": {"url": "https://dev.azure.com"}}),
    ],
)
def test_a_token_is_not_for_another_service(source_for, board, settings):
    with pytest.raises(BadInput, match="gets no token"):
        source_for(board, **settings)


@pytest.mark.parametrize(
    ("board", "settings"),
    [
        (ON_A_SERVER, {}),
        ("https://github.example.com/orgs/example/projects/7", {}),
        ("https://github.com.example.com/orgs/example/projects/7", {}),
        (GITHUB, {"github": {"url": "https://github.example.com"}}),
        (AZURE, {"azure": {"url": "https://devops.example.com/tfs"}}),
    ],
)
def test_a_board_on_another_server_is_refused_before_any_request(board, settings):
    with pytest.raises(BadInput, match=r"url under \[(azure|github)\]"):
        sites.connect_site(Settings.model_validate(settings), BoardSettings(board=board))


def test_every_token_is_redacted_also_as_a_password(monkeypatch):
    monkeypatch.setenv("GITHUB_TOKEN", "for-github-too")
    said = " ".join([*TOKENS.values(), "for-github-too", base64.b64encode(b":for-azure").decode()])
    assert redacted(said) == " ".join(["***"] * 5)


def test_the_pages_of_one_board_are_one_board():
    pages = (
        AZURE,
        "https://dev.azure.com/example/pay/_boards/board/t/Pay%20Team/Stories?workitem=3",
        "https://example.visualstudio.com/Pay/_sprints/taskboard/Pay Team/Pay/Sprint 2",
    )
    assert set(map(board_identity, pages)) == {"example/pay/pay team"}
    assert board_identity(AZURE.replace("Pay%20Team", "Ops")) == "example/pay/ops"
    assert board_identity(GITHUB) == board_identity("Example/7")


def test_init_keeps_only_the_server_of_a_board_s_address():
    found = [
        own_server(address) for address in (AZURE, GITHUB, ON_A_SERVER, "https://git.example.com/users/a/projects/1")
    ]
    assert found == [None, None, "https://devops.example.com/tfs/Main", "https://git.example.com"]
