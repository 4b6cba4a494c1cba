"""Independent jobs, here or on an executor."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

T = TypeVar("T")


def ordered_results(
    function: Callable[..., T], arguments: Iterable[tuple[Any, ...]], executor: Executor | None
) -> Generator[T, None, None]:
    """Yield ``function(*a)`` for each ``a`` in order. ``arguments`` may be endless.

    Only a few jobs are submitted ahead, and closing the generator cancels them.
    """
    if executor is None:
        yield from (function(*argument) for argument in arguments)
        return
    # Executors do not publish their size; the standard ones and loky keep it here.
    ahead = 2 * getattr(executor, "_max_workers", 16)
    pending: deque[Future[T]] = deque()
    try:
        for argument in arguments:
            pending.append(executor.submit(function, *argument))
            if len(pending) >= ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
