"""Buchberger's criterion on orbit representatives (format.md, "Pairs"; soundness.md, "The pairs")."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb, prod

from combinations import Facts, Numbering, Replay, Shifted
from division import divide, read_table, vector
from ring import Monomial, Ring, Shift, Term, Variable
from strict_cbor import array, groups
from verdicts import Rejected, require

Moves = dict[tuple[int, int], int]  # for an axis and an index, image minus index


@dataclass
class Lead:
    """The leading monomial of a shifted element, and its key."""

    monomial: Monomial
    key: tuple[int, ...]


@dataclass
class Counts:
    chained: int = 0
    replayed: int = 0
    steps: int = 0


def lcm(a: Monomial, b: Monomial) -> Monomial:
    exponents = dict(a)
    for variable, exponent in b:
        exponents[variable] = max(exponents.get(variable, 0), exponent)
    return tuple(sorted(exponents.items(), reverse=True))


def quotient(a: Monomial, divisor: Monomial) -> Monomial:
    less = dict(divisor)
    return tuple((v, e - less.get(v, 0)) for v, e in a if e > less.get(v, 0))


def extend(ring: Ring, moves: Moves, variable: Variable, image: Variable) -> Moves | None:
    """`moves` and sending `variable` to `image`, if one shift can do all that."""
    moves = dict(moves)
    for (axis, index), target in zip(ring.indices(variable), image[1:], strict=True):
        move = target - index
        if move < 0:
            return None
        for (a, i), m in moves.items():
            if a == axis and ((i <= index and m > move) or (i >= index and m < move)):
                return None
        moves[axis, index] = move
    return moves


def smallest_images(moves: Moves, widths: list[int]) -> Iterator[int]:
    """Axis after axis, the images under the smallest shift that makes these moves."""
    for axis, width in enumerate(widths):
        move = 0
        for index in range(1, width + 1):
            move = moves.get((axis, index), move)
            yield index + move


def dividing_shifts(basis: Facts, monomial: Monomial) -> Iterator[Lead]:
    """Every leading monomial of a shift of the basis that divides `monomial`.

    Shifts that differ only on indices which the leading monomial skips give it once, with the smallest of their keys.
    That one precedes whatever any of them precedes.
    """
    for b, polynomial in enumerate(basis.polynomials):
        lead = polynomial[0][1]
        stack: list[tuple[Moves, Monomial]] = [({}, ())]
        while stack:
            moves, placed = stack.pop()
            basis.ring.budget.spend(1 + len(monomial))
            if len(placed) == len(lead):
                yield Lead(placed, (b, *smallest_images(moves, basis.ring.widths(polynomial[:1]))))
                continue
            variable, exponent = lead[len(placed)]
            for image, available in monomial:
                if image[0] == variable[0] and available >= exponent:
                    extended = extend(basis.ring, moves, variable, image)
                    if extended is not None:
                        stack.append((extended, (*placed, (image, exponent))))


def interleavings(left: list[int], right: list[int]) -> Iterator[tuple[Shift, Shift]]:
    """The pairs of shifts of these widths that leave no gap, in the order of their words."""
    if not left:
        yield (), ()
        return
    for earlier_g, earlier_h in interleavings(left[:-1], right[:-1]):
        stack: list[tuple[int, tuple[int, ...], tuple[int, ...]]] = [(1, (), ())]
        while stack:
            position, g, h = stack.pop()
            more_g, more_h = len(g) < left[-1], len(h) < right[-1]
            if more_g and more_h:  # the digit 3, which comes off the stack last
                stack.append((position + 1, (*g, position), (*h, position)))
            if more_h:  # the digit 2
                stack.append((position + 1, g, (*h, position)))
            if more_g:  # the digit 1
                stack.append((position + 1, (*g, position), h))
            if not more_g and not more_h:
                yield (*earlier_g, g), (*earlier_h, h)


def pay_for_representatives(basis: Facts) -> None:
    """Counts the interleavings, by Delannoy numbers, before any is visited."""
    for widths in basis.widths:
        basis.ring.budget.spend(3 ** sum(widths))  # a lower bound that keeps the numbers below small
    for left, right in combinations_with_replacement(basis.widths, 2):
        on_each_axis = [
            sum(comb(m, k) * comb(n, k) * 2**k for k in range(m + 1)) for m, n in zip(left, right, strict=True)
        ]
        basis.ring.budget.spend(5 * prod(on_each_axis))


def overlapping(basis: Facts) -> Iterator[tuple[int, Shifted, Shifted, Lead, Lead]]:
    """In order, the representatives that are not coprime: number among those of b and c, pair, their leads."""

    @lru_cache(maxsize=100_000)
    def lead(b: int, g: Shift) -> tuple[Lead, frozenset[Variable]]:
        monomial = basis.ring.shift(g, basis.polynomials[b][0][1])
        widths = basis.ring.widths(basis.polynomials[b][:1])
        key = (b, *(image for images, width in zip(g, widths, strict=True) for image in images[:width]))
        return Lead(monomial, key), frozenset(variable for variable, _ in monomial)

    pay_for_representatives(basis)
    for b, c in combinations_with_replacement(range(len(basis.polynomials)), 2):
        number = 0
        for g, h in interleavings(basis.widths[b], basis.widths[c]):
            if b == c and g >= h:  # g < h says that the first digit other than 3 is a 1
                continue
            (lead_f, variables_f), (lead_h, variables_h) = lead(b, g), lead(c, h)
            if not variables_f.isdisjoint(variables_h):
                yield number, (b, g), (c, h), lead_f, lead_h
                number += 1


def is_chain(f: Lead, h: Lead, k: Lead, strict: bool) -> bool:
    whole = lcm(f.monomial, h.monomial)
    return (
        lcm(whole, k.monomial) == whole
        and (lcm(k.monomial, h.monomial) != whole or (not strict and k.key < f.key))
        and (lcm(f.monomial, k.monomial) != whole or (not strict and k.key < h.key))
    )


def without_chain(basis: Facts, counts: Counts, strict: bool) -> Iterator[tuple[Shifted, Shifted]]:
    """In order, the overlapping representatives that have no chain. The others are counted."""
    last: Lead | None = None  # neighbouring pairs often have the same k, so it is tried first
    for _, f, h, lead_f, lead_h in overlapping(basis):
        basis.ring.budget.spend(len(lead_f.monomial) + len(lead_h.monomial))
        if last is None or not is_chain(lead_f, lead_h, last, strict):
            candidates = dividing_shifts(basis, lcm(lead_f.monomial, lead_h.monomial))
            last = next((k for k in candidates if is_chain(lead_f, lead_h, k, strict)), None)
        if last is None:
            yield f, h
        else:
            counts.chained += 1


def s_polynomial(basis: Facts, f: Shifted, h: Shifted) -> tuple[list[Term], Monomial]:
    """The terms of S(f, h), and L."""
    (lc_f, lm_f), (lc_h, lm_h) = basis.multiple(f, 1, ())[0], basis.multiple(h, 1, ())[0]
    whole = lcm(lm_f, lm_h)
    return basis.multiple(f, lc_h, quotient(whole, lm_f)) + basis.multiple(h, -lc_f, quotient(whole, lm_h)), whole


def verify_replay(basis: Facts, replay: Replay | None, f: Shifted, h: Shifted, counts: Counts) -> None:
    what = f"the pair {f}, {h}"
    if replay is None or replay[:2] != (f, h):
        raise Rejected(f"the next replay is not that of {what}")
    s, whole = s_polynomial(basis, f, h)
    basis.verify(what, s, replay[2], below=whole)
    counts.replayed += 1
    counts.steps += len(replay[2].steps)


def verify_with_strict_chains(basis: Facts, replays: Iterator[Replay]) -> Counts:
    """A file of version 1."""
    counts = Counts()
    for f, h in without_chain(basis, counts, strict=True):
        verify_replay(basis, next(replays, None), f, h, counts)
    require(next(replays, None) is None, "a replay is left over")
    return counts


def verify_without_chains(basis: Facts, shards: list[Iterator[Replay]]) -> Counts:
    """A folder with `shards`."""
    counts = Counts()
    for number, f, h, _, _ in overlapping(basis):
        verify_replay(basis, next(shards[(f[0] + h[0] + number) % len(shards)], None), f, h, counts)
    require(all(next(shard, None) is None for shard in shards), "a replay is left over")
    return counts


def replay_tables(basis: Facts, parts: Iterable[list[object]], counts: Counts) -> set[tuple[Shifted, Shifted]]:
    """Replays whichever pairs the parts list, and returns them."""
    ring = basis.ring
    replayed = set()
    for items in parts:
        numbering = Numbering(ring)
        for rows, pairs in (array(item, 2) for item in items):
            table = [(ring.order.key(row.lead), row) for row in read_table(rows, basis, ring.order, numbering)]
            require(array(pairs), "a table has no pair")
            for first, second in groups(pairs, 2):
                f, h = numbering.read_shifted(first), numbering.read_shifted(second)
                require((f, h) not in replayed, f"the pair {f}, {h} is replayed twice")
                s, whole = s_polynomial(basis, f, h)
                bound = ring.order.key(whole)
                ring.budget.spend(len(table))
                left, steps = divide(ring, vector(ring, s), [row for key, row in table if key < bound])
                require(not left, f"the division for the pair {f}, {h} does not leave 0")
                replayed.add((f, h))
                counts.replayed += 1
                counts.steps += steps
    return replayed


def verify_with_tables(basis: Facts, shards: Sequence[Iterable[list[object]]]) -> Counts:
    """A folder with `chained_shards`, or a file of version 2, whose parts count as a single shard."""
    counts = Counts()
    replayed = [replay_tables(basis, parts, counts) for parts in shards]
    for f, h in without_chain(basis, counts, strict=False):
        in_its_shard = replayed[h[0] % len(shards)]
        require((f, h) in in_its_shard, f"the pair {f}, {h} has no chain and no replay")
        in_its_shard.remove((f, h))
    require(not any(replayed), "a replay is left over")
    return counts
