"""Every exception that the package raises on purpose."""


class MenagesError(Exception):
    """The base of this package's exceptions."""


class InputError(MenagesError, ValueError):
    """An argument or a file is not what was asked for."""


class TooLargeError(MenagesError):
    """A job's estimated cost is beyond the limits. Raised before the work starts."""


class NotFoundError(MenagesError):
    """A guesser found nothing, or what it found could not be proved."""
