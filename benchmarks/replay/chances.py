"""How good the learned chances are by themselves: python -m benchmarks.replay.chances FOLDER"""

from argparse import ArgumentParser
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean

from benchmarks.replay.boards import board_names, read_board
from benchmarks.replay.cases import Case, eligible_cases
from benchmarks.replay.export import exported
from sprintbot.board.request import read_request
from sprintbot.cli.flags import board_from_flags
from sprintbot.history.fit import SURE, learn_fit
from sprintbot.history.record import History, board_history

_SPRINTS_READ = (3, 5, 8, 12, 20)


@dataclass(frozen=True)
class Guess:
    """Of the likeliest member, whatever their load."""

    chance: float
    right: bool


def main(arguments: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.replay.chances", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds BOARD-sprints.csv and BOARD-issues.csv for each board")
    folder = parser.parse_args(arguments).folder
    by_board: dict[str, list[Guess]] = {name: [] for name in board_names(folder)}
    if not by_board:
        parser.error(f"{folder} holds no BOARD-sprints.csv")
    by_sprints: dict[str, list[Guess]] = {str(sprints): [] for sprints in _SPRINTS_READ}
    for name, guesses in by_board.items():
        for case in eligible_cases(read_board(folder, name)):
            history = _history(case)
            guesses += _guesses(case, history)
            for sprints in _SPRINTS_READ:
                by_sprints[str(sprints)] += _guesses(case, replace(history, sprints=history.sprints[-sprints:]))
    everything = [guess for guesses in by_board.values() for guess in guesses]
    by_chance = {
        f"{20 * fifth} to {20 * fifth + 20}%": [one for one in everything if min(int(5 * one.chance), 4) == fifth]
        for fifth in range(5)
    }
    _print_table("Board", by_board | {"All": everything})
    _print_table("Chance", by_chance)
    _print_table("Sprints read", by_sprints | {"All": everything})


def _history(case: Case) -> History:
    with exported(case) as (export, no_settings):
        opened = board_from_flags(no_settings, None, export)
        return board_history(opened.connector.read(read_request(opened.settings)), opened.settings)


def _guesses(case: Case, history: History) -> list[Guess]:
    chances = learn_fit(history, case.team).chances([history.rhythm.backlog.by_key[key] for key in case.did])
    rows = zip(chances, case.did.values(), strict=True)
    return [Guess(float(row.max()), case.team[row.argmax()] == member) for row, member in rows]


def _print_table(heading: str, groups: dict[str, list[Guess]]) -> None:
    print(f"| {heading} | Issues | Right | Sure | Right when sure |\n{'|---' * 5}|")
    for name, guesses in groups.items():
        sure = [one.chance >= SURE for one in guesses]
        columns = ([one.right for one in guesses], sure, [one.right for one in guesses if one.chance >= SURE])
        print(f"| {name} | {len(guesses):,} | {' | '.join(f'{fmean(one):.1%}' if one else '-' for one in columns)} |")
    print()


if __name__ == "__main__":
    main()
