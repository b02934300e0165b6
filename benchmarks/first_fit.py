"""Plans for real exports, beside filling the sprint in rank order: python -m benchmarks.first_fit FOLDER"""

import sys
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from sprintbot.base.units import to_size
from sprintbot.base.words import number
from sprintbot.board.request import read_request
from sprintbot.flows.opening import open_board
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.planning.choosing.chooser import choose
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.planner import assess
from sprintbot.planning.work.candidates import Candidate
from sprintbot.settings.model import Settings

NOW = datetime(2026, 12, 21, tzinfo=UTC)


def first_fit(problem: SprintProblem) -> list[Candidate]:
    """Mandatory and earmarked issues, then by rank: each goes to the first member with room, if its blockers are in.

    It is given the planner's team, capacities and sizes, and need not show that blockers end in time.
    """
    free = [mate.capacity for mate in problem.situation.team]
    taken: dict[str, Candidate] = {}
    for candidate in sorted(
        problem.candidates.values(), key=lambda one: (not one.required, not one.earmarked, one.rank)
    ):
        left = list(free)
        for piece in candidate.pieces:
            able = piece.members_with_room(left)
            if not able:
                break
            left[able[0]] -= piece.able[able[0]]
        else:
            if all(key in taken for key in candidate.blockers.planned):
                free, taken[candidate.key] = left, candidate
    return list(taken.values())


def totals(chosen: Iterable[Candidate]) -> tuple[int, str]:
    issues = list(chosen)
    return sum(one.value for one in issues), number(round(to_size(sum(one.size for one in issues)), 1))


def main(folder: str) -> None:
    print("| Export | Capacity | First fit | sprintbot | Value gained | Proved best |\n|---|---|---|---|---|---|")
    for path in sorted(Path(folder).glob("*.csv")):
        board = open_board(Settings(), None, path)
        situation = assess(
            board.connector.read(read_request(board.settings)), board.settings, NO_DECISIONS, NO_DRAFT, NOW
        )
        problem = SprintProblem(situation)
        if not problem.candidates:
            print(f"| {path.stem} | nothing to plan | | | | |")
            continue
        selection = choose(problem, Searcher())
        (theirs, their_size), (ours, our_size) = (
            totals(first_fit(problem)),
            totals(problem.candidates[key] for key in selection.whys),
        )
        capacity = f"{number(round(to_size(situation.capacity), 1))} {situation.unit}"
        gain, proved = f"{ours / max(theirs, 1) - 1:+.1%}", "yes" if selection.proved else "no"
        print(f"| {path.stem} | {capacity} | {their_size} | {our_size} | {gain} | {proved} |")


if __name__ == "__main__":
    main(*sys.argv[1:2] or sys.exit(__doc__))
