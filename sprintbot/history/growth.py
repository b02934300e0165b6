"""How much this board's epics grow once work on them has begun."""

from collections import defaultdict
from datetime import datetime

from sprintbot.base.units import to_grains
from sprintbot.history.record import History

MOST_GROWTH = 1
"""An epic that gains stories as fast as they are done is a bucket, and has no end to forecast."""
_STEADYING = 5
"""So many typical stories without growth are added to the evidence, since one or two late ones say little."""


def epic_growth(history: History) -> float:
    """What is added to epics by the time that they end, over what was known of them.

    Stories that came up in the sprint that finished them are unplanned work, and have their own allowance.
    """
    begun: dict[str, list[datetime]] = defaultdict(list)
    imported, unplanned, delivered = set[str](), set[str](), 0
    for past in history.sprints:
        for work in past.finished:
            story, since = work.story, past.sprint.start or work.story.resolved
            if story.parent and since:
                begun[story.parent].append(since)
                if work.unplanned:
                    unplanned.add(story.key)
                else:
                    delivered += work.size
                if story.created and story.resolved and story.created > story.resolved:
                    imported.add(story.parent)
    starts = {epic: min(moments) for epic, moments in begun.items() if epic not in imported}
    stories = (one for one in history.rhythm.backlog.issues if one.level == "standard" and not one.given_up)
    late = (one for one in stories if one.parent in starts and one.created and one.created > starts[one.parent or ""])
    portions = (history.sizes.portions(one, original=True) for one in late if one.key not in unplanned)
    added = sum(portion.size for own in portions for portion in own)
    # What is added grows in its turn, so of each point that is done only the rest brings the end nearer.
    gained = delivered + _STEADYING * to_grains(history.sizes.typical) - added
    return round(min(added / gained, MOST_GROWTH), 2) if gained > 0 else MOST_GROWTH
