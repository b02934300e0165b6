"""An untidy board of a team with crafts, which only the components of its issues show.

Members 1 and 2 do backend, 3 and 4 web, 5 iOS and 6 tests. Member 7 is the product owner, who files the issues and
holds one now and then. Member 8 did backend, and has held nothing since the sprint before last. Eight sprints are
closed, one is running, and the product owner has half filled two future ones.
The backlog has 120 stories in five epics.
"""

import random
from datetime import timedelta

from tests.jira_server.boards import add_sprints, members

CRAFTS = {"Backend": (1, 2), "Web": (3, 4), "iOS": (5,), "Tests": (6,)}
CRAFT_OF = {f"member-{number}": craft for craft, numbers in CRAFTS.items() for number in numbers}
STAGES = ("Build", "Code review", "Test")
_THINGS = {
    "Backend": ("webhooks", "the ledger", "the payout job", "rate limits", "the refund API"),
    "Web": ("the checkout page", "the invoice list", "the settings form", "the dashboard"),
    "iOS": ("the wallet screen", "push messages", "the card scanner"),
    "Tests": ("the smoke suite", "load tests", "test data"),
}


class CraftBoard:
    def __init__(self, site, seed, today=None, strays=0.04, staged=0.15):
        """`strays` is the share of past work done outside a craft, and `staged` that of stories with stages."""
        self.site, self.luck, self.strays, self.staged = site, random.Random(seed), strays, staged
        self.board, self.people = site.add_board("Payments", "PAY"), members(site, 8)
        self.owner, self.leaver = self.people[6:]
        self.epics = [site.add_issue(self.board, f"Theme {number}", type="Epic") for number in range(1, 6)]
        *self.closed, self.running = add_sprints(site, self.board, today, 8)
        self.stories = self._backlog()
        for sprint in (*self.closed, self.running):
            self._work_in(sprint)

    def _story(self, craft, **details):
        luck = self.luck
        usual = {
            "points": luck.choice([1, 2, 3, 3, 5, 5, 8]) if luck.random() < 2 / 3 else None,
            "parent": luck.choice(self.epics),
            "reporter": self.owner,
            "components": [craft],
            "created": self.closed[0].start - timedelta(days=luck.randint(1, 60)),
        }
        summary = f"{luck.choice(['Extend', 'Mend', 'Speed up', 'Rework'])} {luck.choice(_THINGS[craft])}"
        return self.site.add_issue(self.board, summary, **(usual | details))

    def _work_in(self, sprint):
        luck = self.luck
        working = {person.id: CRAFT_OF[person.id] for person in self.people[:6]}
        if sprint in self.closed[:-1]:
            working[self.leaver.id] = "Backend"
        for member, craft in working.items():
            for _ in range(luck.choice([2, 2, 3])):
                finished = sprint.start + timedelta(days=luck.choice([1, 2, 3, 4, 7, 8, 9, 10]))
                done = {"status": "Done", "resolved": finished}
                state = {"status": "In Progress"} if sprint is self.running and luck.random() < 0.3 else done
                kind = luck.choice(list(CRAFTS)) if luck.random() < self.strays else craft
                self._story(kind, assignee=member, sprint=sprint, **state)
        if sprint is self.closed[-1] or luck.random() < 0.25:
            details = {"status": "Done", "assignee": self.owner, "reporter": self.owner, "created": sprint.start}
            self.site.add_issue(self.board, "Agree the prices", sprint=sprint, **details)

    def _backlog(self):
        luck, site, stories = self.luck, self.site, []
        start = self.running.end + timedelta(days=3)
        for _ in range(120):
            craft = luck.choices(list(CRAFTS), [4, 3, 2, 1])[0]
            story = self._story(craft, priority=luck.choices(site.priorities, [1, 3, 8, 3, 1])[0])
            if craft != "Tests" and luck.random() < self.staged:
                for stage in STAGES:
                    site.add_issue(self.board, stage, type="Sub-task", parent=story.key)
            if stories and luck.random() < 0.1:
                site.link(luck.choice(stories[-10:]), story)
            if luck.random() < 0.03:
                site.edit(story, due=(start + timedelta(days=luck.randint(5, 40))).date())
            stories.append(story)
        self.next, later = (site.add_sprint(self.board, f"PAY Sprint {number}") for number in (10, 11))
        filled = luck.sample(stories[:40], 10)
        site.move(filled[:5], self.next)
        site.move(filled[5:], later)
        return stories
