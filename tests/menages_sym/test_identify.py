"""Finding a family from its terms."""

import math
from fractions import Fraction
from itertools import permutations

import pytest

from menages_sym import InputError, RestrictedPermutations, TooLargeError, _identify, identify
from menages_sym.cli import main
from menages_sym.methods import small_families

A000179 = [1, -1, 0, 1, 2, 13, 80, 579, 4738, 43387, 439792, 4890741, 59216642, 775596313]
A000166 = [1, 0, 1, 2, 9, 44, 265, 1854, 14833, 133496, 1334961, 14684570, 176214841, 2290792932]
A002464 = [1, 1, 0, 0, 2, 14, 90, 646, 5242, 47622, 479306, 5296790]
A001147 = [1, 1, 3, 15, 105, 945, 10395, 135135, 2027025]


def test_the_sieve_agrees_with_listing():
    for family, row in list(small_families(12).items())[::23]:
        for n in range(1, 6):
            marked = family.squares(n)
            objects = [family.kind.squares(p) for p in permutations(range(n))]
            broken = [
                sum((j in marked[i]) != family.allowed for i, j in squares)
                for squares in objects
                if squares is not None
            ]
            assert row[n] == broken.count(family.hits), (family, n)


@pytest.mark.parametrize(
    ("terms", "offset", "family", "shift", "factor"),
    [
        (A000179[2:], 2, {"forbidden": {0, 1}, "circular": True}, 0, 1),
        ([3 * a for a in A000166[8:]], 0, {"forbidden": {0}}, 8, 3),
        (A000166, 8, {"forbidden": {0}}, -8, 1),
        (
            [a // 2 for a in A002464[2:]],
            2,
            {"forbidden": {-1, 1}, "kind": "succession"},
            0,
            Fraction(1, 2),
        ),
        (A001147, 0, {"forbidden": {0}, "kind": "involution", "every": 2}, 0, 1),
    ],
)
def test_published_terms_find_their_family(terms, offset, family, shift, factor):
    matches = identify(terms, offset)
    best = matches[0]
    assert (best.family, best.shift, best.factor) == (
        RestrictedPermutations(**family),
        shift,
        factor,
    )
    for m in matches:
        assert terms == [m.factor * m.family.count(n + m.shift) for n in m.agreeing]


@pytest.mark.parametrize(
    "terms",
    [
        [],
        [0] * 20,
        [7] * 20,
        [1, 0, 1, 2, 9],
        [math.factorial(n) for n in range(9)],
        [math.comb(2 * n, n) // (n + 1) for n in range(15)],
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37],
        A000179,
        [*A000166[:-1], A000166[-1] + 1],
    ],
)
def test_nothing_is_claimed(terms):
    assert identify(terms) == []


def test_unchecked_terms_give_no_match(monkeypatch):
    real = _identify.family_terms

    def only_small(family, sizes):
        if sizes.stop > 18:
            raise TooLargeError("too large")
        return real(family, sizes)

    monkeypatch.setattr(_identify, "family_terms", only_small)
    with pytest.raises(TooLargeError, match=r"the first 1[78] terms fit"):
        identify([sum((-1) ** k * math.perm(n, n - k) for k in range(n + 1)) for n in range(25)])


@pytest.mark.parametrize(("terms", "offset"), [("1,2", 0), ([1.5], 0), (A000166, "1")])
def test_bad_arguments(terms, offset):
    with pytest.raises(InputError):
        identify(terms, offset)


@pytest.mark.parametrize(
    ("terms", "status", "words"),
    [
        (A000179, 0, ["--forbid 0,1 --circular", "12 of the 14", "before a(2)", "not proved"]),
        ([1] * 12, 1, ["many families share"]),
        ([n**5 + 2 for n in range(12)], 1, ["no small family"]),
    ],
)
def test_the_command(capsys, terms, status, words):
    with pytest.raises(SystemExit) as stop:
        main(["identify", ",".join(map(str, terms))])
    text = "".join(capsys.readouterr())
    assert stop.value.code == status
    assert all(word in text for word in words)
