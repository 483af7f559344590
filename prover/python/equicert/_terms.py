"""Reads the expanded polynomials that the programs print, and writes numbers of any length."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

FACTOR = re.compile(r"([A-Za-z]\w*)(?:\[([\d,]+)\])?(?:\^(\d+))?")


class Variable(NamedTuple):
    name: str
    indices: tuple[int, ...]


class Term(NamedTuple):
    coefficient: Fraction
    powers: dict[Variable, int]


def integer(digits: str) -> int:
    """Unlike `int`, this takes more than 4,300 digits."""
    return int(Decimal(digits))


def number(value: int | Fraction) -> str:
    numerator, denominator = (f"{Decimal(part):f}" for part in (value.numerator, value.denominator))
    return numerator if denominator == "1" else f"{numerator}/{denominator}"


def terms(polynomial: str) -> list[Term]:
    return [_term(text) for text in polynomial.replace(" - ", " + -").split(" + ")]


def _term(text: str) -> Term:
    coefficient, powers = Fraction(-1 if text.startswith("-") else 1), {}
    for factor in text.removeprefix("-").split("*"):
        if power := FACTOR.fullmatch(factor):
            name, indices, exponent = power.groups()
            powers[Variable(name, tuple(map(int, indices.split(","))) if indices else ())] = int(exponent or 1)
        else:
            numerator, _, denominator = factor.partition("/")
            coefficient *= Fraction(integer(numerator), integer(denominator or "1"))
    return Term(coefficient, powers)
