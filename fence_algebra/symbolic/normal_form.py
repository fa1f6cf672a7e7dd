"""Moved."""

# ruff: noqa
from .coefficients import is_plain as is_plain
from .coefficients import normalize as normalize
from .coefficients import scalar_power as scalar_power
from .coefficients import require_rewriting as require_rewriting
from .coefficients import are_equal as are_equal
from .coefficients import have_equal_values as have_equal_values
