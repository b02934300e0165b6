"""A Jira site for tests: real HTTP on loopback, with state, as Cloud or as Data Center.

    def test_something(site, server):             # fixtures: the test runs once for each `flavour`
        board = small_board(site, today)          # or big_board(site, today), or build your own
        run("propose", "--board", str(board.id), "--write", "draft", env=server.env)
        assert site.keys_in(site.sprints_of(board, "future")[0]) == ["PAY-9", ...]

Without fixtures: `site = Site("cloud" | "datacenter")`, then `with serve(site, context_path="", tls=False) as server`.
To test one flavour: `@pytest.mark.parametrize("flavour", ["cloud"])`.

Wherever an issue, sprint, board or user is wanted, give the object or its key or id. Objects are live (see model.py).
A user's `id` is the `accountId` on Cloud and the `name` on Data Center. Sprint and board ids are ints.

Building
    site.me                                       the token's owner, "Scrum Master"
    site.add_user("Member 1", id=, email=, active=, assignable=, hide_email=, app=)     the id is "member-1"
                  unassignable_in=("OPS",)        lacks Assignable User in those projects alone
    site.add_board("Payments", "PAY" | ["PAY", "OPS"], type="scrum", estimate=POINTS | "timeoriginalestimate" |
                   "issueCount" | None, jql="labels = x", sprints=True)           projects are made as needed
    site.add_sprint(board, "Sprint 1", "future" | "active" | "closed", start=, end=, completed=, goal=, shared_with=)
    site.add_issue(board | "PAY", "Summary", points=, assignee=, sprint=, closed_sprints=, status="To Do",
                   priority="Medium", type="Story", parent=, labels=, components=, flagged=, due=, seconds=,
                   remaining=, resolved=, resolution=, hidden=, fields={field id: value})     ranked last
    site.add_issue(..., security="Staff only")    a level that the account may see; sub-tasks have their parent's
    site.add_project("HELP", service_desk=True)   comments there are public unless marked internal
    site.set_lead("PAY", user, default_assignee=True)      issues added later without `assignee=` go to the lead
    site.add_component("PAY", "API", lead=, assignee_type=)   with a lead, the type is "COMPONENT_LEAD", and likewise
    site.link(blocker, blocked, "Blocks")         reads "<first> <outward phrase> <second>"
    site.add_field(name, type) -> id, add_status(name, category), add_link_type(name, outward, inward),
    site.set_priorities(highest, ..., lowest); or edit site.fields, .statuses, .priorities, .link_types, .issue_types
People's edits
    site.move(keys, sprint | None), assign(key, user | None), edit(key, status=, points=, ...), rank_first(key),
    delete_issue(key), edit_sprint(sprint, name=, start=, end=, goal=), start_sprint(sprint),
    close_sprint(sprint, roll_over=sprint | None), delete_sprint(sprint),
    comment(key, user, text | ADF), edit_comment(comment, user, text | ADF); site.mention(user) goes into such text
    site.comment(..., role="Developers" | group="staff", internal=True)    site.not_member_of = {name} hides some
    site.reply(comment, user, text)               the Reply button: a mention first, and on Cloud a `parentId`
    site.move_to_project(key, "OPS") -> issue     it and its sub-tasks get new keys; ids stay, and old keys resolve
The changelog
    Edits and writes of status, resolution, assignee, number fields, original estimate, sprints and key are logged at
    `site.now`. What `add_issue` sets leaves no entry, nor does falling to the backlog at a sprint's close.
    site.edit(key, at=moment, by=user, status=...)     `at` also dates a resolution. Without `by` there is no author;
                                                  API writes are by site.me. move, assign and move_to_project take both,
                                                  and close_sprint takes `at`. Make an issue's edits in order of time
    site.issue(key).changelog                     entries with .created, .author and .items (see changelog.py)
Looking
    site.issue(key): .sprint (an id), .assignee (an id), .comments (.text, .body, .author, .properties), .properties
    site.mails                                    (event, key) for each write through the API that notifies
    comment.visibility, .internal, site.seen_by_customers(comment)
    site.sprint(id), sprints_of(board, state=None), keys_in(sprint), backlog(board), labelled(label), search(jql)
    site.snapshot(ignore=keys, properties=True)   all that people see, without ids and edit times, for `==`
The clock
    site.now = datetime, site.advance(days=1), or site.clock = function. Until it is set, it is the real time.
How the site behaves
    site.lag(), site.catch_up()                   lists and search show the issues as they were at the last of these
    site.deny("ASSIGN_ISSUES", issue=None), site.allow(...)                        names: PERMISSIONS in model.py
    site.expire_token(), site.renew_token()       the caller becomes anonymous: issue lists are an empty 200
    site.scoped_token = True                      Cloud: works only at server.gateway; site.missing_scopes = {"agile"}
    site.projects["PAY"].assignee_on_edit_screen = False      only the assignee's own endpoint takes one
    site.sign_in_page = url | "inline"            without a good token, a request gets a 302 there, or a page of HTML
    site.agile_lists = False                      Cloud: the older lists of issues answer 410
    site.page_size = 100                          the most issues on a page; site.short_pages = 7 cuts every list
    site.repeat_page_token = True                 Cloud: the second page leads to itself
    site.sprint_strings                           Java-style sprint field; the default on Data Center
    site.embedded_comments = 20                   where the `comment` field is cut
    site.changelogs = "refused" | "absent"        asking for one gets 403; or 404, and `expand=changelog` is ignored
    site.embedded_changes = 5                     where `expand=changelog` is cut
    site.changelog_page = 10000                   Cloud: the most entries on a page of changelog/bulkfetch
    site.projects["PAY"].required = [field id], .refused = ["labels"]; site.private = True (serverInfo needs sign-in)
The server
    server.url, .env, .source(board, **options), .gateway, .ca_bundle (with tls=True)
    server.requests, .writes                      each has .method, .path (from /rest), .query, .body, .headers, .status
    server.forget()                               empties both
    server.latency = 0.05; server.rate_limit(requests, seconds)
Faults and hooks pick requests alike, counting from now: `write=3` (the third write), or `method=`, `path=` (a regular
expression), `when=` (a function of the request) with `nth=1`. They act `times=1` times; `None` is for ever.
    server.fail(500 | 429 | any status, retry_after=, body=, applied=False, ...)
    server.fail("drop", ...)                      the request takes effect, then the connection closes
    server.fail("reset" | "silence", ...)         no effect; the connection closes, or hangs
    server.fail("redirect", location=url, ...)
    server.before(function, ...), server.after(function, ...)     gets the request; `after` runs before the reply
    Each returns a rule with `.hits`. server.heal() removes them all.

Every exchange is checked against Atlassian's OpenAPI descriptions where the outside data has them (contract.py).
Breaches gather in `server.violations`, and leaving `serve` fails on any.
"""

from tests.jira_server.boards import big_board, small_board
from tests.jira_server.model import EPIC_LINK, FLAGGED, FLAVOURS, POINTS, SPRINT
from tests.jira_server.server import Server, serve
from tests.jira_server.site import Site

__all__ = [
    "EPIC_LINK",
    "FLAGGED",
    "FLAVOURS",
    "POINTS",
    "SPRINT",
    "Server",
    "Site",
    "big_board",
    "serve",
    "small_board",
]
