import pytest

from tests.sprintbot.history.plain_board import PlainBoard


@pytest.fixture
def plain(server):
    return PlainBoard(server)
