"""Whole jobs, as a command or the bot asks for them: opening a board, drafting, `init` and `doctor`."""
