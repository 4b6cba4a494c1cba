"""Recurrence operators modulo a prime: lists of polynomials in n, one for each shift."""

import flint

from guessing.exact import modular_poly, without_content

Operator = list[flint.nmod_poly]


def right_gcd(a: Operator, b: Operator) -> Operator:
    """Return the greatest common right divisor, by Euclid's algorithm.

    It annihilates what both annihilate, except at finitely many ``n``.
    """
    if len(a) < len(b):
        a, b = b, a
    while b:
        while len(a) >= len(b):
            a = _reduce(a, b)
            if len(a) > len(b):  # a long division: keep the degrees down on the way
                a = without_content(a)
        a, b = b, a and without_content(a)
    return without_content(a)


def _reduce(a: Operator, b: Operator) -> Operator:
    """Cancel the last coefficient of ``a`` with a left multiple of ``b``."""
    gap = len(a) - len(b)
    if gap:
        argument = modular_poly([gap, 1], int(b[-1].modulus()))
        b = [b[-1] * 0] * gap + [p.compose(argument) for p in b]
    common = a[-1].gcd(b[-1])
    left, right = b[-1] // common, a[-1] // common
    result = [left * p - right * q for p, q in zip(a[:-1], b)]
    while result and not result[-1]:
        result.pop()
    return result


def normalized(operator: Operator) -> list[list[int]]:
    """Return plain coefficients, with no zero polynomial first and the last one monic."""
    low = next(i for i, p in enumerate(operator) if p)
    argument = modular_poly([-low, 1], int(operator[-1].modulus()))
    scale = 1 / operator[-1].leading_coefficient()
    return [list(map(int, (p.compose(argument) * scale).coeffs())) for p in operator[low:]]
