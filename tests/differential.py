"""Random trials that set every algorithm against the others and against brute force.

Each trial takes a seed. ``test_differential.py`` runs a few of each, and thousands under ``-m
slow``.
"""

import json
import random
from contextlib import suppress
from itertools import islice, product

import mpmath
from oracles import (
    brute_count,
    brute_rook_numbers,
    listed_objects,
    run_recurrence,
    subset_permanent,
)

import guessing
from asymptotics import UndecidedError, expand
from guessing import Recurrence, guess_recurrence
from menages_sym import (
    Board,
    MenagesError,
    RestrictedPermutations,
    Strip,
    permanent,
    verify_certificate,
)
from menages_sym.boards.counting._family_planning import plan_board_count
from menages_sym.files import parse_board, parse_terms
from menages_sym.files._text import decode
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.methods._terms import plan_far_term
from menages_sym.problem._arguments import displacements


def random_family(generator, span):
    least = generator.randint(-span - 2, 2)
    members = {s for s in range(least, least + span + 1) if generator.random() < 0.6}
    rule = generator.choice(["forbidden", "allowed"])
    return {rule: members, "circular": generator.random() < 0.5}


def wide_family(seed):
    generator = random.Random(seed)
    family, n = random_family(generator, generator.randint(0, 14)), generator.randint(0, 11)
    P = RestrictedPermutations(**family)
    assert P.count(n) == P.terms(n)[n] == P.board(n).count() == brute_count(family, n)
    assert P.hit_polynomial(n).nth(n if "allowed" in family else 0) == P.count(n)


def narrow_family(seed):
    generator = random.Random(seed)
    family = random_family(generator, generator.choice([1, 2, 3, 3]))
    P, n = RestrictedPermutations(**family), generator.randint(40, 110)
    count = plan_board_count(P._family, n).run()
    assert P.terms(9) == [brute_count(family, k) for k in range(10)]
    assert next(plan_counts(P._family, range(n, n + 1)).run()) == count
    assert P.cross_validate(terms=20).ok
    for minimize in ("degree", "order"):
        found = P.recurrence(minimize=minimize)
        assert found.term(n) == count
        assert verify_certificate(P.certificate(found)).start == found.start
    if "forbidden" in family:
        assert next(plan_far_term(P._family, n).run()) == count


RULES = [
    *({"kind": kind} for kind in ("permutation", "cycle", "succession", "involution")),
    *({"kind": kind, "directed": False} for kind in ("permutation", "cycle", "succession")),
    *({"kind": kind, "no_swaps": True} for kind in ("permutation", "cycle")),
    {"parity": "even"},
    {"parity": "odd"},
    {"parity": "odd", "no_swaps": True},
    {"parity": "even", "directed": False},
]


def strip(seed):
    generator = random.Random(seed)
    rules = RULES[seed % len(RULES)]
    allowed, circular, wrap = (generator.random() < share for share in (0.6, 0.3, 0.3))
    width = generator.randint(1, 3 if allowed and not circular else 2)
    near = list(product((-1, 0, 1), repeat=2))
    moves = set(generator.sample(near, generator.randint(3, 6) if allowed else 2))
    if "directed" in rules:
        moves |= {(-along, -across) for along, across in moves}
    marks = {"allowed" if allowed else "forbidden": Strip(width, moves, wrap=wrap)}
    P = RestrictedPermutations(**marks, circular=circular, **rules)

    def count(n):
        def is_marked(i, j):
            ends = ((i // width + along, i % width + across) for along, across in moves)
            ends = ((a % n if circular else a, b % width if wrap else b) for a, b in ends)
            return divmod(j, width) in ends

        return listed_objects(n * width, is_marked, allowed, **rules)

    expected = [count(n) for n in range(6 // width + 1)]
    assert P.terms(6 // width) == expected
    is_quick = allowed or width == 1 or not (circular or P._family.kind.linked)
    if P._family.has_series and is_quick:
        found = P.recurrence()
        assert found.terms(6 // width) == expected
        assert width > 2 or P.cross_validate(terms=12).ok  # a wider guess is slow to prove
        assert verify_certificate(P.certificate(found)).start == found.start


def board(seed):
    generator = random.Random(seed)
    rows, density = generator.randint(0, 11), generator.random()
    columns = rows if generator.random() < 0.6 else generator.randint(0, 11)
    matrix = [[int(generator.random() < density) for _ in range(columns)] for _ in range(rows)]
    subject = Board(matrix)
    assert (
        subject.rook_numbers()
        == subject.rook_numbers(algorithm="recursion")
        == brute_rook_numbers(matrix)
    )
    count = brute_rook_numbers([[1 - entry for entry in row] for row in matrix])[-1]
    assert {subject.count(algorithm=a) for a in ("auto", "recursion", "permanent")} == {count}
    assert len(set(islice(subject.permutations(), 50))) == min(count, 50)
    if rows == columns:
        size = 10 ** generator.choice([0, 1, 3, 12])
        weighted = [[entry * generator.randint(-size, size) for entry in row] for row in matrix]
        assert permanent(weighted) == subset_permanent(weighted)


def random_operator(generator):
    def polynomial(least):
        return [generator.randint(least, 4) for _ in range(generator.randint(1, 3))]

    return [*(polynomial(-4) for _ in range(generator.randint(1, 3))), polynomial(1)]


def recurrence(seed):
    generator = random.Random(seed)
    operator = random_operator(generator)
    initial = [generator.randint(-5, 5) for _ in operator[1:]]
    terms = run_recurrence(operator, initial, 130)
    given = Recurrence(operator, initial)
    assert given.terms(129) == terms
    assert given.term(129) == given._by_splitting(129, None) == terms[129]
    length = generator.choice([60, generator.randint(1, 40)])
    try:
        found = guess_recurrence(terms[:length], minimize=generator.choice(["order", "degree"]))
    except guessing.GuessError:
        assert length < 60 or not all(terms[40:])
    else:
        assert found.terms(129) == terms


def expansion(seed):
    generator = random.Random(seed)
    operator = random_operator(generator)
    given = Recurrence(operator, [generator.randint(1, 5) for _ in operator[1:]])
    with suppress(UndecidedError), mpmath.workdps(40):
        found, far = expand(given, 6, digits=12), 5000
        for n, term in enumerate(islice(given._from(far), 4), far):
            pairs = zip(found.constants, found.solutions)
            size = sum(abs(c.value * s.evaluate(n)) for c, s in pairs)
            assert (
                abs(mpmath.mpf(term.numerator) / term.denominator - found.evaluate(n))
                <= size / 10**6
            )


PIECES = [
    *"01239 \t\n\r,;|.-+/#\\[]{}()\"'Xxe=:_a",
    "..",
    "...",
    "\u2212",
    "\0",
    "\u0663",
    "9" * 30,
    "null",
    "1e999",
]
MENAGE = RestrictedPermutations(forbidden={0, 1}, circular=True)
READERS = [
    (displacements, ["{-2..2, 7}", "[0 1]"]),
    (parse_board, ["X..\n.X.\n..X", "[[1,0],[0,1]]", "1,,\n,1,\n0,0,1", "|X| |\n| |X|"]),
    (
        parse_terms,
        ["n,a\n0,1\n1,2\n2,5", "L := [1, 2\\\n3, 4];", "a(1) = 2\na(2) = 3", '{"terms": [1]}'],
    ),
    (
        parse_board,
        [
            "Title,,\n,a,b\na,1,0\nb,0,1",
            "M := Matrix(2, 2, [[1, 0], [0, 1]]);",
            "\\begin{pmatrix}1 & 0 \\\\ 0 & 1\\end{pmatrix}",
            "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1",
        ],
    ),
    (
        parse_terms,
        [
            "%S A000001 1,2,\n%T A000001 5\n%O A000001 0,2",
            "1, 2, 5\nOFFSET 0,2",
            '{"n": {"0": 1, "1": 2}, "a": {"0": 3, "1": 5}}',
            '[{"data": "1,2", "offset": "0,2"}]',
            "1 + x/2 - 3*x^2 + O(x^4)",
            "[1] 1 2\n[3] 5",
            "|n|0|1|2|\n|---|---|---|---|\n|a|1|2|5|",
        ],
    ),
    (lambda text: parse_terms(text, 2), ["n,a,b\n0,1,2\n1,2,3\n2,5,4"]),
    (Recurrence.from_json, [MENAGE.recurrence().to_json()]),
    (
        verify_certificate,
        [MENAGE.certificate(), RestrictedPermutations(allowed="-1..1").certificate()],
    ),
]


def damaged(generator, data):
    """Replace, drop or repeat one part of JSON data."""
    if isinstance(data, dict | list) and data and generator.random() < 0.85:
        data = data.copy()
        key = generator.choice(list(data) if isinstance(data, dict) else range(len(data)))
        if generator.random() < 0.15:
            del data[key]
        else:
            data[key] = damaged(generator, data[key])
        return data
    return generator.choice(
        [None, True, 0, -1, 10**30, 1.5, "", "0", "x", "1/0", [], [[]], [["0"]], {}, [data, data]]
    )


def parsers(seed):
    """A reader returns a value, or raises one of the packages' own errors."""
    generator = random.Random(seed)
    reader, samples = generator.choice(READERS)
    text = generator.choice(samples)
    if text.startswith('{"') and generator.random() < 0.7:
        text = json.dumps(damaged(generator, json.loads(text)))
    else:
        text = text * (generator.random() < 0.8)
        for _ in range(generator.randint(1, 5)):
            at = generator.randint(0, len(text))
            text = (
                text[:at] + generator.choice(PIECES) + text[at + generator.choice([0, 0, 1, 4]) :]
            )
    data = text.encode(generator.choice(["utf-8", "utf-8", "utf-16"]))
    try:
        result = reader(decode(data[: generator.choice([None] * 9 + [-1])]))
    except (MenagesError, guessing.InputError) as error:
        assert 0 < len(str(error)) < 400
    else:
        if reader is verify_certificate:
            assert (result.order, result.start) in ((4, 2), (2, 0))
