"""Settings: their shape, and where they are read from."""
