"""Settings of the manual."""

import sys
from pathlib import Path

import fence_algebra

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "fence_algebra"
release = fence_algebra.__version__
extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "matplotlib.sphinxext.plot_directive",
    "paper_table",
]
exclude_patterns = ["_build"]

html_theme = "furo"
html_title = f"fence_algebra {release}"
html_show_copyright = False

autodoc_default_options = {"members": True, "member-order": "bysource"}
autodoc_typehints = "none"
autosummary_generate = False
add_module_names = False
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

copybutton_prompt_text = r">>> |\.\.\. "
copybutton_prompt_is_regexp = True

plot_pre_code = "from fence_algebra.all import *"
plot_formats = [("png", 110)]
plot_include_source = True
plot_html_show_formats = False
plot_html_show_source_link = False
