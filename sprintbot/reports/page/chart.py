"""A Gantt chart by person, ready to draw. Positions along it run from 0 to 1."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

Extent = tuple[float, float]

_MOST_ARROWS = 12
"""With more than this, and more than one for every other line, only the critical chain's are drawn."""


@dataclass(frozen=True)
class Band:
    """Time in which a member does not work."""

    start: float
    end: float
    reason: str


@dataclass(frozen=True)
class Bar:
    name: str
    """Unique in the chart."""
    start: float
    end: float
    title: str
    label: str = ""
    after: tuple[str, ...] = ()
    """The names of the bars that block it."""
    carried: bool = False


@dataclass(frozen=True)
class ChartRow:
    bars: Sequence[Bar]
    key: str = ""
    text: str = ""
    tags: Sequence[str] = ()
    size: str = ""
    when: str = ""
    """The bars in words, for those who cannot see them."""
    anchor: str | None = None


@dataclass(frozen=True)
class Lane:
    name: str
    note: str
    rows: Sequence[ChartRow]
    bands: Sequence[Band] = ()
    off: str = ""
    """The bands in words."""
    overloaded: bool = False
    member: str = ""
    """Their id."""
    personal: str = ""
    """A figure that shows their speed."""

    @property
    def bars(self) -> list[Bar]:
        return [bar for row in self.rows for bar in row.bars]

    def worked(self, bar: Bar) -> list[Extent]:
        """The bar without the time off within it. One of no length keeps its place."""
        start, end = min(bar.start, 1), min(bar.end, 1)
        stretches = []
        for band in sorted(self.bands, key=lambda band: band.start):
            if band.start < end and band.end > start:
                stretches.append((start, band.start))
                start = band.end
        return [one for one in (*stretches, (start, end)) if one[1] > one[0]] or [(min(bar.start, 1), end)]


@dataclass(frozen=True)
class AxisMark:
    start: float
    end: float
    label: str = ""
    above: str = ""
    strong: bool = False


@dataclass(frozen=True)
class Arrow:
    """From a blocker's end to the start of what it blocks. Lines are counted from the chart's top."""

    start: float
    from_line: int
    end: float
    to_line: int
    critical: bool


class Chart:
    """`packed` gives each member one line, with no heading above it."""

    def __init__(
        self, lanes: Sequence[Lane], ticks: Sequence[AxisMark], deadline: float = 1, packed: bool = False
    ) -> None:
        self.lanes, self.ticks, self.deadline, self.packed = lanes, ticks, deadline, packed
        self.lines = sum(len(self._lines_of(lane)) for lane in lanes)
        self.longest_key = max((len(row.key) for lane in lanes for row in lane.rows), default=0)
        self.chain = critical_chain(lanes)
        self.critical = {bar.name for bar in self.chain}
        arrows = list(self._arrows())
        self.blocks = len(arrows)
        crowded = len(arrows) > max(_MOST_ARROWS, self.lines // 2)
        self.arrows = [arrow for arrow in arrows if arrow.critical or not crowded]

    def _lines_of(self, lane: Lane) -> Sequence[ChartRow]:
        heading = ChartRow(bars=())
        return lane.rows if self.packed else (heading, *lane.rows)

    def _arrows(self) -> Iterator[Arrow]:
        rows = (row for lane in self.lanes for row in self._lines_of(lane))
        placed = {bar.name: (bar, line) for line, row in enumerate(rows) for bar in row.bars}
        steps = {(one.name, other.name) for one, other in zip(self.chain, self.chain[1:], strict=False)}
        for bar, line in placed.values():
            for blocker, from_line in (placed[name] for name in bar.after if name in placed):
                if from_line != line:
                    critical = (blocker.name, bar.name) in steps
                    yield Arrow(min(blocker.end, 1), from_line, min(bar.start, 1), line, critical)


def critical_chain(lanes: Iterable[Lane]) -> list[Bar]:
    """The longest run of work in which each bar waits for the one before: for its blocker, or for its member.

    It has a block in it, since one member's work in a row says no more than their load does.
    """
    work = [(bar, lane) for lane in lanes for bar in lane.bars if not bar.carried]
    work.sort(key=lambda one: (one[0].start, one[0].end))
    bars = {bar.name: bar for bar, _ in work}
    # By a run's last bar and whether it has a block: its length, its blocks, and the same key for the bar before.
    runs: dict[tuple[str, bool], tuple[float, int, tuple[str, bool] | None]] = {}
    latest: dict[int, str] = {}
    for bar, lane in work:
        length = sum(end - start for start, end in lane.worked(bar))
        runs[bar.name, False] = (round(length, 9), 0, None)
        waits = [(name, True) for name in bar.after] + [(latest.get(id(lane), ""), False)]
        for name, blocked in waits:
            for before in filter(runs.__contains__, ((name, False), (name, True))):
                run = (round(runs[before][0] + length, 9), runs[before][1] + blocked, before)
                key = (bar.name, blocked or before[1])
                if key not in runs or run[:2] > runs[key][:2]:
                    runs[key] = run
        latest[id(lane)] = bar.name
    chain = []
    last = max((key for key in runs if key[1]), key=lambda key: runs[key][:2], default=None)
    while last:
        chain.append(bars[last[0]])
        last = runs[last][2]
    return chain[::-1]
