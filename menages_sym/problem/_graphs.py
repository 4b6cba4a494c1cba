"""A user's graph as numbered vertices and arrows."""

from contextlib import suppress
from typing import Any

from guessing.exact import brief
from menages_sym._errors import InputError, TooLargeError
from menages_sym.problem._arguments import items_of

_MOST_EDGES = 10**7


def vertices_and_arrows(graph: Any, most: int) -> tuple[list[Any], set[tuple[int, int]]]:
    """Read a NetworkX or Sage graph, a list of edges, or text such as ``"1-2,2-3"``.

    An edge gives an arrow each way, unless the graph is directed. In a list or a text, an edge
    with one end names a vertex that is alone. The vertices are sorted, if they can be.

    >>> vertices_and_arrows("10-9, x", 3) == ([10, 9, "x"], {(0, 1), (1, 0)})
    True
    """
    directed, edges = False, list[tuple[Any, ...]]()
    if hasattr(graph, "is_directed") and hasattr(graph, "neighbors"):
        directed, onward = graph.is_directed(), getattr(graph, "neighbors_out", graph.neighbors)
        edges = [(vertex,) for vertex in items_of(iter(graph), "the graph", most)]
        edges += [(vertex, other) for vertex in graph for other in onward(vertex)]
    elif isinstance(graph, str):
        edges = [_typed_edge(word) for word in graph.split(",")]
    else:
        edges = [_edge(edge) for edge in items_of(_as_list(graph), "the graph", _MOST_EDGES)]
    try:
        vertices = list(dict.fromkeys(vertex for edge in edges for vertex in edge))
    except TypeError:
        raise InputError("a vertex must be a number, a name or a tuple") from None
    if len(vertices) > most:
        raise TooLargeError(f"the graph is too large: the limit is {most} vertices")
    with suppress(TypeError):
        vertices = sorted(vertices)
    place = {vertex: k for k, vertex in enumerate(vertices)}
    arrows = {(place[edge[0]], place[edge[1]]) for edge in edges if len(edge) == 2}
    return vertices, arrows if directed else arrows | {(b, a) for a, b in arrows}


def _as_list(graph: Any) -> Any:
    if hasattr(graph, "keys") and not hasattr(graph, "data"):  # NetworkX's G.edges has both
        raise InputError("give the graph as a list of edges, or as a NetworkX or Sage graph")
    return graph


def _edge(edge: Any) -> tuple[Any, ...]:
    ends = () if isinstance(edge, str) or not hasattr(edge, "__iter__") else tuple(edge)
    if len(ends) == 3 and ends[2] is None:  # as Sage lists them
        return ends[:2]
    if len(ends) not in (1, 2):
        raise InputError(f"an edge is a pair of vertices, not {brief(edge)}")
    return ends


def _typed_edge(word: str) -> tuple[Any, ...]:
    ends = [end.strip() for end in word.split("-")]
    if len(ends) > 2 or not all(end.isascii() and end.isalnum() and len(end) < 99 for end in ends):
        raise InputError(f'edges are typed as in "1-2,2-3,1-3", and {brief(word)} is not one')
    return tuple(int(end) if end.isdigit() else end for end in ends)
