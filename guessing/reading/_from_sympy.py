"""A SymPy equation or generating function, read from its tree."""

from functools import reduce

import sympy
from sympy.core.function import AppliedUndef

from guessing._errors import InputError
from guessing.exact import brief
from guessing.reading import _forms
from guessing.reading._equation import Equation, Statement
from guessing.reading._forms import MAX_NESTING, Arithmetic, Form, FormError
from guessing.reading._parts import Formula, PartArithmetic, variable_among

_LENGTH = 10**7  # a tree is allowed the work of a text this long


def from_sympy(given: object) -> Equation:
    """Read an ``Eq``, or an expression that stands for ``expression = 0``."""
    if not isinstance(given, sympy.Eq | sympy.Expr):
        raise InputError(f"an equation must be text or a SymPy Eq, not {brief(given)}")
    sides = given.args if isinstance(given, sympy.Eq) else (given, sympy.S.Zero)
    tree = _Tree()
    left, right = (tree.form(side, 0) for side in sides)
    stated = Statement(tree.names.get("name", "a"), tree.names.get("letter", "n"))
    return Equation(left, right, tree.arithmetic, stated)


def function_from_sympy(given: object) -> Formula:
    """Read an expression in one symbol, or an ``Eq`` for an unknown function of it."""
    if not isinstance(given, sympy.Eq | sympy.Expr):
        raise InputError(f"a generating function must be text or from SymPy, not {brief(given)}")
    tree = _FunctionTree(variable_among({str(symbol) for symbol in given.free_symbols}))
    sides = given.args if isinstance(given, sympy.Eq) else (given,)
    return tree.arithmetic.formula([[tree.form(side, 0) for side in sides]])


class _Tree:
    def __init__(self) -> None:
        self.arithmetic = Arithmetic(_LENGTH)
        self.names: dict[str, str] = {}

    def form(self, node: sympy.Basic, depth: int) -> Form:
        if depth > 3 * MAX_NESTING:  # a bracket holds a sum of products of powers
            raise InputError("the equation is nested too deeply")
        children = node.indices if isinstance(node, sympy.Indexed) else node.args
        parts = [self.form(child, depth + 1) for child in children]
        try:
            return self._combined(node, parts)
        except FormError as error:
            raise InputError(f"cannot read the equation at {brief(node)}: {error}") from None

    def _combined(self, node: sympy.Basic, parts: list[Form]) -> Form:
        arithmetic = self.arithmetic
        if isinstance(node, AppliedUndef | sympy.Indexed) and len(parts) == 1:
            self._name("name", str(node.base if isinstance(node, sympy.Indexed) else node.func))
            return _forms.term(parts[0])
        if isinstance(node, sympy.Symbol):
            self._name("letter", node.name)
            return _forms.polynomial(0, 1)
        if isinstance(node, sympy.Rational):
            top, bottom = _forms.polynomial(int(node.p)), _forms.polynomial(int(node.q))
            return arithmetic.product(top, arithmetic.reciprocal(bottom))
        if isinstance(node, sympy.Add):
            return arithmetic.sum(parts)
        if isinstance(node, sympy.Mul):
            return reduce(arithmetic.product, parts)
        if isinstance(node, sympy.Pow):
            return arithmetic.power(*parts)
        if isinstance(node, sympy.factorial):
            return arithmetic.factorial(*parts)
        if isinstance(node, sympy.binomial):
            return arithmetic.binomial(*parts)
        raise FormError("only exact rational numbers, the index and the sequence are known")

    def _name(self, role: str, name: str) -> None:
        if self.names.setdefault(role, name) != name:
            raise FormError(f"it has both {self.names[role]} and {name}, and may have only one")


class _FunctionTree(_Tree):
    arithmetic: PartArithmetic

    def __init__(self, letter: str) -> None:
        super().__init__()
        self.arithmetic = PartArithmetic(_LENGTH // 100, letter)

    def form(self, node: sympy.Basic, depth: int) -> Form:
        if not isinstance(node, sympy.hyper):
            return super().form(node, depth)
        lists = node.ap, node.bq, [node.argument]
        groups = [[self.form(child, depth + 1) for child in group] for group in lists]
        return self.arithmetic.applied("hypergeom", groups)

    def _combined(self, node: sympy.Basic, parts: list[Form]) -> Form:
        if isinstance(node, sympy.Function):
            return self.arithmetic.applied(str(node.func), [[part] for part in parts])
        if isinstance(node, sympy.Symbol | sympy.NumberSymbol):
            if str(node) != self.arithmetic.letter:
                return self.arithmetic.applied(str(node), [])
        elif not isinstance(node, sympy.Rational | sympy.Add | sympy.Mul | sympy.Pow):
            raise FormError("only exact rational numbers and the usual functions are known")
        return super()._combined(node, parts)
