"""Shrink a system ``step^n * last``: drop its dead states, and merge those that are equal."""

import numpy as np

from menages_sym.sweep._matrices import Array, Matrix


def live_states(step: Matrix, last: Matrix) -> Array:
    """List the states that lead to one whose entry in ``last`` is not 0."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    size, (sources, targets, *_), ends = step.shape[0], step.entries(), last.entries()[0]
    # Search backwards from one more state, to which all the ends lead.
    arrows = np.append(targets, np.full(len(ends), size)), np.append(sources, ends)
    graph = csr_array((np.ones(len(arrows[0])), arrows), shape=(size + 1, size + 1))
    return np.sort(breadth_first_order(graph, size, return_predecessors=False)[1:]).astype(np.int64)


def merged(step: Matrix, last: Matrix, sorts: Array) -> tuple[Matrix, Array]:
    """Put states of one sort in a class if they have equal equations, once classes are equal.

    Return the matrix that sends each state to its class, and the first state of each class.
    States are coloured by random sums until no colour splits further, and then checked exactly.
    """
    generator, states = np.random.default_rng(0), np.arange(len(sorts))

    def recoloured(colours: Array, matrix: Matrix, neighbours: Array) -> Array:
        """All this wraps modulo 2^64."""
        own, *factors = generator.integers(1 << 62, size=1 + len(matrix.parts)) | 1
        parts = zip(matrix.parts.values(), factors)
        mixed: Array = sum((part @ neighbours * factor for part, factor in parts), colours * own)
        mixed ^= mixed >> 31 & (1 << 33) - 1
        return mixed * int(own)

    while True:
        colours, count = recoloured(sorts + 1, last, np.ones(1, np.int64)), -1
        while count < (count := int(np.count_nonzero(np.diff(np.sort(colours))))):
            colours = recoloured(colours, step, colours)
        _, first, numbers = np.unique(colours, return_index=True, return_inverse=True)
        model, kept = first[numbers], np.sort(first)
        classes = np.searchsorted(kept, model)
        sending = Matrix.of((states, classes, states * 0 + 1, states * 0), (len(sorts), len(kept)))
        equations = [*(step @ sending).parts.values(), *last.parts.values()]
        if (sorts == sorts[model]).all() and not any((m != m[model]).nnz for m in equations):
            return sending, kept
