"""The writes. None is conditional, and any other than these fails the test."""

from tests.github_server.model import Comment, Content, Field, Item, Repository, User
from tests.github_server.nodes import Failure

LONGEST_BODY = 65_536


class Mutations:
    def __init__(self, nodes):
        self.nodes, self.hub, self.find = nodes, nodes.hub, nodes.find

    def root(self):
        return {
            "updateProjectV2ItemFieldValue": self.set_value,
            "clearProjectV2ItemFieldValue": self.clear_value,
            "addAssigneesToAssignable": self.add_assignees,
            "removeAssigneesFromAssignable": self.remove_assignees,
            "createLabel": self.create_label,
            "createIssue": self.create_issue,
            "addComment": self.add_comment,
            "updateIssueComment": self.edit_comment,
            "deleteIssueComment": self.delete_comment,
        }

    def set_value(self, input):
        item, field = self._cell(input)
        iteration = next((one for one in field.choices if one.id == input["value"].get("iterationId")), None)
        if iteration is None:
            raise Failure("UNPROCESSABLE", "The iteration Id does not belong to the field")
        item.values[field.name] = iteration
        return {"projectV2Item": self.nodes.item(item)}

    def clear_value(self, input):
        item, field = self._cell(input)
        item.values.pop(field.name, None)
        return {"projectV2Item": self.nodes.item(item)}

    def add_assignees(self, input):
        """Someone who cannot be assigned is passed over without a word."""
        content = self._assignable(input)
        for user in (self.find(id, User) for id in input["assigneeIds"]):
            if user.member and len(content.assignees) < 10:
                self.hub.assign(content, user, by=self.hub.me)
        return {"assignable": self.nodes.content(content)}

    def remove_assignees(self, input):
        content = self._assignable(input)
        for id in input["assigneeIds"]:
            self.hub.unassign(content, self.find(id, User), by=self.hub.me)
        return {"assignable": self.nodes.content(content)}

    def create_label(self, input):
        repository = self.find(input["repositoryId"], Repository)
        self._allow(repository.permission not in ("READ", "TRIAGE"), "CreateLabel")
        if input["name"] in repository.labels:
            raise Failure("UNPROCESSABLE", "Name has already been taken")
        repository.labels.append(input["name"])
        return {"label": {"id": f"LA_{input['name']}"}}

    def create_issue(self, input):
        repository = self.find(input["repositoryId"], Repository)
        self._allow(repository.has_issues and not repository.archived, "CreateIssue")
        labels = [id.removeprefix("LA_") for id in input.get("labelIds") or () if repository.permission != "READ"]
        body = self._body(input)
        made = self.hub.issue(repository, input["title"], created=self.hub.now, author=self.hub.me, labels=labels)
        made.body = body
        return {"issue": self.nodes.content(made)}

    def add_comment(self, input):
        issue = self.find(input["subjectId"], Content)
        if issue.locked and issue.repository.permission in ("READ", "TRIAGE"):
            raise Failure("UNPROCESSABLE", "Unable to create comment because issue is locked")
        return {"commentEdge": {"node": self.nodes.comment(self.hub.comment(issue, self.hub.me, self._body(input)))}}

    def edit_comment(self, input):
        comment = self.find(input["id"], Comment)
        self.hub.edit(comment, self.hub.me, self._body(input))
        return {"issueComment": self.nodes.comment(comment)}

    def delete_comment(self, input):
        comment = self.find(input["id"], Comment)
        comment.issue.comments.remove(comment)
        del self.hub.things[comment.number]
        return {"clientMutationId": None}

    def _cell(self, input):
        item = self.find(input["itemId"], Item)
        self._allow(item.project.writable and self.find(input["projectId"]) is item.project, "UpdateProjectV2Item")
        if item.archived:
            raise Failure("UNPROCESSABLE", "The item is archived and cannot be updated")
        return item, self.find(input["fieldId"], Field)

    def _assignable(self, input):
        content = self.find(input["assignableId"], Content)
        if content.repository is None:
            raise Failure("NOT_FOUND", f"Could not resolve to Assignable node with the id {input['assignableId']}.")
        self._allow(content.repository.permission != "READ", "AddAssigneesToAssignable")
        return content

    def _allow(self, allowed, what):
        if not allowed:
            raise Failure("FORBIDDEN", f"{self.hub.me.login} does not have the correct permissions to execute `{what}`")

    def _body(self, input):
        if len(input.get("body") or "") > LONGEST_BODY:
            raise Failure("UNPROCESSABLE", f"Body is too long (maximum is {LONGEST_BODY} characters)")
        return input.get("body") or ""
