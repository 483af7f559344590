"""Buchberger's criterion on orbit representatives (format.md, "Replays"; soundness.md, "The pairs")."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb, prod

from combinations import Facts, Replay, Shifted
from ring import Monomial, Ring, Shift, Variable
from verdicts import Rejected, require

Moves = dict[tuple[int, int], int]  # for an axis and an index, image minus index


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


def dividing_shifts(basis: Facts, monomial: Monomial) -> Iterator[Monomial]:
    """Every leading monomial of a shift of the basis that divides `monomial`."""
    for polynomial in basis.polynomials:
        lead = polynomial[0][1]
        stack: list[tuple[Moves, Monomial]] = [({}, ())]
        while stack:
            moves, placed = stack.pop()
            basis.ring.budget.spend(1 + len(monomial))
            if len(placed) == len(lead):
                yield placed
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


def overlapping(basis: Facts) -> Iterator[tuple[int, Shifted, Shifted, Monomial, Monomial]]:
    """In order, the representatives that are not coprime: number among those of b and c, pair, leading monomials."""

    @lru_cache(maxsize=100_000)
    def lead(b: int, g: Shift) -> tuple[Monomial, frozenset[Variable]]:
        monomial = basis.ring.shift(g, basis.polynomials[b][0][1])
        return monomial, frozenset(variable for variable, _ in monomial)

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


def is_strict_chain(f: Monomial, h: Monomial, k: Monomial) -> bool:
    whole = lcm(f, h)
    return lcm(whole, k) == whole and lcm(f, k) != whole and lcm(k, h) != whole


def verify_replay(
    basis: Facts, replay: Replay | None, f: Shifted, h: Shifted, leads: tuple[Monomial, Monomial]
) -> None:
    what = f"the pair {f}, {h}"
    if replay is None or replay[:2] != (f, h):
        raise Rejected(f"the next replay is not that of {what}")
    whole = lcm(*leads)
    lc_f, lc_h = basis.polynomials[f[0]][0][0], basis.polynomials[h[0]][0][0]
    s = basis.multiple(f, lc_h, quotient(whole, leads[0])) + basis.multiple(h, -lc_f, quotient(whole, leads[1]))
    basis.verify(what, s, replay[2], below=whole)


def verify_with_chains(basis: Facts, replays: Iterator[Replay]) -> tuple[int, int]:
    """The numbers of chained and of replayed pairs."""
    chained = replayed = 0
    last: Monomial | None = None  # neighbouring pairs often have the same k, so it is tried first
    for _, f, h, lead_f, lead_h in overlapping(basis):
        basis.ring.budget.spend(len(lead_f) + len(lead_h))
        if last is None or not is_strict_chain(lead_f, lead_h, last):
            candidates = dividing_shifts(basis, lcm(lead_f, lead_h))
            last = next((k for k in candidates if is_strict_chain(lead_f, lead_h, k)), None)
        if last is not None:
            chained += 1
        else:
            verify_replay(basis, next(replays, None), f, h, (lead_f, lead_h))
            replayed += 1
    require(next(replays, None) is None, "a replay is left over")
    return chained, replayed


def verify_with_shards(basis: Facts, shards: list[Iterator[Replay]]) -> tuple[int, int]:
    """The same for a folder, in which no pair is chained."""
    replayed = 0
    for number, f, h, lead_f, lead_h in overlapping(basis):
        verify_replay(basis, next(shards[(f[0] + h[0] + number) % len(shards)], None), f, h, (lead_f, lead_h))
        replayed += 1
    require(all(next(shard, None) is None for shard in shards), "a replay is left over")
    return 0, replayed
