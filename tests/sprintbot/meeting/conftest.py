import pytest

from tests.sprintbot.browsers import browser  # noqa: F401
from tests.sprintbot.meeting.room import meeting_on


@pytest.fixture
def room(desk):
    with meeting_on(desk) as room:
        yield room
