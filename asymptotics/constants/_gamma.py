"""The constant of a first-order recurrence, exactly.

If ``a(n+1)/a(n) = z prod (n + alpha) / prod (n + beta)`` from ``n = N`` on, then ``Gamma(n + alpha)
~ n! n^(alpha - 1)`` gives the constant ``a(N) z^-N prod Gamma(N + beta) / prod Gamma(N + alpha)``.
"""

import math

import flint
import sympy

from asymptotics.formal import SMALL_DEGREE, exact_root, roots
from guessing.recurrences import Recurrence

_LONGEST_SHIFT = 200  # Gamma of a larger argument is left as it stands


def gamma_product(recurrence: Recurrence) -> "sympy.Expr | None":
    """Return the constant, unless the order is not 1 or a coefficient's root is of high degree.

    The sequence must not end in zeros.
    """
    if recurrence.order != 1:
        return None
    above, below = map(flint.fmpz_poly, recurrence.coefficients)
    factors = [(f, sign * k) for p, sign in ((above, -1), (below, 1)) for f, k in p.factor()[1]]
    if any(factor.degree() > SMALL_DEGREE for factor, _ in factors):
        return None
    last_given = recurrence.offset + len(recurrence.initial_terms) - 1
    start = max([last_given, *(int(root) + 1 for root, _ in (above * below).roots())])
    if abs(start) > 10**5:
        return None
    ratio = sympy.Rational(-int(above.leading_coefficient()), int(below.leading_coefficient()))
    constant = sympy.Rational(recurrence.term(start)) / ratio**start
    return constant * sympy.Mul(*(_over_roots(factor, start) ** k for factor, k in factors))


def _over_roots(factor: flint.fmpz_poly, start: int) -> sympy.Expr:
    """The product of ``Gamma(start - root)`` over the roots of an irreducible polynomial."""
    monic = [sympy.Rational(int(c), int(factor.leading_coefficient())) for c in factor.coeffs()]
    degree = factor.degree()
    centre = -monic[-2] / degree
    # At n = near, the arguments n - root have their mean in (0, 1].
    near = int(sympy.floor(centre)) + 1
    if abs(start - near) > _LONGEST_SHIFT:
        return _gammas(factor, start, evaluate=False)
    between = range(min(near, start), max(near, start))
    steps = math.prod(sum(c * n**k for k, c in enumerate(monic)) for n in between)
    steps = sympy.sympify(steps) ** (1 if start > near else -1)
    if degree != 2 or not (2 * centre).is_Integer:
        return steps * _gammas(factor, near, evaluate=True)
    # The reflection formula. SymPy turns the sine of an imaginary number into a sinh.
    angle = sympy.pi * sympy.sqrt(centre**2 - monic[0])
    return steps * (angle / sympy.sin(angle) if centre.is_Integer else sympy.pi / sympy.cos(angle))


def _gammas(factor: flint.fmpz_poly, n: int, *, evaluate: bool) -> sympy.Expr:
    if factor.degree() == 1:
        found = [sympy.Rational(-int(factor[0]), int(factor[1]))]
    else:
        found = [exact_root(root) for root in roots(flint.fmpq_poly(factor))]
    return sympy.Mul(*(sympy.gamma(n - root, evaluate=evaluate) for root in found))
