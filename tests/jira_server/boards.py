"""Ready-made boards. Sprints last two weeks from a Monday; the active one ends on the Friday of `today`'s week, or on
the next Friday where `today` is at a weekend. `today` defaults to the site's."""

import random
from datetime import UTC, datetime, time, timedelta


def members(site, count):
    return [site.users.get(f"member-{n}") or site.add_user(f"Member {n}") for n in range(1, count + 1)]


def add_sprints(site, board, today, closed):
    """The closed sprints from the oldest, then the active one."""
    today = today or site.now.date()
    friday = today + timedelta((4 - today.weekday()) % 7)
    sprints = []
    for number in range(1, closed + 2):
        end = datetime.combine(friday - timedelta(14 * (closed + 1 - number)), time(17), UTC)
        name, state = f"{board.projects[0]} Sprint {number}", "closed" if number <= closed else "active"
        sprints.append(site.add_sprint(board, name, state, end - timedelta(days=11, hours=8), end))
    return sprints


def small_board(site, today=None, *, name="Payments", project="PAY", also=()):
    """Three members (ids member-1 to member-3) who finished 8, 8 and 5 points in each of three closed sprints.

    The backlog, by rank, has 34 points for a capacity of 21:

        PAY-1  5  Highest                       PAY-5  3  Medium  a bug
        PAY-2  3  High     held by Member 2     PAY-6  8  Medium
        PAY-3  5  High                          PAY-7  3  Low
        PAY-4  2  Medium   blocked by PAY-1     PAY-8  5  Lowest

    PAY-9 to PAY-17 are the history. PAY-18 to PAY-20 are in the active "PAY Sprint 4", and done, so nothing carries
    over unless a test reopens one. There is no future sprint.
    """
    board, team = site.add_board(name, [project, *also]), members(site, 3)
    backlog = [
        site.add_issue(board, "Take card payments", points=5, priority="Highest"),
        site.add_issue(board, "Send receipts", points=3, priority="High", assignee=team[1]),
        site.add_issue(board, "Store billing addresses", points=5, priority="High"),
        site.add_issue(board, "Refund a card payment", points=2),
        site.add_issue(board, "Totals are rounded twice", points=3, type="Bug"),
        site.add_issue(board, "Export monthly statements", points=8),
        site.add_issue(board, "Search past payments", points=3, priority="Low"),
        site.add_issue(board, "Restyle the invoice", points=5, priority="Lowest"),
    ]
    site.link(backlog[0], backlog[3])
    for sprint in add_sprints(site, board, today, 3):
        for member, points in zip(team, (8, 8, 5), strict=True):
            done = sprint.start + timedelta(days=3)
            details = {"points": points, "assignee": member, "status": "Done", "resolved": done}
            site.add_issue(board, sprint=sprint, created=sprint.start, updated=done, **details)
    return board


def big_board(site, today=None, *, closed_sprints=60, backlog=1000, seed=1, team=7, name="Platform", project="PLAT"):
    """An untidy board whose backlog list has `backlog` rows, sub-tasks among them.

    It has missing, zero and huge estimates, missing priorities, flags, epics, carried-over work, a member who left,
    markup in summaries, and blockers that are done, hidden, on another project, duplicated or in a cycle.
    """
    rng = random.Random(seed)
    board, people = site.add_board(name, project), members(site, team)
    leaver = site.users.get("former-member") or site.add_user("Former Member", active=False)
    epics = [site.add_issue(board, f"Theme {n}", type="Epic") for n in range(1, 6)]

    def add(**details):
        odd = rng.choice(["", "", "", "", " [api] *now*", " {code}", " für Größe 支払い", " | a, b", " [~member-1]"])
        usual = {
            "summary": f"{rng.choice(['Add', 'Fix', 'Move', 'Check'])} sample part {rng.randrange(1000)}{odd}",
            "points": rng.choices([None, 0, 0.5, 1, 2, 3, 5, 8, 13, 40], [12, 1, 2, 12, 20, 24, 18, 8, 2, 1])[0],
            "priority": rng.choices(site.priorities, range(len(site.priorities), 0, -1))[0]
            if site.priorities
            else None,
            "type": rng.choice(["Story", "Story", "Task", "Bug"]),
            "labels": rng.sample(["backend", "frontend", "debt"], rng.randrange(3)),
            "components": rng.sample(["API", "Web", "Data"], rng.randrange(2)),
            "parent": rng.choice([*epics, None, None, None]),
        }
        return site.add_issue(board, **{**usual, **details})

    sprints = add_sprints(site, board, today, closed_sprints)
    finished = _add_history(rng, add, sprints, people, leaver)
    waiting = []
    for row in range(backlog):
        if waiting and rng.random() < 0.05:
            add(type="Sub-task", parent=waiting[-1], points=None)
            continue
        holder = rng.choices([None, rng.choice(people), leaver], [85, 14, 1])[0]
        unranked = {"priority": None} if row % 40 == 39 else {}
        waiting.append(add(assignee=holder, flagged=rng.random() < 0.02, **unranked))
    _add_links(rng, site, waiting, finished)
    return board


def _add_history(rng, add, sprints, people, leaver):
    finished = []
    for number, sprint in enumerate(sprints):
        for person in people + [leaver] * (number < len(sprints) - 4):
            for _ in range(rng.choice([1, 2, 2, 3])):
                details = {"assignee": person, "sprint": sprint, "points": rng.choice([2, 3, 3, 5, 5, 8])}
                if number and rng.random() < 0.1:
                    details["closed_sprints"] = [sprints[number - 1]]
                if sprint.state == "active" and rng.random() < 0.4:
                    add(status=rng.choice(["To Do", "In Progress"]), **details)
                    continue
                done = sprint.start + timedelta(hours=rng.randrange(4, 260 if sprint.state == "closed" else 100))
                finished.append(add(status="Done", resolved=done, created=sprints[0].start, updated=done, **details))
    return finished


def _add_links(rng, site, waiting, finished):
    for at, issue in enumerate(waiting[1:], 1):
        luck = rng.random()
        if luck < 0.12:
            site.link(waiting[rng.randrange(max(0, at - 15), at)], issue)
        elif luck < 0.14 and finished:
            site.link(rng.choice(finished), issue)
        elif luck < 0.16:
            site.link(site.add_issue("EXT", "Work of another team", hidden=luck < 0.145), issue)
        elif luck < 0.2:
            site.link(rng.choice(waiting[:at]), issue, "Relates")
    if len(waiting) >= 30:
        for source, target in ((20, 21), (21, 20), (24, 25), (24, 25), (28, 28)):
            site.link(waiting[source], waiting[target])
