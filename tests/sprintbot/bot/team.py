"""A team on the test server, and a bot that goes by that site's clock."""

from contextlib import contextmanager

from sprintbot.bot.events import Log
from sprintbot.bot.fleet import Fleet
from sprintbot.settings.model import BoardSettings, JiraSettings, Settings
from tests.sprintbot.desk import Desk, without_links


class Team(Desk):
    """It is Wednesday 13 January. The draft of PAY Sprint 5 is due on Thursday, for a start on Monday."""

    def __init__(self, server, board=None):
        super().__init__(server, board)
        self.settings = {"board": str(self.board.id), "write": "draft", "timezone": "UTC"}
        self.notices = self.memory_dir = None

    def entry(self, **settings):
        return BoardSettings(**self.settings | settings)

    def fleet(self, **bot):
        jira = JiraSettings(url=self.server.url, email=self.site.me.email)
        return Fleet(Settings(jira=jira, bot=bot), Log(), self.notices, lambda: self.site.now, self.memory_dir)

    def run(self, *, fails=False, **settings):
        """`run --once`, as a new process."""
        [report] = self.fleet().once([self.entry(**settings)]).boards
        assert bool(report.error) == fails, report.error
        assert "fault in sprintbot" not in (report.error or "")
        return report

    def say(self, text, who="member-1", on=None):
        self.site.advance(minutes=1)
        return self.site.comment(on or self.planning_issue, who, text)

    def replies(self, comment):
        return replies(self.site, comment)

    def ask(self, text, who="member-1", on=None, **settings):
        """The one reply that a run gives to this comment."""
        comment = self.say(text, who, on)
        self.run(**settings)
        [reply] = self.replies(comment)
        return without_links(reply)

    @contextmanager
    def idle(self):
        with self.no_writes():
            yield
        # Three to sign in and learn the fields, which all boards of a run share, and ten for the board.
        assert len(self.server.requests) <= 13, [request.path for request in self.server.requests]


def replies(site, comment):
    others = list(site.issue(comment.issue).comments)
    return [one.text for one in others if one.properties.get("sprintbot", {}).get("answers") == str(comment.id)]


def events(report):
    return [event.event for event in report.events]
