"""Seeded boards on which members keep to a craft, or do not."""

from random import Random

from connectors.backlog import Person
from tests.sprintbot.boards import backlog, finished, issue, sprint

PEOPLE = tuple(Person(str(number), f"Member {number}") for number in range(1, 8))
CRAFTS = {"Backend": "12", "Web": "34", "iOS": "5", "Tests": "6"}
"""The ids of those who do it."""
_WORDS = [f"{start}{end}" for start in ("ba", "ko", "mi", "ru", "ze", "lo") for end in ("n", "ta", "sk", "rel", "vo")]


def seeded_board(seed, *, crafts=True, people=6, sprints=8, each=2, open_issues=40):
    """Each member finishes `each` issues a sprint. Only the component tells their craft."""
    random = Random(seed)

    def details(craft):
        return {
            "summary": " ".join(random.sample(_WORDS, 5)),
            "components": (craft,),
            "type": random.choice(("Story", "Bug")),
            "parent": f"E-{random.randrange(5)}",
            "reporter": random.choice(PEOPLE),
        }

    def craft_of(person):
        return next(name for name, ids in CRAFTS.items() if person.id in ids) if crafts else random.choice([*CRAFTS])

    closed = [sprint(ago) for ago in range(sprints + 1, 1, -1)]
    turns = [(one, person) for one in closed for person in random.sample(PEOPLE[:people] * each, people * each)]
    done = [finished(f"T-{n}", 3, person, one, **details(craft_of(person))) for n, (one, person) in enumerate(turns)]
    to_do = [issue(f"T-{len(done) + n}", 3, **details(random.choice([*CRAFTS]))) for n in range(open_issues)]
    return backlog([*to_do, *done], closed, people=PEOPLE)


def open_issues(board):
    return [one for one in board.issues if not one.done]
