"""The tables of trackers other than Jira.

Each module has a `DIALECT`, a test `fits` on the folded headings, and `translate`, which brings its cells into the form
that the rest of the reading expects.
"""
