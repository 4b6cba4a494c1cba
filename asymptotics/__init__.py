"""Asymptotics of sequences given by a linear recurrence."""
