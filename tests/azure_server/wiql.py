"""The flat queries of the Work Item Query Language."""

import operator
import re
from datetime import UTC, datetime

from tests.azure_server.site import AzureError, User, is_under

_QUERY = re.compile(r"(?is)SELECT \[System\.Id\] FROM WorkItems WHERE (.*)")
_TOKEN = re.compile(r"\s*('(?:[^']|'')*'|\[[^\]]+\]|<>|<=|>=|[=<>(),]|[\w.]+|\S)")
_COMPARISONS = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, ">": operator.gt}
_COMPARISONS |= {"<=": operator.le, ">=": operator.ge}
_LONGEST = 32_768


def invalid(why):
    return AzureError(400, why, "WorkItemTrackingQueryException")


def parse(site, query, by_time):
    """A function that tells whether an item matches."""
    if len(query) > _LONGEST:
        raise invalid("VS403309: The query is longer than 32768 characters.")
    if not (found := _QUERY.fullmatch(query)):
        raise invalid("TF51006: The query statement is missing a FROM clause.")
    parser = Parser(site, _TOKEN.findall(found[1]), by_time)
    matches = parser.either()
    if parser.tokens:
        raise invalid(f"TF51004: Expecting end of string. The error is caused by «{parser.tokens[0]}».")
    return matches


class Parser:
    def __init__(self, site, tokens, by_time):
        self.site, self.tokens, self.by_time = site, tokens, by_time

    def takes(self, word):
        return bool(self.tokens and self.tokens[0].upper() == word and self.tokens.pop(0))

    def next(self, expected=None):
        if not self.tokens or expected not in (None, self.tokens[0]):
            raise invalid(f"TF51004: Expecting {expected or 'more'} in the query.")
        return self.tokens.pop(0)

    def either(self):
        return self._joined("OR", any, lambda: self._joined("AND", all, self.condition))

    def _joined(self, word, combine, part):
        parts = [part()]
        while self.takes(word):
            parts.append(part())
        return lambda item: combine(one(item) for one in parts)

    def condition(self):
        if self.takes("("):
            inner = self.either()
            self.next(")")
            return inner
        name = self.next().strip("[]")
        if name not in self.site.fields:
            raise invalid(
                f"TF51005: The query references a field that does not exist. The error is caused by «{name}»."
            )
        negated, test = self.takes("NOT"), self.test(name, self.next().upper())
        return lambda item: test(_plain(item.id if name == "System.Id" else item[name])) != negated

    def test(self, name, verb):
        if verb == "IN":
            self.next("(")
            values = [self.value(name)]
            while self.takes(","):
                values.append(self.value(name))
            self.next(")")
            return lambda held: held in values
        value = self.value(name)
        if verb == "UNDER" and self.site.fields[name][1] == "treePath":
            return lambda held: is_under(held, value)
        if verb == "CONTAINS":
            return lambda held: value in ((held or "").split("; ") if name == "System.Tags" else held or "")
        if verb not in _COMPARISONS:
            raise invalid(f"TF51004: The operator {verb} cannot be used with {name}.")
        return lambda held: verb == "<>" if held is None else _COMPARISONS[verb](held, value)

    def value(self, name):
        token = self.next()
        if not token.startswith("'"):
            if not token.replace(".", "").isdecimal():
                raise invalid(f"TF51004: Expecting a value. The error is caused by «{token}».")
            return float(token)
        text = token[1:-1].replace("''", "'")
        if name == "System.IterationPath" and not self.site.node(text):
            raise invalid(f"TF51011: The specified iteration path does not exist. The error is caused by «{token}».")
        if self.site.fields[name][1] != "dateTime":
            return text.lower()
        if "T" in text and not self.by_time:
            raise invalid("You cannot supply a time with the date when running a query using date precision.")
        return datetime.fromisoformat(text).replace(tzinfo=UTC)


def _plain(value):
    value = value.account if isinstance(value, User) else value
    return value.lower() if isinstance(value, str) else value
