"""The plain board on the test server: four members each finish a 3 and a 5 in five fortnights, the last one running."""

from datetime import timedelta

from tests.jira_server.boards import members
from tests.sprintbot.board.shared_boards import NEXT_MONDAY, empty_desk

BEFORE = timedelta(days=30)


class PlainBoard:
    def __init__(self, server, sprints=5):
        self.desk, self.site = empty_desk(server), server.site
        self.board, self.people = self.desk.board, members(self.site, 9)
        self.sprints = []
        for number in range(1, sprints + 1):
            start = NEXT_MONDAY - timedelta(weeks=2 * (sprints + 1 - number))
            state, end = "active" if number == sprints else "closed", start + timedelta(days=11, hours=8)
            self.sprints.append(self.site.add_sprint(self.board, f"Sprint {number}", state, start, end))

    def member(self, number):
        return self.people[number - 1]

    def finish(self, sprint, member, points, status="Done", day=8, **details):
        """The story is started as its sprint begins, and reaches `status` on that day."""
        usual = {"points": points, "assignee": self.member(member), "created": sprint.start - BEFORE}
        story = self.site.add_issue(self.board, sprint=sprint, **(usual | details))
        self.site.edit(story, at=max(sprint.start, story.created) + timedelta(hours=1), status="In Progress")
        return self.site.edit(story, at=sprint.start + timedelta(days=day), status=status)

    def work(self, team=(1, 2, 3, 4), sprints=None, sizes=(3, 5), **details):
        return [
            self.finish(sprint, member, points, **details)
            for sprint in sprints or self.sprints
            for member in team
            for points in sizes
        ]

    def columns(self, **columns):
        statuses = {status.name: status for status in self.site.statuses}
        self.board.columns = {title: [statuses[name] for name in names] for title, names in columns.items()}

    def plan(self, **settings):
        return self.desk.propose(**{"write": "none", **settings}).proposal
