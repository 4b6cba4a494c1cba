"""thewalrus's permanent and hafnian, in floating point on one core, in the peers' interpreter."""

import json
import os
import sys
from pathlib import Path

from timing import report


def adjacency(graph):
    matrix = np.zeros((graph["points"], graph["points"]))
    for i, j in graph["edges"]:
        matrix[i - 1, j - 1] = matrix[j - 1, i - 1] = 1
    return matrix


if __name__ == "__main__":
    os.environ["NUMBA_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    try:
        import numpy as np
        from thewalrus import hafnian, perm
    except ImportError as error:
        print(json.dumps({"absent": str(error)}))
    else:
        given = json.loads(Path(sys.argv[2]).read_text())
        job = hafnian if "edges" in given else perm
        matrix = adjacency(given) if job is hafnian else np.array(given, dtype=float)
        job(matrix[:16, :16].copy())  # compiles; the smallest sizes have formulas that would not
        report(lambda: job(matrix), lambda value: float(value.real))
