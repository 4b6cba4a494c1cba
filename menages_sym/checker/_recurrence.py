"""Steps 3 to 5: an operator leaves only a polynomial, which fixes its start and its terms."""

from flint import fmpz_poly

from ._reductions import Combination
from ._steps import Guard, require

X = fmpz_poly([0, 1])


def check_recurrence(
    factors: list[fmpz_poly], series: Combination, derivatives: list[Combination], guard: Guard
) -> fmpz_poly:
    """Return the generating function of the left sides, which must be a polynomial."""
    size = len(derivatives)
    common = fmpz_poly([1])
    for _, d in derivatives:
        common *= d // d.gcd(common)
    matrix = [[c * (common // d) for c in row] for row, d in derivatives]
    most = series[1].degree() + (size + 4) * common.degree()
    words = (max(p.degree() for p in factors) + most) * (
        1 + max(p.height_bits() for p in factors) // 64
    )
    guard.admit(words * len(factors) * (size + 1) ** 2, 200 * words * (size + 1))
    c, d = [fmpz_poly()] * (size + 1), fmpz_poly([1])
    for k in guard.track(range(len(factors) - 1, -1, -1), "proof steps"):
        # Replace c/d by x (c/d)' + factors[k] A, over the denominator d^2 common series[1].
        moved = [sum(a * row[j] for a, row in zip(c, matrix)) for j in range(size + 1)]
        c = [
            X * ((a.derivative() * d - a * d.derivative()) * common + b * d) * series[1]
            + factors[k] * s * d * d * common
            for a, b, s in zip(c, moved, series[0])
        ]
        d = d * d * common * series[1]
        shared = d
        for a in c:
            shared = shared.gcd(a)
        c, d = [a // shared for a in c], d // shared
        require(not size or d.degree() <= 2 * most, 3, "its denominators do not cancel")
    require(not any(c[:size]), 3, "the integrals do not cancel")
    require(d.degree() == 0, 3, "it leaves a remainder at infinitely many n")
    return c[size] // d


def singular_terms(lead: fmpz_poly, guard: Guard) -> list[int]:
    """Return each n >= 0 at which this coefficient of a(n) is 0, from its linear factors."""
    guard.admit(lead.degree() ** 2 * (1 + lead.height_bits() // 64))
    linear = [factor for factor, _ in lead.factor()[1] if factor.degree() == 1]
    return sorted(n for f in linear if (n := int(-f[0] // f[1])) >= 0 and not lead(n))


def check_initial_terms(terms: list[int], factors: list[fmpz_poly], residual: fmpz_poly) -> None:
    """The residual fixes each term from the earlier ones, unless that term is singular."""
    known, total = fmpz_poly(terms), fmpz_poly()
    for factor in reversed(factors):
        total = X * total.derivative() + factor.mul_low(known, len(terms))
    wrong = (n for n in range(len(terms)) if total[n] != residual[n])
    require((n := next(wrong, None)) is None, 5, f"a({n}), or a term before it, is wrong")
