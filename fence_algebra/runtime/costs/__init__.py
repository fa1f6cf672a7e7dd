"""The cost model: every estimate of work or memory, with a module for each topic.

A *step* is about one addition of small integers in Python. Estimates choose between algorithms and
refuse jobs that are out of reach, so they must be right only to within a small factor.
``tests/benchmarks/estimates.py`` prints them beside measured times.
"""
