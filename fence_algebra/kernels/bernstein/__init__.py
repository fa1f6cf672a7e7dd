"""The Bernstein basis over the integers."""
