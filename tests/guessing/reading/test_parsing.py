from contextlib import suppress
from fractions import Fraction
from math import comb, factorial

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from guessing import InputError, Recurrence
from menages_sym.reports import write_recurrence

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(12)]


@pytest.mark.parametrize(
    "text",
    [
        "(n+1)*a(n) = (4n-2)*a(n-1)",
        "D-finite with recurrence: (n+1)*a(n) +2*(-2*n+1)*a(n-1)=0. - _A. B. Name_, Jan 01 2020",
        "Conjecture (A. Name, Jul 02 2018): a(n) = 2(2n-1)a(n-1)/(n+1) for n > 0.",
        "%F A000108 A000108(n) = A000108(n-1)*(4 - 6/(n+1)). [From A. Name, May 3 2009]",
        "(n+1)*a(n) = (4n-2)*a(n-1) (with a(0) = 1).",
        "na(n) + a(n) = 4na(n-1) - 2a(n-1)",
        "n(c(n) - 4c(n-1)) + c(n) + 2c(n-1) = 0",
        r"$C_{k+1} = \frac{2(2k+1)}{k+2} \cdot C_k \quad (k \geq 0)$",
        r"\left(n+1\right) u_n = (4n-2)\,u_{n-1} \text{ for all } n \ge 1, u_0 = 1",
        "a[n_] := a[n] = (4 n - 2) a[n - 1]/(n + 1); a[0] = 1;",
        "RSolve[{(2 + n) a[1 + n] == (2 + 4 n) a[n], a[0] == 1}, a[n], n]",
        "RecurrenceTable[{(n+1) a[n] == (4 n-2) a[n-1], a[0] == 1}, a, {n, 0, 20}]",
        "rsolve({(n+1)*f(n) = (4*n-2)*f(n-1), f(0)=1}, f(n));",
        "rec := {(-4*n-2)*u(n)+(n+2)*u(n+1), u(0) = 1};",
        "[{(-4*n-2)*u(n)+(n+2)*u(n+1), u(0) = 1}, ogf]",
        "(n+1)\u00b2\u00b7a\u2099 = (n+1)(4n\u22122)a\u2099\u208b\u2081, n \u2265 1",
        "a(0) = a(1) = 1; for n >= 2, (n+1)**2*a(n) = (n+1)*(4*n-2)*a(n-1)",
    ],
)
def test_notations(text):
    assert Recurrence.parse(text, [1]).terms(11) == CATALAN


@pytest.mark.parametrize(
    ("text", "step"),
    [
        ("a(n) = n*a(n-1) + (-1)^n", lambda n, a: n * a + (-1) ** n),
        ("a(n) = 2a(n-1) + n 2^(n-1) - n^2", lambda n, a: 2 * a + n * 2 ** (n - 1) - n * n),
        ("a(n+1) = 1/2 a(n) + 3^-n", lambda n, a: a / 2 + Fraction(3) ** (1 - n)),
        ("a(n) = 1.02a(n-1) - .5", lambda n, a: Fraction(102, 100) * a - Fraction(1, 2)),
        ("a(n) = a(n-1) + binomial(n, 2)", lambda n, a: a + comb(n, 2)),
        (r"a_n = \binom{n+1}{2} a_{n-1} + C(n,3)", lambda n, a: comb(n + 1, 2) * a + comb(n, 3)),
        ("a(n) = 2a(n-1) + n!", lambda n, a: 2 * a + factorial(n)),
        ("a(n) = n a(n-1) + (n-1)!", lambda n, a: n * a + factorial(n - 1)),
        ("a(n) = a(n-1) + (n-9)*n! + 2^n - 1", lambda n, a: a + (n - 9) * factorial(n) + 2**n - 1),
        ("a(n+1) = a(n) + (-1)^n/(n+1)!", lambda n, a: a - Fraction((-1) ** n, factorial(n))),
        ("a[n] == a[n-1] + Factorial[n+2]^2/3!", lambda n, a: a + factorial(n + 2) ** 2 // 6),
        ("a_{n+1} = 2a_n + 1", lambda n, a: 2 * a + 1),
        ("a_{n+1}=a_n+2^n", lambda n, a: a + 2 ** (n - 1)),
        ("a(n) = a(n-1) + 1/n", lambda n, a: a + Fraction(1, n)),
        ("a(n) = -2^2*a(n-1) - 2^n-1", lambda n, a: -4 * a - 2**n - 1),
    ],
)
def test_inhomogeneous(text, step):
    expected = [Fraction(1)]
    for n in range(1, 25):
        expected.append(step(n, expected[-1]))
    assert Recurrence.parse(text, [1]).terms(24) == expected


def test_ranges_offsets_and_poles():
    assert Recurrence.parse("a(n) = 2a(n-1), n > 2", [7, 1, 5]).terms(4) == [7, 1, 5, 10, 20]
    assert Recurrence.parse("a(n) = 2a(n-1) with a(3)=1.").term(5) == 4
    assert Recurrence.parse("a(n) = (n-1)(a(n-1) + a(n-2)), n >= 1", [1]).term(4) == 9
    divided = Recurrence.parse("a(n) = 6a(n-1)/(n-2), a(2) = 5", [1])
    assert divided.terms(4) == [1, -6, 5, 30, 90]


def test_a_signature_takes_no_summand_with_it():
    text = "a(N) = 2a(N-1) - N - Jean-Paul Name, Jan 01 2020"
    assert Recurrence.parse(text, [5]).terms(2) == [5, 9, 16]


def test_sympy():
    f, k = sympy.Function("f"), sympy.Symbol("k", integer=True)
    equation = sympy.Eq(f(k + 1), (4 * k + 2) / (k + 2) * f(k))
    assert Recurrence.parse(equation, [1]).terms(11) == CATALAN
    summed = sympy.Eq(f(k), f(k - 1) + sympy.factorial(k) + sympy.binomial(k, 2))
    assert Recurrence.parse(summed, [1]).terms(4) == [1, 2, 5, 14, 44]
    with pytest.raises(InputError, match="not linear"):
        Recurrence.parse(f(k) - f(k - 1) ** 2, [1])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(n) = a(n-1)*a(n-2)", r'character 15, "a\(n-2\)".*not linear'),
        ("a(n) = 1/a(n-1)", "not linear"),
        ("a(n) = 2^a(n-1)", "not linear"),
        ("a(2n) = a(n)", "index"),
        ("a(n) = a(n-1) + b(n)", "neither"),
        ("a(n) = a(n-1) for even n", "neither"),
        ("a(n) = a(n-1) + n!!", "double factorial"),
        ("a(n) = a(n-1) + (2n)!", "factorial must"),
        ("a(n) = n! a(n-1)", "coefficient"),
        ("a(n) = a(n-1) + binomial(2n, n)", "second number"),
        ("a(n) = a(n-1) + binomial(n^9, 2000)", "too large"),
        ("a(n) = a(n-1) + (1 + n!)^40", "too large"),
        ("a(n) = a(n-1)/2n", "denominator"),
        ("a(n) = a(n-1) + 2^2n", "exponent"),
        ("a(n) = 1.333...*a(n-1)", "decimal"),
        ("a(n) = 1,200*a(n-1)", "more than one"),
        ("a(n) = a(n-1) for 1 < n < 9", "expected|range"),
        ("a(n) = a(n-1) + a(0)", "index"),
        ("a[n] - a[n-1] - 2 a[0] == 1", "index"),
        ("a(n) = a(n-1) + 2n >= 0", "expected|range"),
        ("a(n) = (-1)^n a(n-1)", "coefficient"),
        ("a(n) = 2a(n-1), a(0) = 2", "the text has"),
        ("a(n) = 2a(n-1) + 1, a(1) = 2", "inconsistent.*n = 1"),
        ("a(n) = a(n-1) + a(n-2)", r"missing.*a\(1\)"),
        ("a(n) = a(n-1)(n-3)/(n-3)", r"a\(3\).*divides by 0"),
        ("a(n) = a(n-1), n > 999999999999", "missing"),
        ("a(n) = 9^999999 a(n-1) + n^150", "too large"),
        ("a(n) = a(n-1) + 9^(99999n) n^150", "too large"),
        ("a(n) = 9^9^9^9 a(n-1)", "too large"),
        ("a(n) = ((n+9^999)^999)^999 a(n-1)", "too large"),
        ("a(n) = a(n-1) + (2^n+3^n+5^n+7^n)^2000", "too large"),
        ("a(n) = " + "(" * 9999, "nested"),
        ("a(n) = " + "2^" * 9999, "nested"),
        ("a(n) = " + "a_" * 9999, "nested"),
        ("__import__('os')", "no term"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        Recurrence.parse(text, [1])


def assert_reads_back(R):
    last = R.offset + len(R.initial_terms) + 8
    texts = [str(R), repr(R), R.latex(), R.export("oeis")]
    found = [Recurrence.parse(text, R.initial_terms, R.offset) for text in texts]
    found += [Recurrence.parse(write_recurrence(R, style)) for style in ("text", "latex")]
    assert all(other.terms(last) == R.terms(last) for other in found)


polynomials = st.lists(st.integers(-9, 9), min_size=1, max_size=3)


@given(st.lists(polynomials, min_size=2, max_size=4), st.integers(-3, 3), st.integers(0, 2))
def test_reads_back_what_is_printed(operator, offset, delay):
    assume(any(operator[0]) and any(operator[-1]))
    initial = [Fraction(k - 1, 2) for k in range(len(operator) - 1 + delay)]
    try:
        R = Recurrence(operator, initial, offset, offset + delay)
    except InputError:
        assume(False)
    assert_reads_back(R)
    for equation in (R.to_sympy(), str(R.to_sympy())) if not delay else ():
        assert Recurrence.parse(equation, initial, offset).terms(12) == R.terms(12)


def test_reads_back_a_term_that_is_not_given():
    R = Recurrence([[2, -1], [-2, 1]], [1, 1, 1, 7])
    assert "it does not give a(3) = 7" in str(R)
    assert_reads_back(R)
    assert Recurrence.parse(str(R), [1]) == R


PIECES = [
    *("a(n)", "a(n-1)", "a[n+1]", "a_n", "a_{n-2}", "a(0)", "99", ">="),
    *"an02+-*/^=(){}[],.;:_!>",
    *("binomial(n,", "n!", "1.5", "Note"),
    *(r"\frac", " for ", " ", "\n", "Eq", "\u00b2", "\u2099"),
]
# The alphabet of plain st.text(), which takes seconds to find it by encoding every character.
NOISE = st.text(st.characters(exclude_categories=["Cs"]))


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=500)
@given(st.sampled_from(["", "a(n)=", "a(n)=a(n-1)"]), st.lists(st.sampled_from(PIECES)), NOISE)
def test_any_text_is_read_or_refused(head, pieces, noise):
    for text in (head + "".join(pieces), head + noise):
        with suppress(InputError):
            assert not Recurrence.parse(text, [1]).proved
