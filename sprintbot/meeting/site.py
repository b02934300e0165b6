"""The HTTP side of a meeting. Each press is a plain form, which is answered with the way back to the page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from wsgiref.types import StartResponse, WSGIEnvironment

from sprintbot.base.errors import unexpected
from sprintbot.base.redaction import redacted
from sprintbot.base.serving import LARGEST_BODY
from sprintbot.meeting.asking import Form
from sprintbot.meeting.chair import ACTIONS, Chair
from sprintbot.meeting.guard import Guard
from sprintbot.reports.export import export_plan
from sprintbot.reports.page import meeting_page, meeting_policy, plan_page
from sprintbot.settings.model import AssignMode

_DOWNLOADS = {"plan.csv": "text/csv", "plan.md": "text/markdown", "plan.html": "text/html"}
_ALWAYS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # The address holds the token, so links to the tracker must not tell it. With no-referrer, forms have no origin.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@dataclass(frozen=True)
class _WebAnswer:
    status: str
    text: str
    kind: str = "text/plain"
    headers: dict[str, str] = field(default_factory=dict)


class MeetingSite:
    """A WSGI application."""

    def __init__(self, chair: Chair, guard: Guard, assign: AssignMode) -> None:
        self._chair, self._guard, self._assign = chair, guard, assign

    def __call__(self, request: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        try:
            answer = self._answer(request)
        except Exception as error:
            answer = _WebAnswer("500 Internal Server Error", redacted(unexpected(error, "\n")))
        body = answer.text.encode(errors="replace")
        headers = {
            "Content-Type": f"{answer.kind}; charset=utf-8",
            "Content-Length": str(len(body)),
            "Content-Security-Policy": f"{meeting_policy()}; frame-ancestors 'none'",
        }
        start(answer.status, list((headers | _ALWAYS | answer.headers).items()))
        return [] if request["REQUEST_METHOD"] == "HEAD" else [body]

    def _answer(self, request: WSGIEnvironment) -> _WebAnswer:
        if refusal := self._guard.refusal(request):
            return _WebAnswer("403 Forbidden", f"{refusal}\n")
        _, slash, name = request["PATH_INFO"].removeprefix("/").partition("/")
        to_the_page = _WebAnswer("303 See Other", "", headers={"Location": self._guard.home})
        match request["REQUEST_METHOD"]:
            case "POST" if name in ACTIONS:
                self._chair.press(name, Form(request["wsgi.input"].read(LARGEST_BODY)))
                return to_the_page
            case "GET" | "HEAD" if name in _DOWNLOADS:
                return self._download(name)
            case "GET" | "HEAD" if slash and not name:
                return _WebAnswer("200 OK", meeting_page(self._chair.view), "text/html")
            case "GET" | "HEAD" if not slash or name in ACTIONS:
                return to_the_page
        return _WebAnswer("404 Not Found", "There is no such page. Open the address that `sprintbot review` printed.\n")

    def _download(self, name: str) -> _WebAnswer:
        plan, suffix = self._chair.view.plan, name.partition(".")[2]
        if suffix == "html":
            text = plan_page(plan)
        else:
            text = export_plan(plan, "csv" if suffix == "csv" else "markdown", assign=self._assign)
        stem = "-".join(re.findall("[a-z0-9]+", f"plan {plan.sprint.name.lower()}"))[:60]
        saved_as = {"Content-Disposition": f'attachment; filename="{stem}.{suffix}"'}
        return _WebAnswer("200 OK", text, _DOWNLOADS[name], saved_as)
