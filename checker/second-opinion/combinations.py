"""Reading combinations and adding them up (format.md, "Steps and combinations")."""

from collections.abc import Iterable
from dataclasses import dataclass

from ring import Monomial, Polynomial, Ring, Shift, Term, ascending, multiply
from strict_cbor import array, groups, natural
from verdicts import MAX_INDEX, limit, require

Shifted = tuple[int, Shift]  # the number of a fact, and a shift
Step = tuple[Shifted, int, Monomial]


@dataclass
class Combination:
    scale: int
    steps: list[Step]


Replay = tuple[Shifted, Shifted, Combination]


class Numbering:
    """The shifted facts and multipliers written out so far. Items must be read in the order of the file."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.shifted: list[Shifted] = []
        self.multipliers: list[Monomial] = []
        self.seen: set[Shifted | Monomial] = set()

    def read_shifted(self, item: object) -> Shifted:
        if isinstance(item, int):
            require(0 <= item < len(self.shifted), "no shifted fact has this number")
            return self.shifted[item]
        fact, *axes = array(item, 1 + len(self.ring.axes))
        shift = tuple(tuple(natural(image, 1) for image in array(images)) for images in axes)
        require(all(map(ascending, shift)), "the images of a shift do not ascend")
        limit(max((images[-1] for images in shift if images), default=0), MAX_INDEX, "an index")
        shifted = (natural(fact), shift)
        require(shifted not in self.seen, "a shifted fact is written out twice")
        self.seen.add(shifted)
        self.shifted.append(shifted)
        return shifted

    def read_multiplier(self, item: object) -> Monomial:
        if isinstance(item, int):
            require(0 <= item < len(self.multipliers), "no multiplier has this number")
            return self.multipliers[item]
        multiplier = self.ring.read_monomial(item)
        require(multiplier not in self.seen, "a multiplier is written out twice")
        self.seen.add(multiplier)
        self.multipliers.append(multiplier)
        return multiplier

    def read_rows(self, item: object) -> list[tuple[Shifted, Monomial]]:
        return [(self.read_shifted(shifted), self.read_multiplier(m)) for shifted, m in groups(item, 2)]

    def read_steps(self, item: object) -> list[Step]:
        return [
            (self.read_shifted(shifted), self.ring.read_coefficient(c), self.read_multiplier(multiplier))
            for shifted, c, multiplier in groups(item, 3)
        ]

    def read_combination(self, item: object) -> Combination:
        items = array(item)
        require(len(items) % 3 == 1, "a combination is not a scale and three items for each step")
        return Combination(self.ring.read_coefficient(items[0]), self.read_steps(items[1:]))

    def read_replay(self, item: object) -> Replay:
        f, h, combination = array(item, 3)
        return self.read_shifted(f), self.read_shifted(h), self.read_combination(combination)


class Facts:
    """Polynomials that combinations may use. The scale of each verified combination is added to `inverted`."""

    def __init__(self, ring: Ring, polynomials: Iterable[Polynomial], inverted: set[int]) -> None:
        self.ring = ring
        self.inverted = inverted
        self.polynomials: list[Polynomial] = []
        self.widths: list[list[int]] = []
        for polynomial in polynomials:
            self.append(polynomial)

    def append(self, polynomial: Polynomial) -> None:
        self.polynomials.append(polynomial)
        self.widths.append(self.ring.widths(polynomial))

    def forget(self, number: int) -> None:
        require(number < len(self.polynomials), "a fact to forget is not there")
        self.polynomials[number] = ()
        self.widths[number] = self.ring.widths(())

    def multiple(self, shifted: Shifted, coefficient: int, multiplier: Monomial) -> list[Term]:
        """The terms of coefficient * multiplier * g(b), the leading one first."""
        b, g = shifted
        require(b < len(self.polynomials), "a step names a fact that is not there")
        require([len(images) for images in g] == self.widths[b], "a shift does not have the width of its fact")
        self.ring.budget.spend(sum(1 + len(m) + len(multiplier) for _, m in self.polynomials[b]))
        return [(coefficient * c, multiply(multiplier, self.ring.shift(g, m))) for c, m in self.polynomials[b]]

    def verify(
        self,
        what: str,
        target: Iterable[Term],
        combination: Combination,
        remainder: Polynomial = (),
        below: Monomial | None = None,
    ) -> None:
        """scale * target - remainder is the sum of the steps, each of which leads with less than `below`."""
        terms = [(-combination.scale * c, m) for c, m in target] + list(remainder)
        for step in combination.steps:
            multiple = self.multiple(*step)
            if below is not None:
                key = self.ring.order.key
                require(key(multiple[0][1]) < key(below), f"a step for {what} is not below the lcm")
            terms += multiple
        require(self.ring.collect(terms) == (), f"the combination for {what} does not add up")
        self.inverted.add(abs(combination.scale))
