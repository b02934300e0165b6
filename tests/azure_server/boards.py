"""Sample boards. Sprints last two weeks from a Monday, and the site's clock is in the last that has begun."""

import random
from datetime import UTC, datetime, time, timedelta

from tests.azure_server.processes import COMMON, SCHEDULING


def on(sprint, day, hour=12):
    """A moment on that day of a sprint, counted from 0."""
    return datetime.combine(sprint.first + timedelta(days=day), time(hour), UTC)


def add_sprints(site, closed, future=0, under=""):
    monday = site.now.date() - timedelta(days=site.now.weekday())
    firsts = [monday + timedelta(weeks=2 * (number - closed)) for number in range(closed + 1 + future)]
    return [
        site.add_iteration(f"{under}Sprint {number}", first, first + timedelta(days=11))
        for number, first in enumerate(firsts, 1)
    ]


def delivered(site, title, sprint, user, points, days=(1, 8), **values):
    item = site.add_item(title, at=on(sprint, -20), points=points, **values)
    site.edit(item, iteration=sprint, at=on(sprint, -1))
    site.edit(item, state="InProgress", assignee=user, at=on(sprint, days[0]), by=user)
    site.edit(item, state="Completed", at=on(sprint, days[1]), by=user)
    return item


def untidy_board(site):
    """Three closed sprints and a running one, under a release, beside another team that shares them."""
    project, team = site.project, site.team
    team.areas = {f"{project}\\Checkout": True}
    other = site.add_team("Search", {f"{project}\\Search": True})
    one, two, three = (site.add_user(f"Member {number}") for number in (1, 2, 3))
    left = site.add_user("Member 4", member=False, inactive=True)
    sprints = add_sprints(site, closed=3, under="Release 1\\")
    other.iterations += sprints
    last, running = sprints[-2:]
    long_ago = on(sprints[0], -30)

    def add(title, type=None, **values):
        return site.add_item(title, type, at=long_ago, **values)

    feature = add("Pay by card", site.process.portfolios[0], fields={SCHEDULING + "TargetDate": on(running, 60, 0)})
    for sprint in sprints[:-1]:
        for user, points in ((one, 5), (one, 3), (two, 5), (two, 2), (three, 3), (three, 3)):
            delivered(site, f"Done in {sprint.name}, {len(site.items)}", sprint, user, points)
    site.edit(add("Given up", points=8, iteration=last), state="Removed", at=on(last, 3))
    carried = add("Carried over", points=5, iteration=last, assignee=one)
    site.edit(carried, state="InProgress", at=on(last, 2), by=one)
    site.edit(carried, iteration=running, at=on(last, 11, 16))
    add("Running", points=3, iteration=running, assignee=two, state="InProgress")
    add("Left behind", points=3, iteration=last)
    story = add("Card form", points=5, parent=feature, area=f"{project}\\Checkout\\Web", tags=["ui", "Q1"])
    for title, activity in (("Build the form", "Development"), ("Test the form", "Testing")):
        add(title, "Task", parent=story, remaining=6, fields={site.process.activity: activity})
    site.link(story, add("Save the card", points=3, parent=feature))
    site.link(add("Index prices", points=5, area=f"{project}\\Search"), add("Show prices", points=2))
    add("<b>Fix</b> #1 for @Member 1 <img src=x> https://example.com 🎉", points=1, fields={COMMON + "Priority": 1})
    add("Parked in the release", points=2, iteration=site.node(f"{project}\\Release 1"))
    add("Held by one who left", points=2, assignee=left)
    add("Not estimated")
    add("A task of nobody's story", "Task", iteration=running, remaining=4)
    for number in range(1, 9):
        add(f"Later {number}", points=3)
    site.set_capacity(running, one, {"Development": 6})
    site.set_capacity(running, two, {"Development": 6})
    site.set_capacity(running, three, {"Development": 3, "Testing": 3})
    return sprints


def big_board(site, items=1000):
    """Eight closed sprints, a running one and three to come. Every item has a history, or is a task."""
    chance = random.Random(1)
    users = [site.add_user(f"Member {number}") for number in range(1, 9)]
    sprints = add_sprints(site, closed=8, future=3)
    features = [site.add_item(f"Feature {number}", "Feature", at=on(sprints[0], -40)) for number in range(10)]
    for sprint in sprints[:8] * 40:
        days = sorted(chance.sample(range(11), 2))
        delivered(site, f"Done {len(site.items)}", sprint, chance.choice(users), chance.choice((1, 2, 3, 5)), days)
    while len(site.items) < items:
        story = site.add_item(f"Open {len(site.items)}", at=on(sprints[0], -30), parent=chance.choice(features))
        site.edit(story, points=chance.choice((1, 2, 3, 5, 8)), at=on(chance.choice(sprints[:8]), 2))
        site.add_item(f"Task {len(site.items)}", "Task", at=on(sprints[0], -30), parent=story)
    return sprints
