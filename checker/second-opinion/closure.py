"""From generators to the polynomials whose shifts generate the ideal (format.md, "The closed list")."""

from collections.abc import Iterable, Iterator
from itertools import combinations, permutations, product
from math import comb, factorial, prod

from ring import Monomial, Polynomial, Ring, Term, multiply, sign
from strict_cbor import array, fields, natural, text
from verdicts import MAX_EXPANSION, limit, require


def closed_list(ring: Ring, generators: object, symmetry: str) -> list[Polynomial]:
    found: set[Polynomial] = set()
    for generator in array(generators):
        if isinstance(generator, dict):
            size, name = array(fields(generator, "minors")[0], 2)
            found.update(minors(ring, natural(size, 1), text(name)))
        elif symmetry == "sym":
            found.update(permuted(ring, ring.read_polynomial(generator)))
        else:
            found.add(ring.read_polynomial(generator))
    return sorted({p if p[0][0] > 0 else tuple((-c, m) for c, m in p) for p in found if p})


def product_of_entries(ring: Ring, c: int, entries: Iterable[tuple[str, tuple[int, ...], int]]) -> Term:
    """c times some entries, each given as a name, indices and an exponent."""
    monomial: Monomial = ()
    for name, indices, exponent in entries:
        ring.budget.spend(5 + len(monomial))
        unit, variable = ring.entry(name, indices)
        c *= unit if exponent % 2 else abs(unit)
        if unit != 0:
            monomial = multiply(monomial, ((variable, exponent),))
    return c, monomial


def permuted(ring: Ring, polynomial: Polynomial) -> Iterator[Polynomial]:
    used = ring.used_indices(polynomial)
    limit(prod(factorial(len(values)) for values in used) * len(polynomial), MAX_EXPANSION, "a closed list")
    for images in product(*(permutations(range(1, len(values) + 1)) for values in used)):
        image = [dict(zip(old, new, strict=True)) for old, new in zip(used, images, strict=True)]
        terms = []
        for coefficient, monomial in polynomial:
            entries = []
            for variable, exponent in monomial:
                c = ring.classes[variable[0]]
                values = [image[axis][value] for axis, value in ring.indices(variable)]
                entries.append((c.name, c.written(values), exponent))
            terms.append(product_of_entries(ring, coefficient, entries))
        yield ring.collect(terms)


def minors(ring: Ring, t: int, name: str) -> Iterator[Polynomial]:
    axes = ring.slot_axes.get(name, [])
    require(len(axes) == 2, "minors of a name that does not have two indices")
    limit(t, 7, "the size of a minor")
    span = 2 * t if axes[0] == axes[1] else t
    limit(sum(comb(k, t) * comb(t, k - t) for k in range(t, span + 1)) * factorial(t), MAX_EXPANSION, "a closed list")
    for rows, columns in product(combinations(range(1, span + 1), t), repeat=2):
        if len({*rows, *columns}) == max(rows + columns):
            yield ring.collect(
                product_of_entries(ring, sign(order), [(name, at, 1) for at in zip(rows, order, strict=True)])
                for order in permutations(columns)
            )
