"""From terms to the small families that have them."""

import math
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from guessing.exact import Checks, Rational, as_rational, brief
from menages_sym._errors import InputError, NotFoundError, TooLargeError
from menages_sym._restricted_permutations import RestrictedPermutations
from menages_sym.methods import SEARCHED, family_terms, small_families
from menages_sym.problem import KINDS, Family, items_of
from menages_sym.runtime import stage, within

MOST_EARLY = 8  # a formula for a round table may fail until the table is wider than S
_MOST_SHIFT = 8
_LARGEST = 12  # the most points on a board that sifts candidates; one more doubles the time
_LEAST_VALUES, _LEAST_BITS = 4, 30  # there are about 2^16 families and shifts to match by chance
_SECONDS = 5.0
_SHARED = "many families share terms like these, so they identify none"


@dataclass(frozen=True)
class Match:
    """A family with ``terms[i] == factor * family.count(offset + i + shift)``."""

    family: RestrictedPermutations
    """The family."""
    shift: int
    """What to add to the index of a term, to get the family's n."""
    factor: Rational
    """The constant factor, an ``int`` or a ``Fraction``."""
    agreeing: range
    """The indices ``offset + i`` at which the equation was checked."""


def identify(terms: Iterable[object], offset: int = 0) -> list[Match]:
    """List the small families that have all these ``terms``, simplest first.

    The first term is a(``offset``). The list is empty if no family fits, or if the terms are too
    few or too plain to tell. A match is evidence, not a proof. If the terms are too many to check
    in a few seconds, :class:`TooLargeError` names the family that the first of them fit.

    >>> match = identify([1, 2, 13, 80, 579, 4738, 43387])[0]
    >>> match.family, match.shift, match.factor
    (RestrictedPermutations(forbidden={0, 1}, circular=True), 3, 1)
    """
    given = items_of(terms, "terms", 10**6)
    values = [number for number in map(as_rational, given) if number is not None]
    if len(values) < len(given) or isinstance(terms, str | bytes | Set | Mapping):
        raise InputError(f"terms must be a list of exact integers or rationals, not {brief(terms)}")
    first = Checks(InputError, TooLargeError).integer(offset, "offset")
    try:
        matches = search(values, first)
    except NotFoundError:
        return []
    if (checked := len(matches[0].agreeing)) < len(values):
        raise TooLargeError(
            f"the first {checked} terms fit {matches[0].family!r}, but the rest would take too "
            "long to check here: give fewer terms"
        )
    return matches


@stage("Identifying")
def search(terms: Sequence[Rational], offset: int, early: int = 0) -> list[Match]:
    """Match all but the fewest first terms, at most ``early``, or say why nothing matches.

    Where time runs out, ``agreeing`` stops before the last term.
    """
    if not _is_telling(terms):
        raise NotFoundError(f"{_SHARED}: they are too few, too small or too regular")
    if offset - _MOST_SHIFT >= _LARGEST:
        raise TooLargeError(f"a({brief(offset)}) is too late a start: give the first terms too")
    small_families(_LARGEST)  # its fixed cost is apart from the time for checking
    deadline = time.monotonic() + _SECONDS
    for skipped in range(early + 1):
        rest = terms[skipped:]
        if _is_telling(rest) and (matches := _confirmed(rest, offset + skipped, deadline)):
            return matches
    raise NotFoundError(
        f"no small family has these terms. The search takes {SEARCHED}, with shifts up to "
        f"{_MOST_SHIFT}, and needs the terms for two boards of at most {_LARGEST} points"
    )


def _is_telling(terms: Sequence[Rational]) -> bool:
    """Whether the terms are unlikely to match by chance, and are not multiples of factorials."""
    head = _primitive(terms[:100])
    values = set(head) - {0}
    ratios = [Fraction(b, a) for a, b in zip(head, head[1:]) if a]
    is_factorial = all(b - a == 1 for a, b in zip(ratios, ratios[1:])) and all(head)
    bits = sum(value.bit_length() for value in values)
    return len(values) >= _LEAST_VALUES and bits >= _LEAST_BITS and not is_factorial


def _primitive(terms: Sequence[Rational]) -> list[int]:
    """Remove the common factor, and the signs."""
    denominator = math.lcm(*(term.denominator for term in terms))
    whole = [abs(int(term * denominator)) for term in terms]
    common = math.gcd(*whole) or 1
    return [term // common for term in whole]


def _candidates(terms: Sequence[Rational], offset: int) -> Iterator[tuple[Family, int, Rational]]:
    """Yield each family, shift and factor that fits on the small boards."""
    table = small_families(_LARGEST)
    halved = {replace(f, every=2): row[::2] for f, row in table.items() if not any(row[1::2])}
    for start in range(max(offset - _MOST_SHIFT, 0), offset + _MOST_SHIFT + 1):
        heads = [_primitive(terms[:length]) for length in range(2 * _LARGEST)]
        for family, row in (*table.items(), *halved.items()):
            counts = row[start : start + len(terms)]
            common, head = math.gcd(*counts), heads[len(counts)]
            if len(counts) > 1 and common and all(c == common * h for c, h in zip(counts, head)):
                factor = next(Fraction(a, c) for a, c in zip(terms, counts) if c)
                yield family, start - offset, int(factor) if factor.denominator == 1 else factor


def _complexity(candidate: tuple[Family, int, Rational]) -> tuple[int, ...]:
    family, shift, factor = candidate
    extras = len(family.options) + (shift != 0) + (factor != 1)
    shape = len(family.displacements), family.span, family.circular, family.farthest
    return extras, *shape, list(KINDS).index(family.kind_name), factor != 1, abs(shift)


def _confirmed(terms: Sequence[Rational], offset: int, deadline: float) -> list[Match]:
    """Check the candidates. Of those that differ only in S or shift, keep the simplest."""
    matches: dict[Family, Match] = {}
    sequels, unfinished = set(), []
    for family, shift, factor in sorted(_candidates(terms, offset), key=_complexity):
        sort = replace(family, displacements=())
        if sort in matches and len(terms) > _LARGEST:
            continue
        counts = _counts_along(family, offset + shift, factor, terms, deadline)
        if counts is None:
            continue
        checked = range(offset, offset + min(len(counts), len(terms)))
        match = Match(_public(family), shift, factor, checked)
        if len(counts) < len(terms):
            unfinished.append(match)
        else:
            matches.setdefault(sort, match)
            sequels.add(tuple(factor * count for count in counts[len(terms) :]))
    if len(sequels - {()}) > 1:
        raise NotFoundError(f"{_SHARED}: give more terms")
    if matches or not unfinished:
        return list(matches.values())
    best = max(unfinished, key=lambda match: len(match.agreeing))
    if not _is_telling(terms[: len(best.agreeing)]):
        raise TooLargeError("the search ran out of time, and no family that it tried fits")
    return [best]


def _counts_along(
    family: Family, start: int, factor: Rational, terms: Sequence[Rational], deadline: float
) -> list[int] | None:
    """Count from a(start) while time lasts, or return ``None`` at the first disagreement.

    A short list is followed for three more terms, which tell apart the families that share it.
    """
    # Most false candidates fail at the first new value past the boards that sifted them.
    seen = max(_LARGEST // family.every + 1 - start, 0)
    new = [i for i in range(seen, min(seen + 6, len(terms))) if terms[i] not in terms[:seen]]
    with suppress(TooLargeError), within(_SECONDS):
        is_in_time = time.monotonic() < deadline
        if new and is_in_time and factor * _count(family, start + new[0]) != terms[new[0]]:
            return None
    total = len(terms) + 3 * (len(terms) <= _LARGEST)
    counts: list[int] = []
    for count in _counts(family, range(start, start + total), deadline):
        if len(counts) < len(terms) and factor * count != terms[len(counts)]:
            return None
        counts.append(count)
    return counts


def _counts(family: Family, sizes: range, deadline: float) -> Iterator[int]:
    """Yield counts until the deadline, in shorter stretches if the whole would overrun it."""
    n, stop = sizes.start, sizes.stop
    while n < stop and (left := deadline - time.monotonic()) > 0:
        try:
            with within(left):
                counts = family_terms(family, range(n, stop))
            for count in counts:
                yield count
                n += 1
                if time.monotonic() > deadline:
                    return
            stop = sizes.stop
        except TooLargeError:
            stop = (n + stop) // 2


@cache
def _count(family: Family, n: int) -> int:
    return next(family_terms(family, range(n, n + 1)))


def _public(family: Family) -> RestrictedPermutations:
    return RestrictedPermutations(
        forbidden=None if family.allowed else family.displacements,
        allowed=family.displacements if family.allowed else None,
        circular=family.circular,
        kind=family.kind_name,
        hits=family.hits,
        every=family.every,
    )
