"""The public class for a family. It checks arguments and converts results, and no more."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from guessing import ParametricRecurrence, Recurrence
from guessing.exact import to_poly
from menages_sym._errors import InputError
from menages_sym.boards import Board, require_board
from menages_sym.gordian import Guesser
from menages_sym.hard import Scheme
from menages_sym.methods import (
    CrossValidation,
    certificate,
    cross_validate,
    family_asymptotics,
    family_function,
    family_hit_numbers,
    family_recurrence,
    family_rook_numbers,
    family_scheme,
    family_terms,
    prove_claim,
)
from menages_sym.problem import (
    Displacements,
    Family,
    Periodic,
    Strip,
    checked_family,
    natural,
    set_literal,
)
from menages_sym.reports import OEISEntry, Settings, Theorem, oeis_entry, theorem
from menages_sym.runtime import ExecutorLike, using
from menages_sym.series import rook_recurrence

if TYPE_CHECKING:
    import sympy

    from asymptotics import Expansion


class RestrictedPermutations:
    """The permutations p of 1..n with p(i) - i never in S, or always in S, for every n.

    This is a *family*, a(n) is its count, and p(i) - i is a *displacement*. Give exactly one of
    ``forbidden`` and ``allowed``.

    :param forbidden: The set S of displacements to avoid: an iterable of integers, text such as
        ``"-2..2"``, or a :class:`Periodic` if the rows take turns among several sets. Or a
        :class:`Strip`, whose moves are then forbidden; a(n) counts on its first n slices.
    :param allowed: The set S of the only displacements to use, in the same forms.
    :param circular: Whether the table is round, so that displacements are taken mod n.
    :param kind: ``"permutation"`` for all permutations; ``"cycle"`` for those that are one loop;
        ``"involution"`` for those made of swaps and fixed points; or ``"succession"``, to restrict
        p(i+1) - p(i) instead.
    :param hits: Count those with exactly this many forbidden displacements. Not for involutions.
    :param every: With ``every=k``, a(n) counts the permutations of 1..kn, or of kn slices.
    :param parity: ``"even"`` or ``"odd"``, to count only those permutations.
    :param no_swaps: Whether to leave out the permutations that have a cycle of length 2.
    :param directed: ``False`` counts a path or loop once, not once each way, and asks each loop for
        three points or more. The reverse of each move in S must be in S.

    Long jobs use all cores. Where a method takes an ``executor``, it may be a
    ``concurrent.futures.Executor`` or a Dask client, and the parallel work goes there instead.

    Generating functions and recurrences are found by one of the paper's two methods.
    ``algorithm="hard"``, the *hard way*, derives equations and solves them. ``"gordian"``, the
    *Gordian knot*, computes many terms and guesses, with your own ``guesser`` if you give one.

    >>> RestrictedPermutations(forbidden={0, 1}, circular=True).terms(7)
    [1, 0, 0, 1, 2, 13, 80, 579]
    >>> RestrictedPermutations(forbidden=Periodic.blocks(2), kind="cycle", every=2).terms(4)
    [0, 0, 2, 32, 1488]
    """

    def __init__(
        self,
        *,
        forbidden: Displacements | Periodic | Strip | None = None,
        allowed: Displacements | Periodic | Strip | None = None,
        circular: bool = False,
        kind: str = "permutation",
        hits: int = 0,
        every: int = 1,
        parity: str | None = None,
        no_swaps: bool = False,
        directed: bool = True,
    ):
        if (forbidden is None) == (allowed is None):
            given = "neither was" if forbidden is None else "both were"
            raise InputError(f"give exactly one of forbidden and allowed; {given} given")
        self._family = checked_family(
            allowed if forbidden is None else forbidden,
            allowed=forbidden is None,
            circular=circular,
            kind=kind,
            hits=hits,
            every=every,
            parity=parity,
            no_swaps=no_swaps,
            directed=directed,
        )

    @property
    def displacements(self) -> tuple[int, ...]:
        """The set S, sorted; or the union of a pattern's sets."""
        return self._family.displacements

    @property
    def rule(self) -> str:
        """Whether S is ``"forbidden"`` or ``"allowed"``."""
        return self._family.rule

    @property
    def circular(self) -> bool:
        """Whether the table is round."""
        return self._family.circular

    @property
    def pattern(self) -> Periodic | None:
        """The sets that the rows use in turn, or ``None`` if all use the same."""
        return Periodic(self._family.pattern) if self._family.pattern else None

    @property
    def kind(self) -> str:
        """What is counted: ``"permutation"``, ``"succession"``, ``"cycle"`` or ``"involution"``."""
        return self._family.kind.name

    @property
    def hits(self) -> int:
        """How many forbidden displacements a counted permutation has."""
        return self._family.hits

    @property
    def every(self) -> int:
        """How many rows, or slices of a strip, the board gains from one term to the next."""
        return int(self._family.options.get("every", 1))

    @property
    def strip(self) -> Strip | None:
        """The strip, if the family was given by one."""
        return self._family.strip

    @property
    def parity(self) -> str | None:
        """``"even"`` or ``"odd"``, if only those permutations count."""
        return self._family.parity

    @property
    def no_swaps(self) -> bool:
        """Whether cycles of length 2 are ruled out."""
        return self._family.no_swaps

    @property
    def directed(self) -> bool:
        """Whether a path or loop and its reverse count as two."""
        return self._family.directed

    @property
    def span(self) -> int:
        """``max S - min S``, on which the cost of everything depends."""
        return self._family.span

    def count(self, n: int, *, executor: ExecutorLike | None = None) -> int:
        """Return a(n), the count for one size ``n``.

        >>> RestrictedPermutations(forbidden={0}).count(10)
        1334961
        """
        n = natural(n, "n")
        with using(executor):
            return next(family_terms(self._family, range(n, n + 1)))

    def terms(self, N: int, *, executor: ExecutorLike | None = None) -> list[int]:
        """Return the list of counts a(0), ..., a(N), where ``N`` is the last index."""
        with using(executor):
            return list(family_terms(self._family, range(natural(N, "N") + 1), kept=True))

    def iter_terms(self, N: int, *, start: int = 0) -> Iterator[int]:
        """Yield the counts from the index ``start`` to ``N`` inclusive, without keeping them."""
        sizes = range(natural(start, "start"), natural(N, "N") + 1)
        return family_terms(self._family, sizes) if sizes else iter(())

    def board(self, n: int) -> Board:
        """Return the board for size ``n``, whose count with this kind and these options is a(n)."""
        n = natural(n, "n")
        require_board(self._family, n)
        side = n * self._family.every
        board = Board._from_squares(self._family.squares(side), side)
        return board.complement() if self._family.allowed else board

    def rook_polynomial(self, n: int) -> "sympy.Poly":
        """Return the rook polynomial of the squares in S for size ``n``, forbidden or allowed.

        The coefficient of ``t^k`` counts the ways to choose k of those squares, no two in one row
        or column. For successions, the arrows from i to j of the chosen squares (i, j) must also
        close no loop; for cycles, none but a loop through all points.

        For involutions it is *signed*. It sums over the sets of separate fixed points and swaps
        that use a square in S, where a fixed point weighs ``t`` and a swap weighs ``-t^2``.

        >>> RestrictedPermutations(forbidden={0, 1}).rook_polynomial(2)
        Poly(t**2 + 3*t + 1, t, domain='ZZ')
        >>> RestrictedPermutations(forbidden={-1, 1}, kind="involution").rook_polynomial(2)
        Poly(-t**2 + 1, t, domain='ZZ')
        """
        return to_poly(family_rook_numbers(self._rooks, natural(n, "n")))

    def hit_polynomial(self, n: int) -> "sympy.Poly":
        """Count all permutations of this kind for size ``n``, by their *hits*.

        The coefficient of ``t^k`` counts those with k displacements in S. Involutions are refused.
        """
        n = natural(n, "n")
        return to_poly(family_hit_numbers(self._family, n))

    def scheme(self) -> Scheme:
        """Return the boards that arise as rows are removed, and the equations that link them."""
        return family_scheme(self._family)

    def rook_generating_function(
        self,
        *,
        algorithm: str = "hard",
        guesser: Guesser | None = None,
        executor: ExecutorLike | None = None,
    ) -> "sympy.Expr":
        """Return F(x, t), whose coefficient of ``x^n`` is ``rook_polynomial(n)``.

        It is proved under either ``algorithm``. A ``guesser`` is a function from a list of SymPy
        expressions to their generating function, which returns ``None`` or raises ``GuessError`` to
        be given more of them.

        >>> RestrictedPermutations(forbidden={0, 1}).rook_generating_function()
        (-t*x + 1)/(t**2*x**2 - 2*t*x - x + 1)
        """
        with using(executor):
            return family_function(self._rooks, algorithm, guesser).to_sympy()

    def rook_recurrence(
        self,
        *,
        algorithm: str = "hard",
        guesser: Guesser | None = None,
        executor: ExecutorLike | None = None,
    ) -> ParametricRecurrence:
        """Return the proved recurrence of the rook polynomials. Its coefficients depend only on t.

        The options are those of :meth:`rook_generating_function`.

        >>> print(RestrictedPermutations(forbidden={0, 1}).rook_recurrence())
        R(n) = (1 + 2*t)*R(n-1) - t^2*R(n-2) for n >= 2
        """
        with using(executor):
            return rook_recurrence(family_function(self._rooks, algorithm, guesser))

    def generating_function(
        self,
        *,
        algorithm: str = "hard",
        guesser: Guesser | None = None,
        executor: ExecutorLike | None = None,
    ) -> "sympy.Expr":
        """Return the sum of ``a(n) x^n`` for an allowed family, as a rational function.

        The options are those of :meth:`rook_generating_function`.

        >>> RestrictedPermutations(allowed={-1, 0, 1}).generating_function()
        1/(-x**2 - x + 1)
        """
        if not self._family.allowed:
            raise InputError(
                "a forbidden family grows like n!, so its series is not rational; "
                "use rook_generating_function() or recurrence()"
            )
        with using(executor):
            return family_function(self._family, algorithm, guesser).to_sympy()

    def recurrence(
        self,
        *,
        algorithm: str = "hard",
        minimize: str = "degree",
        guesser: Callable[[list[int]], Recurrence | None] | None = None,
        prove: bool = False,
        executor: ExecutorLike | None = None,
    ) -> Recurrence:
        """Return a recurrence for a(n). An allowed family's has constant coefficients.

        :param algorithm: The result of ``"hard"`` is proved, though not proved to be the shortest.
            That of ``"gordian"`` is a guess, except for an allowed family with no ``guesser``.
        :param minimize: ``"degree"`` for coefficients of low degree in n, or ``"order"`` for the
            fewest earlier terms found, which costs more.
        :param guesser: For ``"gordian"``: a function from a list of terms to a ``Recurrence``.
        :param prove: Whether to go on and prove a guess.

        >>> print(RestrictedPermutations(forbidden={0}).recurrence())
        a(n) = (n - 1)*a(n-1) + (n - 1)*a(n-2) for n >= 2
        """
        with using(executor):
            return family_recurrence(self._family, algorithm, minimize, guesser, prove)

    def prove(
        self,
        recurrence: "Recurrence | str | sympy.Basic",
        shift: int = 0,
        *,
        executor: ExecutorLike | None = None,
    ) -> Recurrence:
        """Prove a recurrence from anywhere, or raise :class:`VerificationError` saying why not.

        The result is the recurrence of the counts themselves, from a(0), with the least start. It
        is homogeneous: a summand without a, such as ``(-1)^n``, is removed by raising the order.

        :param recurrence: A :class:`guessing.Recurrence`, text, or an equation of SymPy or Sage.
        :param shift: The recurrence's a(n) stands for ``count(n + shift)``.

        >>> P = RestrictedPermutations(allowed={-1, 0, 1})
        >>> P.prove("F(n+2) = F(n+1) + F(n)")
        <Recurrence, proved: a(n) = a(n-1) + a(n-2) for n >= 2>
        """
        with using(executor):
            return prove_claim(self._family, recurrence, shift)

    def certificate(
        self,
        recurrence: "Recurrence | str | sympy.Basic | None" = None,
        shift: int = 0,
        *,
        executor: ExecutorLike | None = None,
    ) -> str:
        """Return the proof of a recurrence, as JSON text that :func:`verify_certificate` checks.

        ``recurrence`` and ``shift`` are as in :meth:`prove`. The default is :meth:`recurrence`.
        """
        with using(executor):
            proved = self.recurrence() if recurrence is None else self.prove(recurrence, shift)
            return certificate(self._family, proved)

    def asymptotics(
        self,
        order: int = 5,
        *,
        algorithm: str = "direct",
        digits: int = 30,
        executor: ExecutorLike | None = None,
    ) -> "Expansion":
        """Return the expansion of a(n): a formula that approximates it for large n.

        :param order: Keep the corrections down to ``n^-order`` times the leading term.
        :param algorithm: ``"direct"`` needs no recurrence. It is proved, except that an allowed
            family too wide for its generating function gets numbers fitted to its terms.
            ``"recurrence"`` expands the recurrence as :func:`asymptotics.expand` does, with a
            fitted constant. Forbidden involutions always use that.
        :param digits: The digits wanted of a constant that is not exact.

        >>> RestrictedPermutations(forbidden={0, 1}, circular=True).asymptotics(3)
        a(n)/n! = e^-2 * (1 - 1/n - 1/(2*n^2) + 1/(3*n^3) + O(n^-4))
        >>> RestrictedPermutations(allowed={-1, 0, 1}).asymptotics().growth_rate
        1/2 + sqrt(5)/2
        """
        with using(executor):
            return family_asymptotics(self._family, order, algorithm, digits)

    def info(
        self,
        *,
        terms: int | None = Settings.terms,
        far: int = Settings.far,
        order: int = Settings.order,
        minimize: str = Settings.minimize,
        part_seconds: float = Settings.part_seconds,
        whole_far_term: bool = Settings.whole_far_term,
        executor: ExecutorLike | None = None,
    ) -> Theorem:
        """Return first terms, the generating function, the recurrence, a(far) and the asymptotics.

        :param terms: The index of the last of the first terms. By default it is 12, or more until
            eight are nonzero, where that is cheap.
        :param far: The index of one distant term.
        :param order: As in :meth:`asymptotics`.
        :param minimize: As in :meth:`recurrence`.
        :param part_seconds: A part that is estimated to take longer is named and skipped.
        :param whole_far_term: Whether to print all of a long a(far), or its first and last digits.

        >>> RestrictedPermutations(allowed={-1, 1}).info().terms
        [1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]
        """
        settings = Settings(terms, far, order, minimize, part_seconds, whole_far_term)
        with using(executor):
            return theorem(self._family, settings)

    def oeis(
        self,
        *,
        number: str | None = None,
        offset: int = 0,
        order: int = Settings.order,
        minimize: str = Settings.minimize,
        part_seconds: float = Settings.part_seconds,
        executor: ExecutorLike | None = None,
    ) -> OEISEntry:
        """Draft an OEIS entry whose data begin at the index ``offset``.

        ``number`` is its A-number, such as ``"A000179"``; the default is A000000. ``order``,
        ``minimize`` and ``part_seconds`` are as in :meth:`info`.

        >>> RestrictedPermutations(allowed={-1, 0, 1}).oeis(offset=1).data[:5]
        (1, 2, 3, 5, 8)
        """
        settings = Settings(order=order, minimize=minimize, part_seconds=part_seconds)
        with using(executor):
            return oeis_entry(self._family, settings, number, offset)

    def cross_validate(
        self, *, terms: int = 60, executor: ExecutorLike | None = None
    ) -> CrossValidation:
        """Compute the results in independent ways, and report whether they agree.

        Both methods are run, with permanents, listings and known formulas where those apply. Counts
        are compared up to the index ``terms``.

        >>> RestrictedPermutations(forbidden={0, 1}).cross_validate().ok
        True
        """
        with using(executor):
            return cross_validate(self._family, natural(terms, "terms"))

    @property
    def _rooks(self) -> Family:
        """The family whose series is that of the rook polynomials."""
        return self._family.forbidding.unvaried

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RestrictedPermutations) and self._family == other._family

    def __hash__(self) -> int:
        return hash(self._family)

    def __repr__(self) -> str:
        named = self.strip or self.pattern
        marks = repr(named) if named else set_literal(self.displacements)
        arguments = [f"{self.rule}={marks}", *["circular=True"] * self.circular]
        arguments += [f"{name}={value!r}" for name, value in self._family.options.items()]
        return f"RestrictedPermutations({', '.join(arguments)})"
