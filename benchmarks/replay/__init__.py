"""Replays real sprints through `propose`, to see how often it names the person who did the work."""
