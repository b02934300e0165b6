"""A small JQL: what it does not know is a 400, as a typo would be."""

import operator
import re
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from tests.jira_server.model import EPIC_LINK, FLAGGED, RANK, SPRINT, JiraError

TOKEN = re.compile(r"""\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|!=|!~|<=|>=|[=<>~(),]|cf\[\d+\]|[\w.:+-]+)""")
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
CATEGORIES = {"new": ("2", "To Do"), "indeterminate": ("4", "In Progress"), "done": ("3", "Done")}
RESOLUTIONS = ("Done", "Won't Do", "Duplicate", "Cannot Reproduce", "Fixed", "Won't Fix")
RESERVED = {"and", "or", "not", "in", "is", "order", "by", "if", "for", "to", "all", "add", "end", "new", "set", "on"}
SPRINT_FUNCTIONS = {"opensprints": "active", "futuresprints": "future", "closedsprints": "closed"}
ALIASES = {
    **{"issuekey": "key", "issue": "key", "id": "key", "type": "issuetype", "resolutiondate": "resolved"},
    **{"updateddate": "updated", "createddate": "created", "duedate": "due", "request": "filter"},
    **{SPRINT: "sprint", RANK: "rank", FLAGGED: "flagged", EPIC_LINK: "parent"},
}
MINUTES = {"w": 10080, "d": 1440, "h": 60, "m": 1, "": 1}


def refuse(message):
    return JiraError(400, f"Error in the JQL Query: {message}")


def unquote(token):
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token[0] in "\"'" else token


def tokens(text):
    found, at, text = [], 0, text.rstrip()
    while at < len(text):
        if not (match := TOKEN.match(text, at)):
            raise refuse(f"The character '{text[at:].lstrip()[0]}' is reserved, or a quote is not closed.")
        found.append(match[1])
        at = match.end()
    return found


class Query:
    """`strict=False` lets values that do not exist match nothing."""

    def __init__(self, site, text, strict=True):
        self.site, self.strict = site, strict
        self.rest = tokens(text)[::-1]
        self.bounded = bool(self.rest) and self.rest[-1].lower() != "order"
        self.matches, self.projects = self._any() if self.bounded else (lambda issue: True, None)
        self.order = self._order() if self._take("order") else []
        if self.rest:
            raise refuse(f"Expecting either 'OR' or 'AND' but got '{self.rest[-1]}'.")

    def run(self, issues):
        found = [issue for issue in issues if self.matches(issue)]
        for key, descending in reversed(self.order):
            found.sort(key=lambda issue: ((value := key(issue)) is None, value), reverse=descending)
        return found

    def _take(self, *words):
        return self.rest.pop().lower() if self.rest and self.rest[-1].lower() in words else None

    def _expect(self, *words):
        if not (word := self._take(*words)):
            raise refuse(f"Expecting {' or '.join(words)} but got '{self.rest[-1] if self.rest else 'the end'}'.")
        return word

    def _word(self):
        if not self.rest or self.rest[-1].lower() in RESERVED or self.rest[-1][0] in "(),=<>!~":
            raise refuse(f"Expecting a name or a value but got '{self.rest[-1] if self.rest else 'the end'}'.")
        return self.rest.pop()

    # Each part of the grammar gives a test, and the projects outside which it cannot hold (None: any).
    def _any(self):
        parts = [self._all()]
        while self._take("or"):
            parts.append(self._all())
        if len(parts) == 1:
            return parts[0]
        return lambda issue: any(test(issue) for test, _ in parts), None

    def _all(self):
        parts = [self._term()]
        while self._take("and"):
            parts.append(self._term())
        if len(parts) == 1:
            return parts[0]
        return lambda issue: all(test(issue) for test, _ in parts), next((p for _, p in parts if p), None)

    def _term(self):
        if self._take("not"):
            test, _ = self._term()
            return lambda issue: not test(issue), None
        if self._take("("):
            part = self._any()
            self._expect(")")
            return part
        return self._clause(self._field())

    def _field(self):
        name = unquote(self._word()).lower()
        for each in self.site.fields.values():
            if each.custom and name in (each.name.lower(), each.id, f"cf[{each.id.partition('_')[2]}]"):
                return ALIASES.get(each.id, each.id)
        return ALIASES.get(name, name)

    def _clause(self, field):
        sign = self._expect("=", "!=", "in", "not", "is", "~", "!~", *COMPARISONS)
        negated = sign in ("!=", "!~", "not") or bool(sign == "is" and self._take("not"))
        if sign == "not":
            sign = self._expect("in")
        if sign in COMPARISONS:
            value, limit = self._sort_key(field), self._limit(field, self._value(field)[0])
            return lambda issue: value(issue) is not None and COMPARISONS[sign](value(issue), limit), None
        if (field == "summary") != (sign in ("~", "!~")):
            raise refuse(f"The operator '{sign}' is not supported by the '{field}' field.")
        values = self._list(field) if sign == "in" else self._value(field)
        if sign == "is" and values != [None]:
            raise refuse("The operator 'is' takes only EMPTY.")
        if field == "summary":
            return lambda issue: (str(values[0]).lower() in issue.summary.lower()) != negated, None
        if field == "filter":
            return self._filter(values, negated)
        return self._membership(field, values, negated)

    def _filter(self, values, negated):
        boards = [board for board in self.site.boards.values() if str(board.filter) in values]
        if len(boards) < len(values) or any(board.filter_hidden for board in boards):
            raise JiraError(400, f"A value with ID '{values[0]}' does not exist for the field 'filter'.")
        tests = [Query(self.site, board.jql).matches for board in boards]
        projects = None if negated else {key for board in boards for key in board.projects}
        return lambda issue: any(test(issue) for test in tests) != negated, projects

    def _membership(self, field, values, negated):
        held, resolve = self._meaning(field)
        wanted, empty = set(), None in values
        for value in (value for value in values if value is not None):
            found = resolve(value.lower())
            if not found and self.strict:
                raise JiraError(400, f"The value '{value}' does not exist for the field '{field}'.")
            wanted.update(found)

        def test(issue):
            has = [each for each in held(issue) if each is not None]
            if negated:
                return bool(has) and wanted.isdisjoint(has)
            return not wanted.isdisjoint(has) if has else empty

        return test, None if negated or empty else self._projects_holding(field, wanted)

    def _projects_holding(self, field, wanted):
        if field == "key":
            return {key.rpartition("-")[0] for key in wanted}
        if field == "sprint":
            return {key for id in wanted for key in self.site.sprints[id].projects}
        return wanted if field == "project" else None

    def _list(self, field):
        if not self._take("("):
            if self.rest[-2:-1] != ["("]:
                raise refuse("The operator 'in' takes a list or a function.")
            return self._value(field)
        values = self._value(field)
        while self._take(","):
            values += self._value(field)
        self._expect(")")
        return values

    def _value(self, field):
        word = self._word()
        if not self._take("("):
            empty = word.lower() in ("empty", "null") or (field, word.lower()) == ("resolution", "unresolved")
            return [None if empty else unquote(word)]
        self._expect(")")
        site, name = self.site, word.lower()
        if field == "sprint" and name in SPRINT_FUNCTIONS:
            return [str(s.id) for s in site.sprints.values() if s.state == SPRINT_FUNCTIONS[name]]
        if field == "issuetype" and name in ("standardissuetypes", "subtaskissuetypes"):
            return [kind.id for kind in site.issue_types if (kind.level < 0) == name.startswith("sub")]
        if name in ("currentuser", "now"):
            return [site.me.id if name == "currentuser" else "0m"]
        raise JiraError(400, f"Unable to find JQL function '{word}()'.")

    def _meaning(self, field):
        """What an issue holds in a field, and what a lower-case value of the query stands for."""
        site = self.site

        def among(things, *names, gives="id"):
            return lambda v: [getattr(t, gives) for t in things if v in [str(getattr(t, n)).lower() for n in names]]

        def issue_key(value):
            return [issue.key] if (issue := site.find_issue(value)) else []

        def as_is(value):
            return [value]

        def lower(values):
            return [str(value).lower() for value in values if value is not None]

        users = among(site.users.values(), "id", "name", "email")
        meanings = {
            "key": (lambda i: [i.key], issue_key),
            "parent": (lambda i: [i.parent], issue_key),
            "project": (lambda i: [i.project], among(site.projects.values(), "key", "id", "name", gives="key")),
            "sprint": (lambda i: i.sprints, among(site.sprints.values(), "id", "name")),
            "status": (lambda i: [i.status.id], among(site.statuses, "id", "name")),
            "issuetype": (lambda i: [i.type.id], among(site.issue_types, "id", "name")),
            "priority": (lambda i: [i.priority and i.priority.id], among(site.priorities, "id", "name")),
            "assignee": (lambda i: [i.assignee], users),
            "reporter": (lambda i: [i.reporter], users),
            "labels": (lambda i: lower(i.labels), as_is),
            "component": (lambda i: lower(i.components), as_is),
            "fixversion": (lambda i: lower(i.versions), as_is),
            "flagged": (lambda i: ["impediment"] * i.flagged, as_is),
            "resolution": (lambda i: lower([i.resolution]), lambda v: [v] * (v in lower(RESOLUTIONS))),
            "statuscategory": (
                lambda i: [i.status.category],
                lambda v: [key for key, names in CATEGORIES.items() if v in (key, *lower(names))],
            ),
        }
        if field in meanings:
            return meanings[field]
        if field.startswith("customfield_") and field in site.fields and site.fields[field].type != "number":
            return lambda i: lower(_choices(i.fields.get(field))), as_is
        value = self._sort_key(field)
        return lambda i: [value(i)], lambda v: [self._limit(field, v)]

    def _sort_key(self, field):
        site = self.site
        if field in ("rank", "created", "updated", "resolved"):
            return operator.attrgetter(field)
        if field == "due":
            return lambda i: i.due and datetime.combine(i.due, time(), UTC)
        if field == "key":
            return lambda i: (i.project, i.id)
        if field == "priority":
            return lambda i: -site.priorities.index(i.priority) if i.priority else None
        if field.startswith("customfield_") and field in site.fields:
            return lambda i: i.fields.get(field)
        raise JiraError(400, f"Field '{field}' does not exist or you do not have permission to view it.")

    def _limit(self, field, value):
        site = self.site
        try:
            if field in ("key", "rank"):
                return self._sort_key(field)(site.find_issue(value))
            if field == "priority":
                return -[priority.name.lower() for priority in site.priorities].index(value.lower())
            return float(value) if field.startswith("customfield_") else self._moment(value)
        except (ValueError, TypeError, AttributeError):
            raise JiraError(400, f"The value '{value}' is invalid for the field '{field}'.") from None

    def _moment(self, value):
        if re.fullmatch(r"[-+]?(\d+[wdhm] *)+", value):
            minutes = sum(int(n) * MINUTES[unit] for n, unit in re.findall(r"(\d+)(\w)", value))
            return self.site.now.astimezone(UTC) + timedelta(minutes=-minutes if value[0] == "-" else minutes)
        form = "%Y-%m-%d %H:%M" if " " in value else "%Y-%m-%d"
        return datetime.strptime(value.replace("/", "-"), form).replace(tzinfo=ZoneInfo(self.site.me.time_zone))

    def _order(self):
        self._expect("by")
        order = []
        while not order or self._take(","):
            field = self._field()
            usual = "desc" if field in ("created", "updated", "resolved", "priority") else "asc"
            order.append((self._sort_key(field), (self._take("asc", "desc") or usual) == "desc"))
        return order


def _choices(value):
    values = value if isinstance(value, list) else [value]
    return [each.get("value") if isinstance(each, dict) else each for each in values]
