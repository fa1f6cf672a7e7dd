"""The edge between integers and SymPy: exact fields, normal forms and printing."""
