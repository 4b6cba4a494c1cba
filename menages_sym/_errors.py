"""Every exception that the package raises on purpose."""


class MenagesError(Exception):
    """The base of this package's exceptions."""


class InputError(MenagesError, ValueError):
    """An argument or a file is not what was asked for."""


class TooLargeError(MenagesError):
    """A job's estimated cost is beyond the limits. Raised before the work starts."""


class NotFoundError(MenagesError):
    """A guesser found nothing that fits."""


class VerificationError(MenagesError):
    """A claim is false or unproved: a certificate's step, or a recurrence offered for proof."""
