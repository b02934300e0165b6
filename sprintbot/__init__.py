"""Drafts a Scrum team's next sprint. The command line is the interface; these modules are internal."""
