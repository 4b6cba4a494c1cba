import pickle
import sys
import warnings
from fractions import Fraction
from itertools import islice
from math import comb, factorial, prod

import flint
import mpmath
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import HOLONOMIC

from asymptotics import (
    AccuracyWarning,
    InputError,
    UndecidedError,
    expand,
    formal_solutions,
)
from asymptotics.constants import _fitting
from guessing import Recurrence, guess_recurrence
from menages_sym import RestrictedPermutations, plot

n = sympy.Symbol("n")
CATALAN = Recurrence([[-2, -4], [2, 1]], [1])


@pytest.fixture(autouse=True)
def precision():
    with mpmath.workdps(60):
        yield


def number(value):
    return mpmath.mpf(value.numerator) / value.denominator


def error(recurrence, expansion, at):
    """The largest error over a few terms, relative to the largest of them."""
    terms = [number(a) for a in islice(recurrence._from(at), 8)]
    sizes = [max(abs(s.evaluate(at + k)) for s in expansion.solutions) for k in range(8)]
    wrong = max(abs(a - expansion._value(at + k)) / sizes[k] for k, a in enumerate(terms))
    return wrong / max(abs(a) / size for a, size in zip(terms, sizes))


@pytest.mark.parametrize("entry", HOLONOMIC, ids=lambda e: e["source"])
def test_published_asymptotics(entry):
    recurrence = Recurrence(entry["coefficients"], list(map(int, entry["terms"])))
    expansion = expand(recurrence, 4)
    assert error(recurrence, expansion, 6000) < 1e-11
    far = 10**12
    published = sympy.parse_expr(entry["leading_term"]) * (
        1 + sum(sympy.Rational(c) * n ** sympy.Rational(e) for e, c in entry["corrections"].items())
    )
    last = min(map(Fraction, entry["corrections"]), default=0)
    expected = sympy.lambdify(n, published, "mpmath")(mpmath.mpf(far))
    assert abs(expansion.evaluate(far) / expected - 1) < max(far ** float(last) / 1000, 1e-28)
    symbolic = sympy.sympify(expansion)
    assert symbolic.free_symbols == {n}
    assert abs(mpmath.mpf(symbolic.subs(n, 200).evalf(40)) / expansion.evaluate(200) - 1) < 1e-26
    assert pickle.loads(pickle.dumps(expansion)).evaluate(50) == expansion.evaluate(50)


def residual(operator, solution, at):
    terms = [
        sum(c * at**k for k, c in enumerate(p)) * solution.evaluate(at + i)
        for i, p in enumerate(operator)
    ]
    return abs(sum(terms)) / max(map(abs, terms))


def product(first, second):
    """Compose two operators."""
    a, b = ([sympy.Poly(p[::-1], n) for p in operator] for operator in (first, second))
    result = [sympy.Poly(0, n)] * (len(a) + len(b) - 1)
    for i, p in enumerate(a):
        for j, q in enumerate(b):
            result[i + j] += p * q.shift(i)
    return [[int(c) for c in p.all_coeffs()[::-1]] for p in result]


def without_terms(operator):
    return Recurrence(operator, [0] * (len(operator) + 40), start=40)


OPERATORS = st.lists(
    st.lists(st.integers(-3, 3), min_size=1, max_size=3), min_size=2, max_size=4
).filter(lambda operator: any(operator[0]) and any(operator[-1]))
SMALL = OPERATORS.filter(lambda operator: len(operator) <= 3)


@settings(max_examples=80)
@given(OPERATORS | SMALL.map(lambda a: product(a, a)) | st.builds(product, SMALL, SMALL))
def test_a_full_basis_of_solutions(operator):
    solutions = formal_solutions(without_terms(operator), 4, digits=60)
    assert len(solutions) == len(operator) - 1
    assert all(residual(operator, s, 10**9) < 1e-28 for s in solutions)
    with mpmath.workdps(200):
        ratios = [s.evaluate(10**4 + 1) / s.evaluate(10**4) for s in solutions]
        assert all(abs(a / b - 1) > 1e-30 for k, a in enumerate(ratios) for b in ratios[:k])


@pytest.mark.parametrize("longest", [3, pytest.param(4, marks=pytest.mark.slow)])
@settings(max_examples=20)
@given(OPERATORS, st.integers(0, 3))
def test_the_error_falls_at_the_promised_rate(longest, operator, order):
    assume(len(operator) <= longest)
    initial = [0] * 5 + [1, 3, 2][: len(operator) - 1]
    recurrence = Recurrence(operator, initial, start=5)
    expansion = expand(recurrence, order)
    assume(expansion.solutions and recurrence.degree)
    near, far = (error(recurrence, expansion, at) for at in (400, 3200))
    assert far <= near * 8.0**-order * 1.5 + 1e-28


def test_closed_forms_are_identified_and_labelled():
    menage = Recurrence([[1], [0, 1], [-2], [-4, -1], [1]], [1, 0, 0, 1, 2, 13], start=2)
    involutions = Recurrence([[-1, -1], [-1], [1]], [1, 1])
    for recurrence, form in (
        (menage, sympy.exp(-2)),
        (CATALAN, 1 / sympy.sqrt(sympy.pi)),
        (involutions, sympy.exp(sympy.Rational(-1, 4)) / sympy.sqrt(2)),
    ):
        expansion = expand(recurrence, 1)
        assert (expansion.constant.closed_form, expansion.proved) == (form, False)
        assert "identified, not proved" in str(expansion)


def test_a_near_miss_is_not_identified():
    # Solved by 2^n and by 1.
    near = 1 + Fraction(1, 10**37)
    assert expand(Recurrence([[2], [-3], [1]], [near, 2 * near]), 0).constant.closed_form is None


@pytest.mark.parametrize("digits", [5, 10, 30, 120])
def test_every_printed_digit_is_right(digits):
    constant = expand(CATALAN, 0, digits=digits).constant
    with mpmath.workdps(200):
        true = 1 / mpmath.sqrt(mpmath.pi)
        assert abs(constant.value - true) <= constant.error < mpmath.mpf(10) ** -digits
        assert repr(constant).startswith(mpmath.nstr(true, digits, strip_zeros=False) + " ")


def test_logarithms_on_an_irrational_base():
    pell = Recurrence([[1], [2], [-1]], [0, 1]).terms(120)
    terms = [p * sum(Fraction(1, k) for k in range(1, m + 1)) for m, p in enumerate(pell)]
    expansion = expand(guess_recurrence(terms), 0)
    assert [s.base for s in expansion.solutions] == [1 + sympy.sqrt(2)] * 2
    assert [c.closed_form * 2 * sympy.sqrt(2) for c in expansion.constants] == [1, sympy.EulerGamma]


@pytest.mark.parametrize(
    ("others", "own"),
    [
        (factorial, lambda m: 2**m),
        (lambda m: 1001**m, lambda m: 1000**m),
        (lambda m: m * m * 2**m, lambda m: 2**m),
        (lambda m: (-2) ** m, lambda m: 2**m),
    ],
)
def test_solutions_that_the_sequence_lacks(others, own):
    operator = guess_recurrence([others(m) + own(m) for m in range(60)], minimize="degree")
    for weight in (0, Fraction(1, 10**60)):
        terms = [own(m) + weight * others(m) for m in range(12)]
        recurrence = Recurrence(operator.coefficients, terms, start=operator.start)
        expansion = expand(recurrence, 2)
        far = mpmath.mpf(10**6)
        expected = own(far) + number(weight) * (
            mpmath.factorial if others is factorial else others
        )(far)
        assert abs(expansion.evaluate(far) / expected - 1) < 1e-14


def test_sequences_that_end_in_zeros():
    for recurrence in (Recurrence([[-500, 1], [1, 1]], [1]), Recurrence([[1]], [7], start=1)):
        expansion = expand(recurrence, 3)
        assert (expansion.solutions, expansion.evaluate(501), sympy.sympify(expansion)) == (
            (),
            0,
            0,
        )


def test_exact_and_numeric_coefficients():
    (cubic,) = formal_solutions(Recurrence([[1], [1], [1], [-1]], [0, 0, 1]), dominant=True)
    assert sympy.minimal_polynomial(cubic.base, n) == n**3 - n**2 - n - 1
    operator = [[1, 1], [0, 1], *[[0]] * 27, [-2, -1]]
    solutions = formal_solutions(without_terms(operator), 3, digits=50)
    assert len(solutions) == 29
    assert isinstance(solutions[0].base, mpmath.mpf)
    assert all(residual(operator, s, 10**9) < 1e-30 for s in solutions)


def test_errors(monkeypatch):
    with pytest.raises(InputError, match="order"):
        expand(CATALAN, -1)
    with pytest.raises(InputError, match="Recurrence"):
        expand([[1], [1]], 2)
    with pytest.raises(InputError, match="positive"):
        expand(CATALAN, 1).evaluate(0)
    monkeypatch.setattr(_fitting, "_LARGEST_WORK", 1e8)
    with pytest.raises(UndecidedError, match="could not be settled"):
        expand(Recurrence([[-(10**5), -1], [1]], [1]), 2)


@pytest.mark.parametrize(
    ("base", "above", "below"),
    [
        (2, [1], [Fraction(-701, 2)]),
        (2, [1], [Fraction(-2001, 2)]),
        (Fraction(11, 10), [1, 399], [200, 200]),
        pytest.param(Fraction(11, 10), [1, 241, 301], [61, 121, 361], marks=pytest.mark.slow),
    ],
)
def test_a_solution_that_is_negligible_until_far_out_is_not_dropped(base, above, below):
    # Beside the constant 1, a hypergeometric term whose constant is a tiny quotient of gammas.
    def ratio(k):
        return base * Fraction(prod(k + a for a in above)) / prod(k + b for b in below)

    terms = [1 + prod(map(ratio, range(m))) for m in range(50)]
    expansion = expand(guess_recurrence(terms), 0, digits=5)
    gammas = mpmath.gammaprod(*([float(c) for c in part] for part in (below, above)))
    assert expansion.growth_rate == base
    assert abs(expansion.constant.value / gammas - 1) < 1e-5


def test_roots_of_unity_print_as_angles():
    expansion = expand(Recurrence([[-1], *[[0]] * 6, [1]], [1, 0, 0, 0, 0, 0, 0]), 0)
    assert "cos(2*pi*n/7)" in str(expansion)


def test_large_inputs_raise_the_bar_for_a_closed_form():
    recurrence = Recurrence([[2], [-3], [1]], [10**50 + 1, 2 * 10**50 + 2])
    assert expand(recurrence, 0).constant.closed_form is None


@pytest.mark.parametrize("sign", [1, -1])
def test_a_large_root_is_waited_out(sign):
    # C(n + 500, n) is asymptotic to n^500/500!, and the other sequence is its reciprocal.
    factors = [[501, 1], [1, 1]][::sign]
    expansion = expand(Recurrence([[-c for c in factors[0]], factors[1]], [1]), 1)
    assert expansion.coefficients == [1, sign * 500 * 501 // 2]
    with mpmath.workdps(40):
        assert abs(expansion.constant.value * mpmath.factorial(500) ** sign - 1) < 1e-30


def test_nothing_from_a_guess_is_proved():
    for terms in ([comb(8, m) for m in range(30)], [comb(2 * m, m) for m in range(30)]):
        expansion = expand(guess_recurrence(terms), 1)
        assert expansion.proved is expansion.to_data()["proved"] is False
        assert "not proved" in str(expansion)
        assert r"\text{(from a guessed recurrence" in expansion._repr_latex_()
    for proved in (False, True):
        expansion = expand(Recurrence([[-8, 1], [1, 1]], [1], proved=proved))
        assert expansion.proved is proved
        assert "guess" not in expansion.latex()


def warns(expansion, at):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        expansion.evaluate(at)
    return [w.category for w in caught] == [AccuracyWarning]


def test_a_warning_where_n_is_too_small():
    # A053497: a(n + 7) = a(n + 6) + (n + 1)...(n + 6) a(n).
    rising = [int(c) for c in sympy.Poly(sympy.rf(n + 1, 6), n).all_coeffs()[::-1]]
    assert warns(expand(Recurrence([rising, *[[0]] * 5, [1], [-1]], [1] * 7)), 100)
    assert warns(expand(Recurrence([[-500, 1], [1, 1]], [1])), 9)
    # 1001^n + 10^6 1000^n: the two are equal near n = 13800.
    close = expand(Recurrence([[1001000], [-2001], [1]], [1 + 10**6, 1001 + 10**9]))
    assert [warns(close, at) for at in (100, 100.5, 14000, 20000)] == [True, True, True, False]
    # The first correction to C(n + 500, n) is 125250/n.
    slow = expand(Recurrence([[-501, -1], [1, 1]], [1]), 1)
    assert [warns(slow, at) for at in (10**5, 10**7)] == [True, False]


def test_no_warning_in_ordinary_cases():
    fibonacci = Recurrence([[1], [1], [-1]], [0, 1])
    aerated = Recurrence([[-4, -4], [0], [4, 1]], [1, 0])
    menage = RestrictedPermutations(forbidden={0, 1}, circular=True)
    for order in (0, 1, 5):
        expansions = [expand(r, order) for r in (CATALAN, fibonacci, aerated)]
        for expansion in (*expansions, menage.asymptotics(order)):
            assert not any(warns(expansion, at) for at in (100, 101, 5001, 10**30))


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("forbidden", [{0}, {0, 1}, {9}, {0, 7}, range(6), range(-3, 4)], ids=str)
def test_a_direct_expansion_is_close_or_warns(forbidden, circular):
    family = RestrictedPermutations(forbidden=forbidden, circular=circular)
    terms = list(enumerate(family.terms(60)))[1:]
    for order in (0, 1, 2, 5, 12):
        expansion = family.asymptotics(order)
        for at, term in terms:
            assert warns(expansion, at) or abs(expansion.evaluate(at) - term) < term / 5
        assert not warns(expansion, 1000)


@pytest.mark.filterwarnings("error::asymptotics.AccuracyWarning")
def test_the_plot_of_the_error_does_not_warn():
    axes = pytest.importorskip("matplotlib.figure").Figure().subplots()
    plot.asymptotic_error(CATALAN, [0], to=5, ax=axes)
    assert axes.lines[0].get_ydata()[0] == pytest.approx(4 / float(mpmath.sqrt(mpmath.pi)) - 1)


@pytest.mark.parametrize("digits", [1, 5, 200])
def test_the_callers_precision_changes_nothing(digits):
    def written():
        families = [RestrictedPermutations(allowed=s) for s in ({-2, 1}, {-3, 4}, {-2, 0, 2, 4})]
        found = [f.asymptotics() for f in families]
        found.append(expand(Recurrence([[5, 5], [-2, -2], [3, 1]], [1, 2]), 1))
        return [(e.to_data(), e.to_sympy(), e.growth_rate, repr(e.constants)) for e in found]

    with mpmath.workdps(digits), flint.ctx.workdps(digits):
        found = written()
        assert mpmath.mp.dps == digits
    assert "cos(2*pi*n/3)" in found[0][0]["text"]
    assert found == written()


def test_a_base_of_5000_digits():
    limit, expansion = sys.get_int_max_str_digits(), expand(Recurrence([[-(10**5000)], [1]], [1]))
    for text in (expansion, expansion.latex(), expansion.to_data(), expansion.solutions):
        assert "1" + "0" * 5000 in str(text)
    assert sys.get_int_max_str_digits() == limit


def test_values_do_not_use_polyval(monkeypatch):
    monkeypatch.delattr(mpmath, "polyval")  # its order of coefficients depends on the release
    assert abs(expand(CATALAN).evaluate(100) * 101 / comb(200, 100) - 1) < 1e-11
