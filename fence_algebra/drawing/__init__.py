"""Pictures of plain data, as SVG, as TikZ and with matplotlib."""
