"""The whole proof, from the family to the recurrence, its start and its initial terms."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from flint import fmpz_poly

from ._document import Fields, Table, parse
from ._families import Family, counted, listed, read_family
from ._function import LISTED, check_function, series
from ._recurrence import X, check_initial_terms, check_recurrence, singular_terms
from ._reductions import Combination, check_reductions, integrand, rational_series
from ._steps import Guard, require

_CLAIM_FIELDS = ("coefficients", "initial_terms", "offset", "start", "order", "degree", "not_given")


@dataclass(frozen=True)
class Theorem:
    """The family's counts obey ``sum_j lowered[j](n) a(n - j) = 0`` for ``n >= holds_from``."""

    family: dict[str, Any]  # as the certificate names it
    lowered: Table
    holds_from: int
    initial_terms: int
    not_given: tuple[int, ...]  # each n in that range at which the coefficient of a(n) is 0
    digest: str  # of the field ``coefficients``
    boards: int  # how many coefficients of F were compared
    every: int  # the points by which those boards grow

    def __str__(self) -> str:
        terms = (
            f"({p.str(var='n') if p.degree() else p[0]})*a(n-{j})"
            for j, p in enumerate(self.lowered)
            if p
        )
        return (
            f"Verified for the family {json.dumps(self.family)}:\n"
            f"{' + '.join(terms).replace('a(n-0)', 'a(n)')} = 0\n"
            f"holds for every n >= {self.holds_from}. The {self.initial_terms} initial terms are "
            "the true counts, and the equation gives all later ones. Minimality is not claimed.\n"
            f"SHA-256 of its coefficients: {self.digest}"
        )


def check_certificate(text: str | bytes, guard: Guard) -> Theorem:
    """Return what a certificate proves, or raise an error that names the false step."""
    document = parse(text)
    version = document.version("menages-certificate", 3)
    family = read_family(document.child("family"), version, guard)
    reducing = [] if family.allowed else ["reductions"]
    document.only("format", "version", "family", "function", *reducing, "recurrence")
    function = document.child("function").only("numerator", "denominator")
    top, bottom = function.table("numerator"), function.table("denominator")
    claim = document.child("recurrence")
    claim.version("recurrence", 1)
    claim.only("format", "version", *_CLAIM_FIELDS, "proved", "confirmed")
    written, terms = claim.rows("coefficients"), claim.integers("initial_terms")
    order, width = len(written) - 1, max(map(len, written), default=0) - 1
    stated = claim.get("order", int), claim.get("degree", int), claim.get("offset", int)
    guard.admit_shape(max(order, stated[0]), max(width, stated[1]))

    boards = check_function(family, top, bottom, guard)
    counts, derivatives = _counts(document, family, top, bottom, guard)

    operator = [fmpz_poly(p) for p in written]
    require(operator and operator[-1], 3, "its last coefficient is zero")
    degree = max(p.degree() for p in operator)
    shapes = (order, degree, 0), (order, width, 0)
    require(stated in shapes, 3, "its stated order, degree or offset is wrong")
    # The generating function of the left sides is sum_k (x d/dx)^k (factors[k] A).
    guard.admit((order + 1) * degree**2 * order.bit_length() // 64)
    lowered = [p(X - order) for p in reversed(operator)]
    factors = [fmpz_poly([p[k] for p in lowered]) for k in range(degree + 1)]
    residual = check_recurrence(factors, counts, derivatives, guard)

    start = max(0, residual.degree() - order + 1)
    require(claim.get("start", int) == start, 4, f"it holds from n = {start}, not as stated")

    singular = singular_terms(lowered[0], guard)
    needed = max([start + order, *(n + 1 for n in singular)])
    require(len(terms) >= needed, 5, f"{len(terms)} are given, and that is too few")
    check_initial_terms(terms, factors, residual)
    for n, sins in zip(
        guard.track(range(max(singular, default=-1) + 1), "terms"), series(top, bottom)
    ):
        if n in singular:
            count = counted(family, family.every * n, sins)
            require(terms[n] == count, 5, f"a({n}) is not the count on its board")
    for term, size in zip(terms, range(0, LISTED + 1, family.every)):  # a test of all the above
        require(term == listed(family, size), 5, f"the listing of {size} points differs")
    not_given = [n for n in singular if n >= start + order]
    if "not_given" in claim.data:
        require(claim.integers("not_given") == not_given, 5, '"not_given" is wrong')

    spelled = json.dumps([[str(c) for c in p.coeffs()] or ["0"] for p in operator])
    digest = hashlib.sha256(spelled.encode()).hexdigest()
    named, found = document.get("family", dict), tuple(not_given)
    return Theorem(named, lowered, start + order, len(terms), found, digest, boards, family.every)


def _counts(
    document: Fields, family: Family, top: Table, bottom: Table, guard: Guard
) -> tuple[Combination, list[Combination]]:
    """Write the series of the counts, and the derivative of each integral, as combinations."""
    if family.allowed:
        return ([fmpz_poly([p[0] for p in top])], fmpz_poly([p[0] for p in bottom])), []
    g = integrand(family, top, bottom, guard)
    if document.data["version"] == 1 or "reductions" in document.data:
        (c, d), slopes = check_reductions(document.child("reductions"), g, family.kind, guard)
    else:
        (c, d), slopes = rational_series(g, family.kind), []
    return (c, d * family.divisor), slopes
