"""Simulated annealing, compiled with numba, for the instances that integer programs are slow on."""
