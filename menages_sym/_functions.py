"""A family's rational generating function, by the algorithm asked for."""

from menages_sym._arguments import choice
from menages_sym._problem import Family
from menages_sym._rational import RationalFunction
from menages_sym._terms import SMALL_BOARDS
from menages_sym.hard._solve import plan_function

ALGORITHMS = ("hard",)


def rational_function(family: Family, algorithm: str = "hard") -> RationalFunction:
    """Return F(x, t) for a forbidden family, or the series of a(n) for an allowed one."""
    choice(algorithm, "algorithm", ALGORITHMS)
    reach = "14 (12 at a round table)" if family.allowed else "9"
    return plan_function(family).result(
        f"the generating function of {family}",
        f"Its span is {family.span}; by default spans up to {reach} are possible. {SMALL_BOARDS}",
    )
