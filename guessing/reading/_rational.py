"""A rational generating function, read as a form with no sequence in it."""

from guessing.reading._expressions import Expressions
from guessing.reading._forms import Key, Ratio


class _Function(Expressions):
    def _letters(self) -> tuple[str, str]:
        names = [token.text for token in self._tokens if token.kind == "name"]
        if long := [name for name in names if len(name) > 1 or name != names[0]]:
            raise self.error(f"{long[0]} is no part of a rational function of one letter")
        return "no sequence", names[0] if names else "x"


def read_rational(text: str) -> Ratio:
    """Read a ratio of polynomials in one letter that has a power series.

    >>> read_rational("2z/(2 - 4z^2). - _A. Name_, Jan 01 2020").bottom
    x^2 + (-1/2)
    """
    reader = _Function(text)
    form = reader.sum()
    reader.take(".", ";", ",")
    reader.expect("end")
    if set(form) != {Key()} or not form[Key()].bottom[0]:
        raise reader.error("this is no nonzero rational function with a power series")
    return form[Key()]
