"""Projects to test on. All in them is sample data."""

from datetime import UTC, datetime, time, timedelta


class Team:
    """Three members, a repository, and a project with three closed iterations, a running one and `future` to come."""

    def __init__(self, hub, *, private=True, future=1, statuses=("Todo", "In Progress", "Done")):
        self.hub = hub
        self.members = [hub.user(f"member-{number}", f"Member {number}") for number in (1, 2, 3)]
        self.repository = hub.repository("api", private=private)
        self.project = hub.project(statuses=statuses)
        self.sprints = hub.iterations(self.project, future=future)
        hub.field(self.project, "Estimate", "NUMBER")

    def story(self, title="Sample work", points=None, *, values=None, sprint=None, status=None, home=None, **named):
        """Returns its item. `named` describes the issue, and `values` holds further fields."""
        issue = self.hub.issue(home or self.repository, title, **named)
        return self.hub.add(self.project, issue, Estimate=points, Sprint=sprint, Status=status, **values or {})

    def draft(self, title="Sample idea", points=None):
        return self.hub.add(self.project, self.hub.issue(None, title, kind="DraftIssue"), Estimate=points)

    def finished(self, points, sprint, member=None, day=3, reason="COMPLETED", **named):
        item = self.story("Finished work", points, sprint=sprint, assignees=[member] if member else [], **named)
        self.hub.close(item.content, reason, at=noon(sprint, day))
        return item

    def with_history(self, each=(5, 3)):
        for sprint in self.sprints[:3]:
            for member in self.members:
                for points in each:
                    self.finished(points, sprint, member)
        return self


def noon(sprint, day):
    return datetime.combine(sprint.start + timedelta(days=day), time(12), UTC)


def untidy(hub, *, private=True, future=1):
    """With two repositories, GitHub's own template of fields, and one of each oddity."""
    statuses = ("📋 Backlog", "Ready", "🏗 In progress", "With Sam", "In review", "✅ Done")
    team = Team(hub, private=private, future=future, statuses=statuses).with_history()
    project, (one, two, three) = team.project, team.members
    web, hidden = hub.repository("Web-App", private=private), hub.repository("secret", hidden=True)
    hub.field(project, "Size", "SINGLE_SELECT", ["XS", "S", "M", "L", "XL"])
    hub.field(project, "Priority", "SINGLE_SELECT", ["P0", "P1", "P2"])
    for item in project.items[:6]:
        item.archived = True
    team.finished(13, team.sprints[2], one, reason="NOT_PLANNED")
    team.story("Under way", 3, sprint=team.sprints[3], status="With Sam", assignees=[two])
    team.story("Left behind", 3, sprint=team.sprints[2], status="Ready", values={"Priority": "P0"})
    epic = team.story("Checkout", type="Feature", milestone="1.0", milestone_due="2027-03-01T08:00:00Z")
    first = team.story("Pay by card", 5, parent=epic.content, values={"Priority": "P1", "Size": "L"})
    team.story("Refund a card", 3, parent=epic.content, blocked_by=[first.content], milestone="1.0")
    split = team.story("Export orders", 5, home=web, status="Ready")
    team.story("Write the exporter", home=web, parent=split.content)
    team.story("Ask @acme/all about #1 <!-- **now** [here](https://example.com)", 2, status="📋 Backlog")
    team.story("Pair on search", 3, assignees=[three, one])
    team.draft("An idea", 1)
    team.story("Bump a library", kind="PullRequest")
    team.story("Not for us", 8, home=hidden)
    team.story("Waits for others", 2, blocked_by=[hub.issue(hub.repository("sdk", owner="vendor"), "Release the SDK")])
    for number in range(8):
        team.story(f"Further work {number}", 3 if number else None, values={"Priority": "P2"})
    return team
