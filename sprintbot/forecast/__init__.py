"""How a plan may turn out, and how well that foretold real sprints. The method is in docs/forecast.md."""
