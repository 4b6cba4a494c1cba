"""Every exception that the package raises on purpose."""


class GuessingError(Exception):
    """The base of this package's exceptions."""


class GuessError(GuessingError):
    """Nothing of the kind asked for fits the terms. The message says what was searched."""


class InputError(GuessingError, ValueError):
    """An argument is not what was asked for."""
