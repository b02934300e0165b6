"""The issues to choose from: their pieces, blockers, claims and value."""
