"""Where a function, a class or a module comes from: an installed library, or the user's files."""

from __future__ import annotations

import sys
import sysconfig
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

PACKAGE = __name__.partition(".")[0]

# These are libraries also when they run from a clone.
_KNOWN_LIBRARIES = {PACKAGE, "mpmath", "multipledispatch", "networkx", "numpy", "sage", "sympy"}
_INSTALL_FOLDERS = {"site-packages", "dist-packages"}


def package_of(module_name: Any) -> str:
    """Return the first part of a module's name."""
    return str(module_name).partition(".")[0]


@cache
def _is_installed(location: str) -> bool:
    path = Path(location).resolve()
    standard_folders = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix, "DLLs"))
    return (
        not _INSTALL_FOLDERS.isdisjoint(path.parts)
        or any(path.is_relative_to(folder.resolve()) for folder in standard_folders)
        or any(part.name in _installed_names(part.parent) for part in (path, *path.parents))
    )


@cache
def _installed_names(folder: Path) -> set[str]:
    """Return the packages and modules that an installer, such as ``pip --target``, put here."""
    names: set[str] = set()
    with suppress(OSError):
        for record in folder.glob("*.dist-info/RECORD"):
            lines = record.read_text("utf-8", "replace").splitlines()
            names |= {line.partition(",")[0].partition("/")[0] for line in lines}
    return names


def is_library_module(module: ModuleType) -> bool:
    """Return whether a module belongs to Python or to an installed library."""
    namespace = vars(module)
    name = namespace.get("__name__")
    if name == "__main__":
        return False
    if package_of(name) in _KNOWN_LIBRARIES:
        return True
    if location := namespace.get("__file__"):
        return _is_installed(location)
    if folders := list(namespace.get("__path__", ())):
        return all(map(_is_installed, folders))
    return getattr(namespace.get("__spec__"), "origin", None) in ("built-in", "frozen")


def is_library(module_name: Any) -> bool:
    """Return whether this is the name of an imported library module."""
    module = sys.modules.get(module_name)
    return module is not None and is_library_module(module)


def is_library_namespace(namespace: dict[str, Any]) -> bool:
    """Return whether these are the globals of a library. ``lambdify`` only copies such a name."""
    name: Any = namespace.get("__name__")
    return is_library(name) and vars(sys.modules[name]) is namespace


def is_importable(value: Any) -> bool:
    """Return whether another process finds a function or a class under its own name."""
    module_name: Any = getattr(value, "__module__", None)
    if module_name == "__main__" or module_name not in sys.modules:
        return False
    found: Any = sys.modules[module_name]
    for name in getattr(value, "__qualname__", "").split("."):
        found = getattr(found, name, None)
    return found is value


@cache
def library_version(package: str) -> str:
    """Return the version of a library, or an empty string if it has none."""
    from importlib import metadata

    if package in sys.stdlib_module_names:
        return "{}.{}".format(*sys.version_info)
    if version := getattr(sys.modules.get(package), "__version__", None):
        return str(version)
    distributions = ["passagemath-objects", "sagemath-standard"] if package == "sage" else [package]
    for distribution in distributions:
        try:
            return metadata.version(distribution)
        except metadata.PackageNotFoundError:
            continue
    return ""
