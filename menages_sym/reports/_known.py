"""The classical names and the OEIS entries of well-known families.

An entry may start later, shift the index, divide by a simple factor, or set its first terms by a
convention of its own. So a report says "see" or "cf.", and never that the two are equal.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from menages_sym.problem import Family, Periodic, checked_family


class Known(NamedTuple):
    """An A-number, and the sequence's name in the plural, or an empty string."""

    number: str
    name: str


_COUPLES, _TRIPLES = Periodic.blocks(2), Periodic.blocks(3)

# rule, table, kind, hits, every: the rows of S, A-number and name
_TABLES: dict[tuple[str, str, str, int, int], list[tuple[str | Periodic, str, str]]] = {
    ("forbidden", "straight", "permutation", 0, 1): [
        ("0", "A000166", "derangements"),
        ("1", "A000255", ""),
        ("3", "A277609", ""),
        ("0,1", "A000271", "straight ménage numbers"),
        ("-1,1", "A078480", ""),
        ("-2,2", "A306523", ""),
        ("-1..1", "A001883", ""),
        ("0..2", "A001887", ""),
        ("-1..2", "A292574", ""),
        ("-2..2", "A075851", ""),
        ("-3..3", "A075852", ""),
        ("-4..4", "A183242", ""),
        ("-5..5", "A183243", ""),
        ("0;{}", "A161131", ""),
    ],
    ("forbidden", "round", "permutation", 0, 1): [
        ("0", "A000166", "derangements"),
        ("0,1", "A000179", "ménage numbers"),
        ("-1,1", "A354152", ""),
        ("0..2", "A000183", "3-discordant permutations"),
        ("0..3", "A004307", "4-discordant permutations"),
        ("0..4", "A189389", "5-discordant permutations"),
        ("0..5", "A184965", "6-discordant permutations"),
    ],
    ("forbidden", "straight", "permutation", 1, 1): [
        ("0", "A000240", "rencontres numbers with one fixed point"),
        ("-1..1", "A001884", ""),
    ],
    ("forbidden", "straight", "permutation", 0, 2): [(_COUPLES, "A000316", "")],
    ("forbidden", "straight", "permutation", 0, 3): [(_TRIPLES, "A059073", "")],
    ("allowed", "straight", "permutation", 0, 1): [
        ("-1..1", "A000045", "Fibonacci numbers"),
        ("-2..2", "A002524", ""),
        ("-3..3", "A002526", ""),
        ("-4..4", "A072856", ""),
        ("-5..5", "A154654", ""),
        ("-6..6", "A154655", ""),
        ("-2,-1,1,2", "A033305", ""),
        ("-3..-1,1..3", "A079997", ""),
        ("-4..-1,1..4", "A259777", ""),
    ],
    ("allowed", "round", "permutation", 0, 1): [
        ("0..2", "A000211", ""),
        ("0..3", "A004306", ""),
        ("0..4", "A000804", ""),
        ("-2,-1,1,2", "A260074", ""),
        ("-4..-1,1..4", "A260092", ""),
        ("-5..-1,1..5", "A260094", ""),
    ],
    ("forbidden", "straight", "succession", 0, 1): [
        ("-1,1", "A002464", "Hertzsprung's numbers"),
        ("-2,-1,1,2", "A127697", ""),
        ("-3..-1,1..3", "A179957", ""),
    ],
    ("forbidden", "round", "succession", 0, 1): [("-1,1", "A002493", "")],
    ("forbidden", "straight", "cycle", 0, 1): [("-2..2", "A242523", ""), ("-3..3", "A242524", "")],
    ("forbidden", "straight", "cycle", 0, 2): [(_COUPLES, "A129348", "")],
    ("forbidden", "round", "cycle", 0, 1): [("1", "A000757", ""), ("-1,1", "A002816", "")],
    ("forbidden", "straight", "involution", 0, 1): [("-1,1", "A170941", "")],
    ("forbidden", "straight", "involution", 0, 2): [
        ("-1..1", "A278990", "loopless linear chord diagrams"),
        ("-3..3", "A190824", ""),
        ("-4..4", "A190825", ""),
    ],
    ("forbidden", "round", "involution", 0, 2): [
        ("-1..1", "A003436", "loopless chord diagrams"),
        ("-3..3", "A324430", ""),
        ("-4..4", "A324431", ""),
        ("-5..5", "A324432", ""),
    ],
}


def known(family: Family) -> Known | None:
    """Look a family up, or one that has the same terms by symmetry.

    >>> known(checked_family("-1,0", allowed=False, circular=True))
    Known(number='A000179', name='ménage numbers')
    """
    return known_families().get(representative(family))


@cache
def known_families() -> dict[Family, Known]:
    """Return the whole table."""
    table = {}
    for (rule, seating, kind, hits, every), rows in _TABLES.items():
        allowed, circular = rule == "allowed", seating == "round"
        for marks, number, name in rows:
            family = checked_family(
                marks, allowed=allowed, circular=circular, kind=kind, hits=hits, every=every
            )
            table[representative(family)] = Known(number, name)
    return table


def representative(family: Family) -> Family:
    """Choose one of the families that reflection, or turning a round table, makes equivalent."""
    if family.pattern or family.strip:
        return family
    options = [family, replace(family, displacements=tuple(-s for s in family.displacements[::-1]))]
    if family.circular:
        options = [replace(f, displacements=f.core.displacements) for f in options]
    return max(options, key=lambda option: (sum(option.displacements), option.displacements))
