"""The way into the generic package of asymptotics, which is loaded only here and on first use."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import TYPE_CHECKING

from guessing import Recurrence
from menages_sym._errors import InputError, MenagesError, NotFoundError
from menages_sym.methods._telescoped import plan_recurrence
from menages_sym.problem import Family
from menages_sym.runtime import Cost, rates, stage

if TYPE_CHECKING:
    from asymptotics import Expansion


def fitted_expansion(
    family: Family, order: int, digits: int, seconds: float, advice: str = ""
) -> "Expansion":
    """Expand a family's proved recurrence, where fitting is expected to take ``seconds``."""
    plan, job = plan_recurrence(family), f"the expansion of {family}"
    (plan.cost + Cost(seconds)).require(job, advice)
    found = plan.run()
    # With period p there are p dominant solutions, and their fit needs about 2p more digits.
    period = math.gcd(*(i for i, p in enumerate(found.coefficients) if any(p)))
    Cost(rates.FITTING_PERIOD * period**4).require(f"{job}, whose period is {period},", advice)
    return expand_recurrence(found, order, digits)


@stage("Asymptotics")
def expand_recurrence(recurrence: Recurrence, order: int, digits: int = 30) -> "Expansion":
    """Expand any recurrence, with this package's exceptions."""
    with own_errors() as package:
        expansion: Expansion = package.expand(recurrence, order, digits=digits)
    return expansion


@contextmanager
def own_errors() -> Iterator[ModuleType]:
    """Give the generic package, and turn its exceptions into this one's."""
    package = generic_package()
    try:
        yield package
    except package.InputError as error:
        raise InputError(str(error)) from None
    except package.UndecidedError as error:
        raise NotFoundError(str(error)) from None


def generic_package() -> ModuleType:
    """Import it, or say what stands in its place."""
    try:
        import asymptotics

        if hasattr(asymptotics, "UndecidedError"):
            return asymptotics
        found = f"found {asymptotics.__file__}"
    except ImportError as error:
        found = str(error)
    raise MenagesError(
        f"the package 'asymptotics' of menages-sym is shadowed or damaged ({found}). An unrelated "
        "PyPI project, or a file of yours, has the same name: remove it and reinstall menages-sym"
    )
