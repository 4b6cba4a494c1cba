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


def fingerprint(numbers, projective=False):
    """Hash a list of integers; if ``projective``, up to a common factor."""
    prime = 2**61 - 1
    residues = [int(number) % prime for number in numbers]
    scale = pow(residues[-1], -1, prime) if projective else 1
    return [
        len(residues),
        sum(r * scale * pow(3, k, prime) for k, r in enumerate(residues)) % prime,
    ]
