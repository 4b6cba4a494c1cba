"""The general solution of a typed equation.

Every solution also solves the equation's homogeneous operator. Among that operator's closed forms,
those that solve the equation itself are found by linear algebra: the residual is always 0 if it is
0 at ``added_order`` consecutive indices.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from operator import mul

import sympy
from flint import fmpq, fmpq_poly

from guessing._errors import GuessError
from guessing.exact import Rational, as_fmpq, as_fraction, linear_solutions
from guessing.reading import Equation
from guessing.solving._closed_form import (
    ClosedForm,
    Definition,
    closed_form,
    past_roots,
    require_small,
)
from guessing.solving._hypergeometric import SearchLimitError, Term, combined, solutions
from guessing.solving._summands import Summand, summand


def general_form(equation: Equation, offset: int = 0) -> ClosedForm:
    """Return a formula in C0, C1, ... that gives every solution, from an index past ``offset``."""
    table, low = equation.operator(), equation.low
    operator = [fmpq_poly(list(p)) for p in table]
    bounds = [equation.stated.first, equation.regular_from, *(n + 1 for n in equation.blocked())]
    first = max([offset, *(n + low for n in bounds if n is not None)])
    first = past_roots(operator[0] * operator[-1], first)
    try:
        require_small(Definition(table, offset, first, (), iter(())))
        found = _hypergeometric(equation, solutions(operator), first)
        parts, first = found or _interlaced(equation, first)
    except (SearchLimitError, GuessError) as error:
        stopped = "the search stopped as " * isinstance(error, SearchLimitError)
        raise GuessError(f"no general solution was found: {stopped}{error}") from None
    particular, *basis = parts
    constants = sympy.symbols(f"C:{len(basis)}")
    return ClosedForm(sympy.Add(particular, *map(mul, constants, basis)), first, ())


def _hypergeometric(
    equation: Equation, groups: list[list[Term]], first: int
) -> tuple[list[sympy.Expr], int] | None:
    """Return one solution and a basis for the differences, if such terms give them all."""
    groups = sorted(groups, key=lambda group: (group[0].base.degree(), -group[0].base[0]))
    terms = [term for group in groups for term in group]
    for term in terms:
        first = past_roots(term.denominator, max(first, 0))

    def row(n: int) -> list[fmpq]:
        constant = equation.residual(n, lambda _: 0)
        images = (equation.residual(n, _exactly(term)) for term in terms)
        return [*(as_fmpq(image - constant) for image in images), as_fmpq(-constant)]

    rows = [row(first - equation.low + k) for k in range(equation.added_order)]
    solved = linear_solutions(rows, len(terms))
    if solved is None or len(solved[1]) != equation.high - equation.low:
        return None
    particular = [summand(term) for term in combined(groups, solved[0])]
    # One solution with a quadratic base gives both those of its degree, one for each root.
    kinds: dict[object, Summand] = {}
    for k, term in enumerate(term for row in solved[1] for term in combined(groups, row)):
        kind = str((term.products, term.base)), max(p.degree() for p in term.numerators)
        kinds.setdefault(kind if term.base.degree() == 2 else k, summand(term))
    basis = list(kinds.values())
    parts = [_without_scale(part) for each in basis for part in each.conjugates()]
    if len(parts) != len(solved[1]):
        return None
    first = max([first, *(each.safe for each in particular + basis)])
    return [sympy.Add(*(each.written() for each in particular)), *parts], first


def _without_scale(solution: sympy.Expr) -> sympy.Expr:
    return solution.as_content_primitive()[1].as_coeff_Mul()[1]


def _exactly(term: Term) -> Callable[[int], Rational]:
    return lambda n: as_fraction(term(n))


def _interlaced(equation: Equation, first: int) -> tuple[list[sympy.Expr], int]:
    """Do the same from the solutions whose first terms are all 0, or 0 but for one 1."""
    order = equation.high - equation.low
    unit = Definition(equation.operator(), first, first, (), iter(()))

    def run(
        window: Sequence[Rational], less: Iterator[Rational] | None = None
    ) -> Iterator[Rational]:
        known = dict(enumerate(window, first))
        for index in count(first):
            if index not in known:
                known[index] = equation.solved(index - equation.high, known.__getitem__)
            yield known[index] - (next(less) if less else 0)

    windows = [[int(i == j) for j in range(order)] for i in range(order)]
    runs = [run([0] * order), *(run(window, run([0] * order)) for window in windows)]
    forms = [closed_form(unit._replace(terms=terms)) for terms in runs]
    return [form.formula for form in forms], max(form.holds_from for form in forms)
