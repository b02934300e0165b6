"""The GraphQL that reads a project, and the fragments that all queries share.

A line that ends in `# needs NAME` is left out for a server that lacks that feature.
"""

import json
import re
from collections.abc import Container, Iterable

NEWER = {
    "dependencies": "blockedBy",
    "sub-issues": "parent",
    "issue types": "issueType",
    "issue fields": r"issueField\w*|IssueField\w+|ProjectV2ItemIssueFieldValue",
    "archived items": "archivedStates",
    "status changes": "ProjectV2ItemStatusChangedEvent|PROJECT_V2_ITEM_STATUS_CHANGED_EVENT",
}
"""What an Enterprise Server may lack, each with the names by which an error tells so."""

_FRAGMENTS = {
    "Paging": "on PageInfo { hasNextPage endCursor }",
    "Who": "on Actor { __typename login ... on User { name } }",
    "Home": "on Repository { id nameWithOwner isPrivate isArchived hasIssuesEnabled viewerPermission }",
    "FieldId": "on ProjectV2FieldCommon { id }",
    "Linked": "on Issue { id fullDatabaseId number title closed closedAt stateReason repository { ...Home } }",
    "Work": """on Issue {
        __typename ...Linked createdAt viewerDidAuthor author { ...Who } milestone { title dueOn }
        assignees(first: 20) { nodes { id login name } }
        labels(first: 100) { nodes { name } }
        issueType { name }  # needs issue types
        parent { ...Linked }  # needs sub-issues
        blockedBy(first: 100) { nodes { ...Linked } }  # needs dependencies
    }""",
    "Values": """on ProjectV2Item {
        id fullDatabaseId type isArchived
        fieldValues(first: 100) { nodes {
            ... on ProjectV2ItemFieldIterationValue { iterationId field { ...FieldId } }
            ... on ProjectV2ItemFieldSingleSelectValue { optionId name field { ...FieldId } }
            ... on ProjectV2ItemFieldNumberValue { number field { ...FieldId } }
            ... on ProjectV2ItemFieldTextValue { text field { ...FieldId } }
            ... on ProjectV2ItemFieldDateValue { date field { ...FieldId } }
            ... on ProjectV2ItemIssueFieldValue { field { ...FieldId } issueFieldValue {  # needs issue fields
                ... on IssueFieldSingleSelectValue { name }  # needs issue fields
                ... on IssueFieldNumberValue { number: value }  # needs issue fields
                ... on IssueFieldTextValue { text: value }  # needs issue fields
                ... on IssueFieldDateValue { date: value }  # needs issue fields
            } }  # needs issue fields
        } }
    }""",
    "Whole": """on ProjectV2Item {
        ...Values
        content {
            __typename ...Work
            ... on DraftIssue { id title createdAt assignees(first: 20) { nodes { id login name } } }
            ... on PullRequest { id number closed repository { ...Home } }
        }
    }""",
    "Outline": """on ProjectV2Item {
        id fullDatabaseId type isArchived
        content { __typename ... on Issue { id number closed repository { ...Home } } }
    }""",
    "Said": """on IssueComment {
        id fullDatabaseId body createdAt lastEditedAt isMinimized viewerDidAuthor authorAssociation
        author { ...Who } editor { ...Who }
    }""",
}

VIEWER = "query { viewer { login name } }"

PROJECT = """query($owner: String!, $number: Int!) {
    repositoryOwner(login: $owner) { ... on ProjectV2Owner { projectV2(number: $number) {
        id number title url public closed viewerCanUpdate
        repositories(first: 100) { nodes { ...Home } }
        fields(first: 100) { nodes {
            ... on ProjectV2FieldCommon { id name dataType }
            ... on ProjectV2SingleSelectField {
                options { id name }
                issueField { ... on IssueFieldSingleSelect { options { id name } } }  # needs issue fields
            }
            ... on ProjectV2IterationField { configuration {
                iterations { id title startDate duration }
                completedIterations { id title startDate duration }
            } }
        } }
    } } }
}"""

PROJECTS = """query($owner: String!, $first: Int!, $after: String) {
    repositoryOwner(login: $owner) { ... on ProjectV2Owner {
        projectsV2(first: $first, after: $after) { pageInfo { ...Paging } nodes { id number title url closed } }
    } }
}"""

VISIBILITY = "query($owner: String!, $name: String!) { repository(owner: $owner, name: $name) { isPrivate } }"

ITEMS_BY_ID = "query($ids: [ID!]!) { nodes(ids: $ids) { ...Whole } }"

ISSUE = """query($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) { issue(number: $number) {
        ...Work projectItems(first: 100) { nodes { ...Values project { id } } }
    } }
}"""

MATCHING_ITEMS = """query($project: ID!, $filter: String!, $first: Int!, $after: String) {
    node(id: $project) { ... on ProjectV2 {
        items(first: $first, after: $after, query: $filter) { pageInfo { ...Paging } nodes { id } }
    } }
}"""


def items(fragment: str, *, archived: bool) -> str:
    only_archived = "archivedStates: [ARCHIVED]  # needs archived items" if archived else ""
    return f"""query($project: ID!, $first: Int!, $after: String) {{
        node(id: $project) {{ ... on ProjectV2 {{
            items(first: $first, after: $after
                {only_archived}
            ) {{ pageInfo {{ ...Paging }} nodes {{ ...{fragment} }} }}
        }} }}
    }}"""


def in_repositories(paths: Iterable[tuple[str, str]], fields: str, declared: str) -> str:
    each = (
        f"repository_{index}: repository(owner: {json.dumps(owner)}, name: {json.dumps(name)}) {{ {fields} }}"
        for index, (owner, name) in enumerate(paths)
    )
    return f"query({declared}) {{ {' '.join(each)} }}"


def document(operation: str, lacks: Container[str]) -> str:
    """With the fragments that it uses, and no other: GraphQL refuses an unused one."""
    parts = {"": _without(operation, lacks)}
    while missing := sorted(set(re.findall(r"\.\.\.(\w+)", " ".join(parts.values()))) - parts.keys()):
        parts |= {name: f"fragment {name} {_without(_FRAGMENTS[name], lacks)}" for name in missing}
    return " ".join(parts.values())


def _without(text: str, lacks: Container[str]) -> str:
    lines = (line.partition("  # needs ") for line in text.splitlines())
    return " ".join(line.strip() for line, _, feature in lines if feature not in lacks)
