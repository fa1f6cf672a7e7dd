"""Greedy records, blocks, and the recurrences that count them."""
