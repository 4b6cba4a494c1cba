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
    Classes are split by random sums until none splits further, and then checked exactly.
    """
    generator = np.random.default_rng(0)

    def mixed(matrix: Matrix, classes: Array) -> Array:
        weights = generator.integers(1 << 62, size=(len(matrix.parts), len(sorts) + 1))
        parts = zip(matrix.parts.values(), weights)
        return sum((part @ row[classes] for part, row in parts), 0 * sorts)  # wraps modulo 2^64

    def split(classes: Array, marks: Array) -> tuple[Array, Array]:
        own = generator.integers(1 << 62, size=classes.max(initial=0) + 1)[classes]
        _, first, numbers = np.unique(own + marks, return_index=True, return_inverse=True)
        order = np.argsort(first)
        return np.argsort(order)[numbers], first[order]

    while True:
        classes, first = split(sorts, mixed(last, np.zeros(1, np.int64)))
        while len((finer := split(classes, mixed(step, classes)))[1]) > len(first):
            classes, first = finer
        states = np.arange(len(sorts))
        sending = Matrix.of((states, classes, states * 0 + 1, states * 0), (len(sorts), len(first)))
        model = first[classes]
        equations = [*(step @ sending).parts.values(), *last.parts.values()]
        if (sorts == sorts[model]).all() and not any((m != m[model]).nnz for m in equations):
            return sending, first
