"""A meeting that is served in this process, and pressed over HTTP as a browser without a script would."""

from contextlib import contextmanager

import requests

from sprintbot.base.progress import no_progress
from sprintbot.base.serving import listening
from sprintbot.meeting.chair import Chair
from sprintbot.meeting.guard import Guard, bind_loopback
from sprintbot.meeting.minutes import opening
from sprintbot.meeting.notes import Notebook
from sprintbot.meeting.site import MeetingSite
from sprintbot.meeting.sitting import Venue
from sprintbot.model.decisions import NO_DECISIONS


class Room:
    def __init__(self, venue, port, flags, notebook):
        self.chair = Chair(opening(venue.read(), flags, no_progress), notebook)
        self.guard = Guard(port)
        self.address, self.origin = self.guard.address, f"http://127.0.0.1:{port}"

    @property
    def view(self):
        return self.chair.view

    @property
    def holders(self):
        return self.view.plan.holders()

    @property
    def aspects(self):
        return {choice.aspect for choice in self.view.choices}

    def attempt(self, action, **fields):
        """The page that follows."""
        answer = requests.post(self.address + action, {"revision": self.view.revision, **fields}, timeout=60)
        assert (answer.status_code, answer.url) == (200, self.address), answer.text
        assert "fault in sprintbot" not in answer.text, self.view.trouble
        return answer.text

    def press(self, action, **fields):
        page = self.attempt(action, **fields)
        assert self.view.trouble == ""
        return page

    def write(self):
        self.press("write")
        assert self.view.question, self.view.news
        return self.press("confirm")

    def undo(self):
        self.press("undo")
        return self.press("confirm")


@contextmanager
def meeting_at(venue, flags=NO_DECISIONS, notebook=None):
    with bind_loopback(0) as port:
        room = Room(venue, port.getsockname()[1], flags, notebook)
        with listening(port, MeetingSite(room.chair, room.guard, assign=True)):
            yield room


def meeting_on(desk, flags=NO_DECISIONS, warn=print, **settings):
    venue = Venue(lambda: desk.open(**{"write": "none", **settings}), lambda: desk.site.now)
    return meeting_at(venue, flags, Notebook("the desk's board", warn))
