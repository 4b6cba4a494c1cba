"""The child's half of a measurement. It needs only the standard library."""

import json
import resource
import sys
import time


def report(work, summarize=lambda result: result):
    """Time ``work()``, and print the line that ``measure`` reads."""
    started = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - started
    unit = 1e6 if sys.platform == "darwin" else 1e3
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    print(json.dumps({"seconds": seconds, "megabytes": megabytes, "answer": summarize(result)}))
