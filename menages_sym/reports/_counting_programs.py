"""Short programs that count a family from its definition, where its recurrence is too long.

Each goes down the board a row at a time, and counts the sets of sins by the number k of points that
they take. A state holds the taken columns that a later row could use, as the bits of m. If the sins
form paths, h holds the first point of the path that ends at each later row.
"""

from menages_sym.problem import LOOPS, PAIRINGS, PAIRS, PATHS, PLACEMENTS, QUEUES, ROOKS, Family

Phrases = dict[str, str]
"""A language's program, and its way to write each piece that depends on the family."""

_PYTHON: Phrases = {
    "program": """from collections import Counter
from math import comb, factorial
def a(n):
    {resize}R = [{row} for i in range(n)]{pairs}
    v = {{(0, 0{first_h}): 1}}
    for i in range(n):
        live, w = sum(2**j for j in {live}), Counter(){heads}
        for (m, k{h}), c in v.items():{skip}
            for j in R[i]:
                if {free}: w[(m + 2**j) & live, k + {points}{joined_h}] {sign}= c
        v = w
    return {nonempty}sum({weight} for (m, k{h}), c in v.items())""",
    "resize": "n *= {}\n    ",
    "in turn": "{}[i % {}]",
    "straight": "{{i+s for s in {} if 0 <= i+s < n}}",
    "round": "{{(i+s) % n for s in {}}}",
    "pairs": "\n    R = [{{j for j in range(i, n) if j in R[i] {} i in R[j]}} for i in range(n)]",
    "later columns": "set().union(*R[i+1:])",
    "later points": "range(i+1, n)",
    "heads": "\n        heads = lambda h: tuple(x if live >> x & 1 else n for x in h)",
    "first h": ", tuple(range(n))",
    "kept h": ", heads(h[1:])",
    "joined h": ", heads(h[0] if x == j else x for x in h[1:])",
    "open": "j != h[0]",
    "skip": "\n            w[m & live, k{h}] += c",
    "skip if": "\n            if {condition}: w[m & live, k{h}] += c",
    "taken": "m >> {} & 1",
    "not": "not ",
    "and": "and",
    "or": "or",
    "binomial": "comb",
    "factorial": "factorial(n-k)",
    "loops": "factorial(max(n-k-1, 0))",
    "involutions": "sum(comb(n-k, 2*j)*factorial(2*j)//factorial(j)//2**j for j in range(n+1))",
}

_PARI: Phrases = {
    "program": """put(~w, key, c) = my(z = 0); mapisdefined(w, key, &z); mapput(~w, key, z + c);
a(n) = {{{resize}my(R = [{row} | i <- [0..n-1]]);{pairs}
  my(v = Mat([[0, 0{first_h}], 1]));
  for(i = 0, n-1, my(live = vecsum([2^j | j <- {live}]), w = Map());{heads}
    for(r = 1, #v~, my([m, k{h}] = v[r, 1], c = v[r, 2]);{skip}
      foreach(R[i+1], j, if({free},
        put(~w, [bitand(m + 2^j, live), k + {points}{joined_h}], {sign}c))));
    v = Mat(w));
  {nonempty}sum(r = 1, #v~, my(k = v[r, 1][2], c = v[r, 2]); {weight})}};""",
    "resize": "n *= {}; ",
    "in turn": "{}[i % {} + 1]",
    "straight": "[i+s | s <- {}, i+s >= 0 && i+s < n]",
    "round": "Set([(i+s) % n | s <- {}])",
    "pairs": (
        "\n  R = [[j | j <- [i..n-1], setsearch(R[i+1], j) {} setsearch(R[j+1], i)]"
        " | i <- [0..n-1]];"
    ),
    "later columns": "Set(concat(concat([[]], R[i+2..n])))",
    "later points": "[i+1..n-1]",
    "heads": "\n    my(heads = h -> [if(bittest(live, x), x, n) | x <- h]);",
    "first h": ", [0..n-1]",
    "kept h": ", heads(h[^1])",
    "joined h": ", heads([if(x == j, h[1], x) | x <- h[^1]])",
    "open": "j != h[1]",
    "skip": "\n      put(~w, [bitand(m, live), k{h}], c);",
    "skip if": "\n      if({condition}, put(~w, [bitand(m, live), k{h}], c));",
    "taken": "bittest(m, {})",
    "not": "!",
    "and": "&&",
    "or": "||",
    "binomial": "binomial",
    "factorial": "(n-k)!",
    "loops": "max(n-k-1, 0)!",
    "involutions": "sum(j = 0, n, binomial(n-k, 2*j)*(2*j)!/j!/2^j)",
}

_LANGUAGES = {"pari": _PARI, "python": _PYTHON}

# The rules that the programs follow, and the phrase for the objects that complete a set of sins.
_COMPLETIONS = {
    (ROOKS, PLACEMENTS): "factorial",
    (PATHS, QUEUES): "factorial",
    (PATHS, LOOPS): "loops",
    (PAIRS, PAIRINGS): "involutions",
}


def counting_program(family: Family, system: str) -> str:
    """Write ``a(n)`` for ``"pari"`` or ``"python"``, or nothing if the objects have other rules."""
    say, kind = _LANGUAGES[system], family.kind
    if (kind.sins, kind.whole) not in _COMPLETIONS or family.variant.options:
        return ""
    members = str(list(family.displacements))
    if family.pattern:
        members = say["in turn"].format(list(map(list, family.pattern)), family.period)
    # A pair is a sin if either square is forbidden, and is allowed only if both squares are.
    pairs = say["pairs"].format(say["and" if family.allowed else "or"])
    return say["program"].format(
        resize=say["resize"].format(family.every) * (family.every > 1),
        row=say["round" if family.circular else "straight"].format(members),
        pairs=pairs * kind.paired,
        live=say["later points" if kind.paired else "later columns"],
        points="1 + (j > i)" if kind.paired else "1",
        heads=say["heads"] * kind.linked,
        h=", h" * kind.linked,
        first_h=say["first h"] * kind.linked,
        joined_h=say["joined h"] * kind.linked,
        sign="+" if family.allowed else "-",
        free=_free(family, say),
        skip=_skip(family, say),
        nonempty="(n > 0)*" * kind.loops,
        weight=_weight(family, say),
    )


def _free(family: Family, say: Phrases) -> str:
    """When row i may sin in column j. Only the last sin of a cycle closes a loop."""
    kind = family.kind
    conditions = [say["not"] + say["taken"].format(line) for line in ("ij" if kind.paired else "j")]
    if kind.linked:
        closing = f"({say['open']} {say['or']} k == n-1)"
        conditions.append(closing if kind.loops else say["open"])
    return f" {say['and']} ".join(conditions)


def _skip(family: Family, say: Phrases) -> str:
    """The step in which row i has no sin. An allowed family must use up its rows."""
    kind = family.kind
    h = say["kept h"] * kind.linked
    if not family.allowed:
        return say["skip"].format(h=h)
    if kind.paired:
        return say["skip if"].format(condition=say["taken"].format("i"), h=h)
    spare_rows = int(kind.whole.hub)
    return say["skip if"].format(condition=f"i - k < {spare_rows}", h=h) if spare_rows else ""


def _weight(family: Family, say: Phrases) -> str:
    """What c sets of sins, which take k points, add to the count."""
    if family.allowed:
        return "c"
    hits, rest = family.hits, say[_COMPLETIONS[family.kind.sins, family.kind.whole]]
    return "-" * (hits % 2) + "c*" + f"{say['binomial']}(k, {hits})*" * bool(hits) + rest
