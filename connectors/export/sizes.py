"""Each issue's own estimate, and the unit that they share."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from connectors.backlog import Unit
from connectors.errors import BadInput
from connectors.estimate_choice import POINT_SCALE, in_wide_use
from connectors.export.column_guessing import mostly
from connectors.export.column_roles import Export
from connectors.export.coverage import stories_covered
from connectors.export.empty_cells import is_nothing
from connectors.export.headings import is_custom, is_sum, unwrap
from connectors.export.sheet import Column
from connectors.files import decimal_mark, parse_duration, parse_number
from connectors.vocabulary.folding import fold, has_stem, word_set
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.shirt_sizes import shirt_points, shirt_scale

_LARGEST = 1_000_000
_MOST_SHIRTS = 10
_POINTS_SUFFIX = re.compile(r"(?<=\d) ?(?:sp|pts?|points?)\.?$", re.IGNORECASE)
_THREE_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SMALL = re.compile(r"\d{1,3}([.,]\d\d?)?")
_EXCEL_DAYS = range(40_000, 60_000)
"""Where the decimal mark is a comma, Excel takes 1.5 for the first of May, and may save that day's number."""
_POINT_STEMS = word_set("""point, punt, pont, punkt, punct, poäng, poeng, piste, puan, body, bodů, точк, очк, балл, бали
    поинт, ポイント, 포인트, 点, 點, điểm""")
_STORY_STEMS = word_set("""stor, récit, verhaal, příběh, príbeh, berättelse, tarina, történet, poveste, hikay, öykü
    истори, стори, істор, ストーリ, 스토리, 故事, câu chuyện""")
_ESTIMATE_STEMS = _POINT_STEMS | word_set("estim, schätz, effort, aufwand, esfuerzo, size, оценк, 見積, 估")
_TIME_FIELDS = word_set("timeoriginalestimate, timeestimate, timetracking")

SizeByRow = list[float | None]


class ExportSizes(NamedTuple):
    unit: Unit
    current: SizeByRow
    original: SizeByRow


def read_sizes(export: Export, estimate_field: str | None, above: Mapping[int, int]) -> ExportSizes:
    """`above` has the row of each row's parent."""
    if estimate_field:
        return _chosen(export, estimate_field)
    points = _read(export, export.columns("points"), _points)
    if any(points):
        in_points = ExportSizes("points", points, points)
        # Jira fills in time as people log work. Elsewhere, someone has estimated it.
        return in_points if export.dialect.of_jira else _points_or_time(export, in_points, above)
    sizes = _time(export)
    others = _other_numbers(export)
    if sizes.unit == "issues" and (column := _translated_points(export, others)):
        points = _read(export, [column], _points)
        advice = "The setting `estimate_field` corrects this."
        export.note("guessed_columns", f"Going by its words, read {column.heading[:60]!r} as points. {advice}")
        return ExportSizes("points", points, points)
    stems = _ESTIMATE_STEMS if sizes.unit == "issues" else _POINT_STEMS
    if names := [unwrap(column.heading)[1] for column in others if _may_be_estimates(column, stems)]:
        export.note("other_estimates", f"If {quoted(names)} holds estimates, name it in the setting `estimate_field`.")
    return sizes


def _points_or_time(export: Export, in_points: ExportSizes, above: Mapping[int, int]) -> ExportSizes:
    timed = [one for one in export.columns("remaining_estimate", "original_estimate") if any(map(_is_some, one.values))]
    if not timed:
        return in_points
    pointed = stories_covered(export, (row for row, size in enumerate(in_points.current) if size), above)
    with_time = stories_covered(export, (row for one in timed for row, text in one.cells() if _is_some(text)), above)
    if in_wide_use({"points": pointed, "hours": with_time}) == ["hours"] and (time := _time(export)).unit == "hours":
        heading = max(export.columns("points"), key=lambda column: len(column.values)).heading
        message = f"Sizes are hours from {timed[0].heading!r}, which covers {with_time} of the stories."
        advice = f"{heading!r} covers {pointed}; to plan in points, name that column in the setting `estimate_field`."
        export.note("estimate_field", f"{message} {advice}")
        return time
    message = f"Sizes are points, so the time under {timed[0].heading!r} is not used."
    export.note("unused_time", f"{message} To plan in hours, name that column in the setting `estimate_field`.")
    return in_points


def _is_some(text: str) -> bool:
    return bool(text.strip("0.,"))


def _chosen(export: Export, name: str) -> ExportSizes:
    columns = [] if fold(name) in _TIME_FIELDS else export.require(name, "the setting `estimate_field`")
    if set(columns) <= set(export.columns("original_estimate", "remaining_estimate")):
        sizes = _time(export)
    else:
        timed = any(is_sum(column.heading) or mostly(column, _is_duration, 0.5) for column in columns)
        values = _read(export, columns, _hours if timed else _points)
        if all(value is None for value in values) and any(column.values for column in columns):
            raise BadInput(
                f"The column {name!r} of {export.sheet.name} holds no numbers, but values such as "
                f"{quoted(text for column in columns for text in column.values)}. Set `estimate_field` to another."
            )
        unit: Unit = "hours" if timed else "points"
        sizes = ExportSizes(unit, values, values) if any(values) else _unestimated(export)
    if sizes.unit == "issues":
        export.note("no_estimates", f"No issue has an estimate under {name!r}.")
    return sizes


def _time(export: Export) -> ExportSizes:
    original = _read(export, export.columns("original_estimate"), _hours)
    remaining = _read(export, export.columns("remaining_estimate"), _hours)
    if not any(original) and not any(remaining):
        return _unestimated(export)
    current = [first if left is None else left for first, left in zip(original, remaining, strict=True)]
    return ExportSizes("hours", current, original)


def _unestimated(export: Export) -> ExportSizes:
    return ExportSizes("issues", [None] * len(export.keys), [None] * len(export.keys))


_SizeParser = Callable[[str], float]


def _read(export: Export, columns: list[Column], parser_for: Callable[[Export, Column], _SizeParser]) -> SizeByRow:
    """A site may have two fields for points. Where an issue has both, the column that is used more wins."""
    sizes: SizeByRow = [None] * len(export.keys)
    read = [(column, _read_column(export, column, parser_for(export, column))) for column in columns]
    read.sort(key=lambda pair: -sum(size > 0 for _, size in pair[1]))
    clashes = []
    for place, (_, cells) in enumerate(read):
        if place and not any(size for _, size in cells):
            continue
        for row, size in cells:
            if sizes[row] is None:
                sizes[row] = size
            elif sizes[row] != size:
                clashes.append(row)
    if clashes:
        message = f"Found two estimates on {count(len(set(clashes)), 'issue')}; used {read[0][0].heading!r}."
        export.note("two_estimates", f"{message} The setting `estimate_field` chooses another column.", clashes)
    return sizes


def _read_column(export: Export, column: Column, parse: _SizeParser) -> list[tuple[int, float]]:
    parsed: dict[str, float] = {}
    cells, unread = [], {}
    for row, text in column.cells():
        if text not in parsed:
            try:
                parsed[text] = parse(text)
            except BadInput as error:
                if _THREE_DECIMALS.fullmatch(text):
                    where = f"{export.sheet.name}, line {export.sheet.lines[row]}, {column.heading!r}"
                    raise BadInput(f"{where}: {error}") from None
                parsed[text] = -1  # Out of range, so it is reported below.
        if 0 <= parsed[text] <= _LARGEST:
            cells.append((row, parsed[text]))
        elif not is_nothing(text):
            unread[row] = text
    if unread:
        message = f"Counted {count(len(unread), 'issue')} as unestimated, for {quoted(unread.values())}"
        export.note("unread_estimates", f"{message} under {column.heading!r} is no estimate.", list(unread))
    return cells


def _points(export: Export, column: Column) -> _SizeParser:
    decimal = decimal_mark(set(column.values))
    small = mostly(column, _SMALL.fullmatch, 0.5)
    shirts = {text: size for text in column.values if export.dialect.shirt_sizes and (size := shirt_points(text))}
    if shirts:
        scale = shirt_scale(sorted(shirts, key=shirts.__getitem__)[:_MOST_SHIRTS])
        export.note("estimate_scale", f"Counted the sizes in {column.heading[:60]!r} as points: {scale}.")

    def parse(text: str) -> float:
        if text in shirts:
            return shirts[text]
        points = parse_number(_POINTS_SUFFIX.sub("", text), decimal=decimal)
        if small and points.is_integer() and int(points) in _EXCEL_DAYS:
            raise BadInput(f"{text!r} is a date.")
        return points

    return parse


def _hours(export: Export, column: Column) -> _SizeParser:
    """Jira writes seconds, and keeps whole minutes. People who fill the column in write hours."""
    if export.dialect.time_in_hours:
        decimal = decimal_mark(set(column.values))
        return lambda text: parse_duration(text) if _is_duration(text) else parse_number(text, decimal=decimal)
    numbers = [_seconds(text) for text in set(column.values) if re.fullmatch(r"\d{1,9}([.,]\d{1,3})?", text)]
    typed = any(number % 60 for number in numbers) and max(numbers) < 600
    if typed:
        export.note("assumed_hours", f"Read {column.heading!r} as hours: its numbers are too small for seconds.")
    per_hour = 1 if typed else 3600

    def parse(text: str) -> float:
        return parse_duration(text) if _is_duration(text) else _seconds(text) / per_hour

    return parse


def _seconds(text: str) -> float:
    # Seconds are whole, so in 7,200 and 7.200 the mark sets off thousands.
    return parse_number(re.sub(r"[.,]", "", text) if _THREE_DECIMALS.fullmatch(text) else text)


def _is_duration(text: str) -> bool:
    try:
        parse_duration(text)
    except BadInput:
        return False
    return True


def _other_numbers(export: Export) -> list[Column]:
    """The columns without a role that hold amounts."""
    known = export.columns_with_a_role()
    return [
        column
        for column in export.sheet.columns
        if column not in known
        and not is_sum(column.heading)
        and mostly(column, lambda text: re.fullmatch(r"[\d.,]+", text) or _is_duration(text))
        and any(map(_is_some, column.values))
    ]


def _translated_points(export: Export, others: list[Column]) -> Column | None:
    """Sites put "Story Points" into their language word for word, and each in its own way."""
    if export.roles.get("points") == []:  # The setting `columns` says that there are none.
        return None
    named = [
        column
        for column in others
        if has_stem(unwrap(column.heading)[1], _STORY_STEMS)
        and has_stem(unwrap(column.heading)[1], _POINT_STEMS)
        and mostly(column, _SMALL.fullmatch)
    ]
    return named[0] if len(named) == 1 else None


def _may_be_estimates(column: Column, stems: frozenset[str]) -> bool:
    if has_stem(column.heading, stems) or fold(unwrap(column.heading)[1]) == "sp":
        return True
    # Under any heading, 3, 5 and 8 without 4, 6 or 7 are the cards of planning poker.
    numbers = {float(text.replace(",", ".")) for text in set(column.values) if _SMALL.fullmatch(text)}
    return is_custom(column.heading) and {3, 5, 8} <= numbers <= POINT_SCALE
