"""The three ways in which a check can fail, and the limits that leave it undecided."""

MAX_BYTES = 2**28  # of a certificate, or of a list in a shard
MAX_INDEX = 10_000
MAX_BITS = 100_000  # of a coefficient
MAX_EXPANSION = 3_000_000  # terms formed for one generator of a closed list


class Failure(Exception):
    verdict: str
    exit_code: int


class Rejected(Failure):
    verdict, exit_code = "rejected", 1


class Unusable(Failure):
    verdict, exit_code = "unusable", 2


class Undecided(Failure):
    verdict, exit_code = "undecided", 3


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def limit(amount: int, bound: int, what: str) -> None:
    if amount > bound:
        raise Undecided(f"{what} exceeds the limit of {bound}")


class Budget:
    """The work left. It is paid before it is done, in units of very roughly a microsecond."""

    def __init__(self, work: int) -> None:
        self.left = work

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise Undecided("the check needs more work than --work allows")
