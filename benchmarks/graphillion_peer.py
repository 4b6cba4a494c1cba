"""Graphillion's counts on a graph, on one core. This runs in the peers' interpreter."""

import json
import os
import sys
from pathlib import Path

from timing import report


def count(graph):
    """Count the objects of the graph's kind. Our cycles and paths have a direction, so double."""
    GraphSet.set_universe([tuple(edge) for edge in graph["edges"]], traversal="as-is")
    if graph["kind"] == "involution":
        return GraphSet.perfect_matchings().len()
    objects = GraphSet.cycles if graph["kind"] == "cycle" else GraphSet.paths
    return 2 * objects(is_hamilton=True).len()


if __name__ == "__main__":
    os.environ["OMP_NUM_THREADS"] = "1"
    try:
        from graphillion import GraphSet
    except ImportError as error:
        print(json.dumps({"absent": str(error)}))
    else:
        given = json.loads(Path(sys.argv[2]).read_text())
        report(lambda: count(given), str)
