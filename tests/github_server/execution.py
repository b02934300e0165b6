"""Runs a query against GitHub's schema. Where that is absent, the query runs all the same, with no names checked."""

from functools import cache, lru_cache

import graphql
from graphql import FieldNode, FragmentDefinitionNode, FragmentSpreadNode, OperationDefinitionNode

from tests.github_server.mutations import Mutations
from tests.github_server.nodes import Failure, Nodes
from tests.shared import SHARED

SCHEMA = "trackers/github/schema.graphql"
MOST_NODES = 500_000
_IMPLEMENTED_BY = {
    "Actor": ("User", "Bot"),
    "ProjectV2Owner": ("User", "Organization"),
    "ProjectV2FieldCommon": ("ProjectV2Field", "ProjectV2IterationField", "ProjectV2SingleSelectField"),
}


class Invalid(Exception):
    """A query that GitHub would never run, which is the connector's mistake."""


@cache
def schema():
    return graphql.build_schema((SHARED / SCHEMA).read_text()) if (SHARED / SCHEMA).exists() else None


@lru_cache(maxsize=256)
def _parsed(text, against):
    document = graphql.parse(text)
    if against and (errors := graphql.validate(against, document)):
        raise Invalid(errors[0].message)
    return document


class Operation:
    def __init__(self, text, variables, against):
        self.document, self.variables, self.schema = _parsed(text, against), variables or {}, against
        parts = self.document.definitions
        self.fragments = {one.name.value: one for one in parts if isinstance(one, FragmentDefinitionNode)}
        self.root = next(one for one in parts if isinstance(one, OperationDefinitionNode))
        self.is_write = self.root.operation == graphql.OperationType.MUTATION
        self.names = [field.name.value for field in self.fields(self.root)]

    def fields(self, node, typename=None):
        """The fields that are asked of a type; without one, those asked of any."""
        for one in node.selection_set.selections if node.selection_set else ():
            if isinstance(one, FieldNode):
                yield one
                continue
            fragment = self.fragments[one.name.value] if isinstance(one, FragmentSpreadNode) else one
            condition = fragment.type_condition.name.value
            if typename in (None, condition, *_IMPLEMENTED_BY.get(condition, ())):
                yield from self.fields(fragment, typename)

    def arguments(self, field):
        given = {
            one.name.value: graphql.value_from_ast_untyped(one.value, self.variables) for one in field.arguments or ()
        }
        return {name: value for name, value in given.items() if value is not graphql.Undefined}

    def count_nodes(self, node, times=1):
        """As GitHub does before it runs a query: as if every page were full."""
        total = 0
        for field in self.fields(node):
            arguments = self.arguments(field)
            size = arguments.get("first", arguments.get("last"))
            is_connection = "ids" not in arguments and any(one.name.value == "nodes" for one in self.fields(field))
            if is_connection and not 1 <= (size or 0) <= 100:
                raise Invalid(f"The `{field.name.value}` connection needs `first` or `last`, from 1 to 100.")
            if len(arguments.get("ids", ())) > 100:
                raise Invalid("You may not provide more than 100 node ids.")
            size = size or len(arguments.get("ids", ()))
            total += times * size + self.count_nodes(field, times * (size or 1))
        return total

    def run(self, hub, url):
        if self.count_nodes(self.root) > MOST_NODES:
            raise Invalid(f"The query may return more than {MOST_NODES:,} nodes.")
        nodes = Nodes(hub, url)
        root = Mutations(nodes).root() if self.is_write else nodes.query()
        if unknown := set(self.names) - root.keys():
            raise Invalid(f"sprintbot must not call {unknown}.")
        errors = []
        data = self._checked(root, errors) if self.schema else self._unchecked(root, self.root, [], errors)
        listed = [{"type": failure.type, "path": path, "message": str(failure)} for failure, path in errors]
        return {"data": data, "errors": listed} if listed else {"data": data}

    def _checked(self, root, errors):
        def resolve(source, info, **arguments):
            return _value(source, info.field_name, arguments)

        result = graphql.execute_sync(
            self.schema, self.document, root, variable_values=self.variables, field_resolver=resolve
        )
        for error in result.errors or ():
            if not isinstance(error.original_error, Failure):
                raise Invalid(f"{error.message} at {error.path}") from error.original_error
            errors.append((error.original_error, error.path))
        return result.data

    def _unchecked(self, value, node, path, errors):
        if isinstance(value, Failure):
            errors.append((value, path))
            return None
        if isinstance(value, list):
            return [self._unchecked(one, node, [*path, index], errors) for index, one in enumerate(value)]
        if value is None or not node.selection_set:
            return value
        found = {}
        for field in self.fields(node, value.get("__typename")):
            name = (field.alias or field.name).value
            try:
                inner = _value(value, field.name.value, self.arguments(field))
            except Failure as failure:
                inner = failure
            found[name] = self._unchecked(inner, field, [*path, name], errors)
        return found


def _value(source, name, arguments):
    value = source[name]
    return value(**arguments) if callable(value) else value
