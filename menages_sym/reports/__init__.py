"""Theorems as data, and one renderer for each format."""
