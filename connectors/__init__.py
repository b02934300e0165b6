"""Reads a tracker's board into a tracker-neutral Backlog, and writes drafts back."""
