"""Sphinx configuration."""

import sys
from dataclasses import is_dataclass
from pathlib import Path

from menages_sym import __version__

sys.path.append(str(Path(__file__).parent / "_ext"))

project = "menages-sym"
author = "The menages-sym authors"
project_copyright = "2026, the menages-sym authors"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.doctest", "mathml", "gallery"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
exclude_patterns = ["_build"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_default_options = {"members": True, "inherited-members": "BaseException"}
toc_object_entries_show_parents = "hide"
# The examples in docstrings run under pytest, where they have their module's names.
doctest_test_doctest_blocks = ""


def hide_result_constructor(app, what, name, subject, options, signature, returns):
    """A result's generated constructor takes private fields, and is not for users to call."""
    is_result = what == "class" and is_dataclass(subject) and subject.__dataclass_params__.init
    return ("", None) if is_result else None


def hide_field_default(app, domain, what, content):
    """``proved = False`` would read as a fact about every result."""
    if what == "attribute":
        signature = content.parent[0]
        signature[:] = [part for part in signature if part.tagname != "desc_annotation"]


def setup(app):
    app.connect("object-description-transform", hide_field_default)
    app.connect("autodoc-process-signature", hide_result_constructor)
