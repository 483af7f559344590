"""Sage's term orders, as the keys `order`, `weights` and `eliminate`."""

from typing import Any

from ._arguments import Arguments
from ._errors import InputError

ORDERS = {
    "lex": "lex",
    "invlex": "lex",
    "deglex": "deglex",
    "wdeglex": "deglex",
    "degrevlex": "degrevlex",
    "wdegrevlex": "degrevlex",
}


def largest_first(ring: Any) -> list[Any]:
    variables = list(ring.gens())
    is_inverse = hasattr(ring, "term_order") and ring.term_order().name() == "invlex"
    return variables[::-1] if is_inverse else variables


def imply_order(arguments: Arguments, ring: Any, place: str) -> None:
    """States the order of a ring in finitely many variables, unless the caller has chosen another."""
    if not hasattr(ring, "term_order"):
        arguments.default("order", "lex")
        return
    order = ring.term_order()
    blocks = list(order.blocks()) or [order]
    weights = [weight for block in blocks for weight in block.weights() or [1] * len(block)]
    if any(weight != 1 for weight in weights):
        weight_of = dict(zip(ring.variable_names(), weights, strict=True))
        arguments.default("weights", [weight_of.get(str(item.value), 1) for item in arguments.lists["variables"]])
    if "order" in arguments:
        return
    names = [block.name() for block in blocks]
    is_known = all(name in ORDERS for name in names) and (len(blocks) == 1 or "invlex" not in names)
    # All orders agree on a single variable.
    kinds = {ORDERS.get(block.name()) for block in blocks if len(block) > 1 or len(blocks) == 1} or {"lex"}
    needs_block = len(blocks) > 1 and kinds != {"lex"}
    if not is_known or len(kinds) > 1 or needs_block and len(blocks) > 2:
        shown = " ".join(str(order).split())
        message = f'the order of its ring is not supported ({shown}); pass order="lex", "deglex" or "degrevlex"'
        raise InputError(message, place)
    arguments.put("order", kinds.pop())
    if needs_block:
        arguments.default("eliminate", ring.gens()[: len(blocks[0])])
