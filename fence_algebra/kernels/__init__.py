"""Plain functions on integers and tuples. They trust their input and import no SymPy."""
