"""What to do about an issue before the meeting, and what that would let in."""

from collections.abc import Sequence

from sprintbot.base.words import amount, listing
from sprintbot.model.reasons import InCycle, Quoted, TooBig, WaitsForObstacles
from sprintbot.model.refinement import Refinement


def word_refinement(item: Refinement) -> str:
    if isinstance(item.hindrance, Quoted):
        return item.hindrance.text
    said = f"{item.need.capitalize()} {item.key}, {_why(item)}"
    return f"{said}: that lets in {_gain(item)}." if item.lets_in else f"{said}."


def word_refinements(items: Sequence[Refinement]) -> list[str]:
    """With one sentence for all the estimates that the plan rests on, and one for those that it may come to."""
    said = [word_refinement(item) for item in items if item.lets_in]
    for planned, where in ((True, "planned at assumed sizes"), (False, "next in line")):
        alike = [item for item in items if not item.lets_in and item.planned == planned]
        if len(alike) > 1:
            said.append(f"Estimate {listing((item.key for item in alike), 10)}, which are {where}.")
        else:
            said += map(word_refinement, alike)
    return said


def _why(item: Refinement) -> str:
    size = amount(*item.size)
    match item.hindrance:
        case None:
            return f"which is {'planned' if item.planned else 'next in line'} at an assumed {size}"
        case TooBig():
            return f"which is too large at {'an assumed ' if item.need == 'estimate' else ''}{size}"
        case WaitsForObstacles(obstacles):
            return f"which waits for {listing(one.key for one in obstacles)}"
        case InCycle(keys):
            return f"by removing a link from the cycle of {listing(keys, 6)}"
    return "which has no estimate" if item.need == "estimate" else "which is flagged"


def _gain(item: Refinement) -> str:
    others = listing(key for key in item.lets_in if key != item.key)
    if item.need == "split":
        return f"its parts, and then {others}" if others else "its parts"
    return amount(item.lets_in_size, item.size.unit) + (f", with {others}" if others else "")
