"""A plan, or the solver's results, as one HTML file that needs no network."""

from sprintbot.reports.page.plan import plan_page
from sprintbot.reports.page.results import solver_page

__all__ = ["plan_page", "solver_page"]
