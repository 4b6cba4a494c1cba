"""Equations that follow from others: for sums and products, and for a function's coefficients."""

from guessing.solving.holonomic._closure import of_image, of_partial_sums, of_product, of_sum
from guessing.solving.holonomic._coefficients import Coefficients

__all__ = ["Coefficients", "of_image", "of_partial_sums", "of_product", "of_sum"]
