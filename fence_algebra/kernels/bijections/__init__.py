"""The paper's bijections, on plain tuples."""
