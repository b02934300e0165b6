"""How much of a plan serves the sprint's goal, and what it does for each epic."""

from collections.abc import Mapping

from connectors.backlog import Issue
from sprintbot.advice.deciding.settling import MOST_OPTIONS, option_for
from sprintbot.base.names import plain
from sprintbot.base.units import to_size
from sprintbot.board.goal_words import epics_named
from sprintbot.board.hierarchy import epic_summaries, open_stories_by_epic
from sprintbot.board.under_way import anyones_stories_under_way
from sprintbot.model.open_decisions import Favour
from sprintbot.model.proposal import Proposal
from sprintbot.model.purpose import EpicProgress, TowardGoal
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation


def with_purpose(proposal: Proposal, selection: Selection) -> Proposal:
    situation = selection.problem.situation
    backlog, stories = situation.backlog, open_stories_by_epic(situation.backlog)
    summaries = epic_summaries(stories, backlog)
    goal = next((" ".join(one.goal.split()) for one in backlog.sprints if one.id == situation.sprint.id), "")
    named = epics_named(goal, summaries) if goal else []
    toward = _toward_goal(selection, named, summaries)
    under_way = {one.key for one in (*anyones_stories_under_way(backlog), *(work.story for work in situation.carried))}
    waiting = {key: [one for one in own if one.key not in under_way] for key, own in stories.items()}
    epics = (_progress(key, summaries[key], own, selection, key in named) for key, own in waiting.items())
    shown = (epic for epic in epics if epic.issues or epic.serves_goal)
    in_order = sorted(shown, key=lambda epic: (not epic.serves_goal, -epic.size))
    return proposal.but(goal=goal or None, toward_goal=toward, epics=tuple(in_order))


def _toward_goal(selection: Selection, named: list[str], summaries: Mapping[str, str]) -> TowardGoal | None:
    situation = selection.problem.situation
    candidates, favoured = situation.candidates.values(), _favoured(situation, summaries)
    if not named and not favoured:
        return None
    serving = [one for one in candidates if (one.issue.parent in named if named else one.serves_goal)]
    chosen = [one for one in serving if one.key in selection.keys]
    size, whole = sum(one.size for one in chosen), sum(situation.candidates[key].size for key in selection.keys)
    required, others = (
        selection.required(),
        (one for one in serving if one.key not in selection.keys and not one.kept_out),
    )
    waiting = {one.issue.parent for one in others if required.has_room_for(one.key)}
    offered = [key for key in named if key in waiting and favoured not in named]
    return TowardGoal(
        favoured=favoured,
        epics=tuple(named),
        issues=tuple(one.key for one in sorted(chosen, key=lambda one: one.rank)),
        size=to_size(size),
        share=round(size / whole, 2) if whole else 0,
        options=tuple(option_for((Favour(key),), situation) for key in offered[:MOST_OPTIONS]),
    )


def _favoured(situation: Situation, summaries: Mapping[str, str]) -> str | None:
    """An epic by its key, however it was named. None where the setting matches nothing."""
    name = situation.settings.goal
    if not name or not any(one.serves_goal for one in situation.candidates.values()):
        return None
    return next((key for key, summary in summaries.items() if plain(name) in (plain(key), plain(summary))), name)


def _progress(key: str, summary: str, stories: list[Issue], selection: Selection, named: bool) -> EpicProgress:
    situation = selection.problem.situation
    candidates = situation.candidates

    def size(story: Issue) -> int:
        known = candidates.get(story.key)
        return known.size if known else sum(portion.size for portion in situation.estimates.portions(story))

    planned = [one for one in stories if one.key in selection.keys]
    left = [one for one in stories if one.key not in selection.keys]
    own = [candidates[one.key] for one in stories if one.key in candidates]
    return EpicProgress(
        key=key,
        summary=summary,
        issues=tuple(one.key for one in planned),
        size=to_size(sum(map(size, planned))),
        left=to_size(sum(map(size, left))),
        left_issues=len(left),
        serves_goal=named or (bool(own) and all(one.serves_goal for one in own)),
    )
