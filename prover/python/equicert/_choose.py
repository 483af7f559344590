"""Chooses the system in which a call is made. Neither is imported unless the caller uses it."""

from collections.abc import Sequence

from ._arguments import Item, origin
from ._errors import InputError
from ._names import Names
from ._system import System


def system_of(objects: Sequence[Item], names: Names) -> System:
    if not objects:
        return System(names)
    first = objects[0]
    for item in objects:
        if origin(item.value) != origin(first.value):
            raise InputError(f"it cannot be mixed with {first.place}: use either Sage or SymPy", item.place)
    if origin(first.value) == "sage":
        from ._sage import Sage

        return Sage(names, objects)
    from ._sympy import SymPy

    return SymPy(names, objects)
