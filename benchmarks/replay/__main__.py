"""How often `propose` gives an issue to the person who went on to do it: python -m benchmarks.replay FOLDER"""

from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.replay.assigners import proposed
from benchmarks.replay.boards import board_names, read_board
from benchmarks.replay.cases import USUAL_SAMPLE, eligible_cases, evenly_spaced
from benchmarks.replay.scores import HEADINGS, SprintScore, figures, score


def main(arguments: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.replay", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds BOARD-sprints.csv and BOARD-issues.csv for each board")
    parser.add_argument("--board", help="this board alone, however few its sprints")
    parser.add_argument("--every-sprint", action="store_true", help=f"all eligible sprints, not {USUAL_SAMPLE} a board")
    asked = parser.parse_args(arguments)
    names = board_names(asked.folder)
    if not names:
        parser.error(f"{asked.folder} holds no BOARD-sprints.csv")
    if asked.board not in (None, *names):
        parser.error(f"there is no board {asked.board}, only {', '.join(names)}")

    _print_row(("Board", *HEADINGS))
    print("|---" * (1 + len(HEADINGS)) + "|")
    everything: list[SprintScore] = []
    too_thin = []
    for name in [asked.board] if asked.board else names:
        cases = eligible_cases(read_board(asked.folder, name))
        if len(cases) < (1 if asked.board else USUAL_SAMPLE):
            too_thin.append(name)
            continue
        scores = [score(case, proposed(case)) for case in (cases if asked.every_sprint else evenly_spaced(cases))]
        _print_row((name, *figures(scores)))
        everything += scores
    if everything and not asked.board:
        _print_row(("All", *figures(everything)))
    if too_thin:
        print(f"\nToo few eligible sprints: {', '.join(too_thin)}.")


def _print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
