"""The first minutes with a board: writing its configuration, and checking that."""
