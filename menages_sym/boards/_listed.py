"""What ``Board.permutations`` returns."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import islice


@dataclass(frozen=True, eq=False)
class Permutations(Iterator[tuple[int, ...]]):
    """A lazy iterator. ``in`` tests against the definition, and does not advance the iterator."""

    shape: tuple[int, int]
    _remaining: Iterator[tuple[int, ...]] = field(repr=False)
    _admits: Callable[[Sequence[int]], bool] = field(repr=False)
    """Tests a list of each row's column, from 0. A board with more rows is transposed first."""

    def __next__(self) -> tuple[int, ...]:
        return next(self._remaining)

    def __contains__(self, permutation: object) -> bool:
        rows, columns = self.shape
        if not isinstance(permutation, Iterable) or isinstance(permutation, Set | Mapping):
            return False
        images = list(islice(permutation, rows + 1))
        try:
            row_of = {j: i for i, j in enumerate(images)}
        except TypeError:  # an entry that cannot be hashed is no number
            return False
        rooks = [(row_of[j + 1], j) for j in range(columns) if j + 1 in row_of]
        is_full = len(rooks) == min(rows, columns)
        if not (is_full and len(images) == rows == len(rooks) + images.count(0)):
            return False
        if rows > columns:
            return self._admits([i for i, _ in rooks])
        return self._admits([j for _, j in sorted(rooks)])
