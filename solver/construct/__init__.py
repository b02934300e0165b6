"""Builds plans: the first one of a search, and start times for tasks that were chosen without regard to time."""
