"""Counting, listing and sampling on Hasse diagrams and on sign words."""
