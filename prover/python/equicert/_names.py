"""The names in a certificate for the caller's variables, whose labels may be any text, and the way back."""

import itertools
import re
import unicodedata
from collections.abc import Iterable

from ._terms import Variable

NAME = re.compile(r"[A-Za-z]([A-Za-z0-9_]{0,30}[A-Za-z0-9])?")
RESERVED = {"det", "minors"}
DIGITS, LOWERED = "0123456789", "₀₁₂₃₄₅₆₇₈₉"
NUMERAL = re.compile(f"([{DIGITS}]+|[{LOWERED}]+)")
PRIMES = {"'": 1, "′": 1, "″": 2, "‴": 3}


def spelling(label: str) -> str:
    """The label as a problem file would read it, with its indices after underscores: `α_{1,2}` is `alpha_1_2`."""
    primes = sum(PRIMES.get(character, 0) for character in label)
    text = "".join(character for character in label if character not in PRIMES).removeprefix("\\")
    text = re.sub(f"_?([{LOWERED}]+)", r"_\1", text)
    text = "".join(map(_letter, unicodedata.normalize("NFKD", text)))
    text = re.sub(r"_?[\[{(]+([\w, ]+)[\]})]+", lambda match: "_" + re.sub("[, ]+", "_", match[1]), text)
    mark = "" if primes == 0 else "_prime" if primes == 1 else f"_prime{primes}"
    return re.sub(r"(_\d+)*$", lambda match: mark + match[0], text, count=1)


def _letter(character: str) -> str:
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)", unicodedata.name(character, ""))
    if greek is None:
        return "" if unicodedata.combining(character) else character
    name = greek[2].lower().replace("lamda", "lambda")
    return name if greek[1] == "SMALL" else name.capitalize()


class Names:
    """A label keeps its spelling where that is a name and is free, and gets a new name otherwise."""

    def __init__(self, declarations: Iterable[str] = ()) -> None:
        """`declarations` are texts in which variables are declared or used."""
        text = " ".join(declarations)
        self.name_of: dict[str, str] = {}
        self.label_of: dict[str, str] = {}
        self.symmetric: set[str] = set()
        self.skew: set[str] = set()
        self._words = {spelling(word) for word in set(re.findall(r"\w+", text))}
        self._families = {spelling(word) for word in set(re.findall(r"(\w+)\s*\[", text))}

    def add(self, labels: Iterable[str]) -> None:
        wishes = {label: self._wish(label) for label in labels if label not in self.name_of}
        for label, wish in sorted(wishes.items(), key=lambda pair: pair[0] != pair[1]):
            if self._is_free(wish):
                self._give(label, wish)
        for label, wish in wishes.items():
            if label not in self.name_of:
                self.invent(label, re.sub("[^A-Za-z]", "", wish)[:20] or "v")

    def invent(self, label: str, stem: str) -> None:
        """Names the label with the stem and the first number that is not in use."""
        candidates = (f"{stem[:24]}{number}" for number in itertools.count())
        self._give(label, next(name for name in candidates if self._is_free(name) and name not in self._words))

    def find(self, variable: Variable) -> tuple[str, int]:
        """The label of a variable, and the sign between the two. A new label is made like its siblings'."""
        name, indices = variable
        places = range(len(indices))
        for order in itertools.permutations(places) if name in self.symmetric | self.skew else [tuple(places)]:
            digits = [str(indices[place]) for place in order]
            # `y_21` is `y[2,1]`, unless y has a single index or `y_2_1` is known too.
            run_together = [f"{name}_{''.join(digits)}"] if digits and max(indices) < 10 else []
            for candidate in ["_".join([name, *digits]), *run_together]:
                if candidate in self.label_of:
                    swaps = sum(a > b for a, b in itertools.combinations(order, 2))
                    return self.label_of[candidate], (-1) ** swaps if name in self.skew else 1
        return self.like_siblings(variable) or "_".join([name, *map(str, indices)]), 1

    def like_siblings(self, variable: Variable) -> str | None:
        """A label in the style of a known variable of the same family, if there is one."""
        name, indices = variable
        sibling = re.compile(rf"{name}((?:_\d+)+)")
        for known, label in self.label_of.items() if indices else ():
            if match := sibling.fullmatch(known):
                count, pieces, digits = match[1].count("_"), NUMERAL.split(label), list(map(str, indices))
                if count != len(digits):
                    digits = ["".join(digits) if max(indices) < 10 else "_".join(digits)]
                for place, index in zip(range(len(pieces) - 2, 0, -2), reversed(digits), strict=False):
                    is_lowered = pieces[place][0] in LOWERED
                    pieces[place] = index.translate(str.maketrans(DIGITS, LOWERED)) if is_lowered else index
                return "".join(pieces)
        return None

    def _wish(self, label: str) -> str:
        name = spelling(label)
        # Beside a family x[i], the label `x1` is x[1].
        glued = re.fullmatch(r"(.*[A-Za-z])(\d+(?:_\d+)*)", name)
        is_member = glued and glued[1] in self._families and name not in self._words | self._families
        return f"{glued[1]}_{glued[2]}" if glued and is_member else name

    def _is_free(self, name: str) -> bool:
        return NAME.fullmatch(name) is not None and name not in RESERVED and name not in self.label_of

    def _give(self, label: str, name: str) -> None:
        self.name_of[label], self.label_of[name] = name, label
