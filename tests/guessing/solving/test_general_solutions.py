"""General solutions, values at any indices, and closed forms that can be used."""

from fractions import Fraction

import pytest
import sympy

from guessing import GuessError, InputError, Recurrence, general_solution

n, C0, C1 = sympy.symbols("n C0 C1")


def test_a_textbook_solution():
    found = general_solution("a_n = 7a_{n-1} - 10a_{n-2} + 2^n + 4n")
    assert found == C0 * 2**n + C1 * 5**n - 2 * n * 2**n / 3 + n + sympy.Rational(13, 4)


@pytest.mark.parametrize(
    ("right", "order"),
    [
        ("n**2", 0),
        ("a(n-1) + a(n-2) + n", 2),
        ("4*a(n-1) - 4*a(n-2) + 2**n", 2),
        ("2*a(n-1) - 5*a(n-2)", 2),
        ("-2*a(n-2) - a(n-4) + 1", 4),
        ("a(n-1) + a(n-2) + a(n-3) + (-1)**n", 3),
        ("a(n-5) + 1", 5),
        ("(4*n - 2)*a(n-1)/(n + 1)", 1),
        ("a(n-1) + n*factorial(n)", 1),
        ("a(n-1) + 1/(n*(n + 1))", 1),
        ("n*a(n-1) + n*(n - 1)*a(n-2)", 2),
        ("n*a(n-2)", 2),
        ("n*a(n-2) + 1 - n", 2),
    ],
)
def test_the_solution_solves_the_equation_and_is_general(right, order):
    a = sympy.Function("a")
    equation = sympy.Eq(a(n), sympy.parse_expr(right, {"a": a}))
    found = general_solution(equation)
    constants = sympy.symbols(f"C:{order}")
    assert found.free_symbols == {n, *constants}
    one = found.subs({c: 3 + k * k for k, c in enumerate(constants)})
    for k in range(6, 10):
        residual = (equation.lhs - equation.rhs).subs(n, k).replace(a, lambda i: one.subs(n, i))
        assert abs(residual.evalf(40)) < 1e-25
    window = sympy.Matrix(
        order, order, lambda i, j: found.subs(n, 3 + i).diff(constants[j]).evalf()
    )
    assert abs(window.det()) > 1e-6


def test_a_partial_solution_is_not_called_general():
    with pytest.raises(GuessError, match="no general solution"):  # n! and the derangements
        general_solution("a(n) = (n-1)(a(n-1) + a(n-2))")


def test_the_gamblers_ruin():
    found = Recurrence.parse("p(n) = (2/5)*p(n+1) + (3/5)*p(n-1), p(0) = 0, p(6) = 1")
    odds = Fraction(3, 2)
    assert found.terms(8) == [(odds**k - 1) / (odds**6 - 1) for k in range(9)]
    assert general_solution("d(n) = 1 + (d(n-1) + d(n+1))/2, d(0) = d(50) = 0") == -n * (n - 50)


def test_values_at_any_indices():
    """The tribonacci numbers, A000073."""
    text = "a(n) = a(n-1) + a(n-2) + a(n-3), a(7) = 13, a(10) = 81"
    assert Recurrence.parse(text, [0]).terms(6) == [0, 0, 1, 1, 2, 4, 7]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ("a(0) = 0, a(2) = 0", r"many solutions: give a\(1\)"),
        ("a(0) = 0, a(2) = 1", "inconsistent"),
        ("a(0) = 0, a(3) = 1, a(5) = 1", "inconsistent"),
        ("a(0) = 0, a(99999999) = 1", "missing"),
    ],
)
def test_values_that_fix_no_one_solution(values, cause):
    with pytest.raises(InputError, match=cause):
        Recurrence.parse(f"a(n) = -a(n-2), {values}")


def test_a_sum_over_seven_roots_is_evaluated_exactly():
    terms = [1, 2, 3, 4, 5, 6, 8]
    formula = Recurrence.parse("a(n) = a(n-1) + 2a(n-3) + a(n-7)", terms).closed_form()
    while len(terms) <= 200:
        terms.append(terms[-1] + 2 * terms[-3] + terms[-7])
    assert [formula.subs(n, k) for k in (0, 10, 200)] == [terms[0], terms[10], terms[200]]
