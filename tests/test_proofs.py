import copy
import json
import tracemalloc
from collections import deque

import gmpy2
import pytest
from hypothesis import given, settings
from oracles import DATA, families

from guessing import Recurrence
from guessing._exact.bivariate import from_table, to_table
from menages_sym import (
    InputError,
    RestrictedPermutations,
    TooLargeError,
    VerificationError,
    verify_certificate,
)
from menages_sym._rational import RationalFunction
from menages_sym.hard import _recurrence, _telescoping
from menages_sym.hard._hermite import reductions
from menages_sym.hard._series import plan_counts
from menages_sym.hard._system import System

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
    function = _recurrence.plan_function(MENAGE._family).run()
    top, bottom = from_table(function.numerator), from_table(function.denominator)
    found = reductions(RationalFunction(to_table(top * bottom**2), to_table(bottom**3)))
    assert found.integrand.power == 3
    assert _telescoping.telescope(System.integrated(found), 0) == (MENAGE.recurrence()._operator, 2)


def test_primes_and_integers_telescope_alike(monkeypatch):
    system = _recurrence.system(RestrictedPermutations(forbidden={-1, 0, 3})._family)
    expected = _telescoping.telescope(system, 0)
    monkeypatch.setattr(_telescoping, "_EXACT_UP_TO", 0)
    assert _telescoping.telescope(system, 0) == expected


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
