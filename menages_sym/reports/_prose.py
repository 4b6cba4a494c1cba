"""Prose: our own sentences, with each formula as plain text between dollar signs.

One wording serves every format. A user's text, such as a title, is never treated as prose.
"""

import re
from collections.abc import Callable

# In this order: a later sign is part of an earlier one, or of its translation.
_SIGNS = {
    "{}": r"\emptyset ",
    "{": r"\lbrace ",
    "}": r"\rbrace ",
    "...": r"\ldots ",
    "..": r", \ldots, ",
    ">=": r"\ge ",
    " X ": r" \times ",
    "-> oo": r"\to \infty",
}


def plain(prose: str) -> str:
    """Write prose as plain text.

    >>> plain("for $n >= 2$")
    'for n >= 2'
    """
    return prose.replace("$", "")


def typeset(prose: str, words: Callable[[str], str], formula: Callable[[str], str]) -> str:
    r"""Pass the words through one function, and each formula, in LaTeX, through the other.

    >>> print(typeset("of $1..n$", str.upper, "<{}>".format))
    OF <1, \ldots, n>
    """
    parts = enumerate(prose.split("$"))
    return "".join(formula(_latex(part)) if k % 2 else words(part) for k, part in parts)


def _latex(formula: str) -> str:
    for sign, command in _SIGNS.items():
        formula = formula.replace(sign, command)
    formula = re.sub(r"_(?:\((\w+)\)|(\d\d+))", r"_{\1\2}", formula)
    return " ".join(formula.split())
