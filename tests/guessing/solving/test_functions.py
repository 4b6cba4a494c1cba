"""From a generating function to a proof. The JSON file quotes the OEIS entries that it names."""

import json
import random
from fractions import Fraction
from itertools import accumulate
from math import comb, factorial
from pathlib import Path

import pytest
import sympy
from sympy.polys import ring_series

from guessing import GuessError, InputError, Recurrence

from_function = Recurrence.from_generating_function
ENTRIES = json.loads(Path(__file__).with_name("oeis_functions.json").read_text())
CATALAN = [comb(2 * n, n) // (n + 1) for n in range(9)]
x = sympy.Symbol("x")


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["source"])
def test_an_entry_gives_its_terms_and_its_equation(entry):
    found, offset, terms = from_function(entry["function"]), entry["offset"], entry["terms"]
    assert found.terms(offset + len(terms) - 1)[offset:] == terms
    assert found.proved == ("Empirical" not in entry["function"])
    if entry["equation"]:
        shown = found.prove(entry["equation"])
        assert (shown.proved, shown.terms(60)) == (found.proved, found.terms(60))


@pytest.mark.parametrize(
    "line",
    [
        "G.f.: A(t) = (1 - sqrt(1 - 4t))/(2t). - _A. Name_, Jan 01 2020",
        "G.f. A(x) satisfies: A(x) = 1/(1 - xA(x))",
        "G.f.: A(x)/x, where A(x) = x + A(x)^2, with A(0) = 0",
        "G.f. satisfies sqrt(A(x)^2 - 4x*A(x)^2) = 2 - A(x), and A(0) = 1",
        "Expansion of 1/(1-xc(x)), where c(x) is the g.f. of A000108.",
        "Expansion of 1 + x*g^2, where g = 1+x*g^2 is the g.f. of A000108.",
        "G.f.: c(x/(1-2x)*(1-2x)), c(x) the g.f. of the Catalan numbers",
        "G.f.: 1/(1-x) * M(x/(1-x)) * x + 1, where M(x) is the g.f. of A001006",
        "E.g.f.: exp(2x)*(BesselI(0,2x) - BesselI(-1,2x))",
        "O.g.f.: 2F1(1/2, 1; 2; 4z)",
        sympy.hyper([sympy.S.Half, 1], [2], 4 * x),
        sympy.Eq(sympy.Function("A")(x), 1 + x * sympy.Function("A")(x) ** 2),
    ],
)
def test_ways_to_write_the_catalan_numbers(line):
    assert from_function(line).terms(8) == CATALAN


@pytest.mark.parametrize(
    ("line", "term"),
    [
        ("BesselJ(0, 2*sqrt(x))", lambda n: Fraction((-1) ** n, factorial(n) ** 2)),
        ("sinh(sqrt(x))/sqrt(x)", lambda n: Fraction(1, factorial(2 * n + 1))),
        ("E.g.f.: 1/e^(2x) + x^30/30!", lambda n: (-2) ** n + (n == 30)),
        ("hypergeom([1, 1], [], x)", factorial),
        ("arccoth(1/x)", lambda n: Fraction(n % 2, n or 1)),
        ("arccos(1 - 2x^2) - 2*arcsin(x)", lambda n: 0),
        ("(sin(x)^2 + cos(x)^2 - 1 + x^45)/x^20", lambda n: n == 25),
        ("(1 + x)^(41/2) * sqrt(1 + x)", lambda n: comb(21, n)),
    ],
)
def test_terms_past_singular_steps(line, term):
    assert from_function(line).terms(50) == [term(n) for n in range(51)]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("E.g.f.: 1 + exp(exp(x)-1)", r"exp\(exp\(x\) - 1\): it is not holonomic"),
        ("E.g.f.: x + tan(x)", r"tan\(x\) is not holonomic"),
        ("E.g.f.: x/cos(x)", r"1/cos\(x\)"),
        ("exp(1 + x)", "rational coefficients"),
        ("sqrt(2 - x)", "irrational"),
        ("1 + x^(201/2)", "fractional power"),
        ("1 + sqrt(1 - sqrt(1 - 2x^41))", "fractional power"),
        ("1/x", "negative power"),
        ("1/(sqrt(1-x)^2 - 1 + x)", "divides by 0"),
        ("A(x) = x + A(x)^2", "several solutions"),
        ("(A - 1)^2 = x^2*A", "several solutions"),
        ("A(x) = 1 + x*A(x^2)", "only at x"),
        ("A(x) = exp(x*A(x))", "not algebraic"),
        ("sqrt(A) = -1 - x", "no power series"),
        ("A = 1 + x*B, where B = 1 + x*A", "define one function|each other"),
        ("1/(1 - x - y)", "y is not defined"),
        ("g(x + x^2), where g = 1 + x*g^2", "is this a product"),
        ("Dirichlet g.f.: 1/(1-x)", "Dirichlet"),
        ("G.f. for column 3: 1/(1-x)", "for column 3"),
        ("A = 1 + x*A^99", "too large"),
        ("(" * 99 + "x" + ")" * 99, "nested too deeply"),
        (sympy.pi * x, "pi is not known"),
        (sympy.Float(0.5) * x, "exact"),
        (5.0, "must be text"),
    ],
)
def test_a_refusal_names_the_cause(line, words):
    with pytest.raises(InputError, match=words):
        from_function(line)


def test_initial_terms_choose_a_solution_and_are_checked():
    assert from_function("A = x + A^2", initial=[0]).terms(9)[1:] == CATALAN
    assert from_function("(A - 1)^2 = x^2*A", initial=[1, -1]).term(2) == Fraction(1, 2)
    with pytest.raises(InputError, match=r"a\(1\) = 2, but"):
        from_function("1/(1-2x)", initial=[1, 3])
    with pytest.raises(InputError, match="exponential is False"):
        from_function("E.g.f.: exp(x)", exponential=False)


RING, X = sympy.ring("x", sympy.QQ)
LENGTH = 36


def _binomial_series(u, power):
    root = ring_series.rs_nth_root(1 + u, power.q, X, LENGTH)
    return ring_series.rs_pow(root, power.p, X, LENGTH)


def _random_function(chance, depth):
    """Return an expression, and its series from SymPy's arithmetic on series."""
    if depth:
        (f, s), (g, t) = (_random_function(chance, k) for k in (depth - 1, 0))
        return chance.choice([(f + g, s + t), (f * g, s * t)])
    a, b, c = chance.randint(1, 3), chance.randint(-1, 1), chance.randint(-2, 2)
    inner, outer = (sympy.Rational(chance.choice([-1, 1]), chance.randint(1, k)) for k in (2, 3))
    u = (a * x + b * x**2) * (1 + c * x) ** inner
    series = (a * X + b * X**2) * _binomial_series(c * X, inner)
    name = chance.choice(["exp", "sin", "cos", "sinh", "cosh", "atan", "atanh", "log", "power"])
    if name == "power":
        return (1 + u) ** outer, _binomial_series(series, outer)
    one = int(name == "log")
    expand = getattr(ring_series, f"rs_{name}")
    return getattr(sympy, name)(one + u), expand(one + series, X, LENGTH)


@pytest.mark.parametrize("seed", range(16))
def test_random_functions_have_the_series_of_sympy(seed):
    function, series = _random_function(random.Random(seed), seed % 2)
    found = from_function(function)
    expected = [Fraction(str(series.coeff(X**n))) for n in range(LENGTH)]
    assert found.terms(LENGTH - 1) == expected
    assert from_function(str(function)).terms(LENGTH - 1) == expected


def _random_recurrence(chance):
    """Leading and trailing coefficients have integer roots, and the first terms are exceptions."""
    order, offset, late = chance.randint(0, 2), chance.randint(-2, 3), chance.randint(0, 2)
    root = chance.randint(-3, 7)
    rows = [[chance.randint(-3, 3), chance.randint(-1, 1)] for _ in range(order)]
    rows = [[-root * a, a - root * b, b] for a, b in [*rows, [chance.randint(1, 2), 0]]]
    terms = [Fraction(chance.randint(-5, 5)) for _ in range(order + late)]
    for n in range(offset + late, 10):
        *lower, lead = (sum(c * n**k for k, c in enumerate(p)) for p in rows)
        rest = sum(c * a for c, a in zip(lower, terms[n - offset :]))
        terms.append(Fraction(-rest) / lead if lead else Fraction(chance.randint(1, 9)))
    return Recurrence(rows, terms, offset, offset + late, proved=chance.random() < 0.7)


@pytest.mark.parametrize("seed", range(60))
def test_closure_agrees_with_the_terms(seed):
    chance = random.Random(seed)
    R, S = _random_recurrence(chance), _random_recurrence(chance)
    pairs = [(R.term(n), S.term(n)) for n in range(max(R.offset, S.offset), 41)]
    assert (R + S).terms(40) == [a + b for a, b in pairs]
    assert (R * S).terms(40) == [a * b for a, b in pairs]
    assert (2 * R + 1).terms(40) == [2 * a + 1 for a in R.terms(40)]
    assert R.partial_sums().terms(40) == list(accumulate(R.terms(40)))
    assert (R + S).proved == (R * S).proved == (R.proved and S.proved)
    assert R.partial_sums().proved == R.proved
    assert (R + S + -1 * S).prove(str(R).split(" for ")[0]).term(40) == R.term(40)


def test_an_equation_gets_its_least_range_or_a_counterexample():
    found = from_function("1/(1-2x) + x^70")
    assert str(found.prove("a(n) = 2a(n-1)")) == "a(n) = 2*a(n-1) for n >= 72"
    with pytest.raises(GuessError, match=r"fails at n = 71.*proved for n >= 72"):
        found.prove("a(n) = 2a(n-1) for n > 0")
    with pytest.raises(GuessError, match=r"fails at n = 90.*infinitely often"):
        from_function("1/(1-x) + x^90/(1-2x)").prove("a(n) = a(n-1)")
    with pytest.raises(GuessError, match="fails at n = 1"):
        from_function("1/(1-x)^2").prove("a(n) = a(n-1) + 2")
    with pytest.raises(GuessError, match=r"a\(0\) = 3"):
        from_function("1/(1-2x)").prove(Recurrence([[-2], [1]], [3]))


@pytest.mark.parametrize(
    "line",
    [
        "G.f.: 2/(1+sqrt(1-4x)) = (1-sqrt(1-4*x))/(2*x).",
        "G.f.: A(x) = Sum_{k>=0} binomial(2k,k)*x^k/(k+1) = 2/(1+sqrt(1-4x)) = 1 + x + ...",
        "G.f. A(x) = Sum_{n>=0} a(n)*x^n satisfies A(x) = 1 + x*A(x)^2 = 1/(1-x*A(x)).",
        "E.g.f.: A(x) = Sum_{n>=0} a(n)*x^n/n! = exp(2x)*(BesselI(0,2x) - BesselI(1,2x)).",
    ],
)
def test_one_member_of_a_chain_is_taken(line):
    assert from_function(line).terms(8) == CATALAN


@pytest.mark.parametrize(
    "line",
    [
        "Expansion of 1/(1-2x^2) in powers of x^2",
        "G.f.: A(x) = Sum_{n>=0} a(n)*x^n/n! = exp(2x)",
        "G.f.: A(x) = 1/(1-2x^2) = Sum_{n>=0} a(n)*x^(2n)",
        "G.f.: 1/(1-2x) = Product_{k>0} 1/(1-x^k)^a(k)",
    ],
)
def test_a_line_that_takes_other_coefficients_is_refused(line):
    with pytest.raises(InputError):
        from_function(line)
