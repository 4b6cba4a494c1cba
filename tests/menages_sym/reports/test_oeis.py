"""Draft entries: their programs are run, and their formulas evaluated, against listed counts."""

import json
import re
import shutil
import subprocess
from math import comb, factorial

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import DATA, PUBLISHED, listed, series

from guessing import Recurrence
from menages_sym import InputError, Periodic, RestrictedPermutations, verify_certificate
from menages_sym.cli._abridging import shortened
from menages_sym.problem import family_from_data
from menages_sym.reports._counting_programs import counting_program
from menages_sym.reports._known import known, known_families

needs_pari = pytest.mark.skipif(not shutil.which("gp"), reason="needs PARI/GP")


def published(number):
    entry = next(e for e in PUBLISHED if e["source"] == number and e["what"] == "count")
    return {int(n): int(a) for n, a in entry["values"].items()}


def fields(text, tags):
    return [line[11:] for line in str(text).splitlines() if line[1] in tags]


def data(text):
    return [int(a) for a in "".join(fields(text, "STU")).split(",")]


def programs(text):
    pari, python = "\n".join(fields(text, "o")).split("(Python)\n")
    assert pari.startswith("(PARI) ")
    return pari.removeprefix("(PARI) "), python


def run_python(program, indices):
    scope = {}
    exec(program, scope)
    return [scope["a"](n) for n in indices]


def run_pari(program, indices):
    source = f"{program}\nprint([a(n) | n <- {list(indices)}])\n"
    done = subprocess.run(["gp", "-qf", "-s", "200M"], input=source, capture_output=True, text=True)
    assert not done.stderr
    return json.loads(done.stdout)


RUNNERS = [("python", run_python), pytest.param("pari", run_pari, marks=needs_pari)]


@st.composite
def any_family(draw, reach):
    rule = draw(st.sampled_from(["forbidden", "allowed"]))
    kind = draw(st.sampled_from(["permutation", "succession", "cycle", "involution"]))
    sets = draw(st.lists(st.sets(st.integers(-reach, reach)), min_size=1, max_size=2))
    hits = draw(st.integers(0, 2)) if rule == "forbidden" and kind != "involution" else 0
    options = {"circular": draw(st.booleans()), "kind": kind, "hits": hits}
    return RestrictedPermutations(
        **{rule: Periodic(sets)}, **options, every=draw(st.integers(1, 2))
    )


def counts(P):
    return [listed(P, P._family.sets, n) for n in range(6 // P.every + 1)]


@pytest.mark.parametrize(("system", "run"), RUNNERS)
@given(P=any_family(3))
def test_programs_from_the_definition(system, run, P):
    expected = counts(P)
    assert run(counting_program(P._family, system), range(len(expected))) == expected


@pytest.mark.parametrize(("system", "run"), RUNNERS)
@pytest.mark.parametrize(
    ("flags", "number"),
    [
        ("--forbid 0,1 --circular", "A000179"),
        ("--discordant 5", "A189389"),
        ("--allow -2..2", "A002524"),
        ("--allow -5..5", "A154654"),
    ],
)
def test_an_entry_and_its_programs_give_the_published_terms(menages, flags, number, system, run):
    status, out, _ = menages("oeis", *flags.split(), "--offset", 2)
    terms, expected = data(out), published(number)
    assert status == 0
    assert all(expected.get(n, a) == a for n, a in enumerate(terms, 2))
    assert 230 < len(", ".join(map(str, terms))) <= 260
    assert run(programs(out)[system == "python"], range(2, 2 + len(terms))) == terms
    assert fields(out, "Y") == [f"Cf. {number}."]
    assert out.isascii()
    assert max(map(len, out.splitlines())) < 1600


@settings(max_examples=30)
@given(P=any_family(1), offset=st.integers(0, 2))
def test_every_formula_gives_the_listed_counts(P, offset):
    entry, expected = P.oeis(offset=offset, order=1), counts(P)
    indices = range(offset, len(expected))
    assert data(entry)[: len(indices)] == expected[offset:]
    assert run_python(programs(entry)[1], indices) == expected[offset:]
    function, *rest = fields(entry, "F")
    if "see link" in function:
        return
    rows = series(sympy.sympify(re.split(": | = ", function)[-1].rstrip(".")), len(expected))
    if P.rule == "allowed":
        assert [row.as_expr() for row in rows] == [0] * offset + expected[offset:]
        return
    summand = re.fullmatch(r"a\(n\) = Sum_\{k=0\.\.(.*)\} (.*?)( for n >= 1)?\.", rest[0])
    code = re.sub(r"((?:max)?\([^()]*\))!", r"factorial(\1)", summand[2]).replace("^", "**")
    names = {"factorial": factorial, "binomial": comb, "r": lambda n, k: int(rows[n].nth(k))}
    names["A000085"] = lambda m: [1, 1, 2, 4, 10, 26, 76][m]
    for n in range(bool(summand[3]), len(expected)):
        terms = (eval(code, names | {"n": n, "k": k}) for k in range(P.every * n + 1))
        assert sum(terms) == expected[n]


@pytest.mark.parametrize(
    "options",
    [
        {"forbidden": {0, 1}, "circular": True},
        {"forbidden": Periodic.blocks(2), "kind": "cycle", "every": 2},
        {"forbidden": {-1, 1}, "hits": 3},
        {"allowed": {-1, 0, 1}},
        {"allowed": range(-3, 4)},
    ],
    ids=str,
)
def test_the_asymptotic_line_is_near_a_far_term(options):
    P = RestrictedPermutations(**options)
    formula, _, where = fields(P.oeis(), "F")[-1].rstrip(".").partition(", where ")
    values = {name: sympy.Float(x) for name, x in re.findall(r"(\w+) = (\d+\.\d+)", where)}
    value = sympy.sympify(formula.removeprefix("a(n) ~ "), {**values, "n": sympy.Integer(200)})
    assert abs(value / P.count(200) - 1).evalf() < 1e-8


def test_a_fitted_expansion_is_a_conjecture(menages):
    family = "--forbid", "-1..1", "--kind", "involution", "--every", 2
    assert menages("asymptotics", *family, "--format", "oeis")[1].startswith("Conjecture: a(n) ~ ")


def test_no_equivalence_is_stated_where_the_leading_terms_cancel():
    P = RestrictedPermutations(allowed="-3,-1,3;-3,3", kind="succession", every=2)
    expansion = P.asymptotics()
    assert P.count(601) == 1  # and not 0, as the formula is
    assert abs(expansion.evaluate(600) / P.count(600) - 1) < 0.01
    assert str(expansion).endswith("valid for n = 0 (mod 3)")
    assert " for n == 0 (mod 3), where " in fields(P.oeis(), "F")[-1]


@pytest.mark.parametrize(
    ("command", "part"),
    [
        ("asymptotics --allow -1,2", "1/3 + 2/3 * cos(2*Pi*n/3) for n == 0 (mod 3)."),
        ("asymptotics --allow -1,1 --circular", "a(n) ~ 3 + (-1)^n."),
        ("asymptotics --allow -1..1 --digits 8", "C = 0.723606... = sqrt(5)/10 + 1/2."),
        ("asymptotics --allow -1,0,2 --digits 1", "r = 1.4655..., a root of x^3 - x^2 - 1."),
        ("asymptotics --allow 1,5 --circular --kind succession", " + 1/4 * n * cos("),
        ("asymptotics --forbid 0 --every 2 --order 0", "a(n) ~ (2*n)! * exp(-1)."),
        ("asymptotics --forbid {} --kind involution", "... = sqrt(2)*exp(-1/4)/2."),
        ("expand (n+1)*a(n)=(4n-2)*a(n-1) --initial 1/10000000000", "...*10^(-11) = "),
        ("expand a(n)=n*a(n-1)+a(n-2) --initial 1,1", "... = BesselI(0, 2)."),
        ("expand a(n)=2a(n-1)-3a(n-2) --initial 1,1", "(1 + sqrt(2)*i)^n"),
    ],
)
def test_constants_are_written_as_the_oeis_does(menages, command, part):
    assert part in menages(*command.split(), "--format", "oeis")[1]


def test_an_entry_says_each_thing_once_and_how_to_repeat_it(menages):
    out = menages("oeis", "--allow", 1, "--offset", 2)[1]
    assert fields(out, "F") == ["G.f.: 0.", "a(n) = 0 for n >= 2."]
    assert fields(out, "C")[0].endswith("menages oeis --allow 1 --offset 2")


def test_a_gap_on_the_screen_does_not_silently_join_two_classes_of_n(menages):
    line = menages("asymptotics", "--forbid", "0;{}", "--order", 20, "--format", "oeis")[1]
    caveats = RestrictedPermutations(forbidden=Periodic("0;{}")).asymptotics(20)._caveats()
    assert "marked: a condition on n ...]" in shortened(line, caveats)


def test_warnings_name_the_cause(menages):
    assert "too long for the data" in menages("oeis", "--forbid", 0, "--offset", 200)[2]
    assert menages("oeis", "--forbid", 0, "--order", 400)[2].endswith("the limit is 300.\n")


def test_the_folder(menages, tmp_path):
    status, out, err = menages("oeis", "--discordant", 5, "--number", "A189389", "-o", tmp_path)
    assert (status, out) == (0, (tmp_path / "entry.txt").read_text())
    assert "menages verify --save-checker DIR" in err
    assert {line[3:10] for line in out.splitlines()} == {"A189389"}
    assert "order 131 with polynomial coefficients of degree 3" in out
    assert all((tmp_path / name).exists() for name in re.findall(r'"/A189389/(.*?)"', out))
    assert verify_certificate((tmp_path / "certificate.json").read_text()).order == 131

    lines = (tmp_path / "b189389.txt").read_text().splitlines()
    table = dict(map(int, line.split(" ")) for line in lines)
    assert published("A189389").items() <= table.items()
    assert f"n = 0..{len(lines) - 1}<" in out
    assert 997 < len(str(table[len(lines) - 1])) <= 1000

    equation, *initial = (tmp_path / "a189389.txt").read_text().split("\n\n")[-1].splitlines()
    attached = Recurrence.parse(equation, [int(line.split(" = ")[1]) for line in initial])
    assert attached.terms(len(lines) - 1) == list(table.values())

    err = menages("oeis", "--forbid", 0, "--number", "A189389", "-o", tmp_path)[2]
    assert "a189389.txt was there before" in err


def test_past_the_recurrence_there_are_terms_and_programs(menages, tmp_path):
    options = "--forbid", "-5..5", "--part-seconds", 0.5, "-o", tmp_path
    status, out, err = menages("oeis", *options)
    assert status == 0
    assert "left out, as the recurrence" in err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["b000000.txt", "entry.txt"]
    lines = (tmp_path / "b000000.txt").read_text().splitlines()
    assert {f"{n} {a}" for n, a in published("A183243").items()} < set(lines)
    assert run_python(programs(out)[1], [14]) == [published("A183243")[14]]


def test_we_read_our_own_entry(menages, tmp_path):
    menages("oeis", "--forbid", 0, "--offset", 3, "-o", tmp_path)
    assert "a(3) = 2, a(4) = 9" in menages("guess", tmp_path / "entry.txt")[1]
    assert fields((tmp_path / "entry.txt").read_text(), "O") == ["3,1"]


def test_long_terms_in_a_bfile_get_one_warning(menages, tmp_path):
    first = next(n for n in range(500) if sympy.subfactorial(n) >= 10**1000)
    terms = "terms", "--forbid", 0, "--format", "bfile", "--to"
    assert menages(*terms, first - 1)[2] == ""
    entry = "oeis", "--forbid", 0, "--number", "A000166", "-o", tmp_path, "--to"
    for arguments in (terms, entry):
        status, _, err = menages(*arguments, first + 5)
        assert (status, err.count("warning")) == (0, 1)
        assert f"a({first}) has over 1000 digits" in err


@pytest.mark.parametrize(
    ("command", "line"),
    [
        ("terms --forbid 0 --from 1 --to 5", "0, 1, 2, 9, 44"),
        ("gf --allow -1..1", "G.f.: 1/(1 - x - x^2)."),
        ("asymptotics --forbid 0,1 --circular --order 1", "a(n) ~ n! * exp(-2) * (1 - 1/n)."),
        ("info --forbid 0", "%O A000000 0,4"),
        (
            "guess 1,1,2,3,5,8,13,21,34,55 --kind rational",
            "Conjecture: the g.f. is 1/(1 - x - x^2).",
        ),
        ("expand a(n)=2a(n-1) --initial 3", "a(n) = 3*2^n for n >= 0."),
    ],
)
def test_the_format_on_other_commands(menages, command, line):
    assert line in menages(*command.split(), "--format", "oeis")[1].splitlines()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--number 179", "six digits"),
        ("--number A000179/..", "six digits"),
        ("--offset -1", "offset"),
        ("--offset 1000000", "the limit is 1000"),
        ("--to 5", "only -o DIR"),
        (f"-o {DATA / 'README.md'}", "it is a file"),
    ],
)
def test_bad_input(menages, options, cause):
    status, out, err = menages("oeis", "--forbid", 0, *options.split(" ", 1))
    assert (status, out) == (2, "")
    assert cause in err


def test_a_bfile_must_reach_the_offset(tmp_path):
    with pytest.raises(InputError, match="offset 3"):
        RestrictedPermutations(forbidden={0}).oeis(offset=3).save(tmp_path, to=2)


def test_known_families_are_those_of_the_reference_data():
    counts = [e for e in PUBLISHED if e["what"] == "count"]
    described = {e["source"]: e for e in counts + json.loads((DATA / "kinds.json").read_text())}
    unchecked = set()
    for family, (number, _) in known_families().items():
        if number not in described:
            unchecked.add(number)
            continue
        theirs = family_from_data(described[number] | {"every": family.every})
        assert known(theirs).number == number
    assert unchecked == {"A000045", "A075852", "A183242", "A184965", "A292574"}


@pytest.mark.parametrize("digits", [1, 2, 5, 12])
def test_dots_follow_true_digits(menages, digits):
    out = menages("asymptotics", "--allow", "-1,0,2", "--digits", digits, "--format", "oeis")[1]
    shown = re.search(r"r = (1\.\d+)\.\.\.", out)[1]
    assert "1.46557123187676802665".startswith(shown)  # OEIS A092526
