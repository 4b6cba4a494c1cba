"""Extend the rook polynomials by their recurrence, count, and guess a recurrence for the counts."""

from concurrent.futures import Executor
from itertools import islice

from guessing import GuessError, Recurrence
from guessing.exact import brief
from guessing.guessers import guess_from_exact_terms
from guessing.recurrences import failures
from menages_sym._errors import InputError, NotFoundError
from menages_sym.gordian._function import Guesser
from menages_sym.problem import Family
from menages_sym.runtime import track
from menages_sym.series import RationalFunction, counting_recurrence, function_counts, integrand

_UNSEEN = 12  # terms that a user's guess must predict


def guessed_recurrence(
    family: Family,
    function: RationalFunction,
    minimize: str,
    guesser: Guesser | None,
    most: int,
    executor: Executor | None,
) -> Recurrence:
    """Guess a recurrence for a(n) from ever more terms, and give up after ``most``."""
    summed = integrand(family, function)
    if summed.is_free_of_t and guesser is None:  # no guess is needed, and zeros would confirm none
        return counting_recurrence(summed)
    supply = iter(track(function_counts(family, function, 2 * most + _UNSEEN), "terms"))
    # Telescoping guarantees an operator whose degree is at most that of the denominator. Hits raise
    # the denominator to a power, which does not raise this bound.
    degree = (max(map(len, summed.denominator)) - 1) // (family.hits + 1)
    terms: list[int] = []
    while len(terms) < most:
        # The cost grows as the cube of the number of terms, so later rounds add a smaller share.
        terms += islice(supply, 20 + len(terms) // (4 if len(terms) < 1000 else 32))
        try:
            if guesser is not None:
                answer, seen = guesser(list(terms)), len(terms)
                terms += islice(supply, 0 if answer is None else _UNSEEN)
                return _checked(answer, terms, seen)
            if len(terms) > 2 * len(function.numerator) + family.hits:
                found = guess_from_exact_terms(
                    terms, 0, "degree", max_degree=degree, min_spare=12, executor=executor
                )
                if minimize == "degree":
                    return found
                terms += islice(supply, len(terms) // 8)
                return guess_from_exact_terms(terms, 0, "order", executor=executor)
        except GuessError:
            continue
    raise NotFoundError(f"the guesser found no recurrence in {len(terms)} terms of {family}")


def _checked(answer: object, terms: list[int], seen: int) -> Recurrence:
    """Accept a user's guess only if it gives these terms, and never as proved.

    What it says of itself is ignored: only the nonzero terms that it has not seen confirm it.
    """
    if answer is not None and not isinstance(answer, Recurrence):
        raise InputError(f"the guesser must return a Recurrence, not {brief(answer)}")
    if answer is None or answer.offset != 0 or answer.terms(len(terms) - 1) != terms:
        raise GuessError("the guess does not give the terms")
    if len(answer.initial_terms) > seen:
        raise GuessError("the guess rests on terms that it was not given")
    start = max(failures(answer._operator, terms, 0), default=-1) + 1
    confirmed = sum(map(bool, terms[seen:]))
    return Recurrence(answer.coefficients, answer.initial_terms, 0, start, confirmed=confirmed)
