from datetime import timedelta

from connectors.backlog import FieldChange, IssueEvents
from connectors.protocol import ReadRequest

EVENTS = ReadRequest(events=True)


def pairs(changes):
    return [(change.before, change.after) for change in changes]


def test_the_life_of_a_story(jira, site, board):
    site.add_status("In Review", "indeterminate")
    first, second, _ = site.sprints_of(board, "closed")
    day = [first.start + timedelta(number) for number in range(20)]
    key = site.add_issue(board, points=3).key
    site.move(key, first, at=day[0])
    site.edit(key, at=day[1], status="In Progress", assignee="member-1")
    site.edit(key, at=day[2], points=5.5)
    site.move(key, second, at=day[14])
    site.edit(key, at=day[15], status="In Review", assignee="member-2")
    site.edit(key, at=day[16], status="Done")
    backlog = jira.read(EVENTS)
    one, two = (backlog.by_key[held].assignee for held in ("PAY-9", "PAY-10"))
    assert backlog.events[key] == IssueEvents(
        stage=(
            FieldChange(day[1], "todo", "building"),
            FieldChange(day[15], "building", "waiting"),
            FieldChange(day[16], "waiting", "done"),
        ),
        assignee=(FieldChange(day[1], None, one), FieldChange(day[15], one, two)),
        size=(FieldChange(day[2], 3, 5.5),),
        sprints=(
            FieldChange(day[0], (), (str(first.id),)),
            FieldChange(day[14], (str(first.id),), (str(first.id), str(second.id))),
        ),
    )
    assert backlog.events["PAY-9"] == IssueEvents() and not backlog.notices
