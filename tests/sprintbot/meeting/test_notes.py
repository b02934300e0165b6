"""What a meeting did not write is offered to the next run."""

import json
import os
from pathlib import Path

import pytest

from sprintbot.meeting.notes import Notebook
from tests.sprintbot.meeting.room import meeting_on

pytestmark = pytest.mark.parametrize("flavour", ["cloud"])
ASPECTS = {"place PAY-8", "assign PAY-8", "off member-1 2027-01-20"}


def notes_file():
    return Notebook("the desk's board", print).file


@pytest.fixture
def holders(desk):
    """Of a meeting that ended without a write."""
    with meeting_on(desk) as room:
        room.press("give", key="PAY-8", member="member-3")
        room.press("off", member="member-1", day="2027-01-20")
        assert room.chair.unwritten == 3
        return room.holders


def test_they_are_offered_taken_up_and_gone_once_written(desk, holders):
    assert desk.site.token not in notes_file().read_text() and notes_file().parent.stat().st_mode & 0o077 == 0
    with meeting_on(desk) as room:
        assert room.aspects == set() and "PAY-8 goes to Member 3." in room.press("read")
    with meeting_on(desk) as room:
        room.press("resume")
        assert (room.holders, room.aspects, room.view.left_over) == (holders, ASPECTS, None)
        room.write()
    assert not notes_file().exists()


@pytest.mark.parametrize("stopped_again", [False, True])
def test_a_step_before_the_answer_loses_neither_them_nor_itself(desk, holders, stopped_again):
    with meeting_on(desk) as room:
        room.press("drop", key="PAY-1")
        assert len(room.view.left_over) == 3 and room.chair.unwritten == 4
        if not stopped_again:
            room.press("resume")
    with meeting_on(desk) as room:
        room.press("resume")
        assert room.aspects == ASPECTS | {"place PAY-1"}


def test_they_can_be_discarded(desk, holders):
    with meeting_on(desk) as room:
        room.press("discard")
    with meeting_on(desk) as room:
        assert room.view.left_over is None


def test_peoples_edits_since_then_win(desk, holders):
    desk.site.assign("PAY-8", "member-2")
    with meeting_on(desk) as room:
        room.press("resume")
        assert room.aspects == ASPECTS - {"assign PAY-8"} and room.holders["PAY-8"] == "member-2"


def test_those_of_another_sprint_are_not_offered(desk, holders):
    desk.site.add_sprint(desk.board, "Launch sprint")
    with meeting_on(desk, sprint="Launch sprint") as room:
        assert room.view.left_over is None


@pytest.mark.parametrize(
    "damage", [("{", ""), ('"format": 1', '"format": 2'), ("2027-01-20", "soon"), ('"pin"', '"reset"'), ("PAY-8", "")]
)
def test_a_damaged_file_is_passed_over(desk, holders, damage):
    notes_file().write_text(notes_file().read_text().replace(*damage))
    warnings = []
    with meeting_on(desk, warn=warnings.append) as room:
        assert room.view.left_over is None and "cannot be read" in warnings[0]


def test_a_meeting_goes_on_where_no_notes_can_be_kept(desk):
    Path(os.environ["XDG_STATE_HOME"]).write_text("a file in place of the folder")
    warnings = []
    with meeting_on(desk, warn=warnings.append) as room:
        room.press("pin", key="PAY-8")
        room.press("drop", key="PAY-1")
        assert len(warnings) == 1 and "Cannot keep notes" in warnings[0] and room.chair.unwritten == 0


def test_the_stored_sample_opens(desk):
    sample = Path(__file__).parents[2] / "stored/format-1-meeting/notes.json"
    notes_file().parent.mkdir(parents=True)
    notes_file().write_text(sample.read_text())
    with meeting_on(desk) as room:
        room.press("resume")
        assert room.aspects == ASPECTS | {"size PAY-1", "capacity"}
        assert room.holders == json.loads(sample.read_text())["holders"]
