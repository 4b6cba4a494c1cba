"""Every exception that the package raises on purpose."""


class AsymptoticsError(Exception):
    """The base of this package's exceptions."""


class InputError(AsymptoticsError, ValueError):
    """An argument is not what was asked for."""


class UndecidedError(AsymptoticsError):
    """The far terms do not settle which solutions the sequence contains, or their constants."""
