"""What a run of terms from the scheme costs."""

import math
from collections.abc import Iterator

from menages_sym.boards import umbral_cost
from menages_sym.hard import scheme_counts, scheme_rook_numbers
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods.costs._band_sizes import band_size, row_length
from menages_sym.methods.costs._recurrence_prices import Shape, integer_cost, polynomial_cost
from menages_sym.methods.costs._system_sizes import function_order, largest_shape, state_count
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, cheapest, rates, size
from menages_sym.series import counts_by_quadrature, counts_of, expanded

_STREAMED_SECONDS = 0.2  # stepping this quick is kept, since it yields each term as it is found


def plan_rook_rows(family: Family, sizes: range) -> Plan[Iterator[list[int]]]:
    """Plan the rook numbers of a forbidden family's boards; trailing zeros may be missing."""
    return Plan(_rook_rows_cost(family, sizes.stop), lambda: scheme_rook_numbers(family, sizes))


def plan_counts(family: Family, sizes: range, shape: Shape | None = None) -> Plan[Iterator[int]]:
    """Plan a(n) for each size. The denominator's shape, if known, sharpens the price."""
    stepping = Plan(_counts_cost(family, sizes, shape), lambda: scheme_counts(family, sizes))
    plans, function = [stepping], plan_solved_function(family)
    if (
        not family.is_rook_band
    ):  # its function often has far fewer terms than its system has entries
        expanding = expansion_cost(family, sizes.stop, shape) + _umbras_cost(family, sizes)
        plans.append(
            function.then(lambda f: counts_of(family, expanded(family, f, sizes), sizes), expanding)
        )
    if sizes and not family.allowed:
        by_points = _quadrature_cost(family, sizes.stop, shape)
        plans.append(
            function.then(lambda f: iter(counts_by_quadrature(family, f, sizes)), by_points)
        )
    return cheapest(plans, enough=_STREAMED_SECONDS)


def _quadrature_cost(family: Family, stop: int, shape: Shape | None) -> Cost:
    """Price the counts modulo primes, given the function. They come all at once."""
    side, terms, copies = size(_last_side(family, stop) + 1), size(stop), size(family.hits + 1)
    order, degree = (shape.in_x, shape.in_t) if shape else largest_shape(family)
    order, degree = order * copies, degree * copies * (1 if shape else family.every) + 2
    primes = 1 + side * math.log2(side + 1) / 70
    adding = 2 * degree * (rates.QUADRATURE_CALL + rates.QUADRATURE_ENTRY * min(order, terms))
    dividing = rates.QUADRATURE_TERM * (terms * math.log2(terms + 1) + side / 5 + 200)
    table = (order + size(family.delay)) * degree
    return Cost(
        primes * ((side + 3 * degree) * adding + side * dividing)
        + rates.COEFFICIENT * table * copies,
        rates.COEFFICIENT_BYTES * table + 30 * primes * terms,
    )


def expansion_cost(family: Family, stop: int, shape: Shape | None) -> Cost:
    """Price the rook numbers of the first boards, given their generating function."""
    if family.every > 1 or not family.is_rook_band:  # these polynomials are not packed
        order = shape.in_x if shape else function_order(family)
        if family.allowed:
            return integer_cost(size(_last_side(family, stop)), size(stop) * (1 + order), order + 3)
        products = size(stop) * (1 + order) * (1 + min(order * family.every / 8, 30))
        return polynomial_cost(size(_last_side(family, stop)), products, order + 3)
    order = shape.in_x if shape else function_order(family)
    last = _packed_bytes(family, stop)
    products = (3 + order + order * order / 10) * size(stop)
    return Cost(
        products * (rates.EXPANSION_PRODUCT + rates.EXPANSION_BYTE * last), (2 * order + 6) * last
    )


def umbra_cost(family: Family, stop: int) -> Cost:
    """Price the last of these counts, given its sins. Hits need a binomial for each sin."""
    side = _last_side(family, stop) + 1
    plain = umbral_cost(side)
    passes = 3 if family.kind.paired else 1 + bool(family.hits)
    binomials = family.hits / 10 if family.hits < side else 0
    return Cost(plain.seconds * (passes + binomials), plain.memory)


def _umbras_cost(family: Family, sizes: range) -> Cost:
    each = Cost() if family.allowed else umbra_cost(family, sizes.stop)
    return Cost(each.seconds * size(sizes.stop - sizes.start), each.memory)


def _last_side(family: Family, stop: int) -> int:
    return max(stop - 1, 0) * family.every


def _band_stepping_cost(family: Family, stop: int) -> Cost:
    boards, entries, _, _ = band_size(family)
    side = size(_last_side(family, stop))
    limbs = 1 + side * math.log2(2 + row_length(family)) / 50
    words = limbs * (1 if family.allowed else 1 + side)
    turn = rates.SPARSE_CALL * family.band.every + rates.SPARSE_ENTRY * entries * words
    return Cost(turn * (side / family.band.every + 1), 40 * boards * words)


def _packed_bytes(family: Family, n: int) -> float:
    """Estimate the size of the packed rook polynomial of the board of size ``n``."""
    return size(n) ** 2 * math.log2(1.5 + 0.5 * len(family.displacements)) / 8


def _rook_rows_cost(family: Family, stop: int, shape: Shape | None = None) -> Cost:
    if not family.is_rook_band:
        return _band_stepping_cost(family, stop)
    if family.circular:
        return plan_solved_function(family).cost + expansion_cost(family, stop, shape)
    stop = max(_last_side(family, stop) + 1 - family.delay, 0)
    states, last = state_count(family), _packed_bytes(family, stop)
    additions = states * (1 + len(family.displacements) / 4) * size(stop + 10)
    return Cost(
        additions * (rates.ROOK_ADDITION + rates.ROOK_BYTE * last),
        2.5 * states * (last + rates.STATE_BYTES),
    )


def _counts_cost(family: Family, sizes: range, shape: Shape | None) -> Cost:
    count, last = size(sizes.stop - sizes.start), size(_last_side(family, sizes.stop) + 1)
    if family.is_trivial:
        return Cost(rates.TRIVIAL_TERM * count)
    if not family.allowed:
        return _rook_rows_cost(family, sizes.stop, shape) + _umbras_cost(family, sizes)
    if not family.is_rook_band:
        return _band_stepping_cost(family, sizes.stop)
    states = function_order(family) if family.circular else state_count(family)
    members = len(family.displacements)
    digits = last * math.log2(1 + members / 2) / 8
    stepping = Cost(
        states
        * (1 + members / 4)
        * (last + 10)
        * (rates.COUNT_ADDITION + rates.COUNT_BYTE * digits),
        2.5 * states * (digits + rates.STATE_BYTES),
    )
    return plan_solved_function(family).cost + stepping if family.circular else stepping
