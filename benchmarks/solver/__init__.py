"""The solver beside its peers. `python -m benchmarks.solver --help` tells how to run it."""
