import copy
import hashlib
import json
import pickle
import tracemalloc
from collections import deque
from fractions import Fraction

import gmpy2
import pytest
import sympy
from hypothesis import given, settings
from oracles import DATA, brute_count, brute_rook_numbers, families, in_set

import guessing
from guessing import Recurrence
from guessing.exact._bivariate import from_table, to_table
from menages_sym import (
    InputError,
    RestrictedPermutations,
    TooLargeError,
    Verification,
    VerificationError,
    verify_certificate,
)
from menages_sym.hard import solved_function
from menages_sym.methods import _telescoped as _recurrence
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.problem import FACTORIAL
from menages_sym.series import integrand
from menages_sym.series._rational_function import RationalFunction
from menages_sym.telescoping import _telescoper as _telescoping
from menages_sym.telescoping._hermite import reductions
from menages_sym.telescoping._system import System

MENAGE = RestrictedPermutations(forbidden={0, 1}, circular=True)


def test_the_classical_recurrences():
    euler = RestrictedPermutations(forbidden={0}).recurrence()
    assert (euler.coefficients, euler.start) == ([[-1, -1], [-1, -1], [1]], 0)
    moreau = MENAGE.recurrence()
    assert str(moreau) == "a(n) = n*a(n-1) + 2*a(n-2) - (n - 4)*a(n-3) - a(n-4) for n >= 6"
    assert moreau.proved


@pytest.mark.parametrize(
    ("r", "least_degree", "least_order"),
    [(2, (4, 1), (3, 2)), (3, (12, 1), (7, 6)), (4, (40, 2), (18, 24))],
)
def test_discordant_shapes(r, least_degree, least_order):
    P = RestrictedPermutations(forbidden=range(r), circular=True)
    for minimize, shape in (("degree", least_degree), ("order", least_order)):
        found = P.recurrence(minimize=minimize)
        assert (found.order, found.degree, found.proved) == (*shape, True)
        assert found.term(150) == P.board(150).count()
        assert verify_certificate(P.certificate(found)).order == shape[0]
        assert P.recurrence(algorithm="gordian", minimize=minimize, prove=True) == found


def test_circular_0_2_is_not_fooled_at_8():
    P = RestrictedPermutations(forbidden={0, 2}, circular=True)
    found = P.recurrence()
    assert found.start + found.order == 9
    counts = [P.board(n).count() for n in range(30)]
    assert found.terms(29) == counts
    early = Recurrence(found.coefficients, counts[:6])
    assert early.terms(7) == counts[:8]  # it holds at 6 and 7
    with pytest.raises(VerificationError, match="fails at n = 2"):
        P.prove(early)


@settings(max_examples=40)
@given(families(-2, 2) | families(0, 4) | families(5, 8))
def test_random_families_well_past_the_start(family):
    P = RestrictedPermutations(**family)
    found = P.recurrence()
    counts = list(plan_counts(P._family, range(len(found.initial_terms) + 60)).run())
    assert found.proved
    assert found.terms(len(counts) - 1) == counts
    assert counts[30] == P.board(30).count()
    if found.start:
        n = found.start - 1
        values = (sum(c * n**k for k, c in enumerate(p)) for p in found.coefficients)
        assert sum(v * a for v, a in zip(values, counts[n:])) != 0
    assert verify_certificate(P.certificate()).start == found.start


@pytest.mark.parametrize("members", [{-2, 2}, {0, 3}, {-3, 0}, {12, 13}, {4}, set()])
@pytest.mark.parametrize("circular", [False, True])
def test_least_order_on_awkward_sets(members, circular):
    P = RestrictedPermutations(forbidden=members, circular=circular)
    found = P.recurrence(minimize="order")
    assert found.order <= P.recurrence().order
    assert found.terms(90) == [P.board(n).count() for n in range(91)]
    verify_certificate(P.certificate(found))


def test_repeated_factors():
    # A common factor leaves the function alone, and makes the denominator a cube.
    function = integrand(MENAGE._family, solved_function(MENAGE._family))
    top, bottom = from_table(function.numerator), from_table(function.denominator)
    found = reductions(RationalFunction(to_table(top * bottom**2), to_table(bottom**3)), FACTORIAL)
    assert found.integrand.power == 3
    assert _telescoping.telescope(System.integrated(found, FACTORIAL)) == (
        MENAGE.recurrence()._operator,
        2,
    )


def test_primes_and_integers_telescope_alike(monkeypatch):
    system = _recurrence.system(RestrictedPermutations(forbidden={-1, 0, 3})._family)
    expected = _telescoping.telescope(system)
    monkeypatch.setattr(_telescoping, "_EXACT_UP_TO", 0)
    assert _telescoping.telescope(system) == expected


@pytest.mark.slow
def test_six_discordant():
    P = RestrictedPermutations(forbidden=range(6), circular=True)
    assert (verify_certificate(P.certificate()).order, P.recurrence().degree) == (568, 6)
    assert P.recurrence().terms(700) == list(plan_counts(P._family, range(701)).run())


def test_false_claims_are_not_proved():
    with pytest.raises(VerificationError, match="not proved"):
        MENAGE.prove(Recurrence([[-1, -1], [-1, -1], [1]], [1, 0]))
    with pytest.raises(VerificationError, match=r"a\(1\) = -1"):
        MENAGE.prove(Recurrence(MENAGE.recurrence().coefficients, [1, -1, 0, 1, 2, 13], start=2))
    with pytest.raises(VerificationError):
        RestrictedPermutations(allowed={-1, 0, 1}).prove(Recurrence([[-1], [1]], [1]))


def numbers(data, path=()):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if key not in ("version", "proved", "circular"):
                yield from numbers(value, (*path, key))
    elif isinstance(data, int) or str(data).lstrip("-").isdigit():
        yield path


@pytest.mark.parametrize(
    ("family", "minimize"),
    [
        ({"forbidden": {0, 1}, "circular": True}, "order"),
        ({"forbidden": {-1, 1}}, "degree"),
        ({"forbidden": {2}}, "order"),
        ({"allowed": {-2, -1, 1, 2}}, "degree"),
    ],
)
def test_changing_any_number_fails_a_named_step(family, minimize):
    P = RestrictedPermutations(**family)
    original = json.loads(P.certificate(P.recurrence(minimize=minimize)))
    steps = set()
    for *path, last in numbers(original):
        for change in (1, -1):
            holder = data = copy.deepcopy(original)
            for key in path:
                holder = holder[key]
            holder[last] = type(holder[last])(int(holder[last]) + change)
            with pytest.raises(VerificationError, match=r"step \d") as failure:
                verify_certificate(json.dumps(data))
            steps.add(str(failure.value)[5])
    assert steps == set("1345" if "allowed" in family else "12345")


@pytest.mark.parametrize("member", [13, 17, 101, 10**6])
def test_a_false_set_fails_even_where_its_span_is_too_large(member):
    data = json.loads(MENAGE.certificate())
    data["family"]["S"][1] = member
    with pytest.raises(VerificationError, match="step 1"):
        verify_certificate(json.dumps(data))


def test_a_certificate_of_version_1_opens():
    assert verify_certificate((DATA / "certificate-v1.json").read_text()).start == 2


def test_damaged_certificates():
    text = MENAGE.certificate()
    for bad in (
        text[:200],
        "{}",
        "[" * 10**6,
        text.replace('"Q"', '"q"'),
        MENAGE.recurrence().to_json(),
    ):
        with pytest.raises(InputError, match="cannot read the certificate"):
            verify_certificate(bad)
    with pytest.raises(TooLargeError):
        verify_certificate(text.replace('"degree": 1', '"degree": 1000000000000'))


def derangement_certificate(**changes):
    data = json.loads(RestrictedPermutations(forbidden={0}).certificate())
    data["recurrence"] |= changes
    return json.dumps(data)


def test_a_term_that_the_equation_does_not_give_is_named():
    P = RestrictedPermutations(forbidden={0, 1, 2})
    found = verify_certificate(P.certificate(P.recurrence(minimize="order")))
    assert found.not_given == (8,)
    assert "holds for every n >= 7" in str(found)
    assert "does not give a(8)" in str(found)
    assert "gives" not in str(found)
    n, a = sympy.Symbol("n"), sympy.Function("a")
    left = sympy.sympify(found.equation.removesuffix(" = 0"))
    assert left.subs(n, 8).coeff(a(8)) == 0
    counts = {a(m): brute_count({"forbidden": {0, 1, 2}}, m) for m in range(12)}
    assert [left.subs(n, m).subs(counts) for m in range(7, 12)] == [0] * 5


def test_what_was_checked_is_shown():
    found = verify_certificate(derangement_certificate())
    assert "a(n) - (n - 1)*a(n-1) - (n - 1)*a(n-2) = 0" in str(found)
    assert "2 (reductions)" in str(found)
    assert f"{found.boards} boards, of sizes 0 to {found.boards - 1}." in str(found)
    allowed = RestrictedPermutations(allowed={-1, 0, 1}).certificate()
    assert [step[0] for step in verify_certificate(allowed).steps] == list("1345")
    P = RestrictedPermutations(forbidden=range(4), circular=True)
    text = P.recurrence().to_json()
    field = text[text.index("[[") : text.index("]]") + 2]
    assert hashlib.sha256(field.encode()).hexdigest() in str(verify_certificate(P.certificate()))


@pytest.mark.parametrize("degree", [1, 7])
def test_padding_adds_no_degree(degree):
    padded = [[-1, -1, 0, 0, 0, 0, 0, 0], [-1, -1], [1]]
    assert (
        verify_certificate(derangement_certificate(coefficients=padded, degree=degree)).degree == 1
    )


def test_padding_adds_no_order():
    padded = [[0], [-2, -1], [-2, -1], [1]]
    text = derangement_certificate(coefficients=padded, order=3, initial_terms=[1, 0, 1])
    found = verify_certificate(text)
    assert (found.order, found.start) == (2, 1)


def test_duplicate_keys_are_refused():
    text = MENAGE.certificate()
    for key in ("recurrence", "S", "start"):
        with pytest.raises(InputError, match=f"duplicate key: '{key}'"):
            verify_certificate(text.replace(f'"{key}":', f'"{key}": 0, "{key}":'))
    with pytest.raises(guessing.InputError, match="duplicate key"):
        Recurrence.from_json('{"start": 0, ' + MENAGE.recurrence().to_json()[1:])


@pytest.mark.parametrize("beside", ["family", "S", "numerator", "Q", "power", "start"])
def test_unknown_fields_are_refused(beside):
    text = MENAGE.certificate().replace(f'"{beside}":', f'"hits": 1, "{beside}":')
    with pytest.raises(InputError, match="'hits' is unknown"):
        verify_certificate(text)


def test_optional_fields_do_not_go_unchecked():
    assert verify_certificate(derangement_certificate(not_given=[])).not_given == ()
    with pytest.raises(VerificationError, match="not_given"):
        verify_certificate(derangement_certificate(not_given=[5]))
    data = json.loads(RestrictedPermutations(allowed={0, 1}).certificate())
    with pytest.raises(InputError, match="'reductions' is unknown"):
        verify_certificate(json.dumps(data | {"reductions": {}}))


def test_a_verification_of_five_fields_still_works():
    old = Verification("straight forbidden {0}", 2, 1, 0, 2)
    assert old == verify_certificate(derangement_certificate())
    for name in list(vars(old))[5:]:  # release 0.1.0 pickled only the first five
        del vars(old)[name]
    assert str(pickle.loads(pickle.dumps(old))).endswith("Minimality is not claimed.")


def log_coefficient(members, n, k, circular=False):
    """The coefficient of t^k in log R_n, by brute force and Newton's identities."""
    r = brute_rook_numbers(in_set({"forbidden": members, "circular": circular}, n)) + [0] * k
    sums = [0]
    for m in range(1, k + 1):
        sums.append(m * r[m] - sum(sums[j] * r[m - j] for j in range(m)))
    return Fraction(sums[k], k)


@pytest.mark.parametrize("k", [1, 2, 3, 4])
@pytest.mark.parametrize("members", [{0}, {0, 1}, {0, 2}, {-1, 1}, {-1, 0, 2}, {2, 3}, {-3, -1}])
def test_the_logarithm_is_linear_from_the_size_proved(members, k):
    reach = (k + 1) // 2 * (max(members) - min(members))
    first = reach + max(min(members), -max(members), 0)
    values = [log_coefficient(members, first + i, k) for i in range(5)]
    slope = values[1] - values[0]
    assert values == [values[0] + i * slope for i in range(5)]
    for n in range(reach + 1, reach + 4):
        assert log_coefficient(members, n, k, circular=True) == n * slope


def test_linearity_can_fail_one_size_earlier():
    before, first, second = (log_coefficient({0, 2}, n, 3) for n in (3, 4, 5))
    assert first - before != second - first
    assert (
        log_coefficient({0, 2}, 4, 4, circular=True) != 4 * log_coefficient({0, 2}, 5, 4, True) / 5
    )


def test_a_common_factor_matters_only_at_a_straight_table():
    assert log_coefficient({0, 2}, 9, 4, True) == log_coefficient({0, 1}, 9, 4, True)
    assert log_coefficient({0, 2}, 9, 4) != log_coefficient({0, 1}, 9, 4)


def test_the_commands(menages, tmp_path):
    file = tmp_path / "proof.json"
    status, out, _ = menages("recurrence", "--forbid", "0,1", "--circular", "--certificate", file)
    assert status == 0
    assert "Proved to hold; not proved to be minimal" in out
    assert menages("verify", file)[0] == 0
    file.write_text(file.read_text().replace('"13"', '"14"'))
    status, _, err = menages("verify", file)
    assert status == 1
    assert "initial terms" in err
    assert "Guessed" in menages("recurrence", "--forbid", "0", "--algorithm", "gordian")[1]
    assert menages("recurrence", "--forbid", "0", "--certificate", tmp_path / "no" / "file")[0] == 2
    assert menages("recurrence", "--forbid", "0..9")[0] == 2
    assert list(tmp_path.iterdir()) == [file]


def test_far_terms():
    n = 100_000
    derangements = RestrictedPermutations(forbidden={0})
    assert derangements.count(n) == n * derangements.count(n - 1) + 1
    assert derangements.count(n) * 10**6 // gmpy2.fac(n) == 367879
    assert RestrictedPermutations(allowed={-1, 0, 1}).count(10**6) == gmpy2.fib(10**6 + 1)
    assert RestrictedPermutations(allowed={-3, 3}).count(6 * 10**12) == 1
    with pytest.raises(TooLargeError):
        RestrictedPermutations(allowed={-1, 0, 1}).count(10**12)


def test_streaming_keeps_no_terms():
    tracemalloc.start()
    (last,) = deque(MENAGE.iter_terms(5000), 1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5000 * last.bit_length() / 16 / 10
