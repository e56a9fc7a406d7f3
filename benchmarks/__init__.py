"""Benchmarks against other solvers. `python -m benchmarks --help` describes the main one."""
