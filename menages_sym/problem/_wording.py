"""A family in words, and as the flags that name it. Formulas stand between dollar signs."""

from typing import TYPE_CHECKING

from menages_sym.problem._strip import Strip

if TYPE_CHECKING:
    from menages_sym.problem._family import Family

_LONGEST_NAMED = 80
_SWITCHES = {"no_swaps": "no swaps", "directed": "undirected"}
_ONE_MOVE = {
    "grid": "a move to a horizontal or vertical neighbor",
    "king": "a king move",
    "knight": "a knight move",
}
# What the allowed objects are called in a graph, by their kind, direction and whether cells stay.
_IN_A_GRAPH = {
    ("cycle", True, False): "directed Hamiltonian cycles in",
    ("cycle", False, False): "undirected Hamiltonian cycles in",
    ("succession", True, False): "directed Hamiltonian paths in",
    ("succession", False, False): "undirected Hamiltonian paths in",
    ("permutation", False, False): "2-factors in",
    ("involution", True, False): "perfect matchings in",
    ("involution", True, True): "matchings in",
}


def set_text(members: tuple[int, ...]) -> str:
    """Write a set in braces, with long runs as ranges."""
    runs: list[list[int]] = []
    for s in members:
        if runs and runs[-1][-1] == s - 1:
            runs[-1].append(s)
        else:
            runs.append([s])
    parts = (f"{r[0]}..{r[-1]}" if len(r) > 5 else ", ".join(map(str, r)) for r in runs)
    return "{" + ", ".join(parts) + "}"


def short_name(family: "Family") -> str:
    """Name a family in a message."""
    marks, details = family.set_text, _options(family)
    if strip := family.strip:
        moves = f"{strip._name} moves" if strip._name else f"moves {_moves(strip) or '{}'}"
        marks = f"{moves} on a strip of width {strip.width}"
        if strip.edges:
            marks = f"{{{_edges(strip)}}} x {'cycle' if family.circular else 'path'}"
        details = _strip_options(strip) + details
    table = "circular" if family.circular else "straight"
    return ", ".join([f"{table} {family.rule} {marks}", *details])


def flags(family: "Family") -> str:
    """Write the options that name a family on the command line."""
    rule, strip = "--allow" if family.allowed else "--forbid", family.strip
    if _block(family) and not family.allowed:
        marks = f"--blocks {family.period}"
    elif strip is None:
        members = ";".join(set_text(row)[1:-1].replace(" ", "") or "{}" for row in family.sets)
        marks = f'{rule} "{members}"' if family.pattern else f"{rule} {members}"
    elif strip.edges:
        marks = f'--slice "{_edges(strip).replace(" ", "")}"'
        marks += " --forbid edges" * (not family.allowed)
    else:
        pairs = ";".join(f"{along},{across}" for along, across in strip.moves) or "{}"
        marks = f"--strip {strip.width} {rule} " + (strip._name or f'"{pairs}"')
    options = (_strip_options(strip) if strip else []) + ["circular"] * family.circular
    options += (option.replace("no swaps", "no-swaps") for option in _options(family))
    return " --".join([marks, *options])


def definition(family: "Family") -> str:
    """Say what a(n) counts, in a phrase that follows "the number of"."""
    strip = family.strip
    if strip and (named := _in_a_graph(family, strip)):
        return named + _graph_notes(family, strip)
    phrase = _on_a_strip(family, strip) if strip else _on_a_line(family)
    if not family.directed and family.kind.whole.hub:
        phrase += ", counted up to reversal"
    elif not family.directed:
        phrase += ", with no cycle shorter than 3, counted up to reversing cycles"
    elif family.no_swaps:
        phrase += ", with no cycle of length 2"
    if strip and strip.edges:
        phrase += _graph_notes(family, strip)
    return f"{family.parity} {phrase}" if family.parity else phrase


def subject(family: "Family") -> str:
    """Name a family in a heading."""
    strip, every = family.strip, family.options.get("every")
    if strip and (named := _in_a_graph(family, strip)):
        return named[0].upper() + named[1:] + _slice_in_brief(strip)
    if strip and strip.edges:
        marks = f"edges of {_graph(family, strip)}{_slice_in_brief(strip)}"
    elif strip:
        listed = f" ${_moves(strip) or '{}'}$" * (len(_moves(strip)) <= _LONGEST_NAMED)
        moves = f"{strip._name} moves" if strip._name else f"moves{listed}"
        marks = f"{moves} on an ${_slices(family)} X {strip.width}$ array"
    elif block := _block(family):
        marks = f"moves within {block}s" + f" of {family.period}" * (family.period > 2)
    else:
        sets = ", ".join(f"${set_text(row)}$" for row in family.sets)
        if len(sets) > _LONGEST_NAMED:
            sets = f"among ${family.displacements[0]}..{family.displacements[-1]}$"
        marks = f"{family.kind.words.steps} {sets}" + " in turn" * bool(family.pattern)
    words = [f"{family.rule} {marks}", *["at a round table"] * family.circular]
    if strip and family.kind.whole.hub:
        words.insert(0, "orderings with")
    elif family.kind.objects != "permutations" or family.parity:
        words.insert(0, f"{family.parity or ''} {family.kind.objects} with".strip())
    details = _strip_options(strip, "long sides joined", "or staying put") if strip else []
    details += [f"exactly {family.hits} hit{'s' * (family.hits > 1)}"] * bool(family.hits)
    details += [f"on ${every}n$ points"] * bool(every and not strip)
    details += [words for name, words in _SWITCHES.items() if name in family.options]
    text = ", ".join([" ".join(words), *details])
    return text[0].upper() + text[1:]


def marking(family: "Family") -> str:
    """Say which squares of the board of a(n) are marked, in a sentence to follow the definition."""
    size = _size(family)
    if strip := family.strip:
        condition = "one of the moves in the name leads from point $i$ to point $j$"
        condition += ", or if $i = j$" * ("stay" in _strip_options(strip))
    else:
        subject, relation = _relation(family, "j", "i")
        condition = f"${subject}$ is {relation}"
    return f"Mark square $(i,j)$ of the ${size} X {size}$ board if {condition}."


def _options(family: "Family") -> list[str]:
    return [_SWITCHES.get(name, f"{name} {value}") for name, value in family.options.items()]


def _strip_options(strip: Strip, wrap: str = "wrap", stay: str = "stay") -> list[str]:
    """A plain list of moves shows (0, 0) itself."""
    return [stay] * bool(strip._stays and (strip._name or strip.edges)) + [wrap] * strip.wrap


def _on_a_line(family: "Family") -> str:
    subject, relation = _relation(family, *family.kind.displacement.split(" - "))
    if family.hits:
        times = "one value" if family.hits == 1 else f"{family.hits} values"
        condition = f"is {relation} for exactly {times} of $i$"
    else:
        condition = f"is {'always' if family.allowed else 'never'} {relation}"
    points = f"$1..{_size(family)}$"
    if block := _block(family):
        k = family.period
        first, second = (set_text(tuple(range(i + 1, i + k + 1))) for i in (0, k))
        points += f", split into {'$n$' if family.every == k else 'the'} {block}s "
        points += f"${first}, {second}, ...$"
        points += " (the last may be incomplete)," if family.every % k else ","
    elif family.pattern:
        turns = ", ".join(f"${set_text(row)}$" for row in family.pattern)
        condition += f", where $S(1), S(2), ...$ repeat the sets {turns}"
    return f"{family.kind.objects} $p$ of {points} in which ${subject}$ {condition}"


def _relation(family: "Family", end: str, start: str) -> tuple[str, str]:
    """Say that the square from ``start`` to ``end`` is marked: a formula, and what it then is."""
    if block := _block(family):
        return end, f"in the same {block} as ${start}$"
    within = f"congruent mod ${_size(family)}$ to a member of" if family.circular else "in"
    target = f"S({start})" if family.pattern else family.set_text
    return f"{end} - {start}", f"{within} ${target}$"


def _block(family: "Family") -> str:
    """Return "couple" or "group" if the sets are those of ``Periodic.blocks``, and otherwise ""."""
    k = family.period
    # At a round table, the sets of an incomplete last group would reach into the first.
    if k == 1 or family.strip or (family.circular and family.every % k):
        return ""
    is_blocks = all(row == tuple(range(-i, k - i)) for i, row in enumerate(family.sets))
    return ("couple" if k == 2 else "group") * is_blocks


def _size(family: "Family") -> str:
    return "n" if family.every == 1 else f"{family.every}n"


def _on_a_strip(family: "Family", strip: Strip) -> str:
    if strip.edges:
        one, many, move = "vertex", "vertices", "a move along an edge"
        place = _graph(family, strip)
    else:
        one, many = "cell", "cells"
        listed = f"one of the (row, column) moves ${_moves(strip) or '{}'}$"
        move = _ONE_MOVE[strip._name] if strip._name else listed
        cyclic = " and ".join(["rows"] * family.circular + ["columns"] * strip.wrap)
        place = f"an ${_slices(family)} X {strip.width}$ array"
        place += f", with its {cyclic} taken cyclically," * bool(cyclic)
    who, s = f"{'every' if family.allowed else 'no'} {one}", "s"
    if family.hits:
        who, s = (
            (f"exactly one {one}", s) if family.hits == 1 else (f"exactly {family.hits} {many}", "")
        )
    if family.kind.whole.hub:
        who += " but the last" * family.allowed
        return f"orderings of the {many} of {place} in which {who} lead{s} to the next by {move}"
    move += f" or stay{s} put" * ("stay" in _strip_options(strip))
    return f"{family.kind.objects} of the {many} of {place} in which {who} make{s} {move}"


def _in_a_graph(family: "Family", strip: Strip) -> str:
    """Use the words of graph theory, where they say exactly what is counted."""
    objects = _IN_A_GRAPH.get((family.kind_name, family.directed, strip._stays))
    has_loop = any(a == b for a, b in strip.edges)
    is_usual = family.allowed and not (family.parity or family.no_swaps or has_loop)
    graph = _graph(family, strip)
    return f"{objects} {graph}" if objects and is_usual and graph else ""


def _graph(family: "Family", strip: Strip) -> str:
    """Name the graph of the moves, if it has a name."""
    slices = _slices(family)
    along = f"{'C' if family.circular else 'P'}_{slices if slices == 'n' else f'({slices})'}"
    if strip.edges:
        return f"$G X {along}$"
    if strip._name == "grid" and (strip.width > 2 or not strip.wrap):
        return f"${'C' if strip.wrap else 'P'}_{strip.width} X {along}$"
    if strip._name and not (strip.wrap or family.circular):
        return f"the ${slices} X {strip.width}$ {strip._name} graph"
    return ""


def _graph_notes(family: "Family", strip: Strip) -> str:
    notes = []
    if strip.edges:
        edges = ", ".join(f"{a + 1}-{b + 1}" for a, b in strip.edges)
        notes.append(f"$G$ has the vertices $1..{strip.width}$ and the edges {edges}")
    if family.circular and family.every < 3 * strip.width:
        notes.append("$C_2$ is one edge and $C_1$ is a loop, which lets a vertex stay put")
    return ", where " + ", and ".join(notes) if notes else ""


def _slice_in_brief(strip: Strip) -> str:
    listed = _edges(strip)
    return f" ($G$ is {listed})" * bool(strip.edges and len(listed) <= _LONGEST_NAMED)


def _slices(family: "Family") -> str:
    return f"{family.options.get('every', '')}n"


def _moves(strip: Strip) -> str:
    return ", ".join(f"({along},{across})" for along, across in strip.moves)


def _edges(strip: Strip) -> str:
    """List G's edges, and then its vertices that have none, counted from 1."""
    alone = sorted(set(range(strip.width)).difference(*strip.edges))
    return ", ".join([*(f"{a + 1}-{b + 1}" for a, b in strip.edges), *(str(k + 1) for k in alone)])
