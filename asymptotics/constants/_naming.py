"""Fit a sequence's constants to enough digits to name them, and name them."""

from contextlib import suppress

import mpmath

from asymptotics._errors import UndecidedError
from asymptotics.constants._candidate_numbers import LARGEST_FIELD, Clues
from asymptotics.constants._constant import Constant
from asymptotics.constants._fitting import Fit, Fitted, fit, height
from asymptotics.constants._gamma import gamma_product
from asymptotics.constants._identify import Names, Search
from guessing.recurrences import Recurrence

_SEARCHED_DIGITS = 30
_FEWEST_SEARCHED = 12
_CHECK_DIGITS = 15  # a closed form must hold to this many digits more than it was found from
_MOST_CHECK_DIGITS = 40
_GUARD_DIGITS = 5
_WIDELY_SEARCHED = 6  # a periodic sequence can have hundreds of constants
_LONGER_DIGITS = 80
_LONGEST_DIGITS = 150  # more would take seconds, for a name too long to read
_DIGITS_PER_DEGREE = 30
_LONGER_DISTANCE = 2000  # far terms cost less than the long series that nearer ones would need


def named_constants(recurrence: Recurrence, order: int, digits: int) -> tuple[Fit, list[Constant]]:
    """Return the fit, and the constant of each of its leading solutions."""
    # An input with large numbers can be built to put a constant very close to a closed form.
    margin = max(_CHECK_DIGITS, min(height(recurrence), _MOST_CHECK_DIGITS))
    fitted, checked, cheap = _affordable_fit(recurrence, order, digits, margin)
    exact = gamma_product(recurrence) if fitted.leading else None
    if exact is None:
        names = [
            _names(recurrence, found, checked - margin, checked, wide=k < _WIDELY_SEARCHED)
            for k, found in enumerate(fitted.leading)
        ]
        if cheap and len(names) <= _WIDELY_SEARCHED:
            names = _from_more_digits(recurrence, order, fitted, names, checked - margin, margin)
    else:
        names = [Names(exact)]
    proved, constants = exact is not None and recurrence.proved, []
    with mpmath.workdps(checked):
        for found, name in zip(fitted.leading, names):
            error = found.error + abs(found.constant) * mpmath.eps
            polar = name.amplitude, name.phase
            constants.append(Constant(+found.constant, digits, error, name.form, proved, *polar))
    return fitted, constants


def _affordable_fit(
    recurrence: Recurrence, order: int, digits: int, margin: int
) -> tuple[Fit, int, bool]:
    """Return a fit, its digits, and whether it was cheap. A costly one settles for fewer."""
    checked = max(digits, _SEARCHED_DIGITS) + margin
    with suppress(UndecidedError):
        return fit(recurrence, order, checked, effort=0.05), checked, True
    needed, checked = digits + _GUARD_DIGITS, _FEWEST_SEARCHED + margin
    if checked > needed:
        with suppress(UndecidedError):
            return fit(recurrence, order, checked), checked, False
    return fit(recurrence, order, needed), needed, False


def _names(
    recurrence: Recurrence, found: Fitted, searched: int, checked: int, *, wide: bool = True
) -> Names:
    if searched < _FEWEST_SEARCHED:
        return Names()
    clues = Clues.from_solution(recurrence, found.solution) if wide else Clues()
    return Search(searched, checked, clues, wide).names(found.constant)


def _from_more_digits(
    recurrence: Recurrence, order: int, fitted: Fit, names: list[Names], searched: int, margin: int
) -> list[Names]:
    """Try again where a name is missing: one with long numbers needs more digits to show."""
    unnamed = [f.solution for f, name in zip(fitted.leading, names) if name.form is None]
    degree = max((len(s._base_polynomial) - 1 for s in unnamed), default=0)
    longer = min(max(_LONGER_DIGITS, _DIGITS_PER_DEGREE * degree), _LONGEST_DIGITS)
    if not 0 < degree <= LARGEST_FIELD or longer <= searched or unnamed[0].ramification > 3:
        return names
    try:
        finer = fit(recurrence, order, longer + margin, effort=0.02, distance=_LONGER_DISTANCE)
    except UndecidedError:
        return names
    if [f.solution._base for f in finer.leading] != [f.solution._base for f in fitted.leading]:
        return names
    return [
        _names(recurrence, found, longer, longer + margin) if name.form is None else name
        for found, name in zip(finer.leading, names)
    ]
