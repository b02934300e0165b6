"""The board's past: one record of who finished what in which sprint, and all that is read from it."""
