"""Turn the name of one of R. H. Hardin's OEIS entries into the strips that it may mean."""

import re

from menages_sym import Strip

SIDE = r"\(?([0-9]*n|[0-9]+)(?:\+([0-9]))?\)?"
SIZE = re.compile(rf"{SIDE} ?X ?{SIDE} arrays? (?:of )?permutations")
PAIR = re.compile(r"(-?[0-9]),(-?[0-9])")
# Each move is (down, right).
COMPASS = {
    down_letter + right_letter: (down, right)
    for down_letter, down in (("N", -1), ("", 0), ("S", 1))
    for right_letter, right in (("W", -1), ("", 0), ("E", 1))
}
WORDS = {
    r"zero or|not mov": [(0, 0)],
    r"horizontal": [(0, 1)],
    r"vertical": [(1, 0)],
    r"diagonal": [(1, 1)],
    r"antidiagonal": [(1, -1)],
    r"king": [(0, 1), (1, 0), (1, 1), (1, -1)],
    r"knight": [(1, 2), (2, -1)],
    r"(?<!handed )knight": [(1, -2), (2, 1)],
}


def both_ways(moves):
    return {*moves, *((-down, -right) for down, right in moves)}


def all_signs(moves):
    return both_ways({*moves, *((down, -right) for down, right in moves)})


def named_moves(rule):
    """Return the moves (down, right) as the words have them, then with other choices of signs."""
    if "index change" in rule:
        moves = {(int(down), int(right)) for down, right in PAIR.findall(rule)}
        literal = all_signs if "(+-,+-)" in rule else both_ways if "+-" in rule else set
        return [literal(moves), moves, both_ways(moves), all_signs(moves)]

    moves = both_ways(
        [move for word, some in WORDS.items() if re.search(rf"\b(?:{word})", rule) for move in some]
    )
    return [moves | {COMPASS[word] for word in re.findall(r"\b(?:[NS][EW]?|[EW])\b", rule)}]


def readings(name):
    """List each (strip, every, shift) that a name may mean. The literal one comes first.

    The entry's a(n) then counts on ``every * (n + shift)`` slices. A name can be wrong, so the rest
    turn the array round, choose other signs, or change the width by one.
    """
    size = SIZE.search(name)
    if not size or ("n" in size[1]) == ("n" in size[3]):
        return []
    grows_down = "n" in size[1]
    length, more, across, wider = size.group(*((1, 2, 3, 4) if grows_down else (3, 4, 1, 2)))
    width, every = int(across) + int(wider or 0), int(length[:-1] or 1)
    shift, rest = divmod(int(more or 0), every)
    found = [
        (Strip(cells, [move if is_down else move[::-1] for move in moves]), every, shift)
        for cells in (width, width - 1, width + 1)
        for moves in named_moves(name[size.end() :])
        for is_down in (grows_down, not grows_down)
        if cells and moves and not rest
    ]
    return list(dict.fromkeys(found))
