"""Equivariant Gröbner bases, with certificates that a separate program checks.

>>> import equicert
>>> theorem = equicert.prove(symmetry="sym", variables=["x[i]"], generators=["x[1]*x[2]"])
>>> theorem.basis
['x[2]*x[1]']
"""

from ._errors import Error, FalseClaim, InputError, Undecided
from ._prove import prove
from ._publish import publish
from ._theorem import Theorem, check

__all__ = ["Error", "FalseClaim", "InputError", "Theorem", "Undecided", "check", "prove", "publish"]
