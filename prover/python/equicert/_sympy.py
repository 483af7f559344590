"""Expressions and polynomials of SymPy, in symbols and in indexed variables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement, PolyRing

from ._arguments import Arguments, Item, origin
from ._names import Names
from ._system import INEXACT, System, Unusable, blaming, refuse_idle_symmetry
from ._terms import Variable, number, terms

LETTERS = "ijklmno"
# Python refuses to print an integer of more than about 14,000 bits.
PRINTABLE_BITS = 10_000


def parts(value: Any) -> Iterable[Any] | None:
    if isinstance(value, PolyRing):
        return list(value.gens)
    if isinstance(value, sympy.Dict):
        return dict(value)
    kinds = (sympy.MatrixBase, sympy.Tuple, sympy.FiniteSet, sympy.GroebnerBasis)
    return list(value) if isinstance(value, kinds) else None


def _expression(value: Any) -> Any:
    expression = value.as_expr() if isinstance(value, sympy.Poly | PolyElement | FracElement) else value
    if not isinstance(expression, sympy.Basic):
        raise Unusable(f"a polynomial is needed, not an object of type {type(value).__name__}")
    return expression.doit() if expression.has(sympy.Sum, sympy.Product, sympy.Determinant) else expression


def _leaves(expression: Any) -> Iterator[Any]:
    """The variables and numbers of a rational function or an equation. Anything else is refused."""
    if isinstance(expression, sympy.Add | sympy.Mul | sympy.Equality | sympy.Unequality):
        for argument in expression.args:
            yield from _leaves(argument)
    elif isinstance(expression, sympy.Pow) and expression.exp.is_Integer:
        yield from _leaves(expression.base)
    elif isinstance(expression, sympy.Float):
        raise Unusable(f"{expression} {INEXACT}, such as Rational(1, 2)")
    elif not isinstance(expression, sympy.Symbol | sympy.Indexed | sympy.IndexedBase | sympy.Rational):
        raise Unusable(f"`{expression}` cannot be part of a polynomial with rational coefficients")
    elif expression.is_commutative is False:
        raise Unusable(f"`{expression}` does not commute")
    else:
        yield expression


def _label(symbol: Any) -> str:
    """A dummy differs from every symbol, and its number must not reach the statement."""
    return f"{symbol.name}#{symbol.dummy_index}" if isinstance(symbol, sympy.Dummy) else str(symbol.name)


def _alphabetical(variable: Any) -> list[str | int]:
    """Puts x2 before x10."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split("([0-9]+)", str(variable)))]


class SymPy(System):
    def __init__(self, names: Names, objects: Sequence[Item]) -> None:
        super().__init__(names)
        self.symbols: dict[str, Any] = {}
        self.bases: dict[str, Any] = {}
        self.indexed: set[Any] = set()
        # The first `Poly` or element of a ring. Results are of its kind.
        self.model: Any = None
        for place, value in objects:
            with blaming(place):
                self._admit(value, place)
        names.add([*self.bases, *self.symbols])

    def _admit(self, value: Any, place: str) -> None:
        leaves = list(_leaves(_expression(value)))
        if isinstance(value, sympy.Poly | PolyElement):
            self.model = value if self.model is None else self.model
            domain = value.domain if isinstance(value, sympy.Poly) else value.ring.domain
            leaves += [leaf for generator in _generators(value) for leaf in _leaves(generator)]
            if domain.is_FiniteField:
                self.characteristics[place] = int(domain.characteristic())
        for leaf in leaves:
            if isinstance(leaf, sympy.Indexed):
                self.indexed.add(leaf)
                leaf = leaf.base
            known = self.bases if isinstance(leaf, sympy.IndexedBase) else self.symbols
            if not leaf.is_Rational and known.setdefault(_label(leaf), leaf) != leaf:
                raise Unusable(f"two different symbols are called `{leaf}`; give both the same assumptions")

    def complete(self, arguments: Arguments) -> None:
        self.imply_field(arguments)
        if "form" in arguments or "kernel_of" in arguments or arguments.texts("variables"):
            return
        if isinstance(self.model, PolyElement):
            order = str(self.model.ring.order)
            arguments.default("order", {"grlex": "deglex", "grevlex": "degrevlex"}.get(order, order))
        if "variables" in arguments:
            return
        if "symmetry" in arguments and self.indexed:
            found = [*self.symbols.values(), *self.bases.values()]
        else:
            refuse_idle_symmetry(arguments)
            found = [*self.symbols.values(), *self.indexed]
        given = [] if self.model is None else [v for v in _generators(self.model) if v in found]
        variables = given + sorted((v for v in found if v not in given), key=_alphabetical)
        eliminated = {str(item.value) for item in arguments.lists.get("eliminate", [])}
        if "weights" not in arguments:
            variables.sort(key=lambda variable: str(variable) not in eliminated)
        arguments.put("variables", variables)

    def polynomial(self, value: Any) -> str:
        if origin(value) != "sympy":
            return super().polynomial(value)
        expression = _expression(value)
        if isinstance(expression, sympy.Equality | sympy.Unequality):
            sign = "=" if isinstance(expression, sympy.Equality) else "!="
            return f"{self.polynomial(expression.lhs)} {sign} {self.polynomial(expression.rhs)}"
        leaves = (leaf for leaf in set(_leaves(expression)) if not leaf.is_Rational or _is_long(leaf))
        renamed = expression.xreplace({leaf: sympy.Symbol(self._leaf(leaf)) for leaf in leaves})
        return str(sympy.sstr(renamed, order="none")).replace("**", "^")

    def _leaf(self, leaf: Any) -> str:
        if leaf.is_Rational:
            return f"({number(Fraction(leaf.p, leaf.q))})"
        if isinstance(leaf, sympy.Indexed):
            return f"{self._leaf(leaf.base)}[{','.join(map(str, leaf.indices))}]"
        return self.names.name_of[_label(leaf)]

    def declaration(self, value: Any) -> str:
        variable = _expression(value) if origin(value) else value
        if isinstance(variable, sympy.IndexedBase):
            ranks = {len(used.indices) for used in self.indexed if used.base == variable}
            return f"{self._leaf(variable)}[{','.join(LETTERS[: min(ranks, default=1)])}]"
        if isinstance(variable, sympy.Indexed):
            finite = [i for i in variable.indices if isinstance(i, sympy.Idx) and i.upper is not None]
            ranges = dict.fromkeys(f"{i}={i.lower}..{i.upper}" for i in finite if i.upper.is_Integer)
            return f"{self._leaf(variable)} {', '.join(ranges)}".strip()
        return self._leaf(variable) if isinstance(variable, sympy.Symbol) else super().declaration(value)

    def families(self, value: Any) -> list[str]:
        return [self._leaf(value)] if isinstance(value, sympy.IndexedBase) else super().families(value)

    def read(self, polynomials: Sequence[str], characteristic: int) -> list[Any]:
        expanded = [terms(polynomial) for polynomial in polynomials]
        images = {v: self._object(v) for v in sorted({v for each in expanded for term in each for v in term.powers})}
        expressions = [
            sympy.Add(*(sympy.Mul(c, *(images[v] ** power for v, power in powers.items())) for c, powers in each))
            for each in expanded
        ]
        if self.model is None:
            return expressions
        used = (image.as_coeff_Mul()[1] for image in images.values())
        generators = list(dict.fromkeys([*_generators(self.model), *used]))
        domain = sympy.GF(characteristic) if characteristic else sympy.QQ
        if isinstance(self.model, sympy.Poly):
            return [sympy.Poly(expression, *generators, domain=domain) for expression in expressions]
        ring = PolyRing(generators, domain, self.model.ring.order)
        return [ring.from_expr(expression) for expression in expressions]

    def _object(self, variable: Variable) -> Any:
        base = self.bases.get(self.names.label_of.get(variable.name, variable.name))
        if variable.indices and (base is not None or self.names.like_siblings(variable) is None):
            return (sympy.IndexedBase(variable.name) if base is None else base)[variable.indices]
        label, sign = self.names.find(variable)
        return sign * (self.symbols[label] if label in self.symbols else sympy.Symbol(label))


def _generators(polynomial: Any) -> Sequence[Any]:
    return tuple(polynomial.gens if isinstance(polynomial, sympy.Poly) else polynomial.ring.symbols)


def _is_long(rational: Any) -> bool:
    return bool(max(abs(rational.p), rational.q).bit_length() > PRINTABLE_BITS)
