"""These tests need the real Sage packages, and fail without them."""

import importlib

for part in ("graphs", "combinat", "modules", "flint"):
    importlib.import_module(f"passagemath_{part}")
