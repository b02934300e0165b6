"""The solver's results for an instance file, in the terminal."""
