"""Prove R. H. Hardin's empirical recurrence for OEIS A189581.

To settle a similar conjecture, replace the set, the multipliers and the first terms.

    python research/prove_hardin.py [CERTIFICATE]
"""

import argparse
from pathlib import Path

from guessing import Recurrence
from menages_sym import RestrictedPermutations, verify_certificate

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("certificate", nargs="?", type=Path, help="where to save the proof")
options = parser.parse_args()

family = RestrictedPermutations(allowed={-4, -3, 0, 1, 2})

# From the entry: the multipliers of a(n-1), ..., a(n-15), and a(1), ..., a(15).
multipliers = [1, 0, 2, 3, 5, 5, 0, -1, -6, -1, -3, -1, 1, 0, 1]
first_terms = [1, 1, 1, 4, 13, 26, 48, 95, 205, 456, 974, 2024, 4225, 8930, 18977]
conjecture = Recurrence([[-c] for c in reversed(multipliers)] + [[1]], first_terms, offset=1)

# A false conjecture raises VerificationError, which says where it fails.
theorem = family.prove(conjecture)
print(theorem.export("oeis"))

certificate = family.certificate(theorem)
print(verify_certificate(certificate))
if options.certificate:
    options.certificate.write_text(certificate)
