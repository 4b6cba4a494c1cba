"""What a family's scheme, function and terms cost, from the size of its system."""

import math

from menages_sym.boards import umbral_cost
from menages_sym.hard import is_spread, separate_parts
from menages_sym.methods.costs._system_sizes import system_size
from menages_sym.problem import Family
from menages_sym.runtime import Cost, rates, size


def items_cost(items: float) -> Cost:
    """Price handling this many coefficients one by one."""
    return Cost(rates.ITEM * items, rates.ITEM_BYTES * items)


def scheme_cost(family: Family) -> Cost:
    """Price writing out every equation. At a round table, each pair of rook states is a board."""
    if family.is_trivial:
        return Cost()
    states, entries, _, _ = system_size(family.base)
    ends = states if family.circular and family.is_rook_band else 1
    return items_cost(entries * ends * size(family.span + 3) + size(family.delay))


def function_cost(family: Family) -> Cost:
    """Price the generating function by the hard way."""
    if family.is_trivial:
        return Cost()
    band, system = family.band, system_size(family, probed=True)
    states, entries, order, degree = system
    if is_spread(band):
        solving = function_cost(band.primitive) + _expansion_cost(band, order)
    elif parts := separate_parts(band):
        product = items_cost(order) + _expansion_cost(band, order) * 3
        solving = sum(map(function_cost, parts), product)
    elif band.is_rook_band and band.allowed and band.circular:
        block = states / math.sqrt(1 + 1.6 * band.span)  # the largest of the dense determinants
        solving = Cost(rates.DETERMINANT * block**4, rates.ENTRY_BYTES * block**2)
    else:
        primes = 2 + order * math.sqrt(band.every) / (55 if band.allowed else 150)
        words = (states * primes + 20 * order) * (degree + 1) + 4 * entries
        solving = Cost(primes * system.image_seconds, rates.ENTRY_BYTES * words)
    return solving + items_cost(order * (degree + 1)) + multisection_cost(family)


def multisection_cost(family: Family) -> Cost:
    """Price passing from the band's function to the family's own."""
    if family.is_trivial:
        return Cost()
    order, stride = system_size(family, probed=True).order, family.every // family.band.every
    delaying = items_cost(size(family.delay) * order * order)
    return delaying + _expansion_cost(family.band, order * stride) * 2 if stride > 1 else delaying


def stepping_cost(family: Family, stop: int) -> Cost:
    """Price the coefficients of the family's rational series below ``x^stop``."""
    band = family.band
    turns = size(max(_last_side(family, stop) - family.delay, 0)) / band.every + 1
    if family.is_trivial:
        return items_cost(1) * size(stop)
    if band.is_rook_band and band.circular:  # the function is expanded instead
        return function_cost(family) + _expansion_cost(band, turns)
    states, entries, _, _ = system_size(band)
    length = _coefficient_bytes(band, turns)
    if band.is_rook_band:  # its entries are Python's integers, and most of their sums are shared
        turn = entries / 4 * (rates.OPERATION + rates.BYTE * length)
        return Cost(turn * (turns + 10), 2.3 * states * (length + rates.ITEM_BYTES))
    turn = 3 * rates.ARRAY_CALL * band.every + entries * (rates.ARRAY_ENTRY + rates.BYTE * length)
    return Cost(turn * turns, 8 * states * (length + 8))


def quadrature_cost(family: Family, stop: int) -> Cost:
    """Price the counts modulo primes, given the function. They come all at once."""
    side, terms, copies = size(_last_side(family, stop) + 1), size(stop), size(family.hits + 1)
    _, _, order, degree = system_size(family, probed=True)
    order, degree = order * copies, degree * copies * family.every / family.band.every + 2
    primes = 1 + side * math.log2(side + 1) / 70
    adding = 2 * degree * (2 * rates.OPERATION + rates.ARRAY_ENTRY * min(order, terms))
    dividing = rates.SERIES_TERM * (terms * math.log2(terms + 1) + side / 5 + 200)
    table = items_cost((order + size(family.delay)) * degree) * copies
    return table + Cost(
        primes * ((side + 3 * degree) * adding + side * dividing),
        rates.ENTRY_BYTES * primes * terms,
    )


def umbra_cost(family: Family, sizes: range) -> Cost:
    """Price these counts, given their sins. Hits need a binomial for each sin."""
    side = _last_side(family, sizes.stop) + 1
    passes = 1 + family.hits / 10 * (family.hits < side)
    return umbral_cost(side) * (passes * size(sizes.stop - sizes.start) * (not family.allowed))


def _expansion_cost(band: Family, turns: float) -> Cost:
    """Price so many coefficients of the band's function: a product for each of its terms."""
    _, _, order, degree = system_size(band, probed=True)
    products, length = turns * (order + 3) * (1 + degree / 4), _coefficient_bytes(band, turns)
    return Cost(
        products * (rates.OPERATION + rates.BYTE * length * (1 + order / 500)),
        (3 * order + 6) * (length + rates.ITEM_BYTES),
    )


def _coefficient_bytes(band: Family, turns: float) -> float:
    """Estimate the length of a count, or of a polynomial of sins, after so many turns."""
    side, choices = turns * band.every, sum(map(len, band.sets)) / band.period
    number = side * math.log2(1.5 + choices / 2) / 8
    return number if band.allowed else (number + 8) * side


def _last_side(family: Family, stop: int) -> int:
    return max(stop - 1, 0) * family.every
