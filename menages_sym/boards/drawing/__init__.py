"""Uniform draws of every kind of object."""

from menages_sym.boards.drawing._samplers import draw

__all__ = ["draw"]
