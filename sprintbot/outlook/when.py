"""Answers "when will this be done?" for one issue, from the roadmap of its board."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from sprintbot.board.hierarchy import story_of
from sprintbot.model.explanation import Explanation, NoCandidate
from sprintbot.model.roadmap import Milestone
from sprintbot.outlook.roadmap import TeamBoard, make_roadmap
from sprintbot.planning.choosing.searcher import Searcher


def when(keys: Sequence[str], board: TeamBoard, *, now: datetime, searcher: Searcher) -> dict[str, Milestone]:
    """By key, for those that are open. A sub-task is done with its story."""
    stories = {key: story_of(board.backlog.by_key[key], board.backlog).key for key in keys}
    roadmap = make_roadmap([board], now=now, searcher=searcher, about=dict.fromkeys(stories.values()))
    found = {one.key: one for one in (*roadmap.epics, *roadmap.stories)}
    return {key: found[story] for key, story in stories.items() if story in found}


def with_outlook(explanation: Explanation, board: TeamBoard, *, now: datetime, searcher: Searcher) -> Explanation:
    """No sprint holds an epic, so what people want to know of one is when it will be done."""
    if explanation.fate != NoCandidate("epic"):
        return explanation
    return replace(explanation, outlook=when([explanation.key], board, now=now, searcher=searcher).get(explanation.key))
