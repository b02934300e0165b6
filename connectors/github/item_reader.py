"""Turns items into issues, by what the project's fields are taken to mean."""

from collections.abc import Sequence
from datetime import date

from connectors.backlog import Issue, OutsideIssue, Sprint
from connectors.github import fields
from connectors.github.estimates import find_estimates
from connectors.github.items import ProjectItem
from connectors.github.keys import GitHubKeys, project_of
from connectors.github.levels import SubIssueLevels
from connectors.github.project import GitHubProject
from connectors.github.statuses import GitHubStatuses
from connectors.protocol import ReadRequest
from connectors.values import moment
from connectors.vocabulary.impediments import has_blocked_label

HIDDEN_BLOCKER = "hidden-issue"
"""Stands for the key of a blocker that this account cannot see."""
_RESOLUTIONS = {"COMPLETED": "Completed", "NOT_PLANNED": "Not planned", "DUPLICATE": "Duplicate"}


class ProjectItemReader:
    def __init__(
        self,
        project: GitHubProject,
        keys: GitHubKeys,
        sprints: Sequence[Sprint],
        items: Sequence[ProjectItem],
        request: ReadRequest,
    ) -> None:
        """`items` tell which fields are in use, and how issues are related."""
        work = [item for item in items if item.is_work]
        self.keys, self._project = keys, project
        self.sprints = {sprint.id: sprint for sprint in sprints}
        self.status_field = fields.status_field(project)
        self.statuses = list(self.status_field.options.values()) if self.status_field else []
        self.meanings = GitHubStatuses(self.statuses, request.statuses)
        self.estimates = find_estimates(project, work, request.estimate_field)
        self.priority_field = fields.priority_field(project, work)
        self._iteration_field = project.iteration_field
        self._due, self._type = fields.due_field(project), fields.type_field(project)
        self._components = fields.component_fields(project)
        self._extra = {name: fields.field_called(project, name) for name in request.fields}
        begun = {sprint.id for sprint in sprints if sprint.state != "future"}
        self._levels = SubIssueLevels(work, self, begun)

    def issue(self, item: ProjectItem) -> Issue:
        key, status, size = self.keys.of(item), item.text(self.status_field), self.size_of(item)
        progress = self.meanings.progress(status, closed=item.closed)
        off_board = progress != "done" and (item.archived or not item.id)
        held = None if off_board else self.sprints.get(self.iteration_of(item))
        past = held.id if held and held.state == "closed" else ""
        parent = self._levels.story_of(item) or item.parent
        repository = self.keys.name_of(item.repository) if item.repository else ""
        public = item.repository.public if item.repository else self._project.public
        return Issue(
            key=key,
            # A draft has none, so that sprintbot follows it by its key when it becomes an issue.
            id=item.issue_id if item.repository else "",
            summary=item.title,
            type=self.type_of(item) or ("Issue" if item.repository else "Draft"),
            level=self._levels.level(item),
            progress=progress,
            status=status or ("Closed" if item.closed else "No Status"),
            size=size,
            original_size=size,
            priority=item.text(self.priority_field) or None,
            assignee=item.assignees[0] if item.assignees else None,
            also_assigned=item.assignees[1:],
            assignable=item.kind != "draft",
            takes_comments=item.kind != "draft",
            parent=self.keys.of(parent) if parent else None,
            labels=item.labels,
            components=self._components_of(item, repository),
            due=self._due_of(item),
            created=item.created,
            resolved=item.closed_at if item.closed else None,
            flagged=progress != "done" and (self.meanings.is_impeded(status) or has_blocked_label(item.labels)),
            blocked_by=tuple(other for other in dict.fromkeys(map(self._blocker_key, item.blockers)) if other != key),
            sprint=held.id if held and not past else None,
            past_sprints=(past,) if past else (),
            place=past,
            fields={name: text for name, field in self._extra.items() if (text := item.text(field))},
            reporter=item.author,
            resolution=_RESOLUTIONS.get(item.reason, "") if item.closed else "",
            given_up=self.meanings.is_given_up(status, item.reason, closed=item.closed),
            versions=(item.milestone,) if item.milestone else (),
            off_board=off_board,
            project=project_of(key),
            url=self.keys.url(key),
            public=public,
            # An issue does not say whether its author belongs to the team, so in the open only our own are sure to.
            by_stranger=public and item.kind == "issue" and not item.own,
        )

    def outside(self, blocker: ProjectItem | None) -> OutsideIssue:
        if blocker is None:
            return OutsideIssue(HIDDEN_BLOCKER)
        return OutsideIssue(self.keys.of(blocker), blocker.title, self.is_done(blocker))

    def is_done(self, item: ProjectItem) -> bool:
        return self.meanings.progress(item.text(self.status_field), closed=item.closed) == "done"

    def type_of(self, item: ProjectItem) -> str:
        return item.type or item.text(self._type)

    def size_of(self, item: ProjectItem) -> float | None:
        return self.estimates.of(item)

    def iteration_of(self, item: ProjectItem) -> str:
        return item.text(self._iteration_field)

    def _blocker_key(self, blocker: ProjectItem | None) -> str:
        return self.keys.of(blocker) if blocker else HIDDEN_BLOCKER

    def _components_of(self, item: ProjectItem, repository: str) -> tuple[str, ...]:
        """Where a team has several repositories, they tell its crafts apart."""
        names = [*map(item.text, self._components), repository if len(self.keys.repositories) > 1 else ""]
        return tuple(dict.fromkeys(filter(None, names)))

    def _due_of(self, item: ProjectItem) -> date | None:
        due = moment(item.text(self._due))
        return due.date() if due else None
