"""The rule "stages": a story's plain stages run in order, and its review goes to someone other than its builder."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from connectors.backlog import Issue
from sprintbot.board.stages import WorkStage, subtask_stage
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.pieces import Piece, efforts_of
from sprintbot.planning.work.stories import OpenStory


def stage_order(story: Issue, pieces: Sequence[Piece]) -> dict[str, list[str]]:
    """By key, those of the stage before. A sub-task that names no stage is part of the building."""
    subtasks = {piece.issue.key: piece for piece in pieces if piece.issue is not story or piece.stage}
    if not any(piece.stage for piece in subtasks.values()):
        return {}
    stages = {key: piece.stage or WorkStage.BUILD for key, piece in subtasks.items()}
    links = ((key, blocker) for key, piece in subtasks.items() for blocker in piece.issue.blocked_by)
    if any(stages.get(blocker, 0) > stages[key] for key, blocker in links):
        return {}  # People have linked them in another order.
    order = {}
    for key, stage in stages.items():
        if before := max((other for other in stages.values() if other < stage), default=None):
            order[key] = [other for other in stages if stages[other] == before]
    return order


def with_independent_review(
    story: OpenStory, pieces: Sequence[Piece], team: Sequence[Teammate], estimates: Estimates, required: bool
) -> tuple[Piece, ...]:
    """`required` says that the story must be planned, so that a full craft may not keep it out."""
    if not any(piece.stage == WorkStage.REVIEW for piece in pieces):
        return tuple(pieces)
    rooms, by_name = [mate.room for mate in team], {piece.name: piece for piece in pieces}
    building = [one for one in pieces if one.stage == WorkStage.BUILD or not (one.stage or one.issue is story.issue)]
    build = max(building, key=lambda piece: (piece.stage is not None, piece.size), default=None)
    builders = set(build.members_with_room(rooms) or build.able) if build else _who_built(story, team, estimates)
    for review in (piece for piece in pieces if piece.stage == WorkStage.REVIEW):
        if review.holder is None:
            review = _for_others(story, review, builders, team, estimates, required)
        possible = builders.union(review.members_with_room(rooms))
        if build and len(possible) > 1 and build.able.keys() & review.able.keys():
            review = replace(review, apart_from=build.name)
        by_name[review.name] = review
    return tuple(by_name.values())


def _who_built(story: OpenStory, team: Sequence[Teammate], estimates: Estimates) -> set[int]:
    """For a story whose building is done: the holder of that sub-task, or else of the story."""
    built = (one for one in estimates.sizes.children(story.issue) if subtask_stage(one) in (None, WorkStage.BUILD))
    builder = next((one.assignee for one in built if one.assignee), story.issue.assignee)
    return {index for index, mate in enumerate(team) if builder and mate.person.id == builder.id}


def _for_others(
    story: OpenStory,
    review: Piece,
    builders: Collection[int],
    team: Sequence[Teammate],
    estimates: Estimates,
    required: bool,
) -> Piece:
    """Open to the story's craft where that has somebody besides the builder, and else to everyone."""
    rooms = [mate.room for mate in team]
    sole_builder = set(builders) if len(builders) == 1 else set()
    in_craft = set(review.members_with_room(rooms))
    if required or len(in_craft | sole_builder) < 2:
        portion = next(one for one in story.portions if one.issue is review.issue)
        efforts, sources = efforts_of(story, replace(portion, size=review.size), team, estimates)
        review = replace(review, efforts=efforts, sources=sources, takers=replace(review.takers, craft=None))
    if set(review.members_with_room(rooms)) - sole_builder:
        return review.only_for(review.able.keys() - sole_builder)
    return review
