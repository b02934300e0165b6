"""How true the chances of finishing are: python -m benchmarks.replay.finishing FOLDER"""

import json
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from typer.testing import CliRunner

from benchmarks.replay.boards import RealBoard, board_names, read_board
from benchmarks.replay.commitments import Commitment, commitments
from benchmarks.replay.export import exported
from benchmarks.replay.tracked import moment_in, tracked
from sprintbot.advice.check import judge
from sprintbot.cli.app import app
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.documents import judgement_document
from sprintbot.settings.model import BoardSettings

_SECONDS = 2
"""For the search, which only orders the work."""


@dataclass(frozen=True)
class Checked:
    """What `check --json` said of a sprint, and what came of it."""

    commitment: Commitment
    document: Mapping[str, Any]

    @property
    def forecast(self) -> Mapping[str, Any]:
        return dict(self.document["forecast"])

    @property
    def outcomes(self) -> list[tuple[float, bool]]:
        """Each chance, and whether the issue was finished."""
        finished = self.commitment.finished
        return [(chance, finished[key]) for key, chance in self.forecast["chances"].items() if key in finished]

    @property
    def done(self) -> float:
        still_open = (one for one in self.document["issues"] if not one["done"])
        return float(sum(one["size"] for one in still_open if self.commitment.finished.get(one["key"])))


def main(arguments: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.replay.finishing", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds BOARD-sprints.csv and BOARD-issues.csv for each board")
    parser.add_argument("--gone", type=float, help="as from a tracker, with this share of each sprint gone by")
    parser.add_argument("--left-behind", action="store_true", help="exports hold what earlier sprints left open")
    asked = parser.parse_args(arguments)
    boards = [read_board(asked.folder, name) for name in board_names(asked.folder)]
    by_board = {board.name: found for board in boards if (found := check_all(board, asked.gone, asked.left_behind))}
    if not by_board:
        parser.error(f"{asked.folder} holds no BOARD-sprints.csv with a sprint to replay")
    print_scores(by_board)


def check_all(board: RealBoard, gone: float | None = None, left_behind: bool = False) -> list[Checked]:
    sprints = commitments(board, left_behind=left_behind or gone is not None)
    checked = (_from_export(one) if gone is None else _from_tracker(board, one, gone) for one in sprints)
    return [one for one in checked if one.outcomes]


def print_scores(by_board: Mapping[str, Sequence[Checked]]) -> None:
    everything = [one for sprints in by_board.values() for one in sprints]
    scores = {name: briers(sprints) for name, sprints in by_board.items()}
    rows = [(name, _issues(by_board[name]), f"{ours:.3f}", f"{plain:.3f}") for name, (ours, plain) in scores.items()]
    means = (f"{fmean(column):.3f}" for column in zip(*scores.values(), strict=True))
    _print_table(
        ("Board", "Issues", "Brier score", "Finish rate so far"), [*rows, ("Mean", _issues(everything), *means)]
    )
    _print_table(("Chance", "Issues", "Mean chance", "Finished"), _bands(everything))
    _print_table(("Of whole sprints", "Said", "Came true"), _of_sprints(everything))


def briers(sprints: Sequence[Checked]) -> tuple[float, float]:
    """Of the chances, and of the board's finish rate so far."""
    triples = [(chance, one.commitment.rate_so_far, finished) for one in sprints for chance, finished in one.outcomes]
    return (
        fmean((chance - finished) ** 2 for chance, _, finished in triples),
        fmean((rate - finished) ** 2 for _, rate, finished in triples),
    )


def _from_export(commitment: Commitment) -> Checked:
    with exported(commitment) as (export, no_settings):
        flags = {"--csv": export, "--config": no_settings, "--sprint": commitment.sprint.name, "--time-limit": _SECONDS}
        result = CliRunner().invoke(
            app, ["check", "--json", *(f"{flag}={value}" for flag, value in flags.items())], catch_exceptions=False
        )
    if not result.stdout:
        raise RuntimeError(f"No check of {commitment.sprint.name}: {result.stderr}")
    return Checked(commitment, json.loads(result.stdout))


def _from_tracker(board: RealBoard, commitment: Commitment, gone: float) -> Checked:
    now = moment_in(commitment.sprint, gone)
    state = tracked(board, commitment, now), BoardSettings(), NO_DECISIONS, NO_DRAFT
    judgement = judge(*state, commitment.sprint.id, now=now, searcher=Searcher(time_limit=_SECONDS))
    return Checked(commitment, judgement_document(judgement))


def _issues(sprints: Sequence[Checked]) -> str:
    return f"{sum(len(one.outcomes) for one in sprints):,}"


def _bands(sprints: Sequence[Checked]) -> Iterator[Sequence[str]]:
    outcomes = [outcome for one in sprints for outcome in one.outcomes]
    for tenth in range(10):
        if band := [outcome for outcome in outcomes if min(int(10 * outcome[0]), 9) == tenth]:
            shares = (f"{fmean(column):.0%}" for column in zip(*band, strict=True))
            yield f"{10 * tenth} to {10 * tenth + 10}%", f"{len(band):,}", *shares


def _of_sprints(sprints: Sequence[Checked]) -> Iterator[Sequence[str]]:
    all_finished = fmean(all(finished for _, finished in one.outcomes) for one in sprints)
    said = fmean(one.forecast["chance_all"] for one in sprints)
    yield f"All finished, in {len(sprints)} sprints", f"{said:.0%}", f"{all_finished:.0%}"
    for figure in (50, 85):
        reached = fmean(one.done >= one.forecast[f"done_{figure}"] for one in sprints)
        yield f"The {figure}% figure reached", f"{figure}%", f"{reached:.0%}"


def _print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    print("".join(f"| {' | '.join(row)} |\n" for row in rows))


if __name__ == "__main__":
    main()
