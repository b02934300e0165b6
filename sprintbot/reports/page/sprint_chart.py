"""Lays a plan out on the sprint's working days."""

from bisect import bisect_left
from collections import defaultdict
from datetime import date, datetime, timedelta
from itertools import count as counting
from itertools import islice

from sprintbot.base.words import amount, count, day, listing, number
from sprintbot.board.timeline import part_of_day
from sprintbot.model.proposal import CARRY_OVER, MemberLoad, Part, Proposal, Selected
from sprintbot.reports.page.chart import AxisMark, Band, Bar, Chart, ChartRow, Lane
from sprintbot.reports.sentences.fit import fit_mark
from sprintbot.reports.sentences.parts import word_parts

_MOST_LABELS = 15


class _Days:
    """The sprint's working days, and up to half as many again for work that runs past its end."""

    def __init__(self, plan: Proposal) -> None:
        within = list(plan.sprint.days) or [plan.sprint.start]
        week = {one.weekday() for one in within} | (set(range(5)) if len(within) < 5 else set())
        later = (plan.sprint.end + timedelta(days) for days in counting(1))
        extra = islice((one for one in later if one.weekday() in week), len(within) // 2 + 1)
        last = max((issue.end.date() for issue in plan.selected), default=plan.sprint.end)
        self.days = within + [one for one in extra if one <= last]
        self.deadline = len(within) / len(self.days)

    def position(self, moment: datetime) -> float:
        """Above 1 past the last day shown."""
        index = bisect_left(self.days, moment.date())
        if index == len(self.days):
            return 1 + (moment.date() - self.days[-1]).days / len(self.days)
        return (index + part_of_day(moment, self.days[index])) / len(self.days)

    def ticks(self) -> list[AxisMark]:
        """One for each day, or for each week or few weeks of a long sprint."""
        total = len(self.days)
        weeks = [at for at in range(total) if not at or _week(self.days[at]) != _week(self.days[at - 1])]
        if total <= _MOST_LABELS:
            days = enumerate(self.days)
            return [AxisMark(at / total, (at + 1) / total, str(one.day), f"{one:%a}", at in weeks) for at, one in days]
        starts = weeks[:: len(weeks) // _MOST_LABELS + 1]
        return [
            AxisMark(at / total, end / total, str(self.days[at].day), f"{self.days[at]:%b}", strong=True)
            for at, end in zip(starts, [*starts[1:], total], strict=True)
        ]


def sprint_chart(plan: Proposal, anchors: dict[str, str]) -> Chart:
    """`anchors` gives each issue's place on the page."""
    days = _Days(plan)
    last_bars = {issue.key: _name(issue, max(issue.work, key=lambda one: one.end)) for issue in plan.selected}
    rows: dict[str, list[ChartRow]] = defaultdict(list)
    for issue in plan.selected:
        after = tuple(last_bars[key] for key in issue.blocked_by if key in last_bars)
        for member in dict.fromkeys(work.assignee for work in issue.work):
            rows[member].append(_row(plan, issue, member, after, days, anchors[issue.key]))
    lanes = [_lane(plan, member, rows[member.id], days) for member in plan.members]
    return Chart(lanes, days.ticks(), days.deadline)


def day_marks(plan: Proposal) -> dict[date, AxisMark]:
    """Where each of the sprint's days lies in the chart."""
    total = len(_Days(plan).days)
    return {one: AxisMark(at / total, (at + 1) / total) for at, one in enumerate(plan.sprint.days)}


def word_time_taken(member: MemberLoad) -> str:
    """Their load as a share of their own time, which compares them with nobody."""
    if member.away:
        return "off all sprint"
    if member.guest:
        return "not on the team"
    if member.time_taken is None:
        return "no time in this sprint"
    return f"{round(100 * member.time_taken)}% of own time"


def period(start: date, end: date) -> str:
    return day(start) if day(start) == day(end) else f"{day(start)} to {day(end)}"


def _lane(plan: Proposal, member: MemberLoad, rows: list[ChartRow], days: _Days) -> Lane:
    spans = [(days.position(span.start), days.position(span.end), span.reason) for span in member.busy]
    keys = dict.fromkeys(one.key for one in plan.carry_over if one.assignee in (member.id, None))
    text = f"{CARRY_OVER}: {listing(keys) if 0 < len(keys) < 3 else count(len(keys), 'issue')}"
    size = number(round(member.carry_over, 1))
    older = [
        ChartRow([Bar("", start, end, f"{CARRY_OVER}: {listing(keys)}", carried=True)], text=text, size=size)
        for start, end, reason in spans
        if reason == CARRY_OVER
    ]
    return Lane(
        member.name,
        word_time_taken(member),
        [*older, *sorted(rows, key=lambda row: (row.bars[0].start, row.bars[0].end))],
        [Band(*span) for span in spans if span[2] != CARRY_OVER],
        off=listing((period(span.start, span.end) for span in member.busy if span.reason != CARRY_OVER), most=10),
        overloaded=member.load > member.capacity,
        member=member.id,
        personal=f"{number(member.load)} of {amount(member.capacity, plan.unit)}",
    )


def _row(plan: Proposal, issue: Selected, member: str, after: tuple[str, ...], days: _Days, anchor: str) -> ChartRow:
    every = sorted(issue.work, key=lambda one: (one.start, one.end))
    own = [work for work in every if work.assignee == member]
    bars = [
        Bar(
            _name(issue, work),
            days.position(work.start),
            days.position(work.end),
            f"{work.key or issue.key} {work.summary or issue.summary}: {amount(work.size, plan.unit)}, "
            + period(work.start, work.end),
            label=issue.key,
            after=after if work is every[0] else (),
        )
        for work in own
    ]
    end = max(work.end for work in own)
    tags = []
    if issue.mandatory:
        tags.append("Pinned" if issue.why == "pinned" else "Must")
    if parts := word_parts(issue, own):
        tags.append(parts[0].upper() + parts[1:])
    if mark := fit_mark(*(work.fit for work in own)):
        tags.append(mark.capitalize())
    if end > plan.sprint.ends_at:
        tags.append(f"Ends {end.day} {end:%b}")
    assumed = any(work.estimate_source == "assumed" for work in own)
    size = ("~" if assumed else "") + number(round(sum(work.size for work in own), 1))
    when = period(own[0].start, end) + (f", after {listing(issue.blocked_by)}" if issue.blocked_by else "")
    return ChartRow(bars, issue.key, issue.summary, tags, size, when, anchor)


def _name(issue: Selected, work: Selected | Part) -> str:
    return f"{issue.key} {next(at for at, one in enumerate(issue.work) if one is work)}"


def _week(when: date) -> tuple[int, int]:
    return when.isocalendar()[:2]
