"""A recurrence in the syntax of other systems. Each program defines a function ``a``."""

from collections.abc import Sequence

from guessing._exact.bivariate import Table
from guessing._exact.formulas import TEXT, shifted
from guessing._exact.numbers import Rational, decimal
from guessing._writing import falling, sides, solved_form

SYSTEMS = ("maple", "mathematica", "pari", "oeis")


def export(
    system: str, operator: Table, initial: Sequence[Rational], offset: int, start: int, proved: bool
) -> str:
    """Write a program, or for the OEIS a formula line."""
    if system == "oeis":
        left, right = sides(operator, TEXT)
        equation = f"{left} = {right} for n >= {start + len(operator) - 1}."
        return equation if proved else f"Conjecture: {equation}"

    def term(back: int) -> str:
        if system == "pari":
            return f"v[{shifted(1 - offset - back)}]"
        return f"a({shifted(-back)})" if system == "maple" else f"a[{shifted(-back)}]"

    lead, rest = solved_form(operator)
    step = TEXT.combination((falling(TEXT, p), term(j)) for j, p in enumerate(rest, 1))
    if lead != (1,):
        step = f"({step})/({TEXT.combination([(falling(TEXT, lead), '')])})"
    values, first = ", ".join(map(decimal, initial)), offset + len(initial)
    note = "The recurrence is " + ("proved." if proved else "not proved.")
    if system == "maple":
        known = f"[{values}][{shifted(1 - offset)}]"
        body = f"if n < {first} then {known} else {step} end if"
        return f"# {note}\na := proc(n) option remember; {body} end proc:"
    if system == "mathematica":
        known = "".join(f"a[{n}] = {decimal(a)}; " for n, a in enumerate(initial, offset))
        # Filling upwards stays clear of $RecursionLimit.
        fill = f"Do[a[n] = {step}, {{n, next, m}}]; next = m + 1; a[m]"
        rule = f"Module[{{next = {first}}}, a[m_Integer /; m >= next] := ({fill})];"
        return f"(* {note} *)\nClear[a]; {known}\n{rule}"
    size = f"N + {1 - offset}".replace("+ -", "- ")
    return (
        f"\\\\ {note}\na(N) = my(v = Vec([{values}], max({len(initial)}, {size}))); "
        f"for(n = {first}, N, {term(0)} = {step}); v[{size}];"
    )
