"""The four standard processes: their types, states and fields."""

from dataclasses import dataclass

COMMON, SCHEDULING = "Microsoft.VSTS.Common.", "Microsoft.VSTS.Scheduling."


@dataclass
class Process:
    story: str
    effort: str
    order: str
    activity: str
    portfolios: list[str]
    """From the lowest."""
    states: dict[str, dict[str, str]]
    """By type: each state's category, from the first state."""

    def state(self, type, category):
        return next(name for name, kind in self.states[type].items() if kind == category)


def _states(**names):
    return {name: category for category, listed in names.items() for name in listed.split(",")}


def standard_process(name):
    """A new one each time, which a test may change as an inherited process would."""
    rank, levels = COMMON + "StackRank", ["Feature", "Epic"]
    if name == "Agile":
        usual = _states(Proposed="New", InProgress="Active,Resolved", Completed="Closed", Removed="Removed")
        task = _states(Proposed="New", InProgress="Active", Completed="Closed", Removed="Removed")
        bug = _states(Proposed="New", InProgress="Active", Resolved="Resolved", Completed="Closed")
        states = {"User Story": usual, "Task": task, "Bug": bug, "Feature": dict(usual), "Epic": dict(usual)}
        return Process("User Story", SCHEDULING + "StoryPoints", rank, COMMON + "Activity", levels, states)
    if name == "Scrum":
        item = _states(Proposed="New,Approved", InProgress="Committed", Completed="Done", Removed="Removed")
        task = _states(Proposed="To Do", InProgress="In Progress", Completed="Done", Removed="Removed")
        epic = _states(Proposed="New", InProgress="In Progress", Completed="Done", Removed="Removed")
        story, order = "Product Backlog Item", COMMON + "BacklogPriority"
        states = {story: item, "Task": task, "Bug": dict(item), "Feature": epic, "Epic": dict(epic)}
        return Process(story, SCHEDULING + "Effort", order, COMMON + "Activity", levels, states)
    if name == "CMMI":
        usual = _states(Proposed="Proposed", InProgress="Active", Resolved="Resolved", Completed="Closed")
        states = {type: dict(usual) for type in ("Requirement", "Task", "Bug", *levels)}
        return Process("Requirement", SCHEDULING + "Size", rank, COMMON + "Discipline", levels, states)
    usual = _states(Proposed="To Do", InProgress="Doing", Completed="Done")
    states = {type: dict(usual) for type in ("Issue", "Task", "Epic")}
    return Process("Issue", SCHEDULING + "Effort", rank, COMMON + "Activity", ["Epic"], states)


def standard_fields(process):
    """By reference name: the name that people see, and the type."""
    named = {
        "string": ("System.Title", "System.State", "System.Reason", "System.WorkItemType", "System.TeamProject"),
        "identity": ("System.AssignedTo", "System.CreatedBy", "System.ChangedBy", COMMON + "ActivatedBy"),
        "treePath": ("System.AreaPath", "System.IterationPath"),
        "plainText": ("System.Tags", process.activity),
        "html": ("System.Description",),
        "integer": ("System.Id", "System.CommentCount", COMMON + "Priority", COMMON + "BusinessValue"),
        "double": (process.effort, process.order, SCHEDULING + "RemainingWork"),
        "dateTime": (
            *("System.CreatedDate", "System.ChangedDate", SCHEDULING + "DueDate", SCHEDULING + "TargetDate"),
            *(COMMON + name for name in ("StateChangeDate", "ActivatedDate", "ClosedDate")),
        ),
    }

    def shown(reference):
        return "".join(f" {c}" if c.isupper() else c for c in reference.rpartition(".")[2]).strip()

    return {reference: (shown(reference), type) for type, references in named.items() for reference in references}
