"""Which method answers a request and what it costs; and the comparison of the methods."""

from menages_sym.methods._asymptotics import (
    ASYMPTOTIC_ALGORITHMS,
    expansions_differ,
    family_asymptotics,
    has_direct_expansion,
)
from menages_sym.methods._certificates import (
    MAX_CERTIFICATE_MEGABYTES,
    certificate,
    save_checker,
    verify_certificate,
)
from menages_sym.methods._conjectures import prove_claim, settle
from menages_sym.methods._counted import aligned, relation
from menages_sym.methods._cross_validation import Check, CrossValidation, cross_validate
from menages_sym.methods._expanded import Expanded, own_function
from menages_sym.methods._expanding import expand_recurrence, generic_package
from menages_sym.methods._functions import ALGORITHMS, family_function, family_scheme
from menages_sym.methods._recurrences import family_recurrence, proof, within_complexity
from menages_sym.methods._settling import PROVED, Settlement, settle_claims
from menages_sym.methods._small_families import SEARCHED, small_families
from menages_sym.methods._terms import family_hit_numbers, family_rook_numbers, family_terms
from menages_sym.methods._verification import Verification
from menages_sym.methods.costs import theorem_seconds

__all__ = [
    "ALGORITHMS",
    "ASYMPTOTIC_ALGORITHMS",
    "MAX_CERTIFICATE_MEGABYTES",
    "PROVED",
    "SEARCHED",
    "Check",
    "CrossValidation",
    "Expanded",
    "Settlement",
    "Verification",
    "aligned",
    "certificate",
    "cross_validate",
    "expand_recurrence",
    "expansions_differ",
    "family_asymptotics",
    "family_function",
    "family_hit_numbers",
    "family_recurrence",
    "family_rook_numbers",
    "family_scheme",
    "family_terms",
    "generic_package",
    "has_direct_expansion",
    "own_function",
    "proof",
    "prove_claim",
    "relation",
    "save_checker",
    "settle",
    "settle_claims",
    "small_families",
    "theorem_seconds",
    "verify_certificate",
    "within_complexity",
]
