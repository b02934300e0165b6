"""`paper`: a small board, described once, and planned through Jira Cloud, Data Center and an export."""

import csv
from pathlib import Path

from sprintbot.flows.drafting import draft
from sprintbot.flows.opening import open_board
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.settings.load import load_settings
from tests.jira_server import Site, serve
from tests.sprintbot.boards import NOW, sprint


class Paper:
    """Issues are PAY-1, PAY-2 and so on, in rank order. People are numbers: 1 is Member 1."""

    def __init__(self, source, monkeypatch):
        self.source, self.monkeypatch, self.rows, self.hours = source, monkeypatch, [], False

    def add(self, size=None, **details):
        """Takes holder, priority, type, labels, components, due, flagged, after, parent, fields, done_in, started."""
        self.rows.append({"key": f"PAY-{len(self.rows) + 1}", "size": size} | details)
        return self.rows[-1]["key"]

    def plan(self, *members, board="", flags=NO_DECISIONS):
        """Each member is a capacity, or lines of TOML. `board` is lines of the board's settings."""
        lines = ["[[boards]]", "board = 'Payments'", "start = 2027-01-04", board]
        for number, own in enumerate(members, 1):
            lines += [
                "[[boards.members]]",
                f"name = 'Member {number}'",
                own if isinstance(own, str) else f"capacity = {own}",
            ]
        Path("sprintbot.toml").write_text("\n".join(lines), encoding="utf-8")
        if self.source == "export":
            return draft(open_board(load_settings(), None, self._export()), now=NOW, flags=flags).proposal
        with serve(self._site()) as server:
            for name, value in server.env.items():
                self.monkeypatch.setenv(name, value)
            return draft(open_board(load_settings(), None), now=NOW, flags=flags).proposal

    def _field_names(self):
        return sorted({name for row in self.rows for name in row.get("fields", ())})

    def _site(self):
        site = Site(self.source)
        site.now = NOW
        board = site.add_board("Payments", "PAY", **({"estimate": "timeoriginalestimate"} if self.hours else {}))
        people = {number: site.add_user(f"Member {number}") for number in range(1, 5)}
        fields = {name: site.add_field(name, "string") for name in self._field_names()}
        sprints = {
            ago: site.add_sprint(board, one.name, one.state, one.start, one.end)
            for ago in (4, 3, 2, 1)
            if (one := sprint(ago))
        }
        for row in self.rows:
            details = {
                name: row[name]
                for name in ("priority", "type", "labels", "components", "due", "flagged", "parent")
                if name in row
            }
            details |= {"seconds": row["size"] and row["size"] * 3600} if self.hours else {"points": row["size"]}
            if "done_in" in row:
                details |= {"status": "Done", "sprint": sprints[row["done_in"]], "resolved": sprint(row["done_in"]).end}
            elif row.get("started"):
                details |= {"status": "In Progress", "sprint": sprints[1]}
            own = {fields[name]: text for name, text in row.get("fields", {}).items()}
            site.add_issue(board, "Sample work", assignee=people.get(row.get("holder")), fields=own, **details)
        for row in self.rows:
            for blocker in row.get("after", ()):
                site.link(blocker, row["key"])
        return site

    def _export(self):
        lines = []
        for row in self.rows:
            status = "Done" if "done_in" in row else "In Progress" if row.get("started") else "To Do"
            size = row["size"] * (3600 if self.hours else 1) if row["size"] is not None else ""
            holder = row.get("holder")
            cells = [
                ("Summary", "Sample work"),
                ("Issue key", row["key"]),
                ("Issue Type", row.get("type", "Story")),
                ("Status", status),
                ("Status Category", status),
                ("Priority", row.get("priority", "Medium")),
                ("Assignee", f"Member {holder}" if holder else ""),
                ("Due date", row.get("due", "")),
                ("Parent key", row.get("parent", "")),
                ("Sprint", sprint(row["done_in"]).name if "done_in" in row else ""),
                ("Original estimate" if self.hours else "Custom field (Story Points)", size),
                ("Custom field (Flagged)", "Impediment" if row.get("flagged") else ""),
                *((f"Custom field ({name})", row.get("fields", {}).get(name, "")) for name in self._field_names()),
            ]
            for heading, name in (
                ("Labels", "labels"),
                ("Components", "components"),
                ("Inward issue link (Blocks)", "after"),
            ):
                cells += [(heading, value) for value in [*row.get(name, ()), "", ""][:2]]
            lines.append(cells)
        with Path("export.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(
                [[name for name, _ in lines[0]], *([value for _, value in cells] for cells in lines)]
            )
        return Path("export.csv")
