"""How large a board may be. Each limit lies well above real use; past it, a run is refused at once."""

MOST_ISSUES = 100_000
MOST_MEMBERS = 200
LARGEST_ESTIMATE = 100_000
"""In the board's unit. Anything above is a slip of the keyboard."""
USUAL_SPRINTS_AHEAD, MOST_SPRINTS_AHEAD = 12, 52
"""Of a roadmap."""
