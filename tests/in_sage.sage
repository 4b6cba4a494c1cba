# Run by test_sage.py under Sage's preparser, where every literal is a Sage integer.
from asymptotics import expand, formal_solutions
from guessing import Recurrence, guess_algebraic, guess_cfinite, guess_rational, guess_recurrence, pade
from menages_sym import Board, InputError, RestrictedPermutations, book, discordant, maple, permanent

n, N, t, x = SR.var("n N t x")
assert type(1) is not int

P = RestrictedPermutations(forbidden=Set([0, 1]), circular=True)
assert P.terms(6) == [1, 0, 0, 1, 2, 13, 80] and P.count(7) == 579
assert RestrictedPermutations(allowed=[-1..1]).count(10) == 89

M = matrix(ZZ, [[1, 0, 1], [1, 1, 0], [0, 1, 1]])
assert Board(M).rook_numbers() == M.rook_vector()
assert Board(M.change_ring(GF(2)))._sage_() == M
assert permanent(2 * M + 1) == (2 * M + 1).permanent() == permanent(matrix(QQ, 2 * M + 1))
assert Board(M).complement().random_permutation(seed=3) in [(1, 2, 3), (3, 1, 2)]
for ring in (GF(2), GF(5), Zmod(6), GF(5)["y"]):
    try:
        permanent(M.change_ring(ring))
    except InputError as error:
        assert "positive characteristic" in str(error)
    else:
        raise AssertionError(ring)

assert GF(5)(permanent(M.change_ring(GF(5)).lift())) == M.change_ring(GF(5)).permanent()

from sage.combinat.permutation import Permutation
assert [Permutation(list(p))(1) for p in Board(identity_matrix(3)).permutations()] == [2, 3]
assert Permutation([3, 5, 1, 2, 4]) in P.board(5).permutations()
assert Permutation([2, 5, 1, 3, 4]) not in P.board(5).permutations()
assert (3, 5, 1, 2, 4) in P.board(5).permutations()

assert P.rook_polynomial(2)._sage_().list() == [1, 4, 2]
assert P.rook_generating_function()._sage_().subs(x=0) == 1
assert P.recurrence()._sage_().rhs().number_of_operands() == 4
assert P.rook_recurrence()._sage_().variables() == (n, t)
assert abs(P.asymptotics(8)._sage_().subs(n=100).n(100) / P.count(100) - 1) < 1e-13
assert abs(P.asymptotics(8).evaluate(100) / P.count(100) - 1) < 1e-13
assert abs(RestrictedPermutations(allowed=[-2..2]).asymptotics()._sage_().subs(n=12).n() - 11854) < 9

assert guess_rational([1 / 2^k for k in range(10)])._sage_().subs(x=1) == 2
assert pade([1, 1, 1/2], 1, 1)._sage_().subs(x=1) == 3
assert guess_cfinite([(1 + polygen(ZZ, "t"))^k for k in range(9)]).order == 1
catalan = guess_recurrence([binomial(2 * k, k) / (k + 1) for k in range(1, 15)], offset=1)
assert catalan.term(20) == 6564120420
assert guess_algebraic([1] + catalan.terms(14))._sage_().variables() == (x,)
assert abs(expand(catalan, 2, digits=20).constant.closed_form._sage_().n()^2 * pi.n() - 1) < 1e-12
assert formal_solutions(catalan, 0)[0]._sage_().subs(n=4) == 32
assert Recurrence([[1], [1], [-1]], [0, 1]).term(10^20, modulus=10) == 5

assert maple.RookPrec({0, 1}, t)[1][0]._sage_().subs(t=3) == 7
assert maple.RP(M, t)._sage_().subs(t=1) == sum(M.rook_vector())
assert maple.RP(M, polygen(ZZ, "t")) == maple.RP(M, t)
assert maple.InfoEC({0, 1}, n, N, 6, 2, 5, 7)[2] == 579
assert book(discordant([1..2]), far=7, order=1).theorems[1].far_term == (7, 579)
assert '"n": 7' in P.info(far=7).to_json()

# Sage's own hooks.
from menages_sym import Periodic
R, E, rooks = P.recurrence(), P.asymptotics(8), P.rook_polynomial(2)
for result in (R, P.rook_recurrence(), E, formal_solutions(R, 1)[0], P.scheme()):
    assert str(latex(result)) == result.latex()
assert latex(catalan).endswith(r"\text{(not proved)}")
assert "fitted" in latex(expand(catalan, 1)) and "fitted" in latex(expand(catalan, 1).constant)
assert str(latex(rooks)) == "2 t^{2} + 4 t + 1"
assert "B(n) &= (1 + t) B(n-1)" in latex(P.scheme().boards[1])
assert latex(Board(M)).count(r"\times") - latex(Board(M)).count("phantom") == 6
assert r"\input" not in latex(Board.from_groups([r"\input{a}", "b"]))

assert abs(SR(E).subs(n=100).n(100) / P.count(100) - 1) < 1e-13
assert SR(E.constant) == exp(-2) and SR(rooks).subs(t=1) == 7
assert SR(formal_solutions(catalan, 0)[0]).subs(n=4) == 32
assert SR(R).lhs() == function("a")(n)
assert SR(P.rook_generating_function()).subs(x=0) == 1
for sets in ([{0}, {0, 1}], [{0}, {0}, {0}, {0, 1}], [{0}, {1}, {0}, {1}, {0}]):
    periodic = RestrictedPermutations(forbidden=Periodic(sets))
    for size in range(60, 65):
        assert abs(SR(periodic.asymptotics(3)).subs(n=size).n() / periodic.count(size) - 1) < 1e-6

for ring in (ZZ["t"], QQ["t"], GF(5)["t"]):
    assert ring(rooks).parent() is ring and ring(rooks).list() == [1, 4, 2]
assert matrix(Board(M)) == M and matrix(Board(M)).base_ring() is ZZ
assert matrix(GF(2), Board(M)).base_ring() is GF(2)
assert matrix(Board([[1, 0, 1]])).dimensions() == (1, 3)

# Equations from the symbolic ring.
from menages_sym import VerificationError
a, S = function("a"), function("S")
assert P.prove(SR(R)).proved and P.prove(SR(R).lhs() - SR(R).rhs()).proved
assert Recurrence.parse(S(n) == 2 * S(n - 1), [1]).term(4) == 16
assert Recurrence.parse(a(n) == n * a(n - 1) + (-1)^n, [1]).term(5) == 44
assert QQ(Recurrence.parse(a(n) == a(n - 1) / 2 + factorial(n), [2]).term(3)) == 15/2
for wrong, words in [
    (a(n) == n * a(n - 1), "fails at"),
    (n != a(n), "not an equation"),
    (a(n) >= a(n - 1), "not an equation"),
    (a(n) == x * a(n - 1), "x"),
]:
    try:
        P.prove(wrong)
    except (InputError, VerificationError) as error:
        assert words in str(error), error
    else:
        raise AssertionError(wrong)

# What the manual says of counts.
assert ZZ(P.count(5)) / P.count(6) == 13/80 and str(ZZ(P.count(6)).factor()) == "2^4 * 5"
assert len(str(ZZ(P.count(2000)))) == floor(log(factorial(2000) / e^2, 10).n()) + 1 == 5735
assert RestrictedPermutations(forbidden=[0]).prove(a(n) == n*a(n-1) + (-1)^n).proved
print("all passed")
