"""Guess recurrences and generating functions from the first terms of a sequence."""
