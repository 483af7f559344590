"""Tables, division and rounds (format.md, "Division" and "Rounds")."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd

from combinations import Facts, Numbering
from ring import Monomial, Ring, Term, TermOrder, ascending
from strict_cbor import array, natural
from verdicts import MAX_BITS, limit, require

Vector = dict[Monomial, int]  # a polynomial without a term order; no coefficient is 0


@dataclass
class Divisor:
    lead: Monomial
    terms: Vector


def vector(ring: Ring, terms: Iterable[Term]) -> Vector:
    return {monomial: c for c, monomial in ring.collect(terms)}


def divide(ring: Ring, dividend: Vector, divisors: list[Divisor]) -> tuple[Vector, int]:
    """What is left, and the number of steps."""
    ring.budget.spend(len(dividend) + len(divisors))
    v, steps = dict(dividend), 0
    for r in divisors:
        if r.lead not in v:
            continue
        c, lc = v[r.lead], r.terms[r.lead]
        limit(c.bit_length(), MAX_BITS, "the length of a coefficient")
        cost_of_a_term = 1 + (c.bit_length() + lc.bit_length()) // 256
        if ring.p:
            factor = c * pow(lc, -1, ring.p)
        else:
            s = abs(lc) // gcd(c, lc)
            factor = s * c // lc
            if s != 1:
                ring.budget.spend(len(v) * cost_of_a_term)
                v = {monomial: s * d for monomial, d in v.items()}
        ring.budget.spend(len(r.terms) * cost_of_a_term)
        for monomial, d in r.terms.items():
            v[monomial] = ring.reduce(v.get(monomial, 0) - factor * d)
            if v[monomial] == 0:
                del v[monomial]
        steps += 1
    return v, steps


def normalise(facts: Facts, order: TermOrder, v: Vector) -> Divisor:
    """Over the integers, the content is added to `facts.inverted`."""
    require(v, "a lemma of a round is zero")
    limit(max(c.bit_length() for c in v.values()), MAX_BITS, "the length of a coefficient")
    ring, lead = facts.ring, max(v, key=order.key)
    if ring.p:
        inverse = pow(v[lead], -1, ring.p)
        return Divisor(lead, {monomial: ring.reduce(c * inverse) for monomial, c in v.items()})
    content = gcd(*v.values()) * (1 if v[lead] > 0 else -1)
    facts.inverted.add(abs(content))
    return Divisor(lead, {monomial: c // content for monomial, c in v.items()})


def read_table(item: object, facts: Facts, order: TermOrder, numbering: Numbering) -> list[Divisor]:
    table = []
    for shifted, multiplier in numbering.read_rows(item):
        row = {monomial: c for c, monomial in facts.multiple(shifted, 1, multiplier)}
        require(row, "a row of a table is zero")
        table.append(Divisor(max(row, key=order.key), row))
    require(ascending(order.key(row.lead) for row in reversed(table)), "the rows of a table do not descend")
    return table


def run_round(item: object, facts: Facts, numbering: Numbering) -> None:
    """Appends the lemmas of a round to the facts, and replaces by 0 those that it forgets."""
    ring = facts.ring
    order_name, eliminate, rows, starts, forget = array(item, 5)
    order = ring.read_order(order_name, eliminate)
    table = read_table(rows, facts, order, numbering)
    require(array(starts), "a round has no start")

    lemmas: list[Divisor] = []
    for steps in array(starts):
        start = vector(ring, (term for step in numbering.read_steps(steps) for term in facts.multiple(*step)))
        lemmas.append(normalise(facts, order, divide(ring, start, table + lemmas)[0]))
    for i in reversed(range(len(lemmas))):
        lemmas[i] = normalise(facts, order, divide(ring, lemmas[i].terms, lemmas[i + 1 :])[0])
    for lemma in lemmas:
        facts.append(ring.collect((c, monomial) for monomial, c in lemma.terms.items()))

    forgotten = [natural(number) for number in array(forget)]
    require(ascending(forgotten), "the facts to forget do not ascend")
    for number in forgotten:
        facts.forget(number)
