"""Rook polynomials packed into single integers, which GMP adds faster than FLINT adds polynomials.

``r_0, ..., r_n`` become the digits of one number, most significant first, so a row without a
rook is a shift by one digit. The digits are never negative and their sum is known in advance,
which fixes their width. The width grows in stages, so early rows stay short.
"""

from collections import deque
from collections.abc import Iterator

import gmpy2

from menages_sym.runtime import arithmetic_threads
from menages_sym.series._rational_function import RationalFunction

_BITS_WORTH_THREADS = 600_000  # from this size, a product outlasts the switch between threads


def stages(stop: int) -> Iterator[range]:
    """Split ``range(stop)`` into runs that can share a digit width without much waste."""
    first = 0
    while first < stop:
        last = min(stop, first + 24 + first // 12)
        yield range(first, last)
        first = last


def widen(packed: gmpy2.mpz, width: int, new_width: int) -> gmpy2.mpz:
    """Pack the same digits at another width."""
    return gmpy2.pack(gmpy2.unpack(packed, width), new_width) if packed else packed


def rook_numbers_of(packed: gmpy2.mpz, width: int) -> list[gmpy2.mpz]:
    """Unpack ``r_0, ..., r_n``. As ``r_0`` is 1, none is lost as a leading zero."""
    return list(reversed(gmpy2.unpack(packed, width)))


def expand_rook_series(
    function: RationalFunction, start: int, stop: int
) -> Iterator[list[gmpy2.mpz]]:
    """Yield the rook numbers of the boards ``start <= n < stop`` from their generating function."""
    numerator, denominator = function.numerator, function.denominator
    # by_shift[e] holds the terms x^i t^(i-e) of the denominator: those with e empty rows.
    by_shift: list[list[tuple[int, gmpy2.mpz]]] = [[] for _ in denominator]
    for i, row in enumerate(denominator):
        for j, c in enumerate(row):
            if i and c:
                by_shift[i - j].append((i - 1, gmpy2.mpz(-c)))
    while by_shift and not by_shift[-1]:
        by_shift.pop()
    at_one = [-sum(row) for row in denominator[1:]]

    zero = gmpy2.mpz(0)
    sums, window, width = deque([0] * len(at_one), len(at_one)), [zero] * len(at_one), 1

    def combination(terms: list[tuple[int, gmpy2.mpz]]) -> gmpy2.xmpz:
        total = gmpy2.xmpz(0)
        for back, c in terms:
            total += c * window[back]
        return total

    with arithmetic_threads() as threaded:
        for stage in stages(stop):
            new_width = width
            for n in stage:
                total = sum(c * value for c, value in zip(at_one, sums))
                total += sum(numerator[n]) if n < len(numerator) else 0
                sums.appendleft(total)
                new_width = max(new_width, total.bit_length())
            window, width = [widen(value, width, new_width) for value in window], new_width
            each = threaded if stage.start * width > _BITS_WORTH_THREADS else map
            for n in stage:
                packed = zero
                for part in each(combination, by_shift[::-1]):
                    packed = (packed << width) + part
                for j, c in enumerate(numerator[n] if n < len(numerator) else ()):
                    packed += gmpy2.mpz(c) << width * (n - j)
                window = [packed, *window[:-1]]
                if n >= start:
                    yield rook_numbers_of(packed, width)
