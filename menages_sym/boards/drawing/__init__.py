"""Uniform draws of every kind of object."""

from menages_sym.boards.drawing._draws import draw_without_swaps, sampler_for
from menages_sym.boards.drawing._kind_samplers import draw_object, orbit

__all__ = ["draw_object", "draw_without_swaps", "orbit", "sampler_for"]
