"""A plan, a sprint's status, a roadmap or the solver's results, as a web page that needs no network."""

from sprintbot.reports.page.meeting import meeting_page, meeting_policy
from sprintbot.reports.page.plan import plan_page
from sprintbot.reports.page.results import solver_page
from sprintbot.reports.page.roadmap import roadmap_page
from sprintbot.reports.page.status import status_page

__all__ = ["meeting_page", "meeting_policy", "plan_page", "roadmap_page", "solver_page", "status_page"]
