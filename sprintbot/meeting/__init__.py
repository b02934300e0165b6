"""The planning meeting: a plan that the team changes step by step on a live page, and then writes."""
