"""The ``menages`` command: argument parsing and printing only."""

from menages_sym.cli._main import main

__all__ = ["main"]
