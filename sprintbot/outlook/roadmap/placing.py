"""Gives each story its sprint. The next is the draft; the later ones are filled from the top, without a search."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date

from sprintbot.base.graphs import reachable
from sprintbot.base.units import to_grains
from sprintbot.outlook.roadmap.begun import Overrun, overruns, places_in_the_draft, places_under_way
from sprintbot.outlook.roadmap.bench import Bench, Booking
from sprintbot.outlook.roadmap.clock import WorkClock
from sprintbot.outlook.roadmap.places import RUNNING, Placing, StoryPlace
from sprintbot.outlook.roadmap.teams import TeamAhead
from sprintbot.outlook.roadmap.work import Network
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.value import is_of_kind


def place_stories(clocks: Mapping[TeamAhead, WorkClock], network: Network) -> Placing:
    """Sprints are filled in the order of their start, so that each knows what the other teams have finished by then."""
    placing = Placing()
    fillers = [_Filler(team, clock, network, placing) for team, clock in clocks.items()]
    later = [(one.sprint.start, at, index) for at, team in enumerate(clocks) for index, one in enumerate(team.sprints)]
    for _, at, index in sorted(later):
        if index:
            fillers[at].fill(index)
    return placing


class _Filler:
    def __init__(self, team: TeamAhead, clock: WorkClock, network: Network, placing: Placing) -> None:
        self._team, self._network, self._placing = team, network, placing
        own = network.wanted_by(team)
        placing.places |= places_under_way(team, [one for one in own if one.under_way], clock)
        placing.places |= places_in_the_draft(team)
        placing.loads[team, 0] = sum(to_grains(one.effort) for one in team.plan.selected)
        plannable = (one for one in own if one.key not in network.dead_ends or one.key in team.put_in)
        self._open = {one.key: one.candidate for one in plannable if one.candidate and one.key not in placing.places}
        self._order = {story.key: place for place, story in enumerate(own)}
        members = team.later.members
        self._ahead, self._wanted_for = [0] * len(members), self._scarcity()
        usual = max(team.sprints[1:], key=lambda one: sum(mate.capacity for mate in one.mates))
        self._empty = Bench(usual, [0] * len(members), self._wanted_for)
        self._large: dict[str, bool] = {}
        self._running_over: list[Overrun] = list(overruns(team))
        self._note_turns_in_the_draft()

    def fill(self, index: int) -> None:
        bench = Bench(self._team.sprints[index], self._ahead, self._wanted_for)
        ends: dict[str, float] = {}
        self._go_on(index, bench, ends)
        kinds = Counter[str]()
        for key in self._turns(index, bench, kinds):
            if key in self._open and self._try(key, index, bench, ends, kinds):
                del self._open[key]
        for key, story in self._open.items():
            if 0 < story.size <= bench.free and key not in self._team.put_in and (craft := _craft_of(story)):
                unblocked = all(self._is_finished(one, index) for one in self._network.blockers[key])
                self._placing.crafts |= {key: craft} if unblocked else {}
        self._placing.loads[self._team, index] = bench.capacity - bench.free
        loads = (min(bench.loads[at], bench.room_of(at)) - mate.capacity for at, mate in enumerate(bench.time.mates))
        self._ahead = [max(before + over, 0) for before, over in zip(self._ahead, loads, strict=True)]

    def _turns(self, index: int, bench: Bench, kinds: Counter[str]) -> Iterator[str]:
        """What people put there and what is owed come first, with their blockers; then least shares; then the rest."""
        put_in, last_day = self._team.put_in, bench.time.sprint.end
        for urgent in (
            [key for key in self._open if put_in.get(key) == index],
            [key for key, one in self._open.items() if _is_owed(one, self._team.plan.sprint.end, last_day)],
        ):
            wanted = (key for key in (*urgent, *reachable(urgent, self._network.blockers)) if key in self._open)
            yield from sorted(wanted, key=self._order.__getitem__)
        for kind, share in self._team.later.settings.shares.items():
            of_kind = [key for key, one in self._open.items() if share.least and is_of_kind(one.issue, kind)]
            yield from (key for key in of_kind if kinds[kind] < share.least * bench.capacity)
        yield from (key for key, story in list(self._open.items()) if bench.free > 0 or not story.size)

    def _try(self, key: str, index: int, bench: Bench, ends: dict[str, float], kinds: Counter[str]) -> bool:
        story, home = self._open[key], self._team.put_in.get(key)
        shares = {kind: one for kind, one in self._team.later.settings.shares.items() if is_of_kind(story.issue, kind)}
        blockers = self._network.blockers[key]
        after = max((ends.get(one, 0) for one in blockers), default=0)
        if home is not None:
            booking = home == index and (bench.booking(story, after) or bench.booking(story, after, overrun=True))
        elif any(
            kinds[kind] + story.size > share.most * bench.capacity and kinds[kind] for kind, share in shares.items()
        ):
            return False
        elif waiting := [one for one in blockers if not self._is_finished(one, index)]:
            others = all(self._network.stories[one].team is not self._team for one in waiting)
            if others and key not in self._placing.turns and self._booking(story, bench, after):
                self._placing.turns[key] = index
            return False
        else:
            booking = self._booking(story, bench, after)
        if not booking:
            return False
        bench.take(booking)
        kinds.update(dict.fromkeys(shares, story.size))
        over = Counter({at: min(load - bench.room_of(at), booking.efforts[at]) for at, load in booking.loads.items()})
        if +over:
            self._running_over.append((key, +over))
            self._placing.starts[key] = index
        if home is not None or not +over:
            self._finish(key, index, booking.end, ends)
        return True

    def _booking(self, story: Candidate, bench: Bench, after: float) -> Booking | None:
        """A story that no sprint could hold is begun when its turn comes, and runs on."""
        if story.size > bench.free and not self._is_large(story):
            return None
        if booking := bench.booking(story, after):
            return booking
        booking = bench.booking(story, after, overrun=True) if self._is_large(story) else None
        begun = booking and any(bench.loads[at] < bench.room_of(at) for at in booking.efforts)
        return booking if begun else None

    def _is_large(self, story: Candidate) -> bool:
        if story.key not in self._large:
            self._large[story.key] = self._empty.booking(story) is None
        return self._large[story.key]

    def _go_on(self, index: int, bench: Bench, ends: dict[str, float]) -> None:
        begun, self._running_over = self._running_over, []
        for key, left in begun:
            bench.loads.update(left)
            over = +Counter({at: min(bench.loads[at] - bench.room_of(at), left[at]) for at in left})
            if over:
                self._running_over.append((key, over))
            elif key:
                self._finish(key, index, max(bench.time_at(at, bench.loads[at]) for at in left), ends)

    def _finish(self, key: str, index: int, end: float, ends: dict[str, float]) -> None:
        slots = self._team.sprints[index].timeline.slots
        ends[key] = end = min(end, len(slots))
        whole = min(int(end - 1e-9), len(slots) - 1)
        day, half = slots[whole]
        # What people put in a sprint stays listed there, even where it will take longer.
        listed = self._placing.places[key].sprint if key in self._placing.places else index
        self._placing.places[key] = StoryPlace(listed, day.toordinal() + (half + end - whole) / 2)

    def _is_finished(self, key: str, index: int) -> bool:
        """In time for that sprint. Another team's work is there once the sprint that finishes it has ended."""
        place, team = self._placing.places.get(key), self._network.stories[key].team
        if place is None or team is self._team:
            return place is not None and place.sprint <= index
        return (
            place.sprint == RUNNING or team.sprints[place.sprint].sprint.end <= self._team.sprints[index].sprint.start
        )

    def _scarcity(self) -> list[float]:
        members = self._team.later.members
        wanted = [0.0] * len(members)
        for piece in (piece for story in self._open.values() for piece in story.pieces):
            able = piece.able
            for at in able if len(able) < len(members) else ():
                wanted[at] += able[at] / len(able) / max(members[at].capacity, 1)
        return wanted

    def _note_turns_in_the_draft(self) -> None:
        """The draft leaves out what waits for another team. It would have taken it before what is ranked lower."""
        plan, stories = self._team.plan, self._network.stories
        last = max((self._order[one.key] for one in plan.selected), default=-1)
        free = self._team.now.capacity - sum(stories[one.key].size for one in plan.selected)
        for key, story in self._open.items():
            waiting = [one for one in self._network.blockers[key] if stories[one].team is not self._team]
            if waiting and key not in self._team.put_in and (self._order[key] < last or story.size <= free):
                self._placing.turns[key] = 0


def _is_owed(story: Candidate, after: date, until: date) -> bool:
    """A due date before `after` has made it mandatory already, unless it is stale."""
    return story.mandate is not None or (story.issue.due is not None and after < story.issue.due <= until)


def _craft_of(story: Candidate) -> str | None:
    return next((piece.takers.craft for piece in story.pieces if piece.takers.craft), None)
