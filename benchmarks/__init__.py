"""Measurements beside peers. They are not tests, and are not installed."""
