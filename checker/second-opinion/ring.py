"""The ring: its field, variables and term order (format.md, "Ring" and "Polynomials")."""

import operator
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations, product
from typing import Any

from strict_cbor import array, fields, integer, natural, text
from verdicts import MAX_BITS, MAX_INDEX, Budget, Rejected, limit, require

Variable = tuple[int, ...]  # the class, then the value of each letter
Monomial = tuple[tuple[Variable, int], ...]  # variables, descending, with their exponents
Term = tuple[int, Monomial]
Polynomial = tuple[Term, ...]  # monomials descending
Shift = tuple[tuple[int, ...], ...]  # for each axis, the images of 1, 2, ...

MAX_CLASSES = {1: 4096, 2: 10_000}  # in each version
RELATIONS = {">": operator.gt, ">=": operator.ge, "!=": operator.ne}


def ascending(items: Iterable[Any]) -> bool:
    return all(a < b for a, b in pairwise(items))


def sign(items: Sequence[int]) -> int:
    return -1 if sum(a > b for a, b in combinations(items, 2)) % 2 else 1


def multiply(a: Monomial, b: Monomial) -> Monomial:
    exponents = dict(a)
    for variable, exponent in b:
        exponents[variable] = exponents.get(variable, 0) + exponent
    return tuple(sorted(exponents.items(), reverse=True))


def is_prime(n: int) -> bool:
    """Miller-Rabin, with bases that are known to leave no exception below 2^64."""
    bases = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
    if n < 2 or any(n % base == 0 for base in bases):
        return n in bases
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(pow(a, odd, n) == 1 or any(pow(a, odd << i, n) == n - 1 for i in range(twos)) for a in bases)


@dataclass
class TermOrder:
    name: str
    first_eliminated: int  # the number of a class

    def key(self, monomial: Monomial) -> list[tuple[int, Monomial]]:
        """Something that Python orders as this order does monomials."""
        key = []
        for eliminated in (True, False):
            block = tuple(f for f in monomial if (f[0][0] >= self.first_eliminated) == eliminated)
            degree = 0 if self.name == "lex" else sum(exponent for _, exponent in block)
            key.append((degree, tuple((v, -e) for v, e in reversed(block)) if self.name == "degrevlex" else block))
        return key


@dataclass
class VariableClass:
    name: str
    slots: list[int]  # the letter in each slot, by its number among the letters of the class
    axes: list[int]  # the axis of each letter
    conditions: list[tuple[int, str, int]]

    def admits(self, values: Sequence[int]) -> bool:
        return all(RELATIONS[relation](values[a], values[b]) for a, relation, b in self.conditions)

    def written(self, values: Sequence[int]) -> tuple[int, ...]:
        return tuple(values[letter] for letter in self.slots)


def read_class(item: object, axis_of: dict[str, int]) -> VariableClass:
    name_item, slots_item, conditions_item = array(item, 3)
    name, slots = text(name_item), text(slots_item)
    require(re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,31}", name), "a malformed name")
    require(len(slots) <= 7 and all(letter in axis_of for letter in slots), "more than 7 slots, or one on no axis")
    letters = sorted(set(slots))
    conditions = []
    for condition in array(conditions_item):
        left, relation, right = map(text, array(condition, 3))
        require(left in letters and right in letters and relation in RELATIONS, "a malformed condition")
        require(axis_of[left] == axis_of[right], "a condition relates two axes")
        conditions.append((letters.index(left), relation, letters.index(right)))
    require(ascending((a, list(RELATIONS).index(r), b) for a, r, b in conditions), "conditions do not ascend")
    return VariableClass(name, [letters.index(s) for s in slots], [axis_of[s] for s in letters], conditions)


class Ring:
    def __init__(self, item: object, version: int, budget: Budget) -> None:
        axes, skew, field, order, classes, eliminate, symmetric = fields(
            item, "axes", "skew", "field", "order", "classes", "eliminate", "symmetric"
        )
        self.budget = budget
        self.p = natural(field)
        require(self.p == 0 or (self.p < 2**63 and is_prime(self.p)), "the field is not 0 or a prime below 2^63")

        self.axes = [text(axis) for axis in array(axes)]
        require(all(re.fullmatch("[a-z]+", axis) and ascending(axis) for axis in self.axes), "a malformed axis")
        require(len(array(classes)) <= MAX_CLASSES[version], f"more than {MAX_CLASSES[version]} classes")
        axis_of = {letter: number for number, axis in enumerate(self.axes) for letter in axis}
        self.classes = [read_class(c, axis_of) for c in array(classes)]
        used = {letter for c in array(classes) for letter in text(array(c)[1])}
        require(sorted("".join(self.axes)) == sorted(used), "a letter is on two axes, or in no class")
        self.order = self.read_order(order, eliminate)

        self.skew = [text(name) for name in array(skew)]
        self.symmetric = [text(name) for name in array(symmetric)]
        self.unordered = {*self.skew, *self.symmetric}
        require(ascending(self.skew) and ascending(self.symmetric), "symmetric or skew names do not ascend")
        require(set(self.skew).isdisjoint(self.symmetric), "a family is both symmetric and skew")
        self.slot_axes: dict[str, list[int]] = {}
        for c in self.classes:
            slot_axes = [c.axes[letter] for letter in c.slots]
            require(self.slot_axes.setdefault(c.name, slot_axes) == slot_axes, "a family's classes differ in slots")
            require(c.name not in self.unordered or len(set(c.axes)) <= 1, "a symmetric or skew family has two axes")
        require(self.unordered <= set(self.slot_axes), "a symmetric or skew name has no class")
        self.check_spellings()

    def check_spellings(self) -> None:
        """Only the relative order of indices matters, so values up to the number of slots show every clash."""
        seen = set()
        for c in self.classes:
            self.budget.spend(len(c.slots) ** len(c.axes) * (1 + len(c.conditions)))
            found = False
            for values in filter(c.admits, product(range(1, len(c.slots) + 1), repeat=len(c.axes))):
                indices = c.written(values)
                require(c.name not in self.skew or len(set(indices)) == len(indices), "a skew variable's indices agree")
                spelling = (c.name, tuple(sorted(indices)) if c.name in self.unordered else indices)
                require(spelling not in seen, "two variables are written alike")
                seen.add(spelling)
                found = True
            require(found, "a class has no variable")

    def entry(self, name: str, indices: tuple[int, ...]) -> tuple[int, Variable]:
        """What name[indices] means: 1, -1 or 0, times a variable."""
        if name in self.skew and len(set(indices)) < len(indices):
            return 0, ()
        for written in permutations(indices) if name in self.unordered else [indices]:
            self.budget.spend(len(self.classes))
            for number, c in enumerate(self.classes):
                if c.name == name:
                    values = [written[c.slots.index(letter)] for letter in range(len(c.axes))]
                    if c.written(values) == written and c.admits(values):
                        return sign(indices) * sign(written) if name in self.skew else 1, (number, *values)
        raise Rejected(f"the entry {name}{list(indices)} is undefined")

    def reduce(self, c: int) -> int:
        if self.p == 0:
            return c
        return c % self.p if 2 * (c % self.p) <= self.p else c % self.p - self.p

    def collect(self, terms: Iterable[Term]) -> Polynomial:
        """The sum of some terms."""
        total: dict[Monomial, int] = {}
        for c, monomial in terms:
            total[monomial] = total.get(monomial, 0) + c
        left = [(self.reduce(c), monomial) for monomial, c in total.items() if self.reduce(c) != 0]
        return tuple(sorted(left, key=lambda term: self.order.key(term[1]), reverse=True))

    def indices(self, variable: Variable) -> Iterable[tuple[int, int]]:
        """The axis and the value of each letter."""
        return zip(self.classes[variable[0]].axes, variable[1:], strict=True)

    def used_indices(self, polynomial: Polynomial) -> list[list[int]]:
        used = {index for _, monomial in polynomial for variable, _ in monomial for index in self.indices(variable)}
        return [sorted(value for a, value in used if a == axis) for axis in range(len(self.axes))]

    def widths(self, polynomial: Polynomial) -> list[int]:
        return [max(values, default=0) for values in self.used_indices(polynomial)]

    def shift(self, g: Shift, monomial: Monomial) -> Monomial:
        return tuple(((v[0], *[g[axis][value - 1] for axis, value in self.indices(v)]), e) for v, e in monomial)

    def avoids_eliminated(self, polynomial: Polynomial) -> bool:
        return all(v[0] < self.order.first_eliminated for _, monomial in polynomial for v, _ in monomial)

    def read_order(self, name: object, eliminate: object) -> TermOrder:
        require(name in ("lex", "deglex", "degrevlex"), "an unknown term order")
        require(natural(eliminate) <= len(self.classes), "more classes are eliminated than there are")
        return TermOrder(text(name), len(self.classes) - natural(eliminate))

    def read_coefficient(self, item: object) -> int:
        c = integer(item)
        require(c != 0 and self.reduce(c) == c, "a coefficient or a scale is zero or not reduced")
        limit(c.bit_length(), MAX_BITS, "the length of a coefficient")
        return c

    def read_monomial(self, item: object) -> Monomial:
        require(len(array(item)) <= 1000, "a monomial has more than 1000 factors")
        factors = []
        for factor in map(array, array(item)):
            require(factor and natural(factor[0]) < len(self.classes), "a factor has no class")
            number = natural(factor[0])
            c = self.classes[number]
            *values, exponent = (natural(n, 1) for n in array(factor, len(c.axes) + 2)[1:])
            require(c.admits(values), "a variable breaks the conditions of its class")
            limit(max(values, default=0), MAX_INDEX, "an index")
            factors.append(((number, *values), exponent))
        require(ascending(v for v, _ in reversed(factors)), "the variables of a monomial do not descend")
        return tuple(factors)

    def read_polynomial(self, item: object) -> Polynomial:
        terms = [(self.read_coefficient(c), self.read_monomial(m)) for c, m in (array(t, 2) for t in array(item))]
        require(
            ascending(self.order.key(m) for _, m in reversed(terms)), "the monomials of a polynomial do not descend"
        )
        return tuple(terms)
