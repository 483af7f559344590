"""The ways in which a call can fail, one for each exit code of the programs."""


class Error(Exception):
    """Any failure. `argument` names the argument at fault, such as `"generators[2]"`, or is `None`."""

    __module__ = "equicert"

    def __init__(self, message: str, argument: str | None = None) -> None:
        super().__init__(message if argument is None else f"{argument}: {message}")
        self.argument = argument


class FalseClaim(Error):
    """The claim is false, or the certificate does not prove it. The message holds the evidence."""

    __module__ = "equicert"


class InputError(Error, ValueError):
    """The input or the call cannot be used."""

    __module__ = "equicert"


class Undecided(Error):
    """A limit was reached."""

    __module__ = "equicert"


BY_EXIT_CODE = {1: FalseClaim, 2: InputError, 3: Undecided}
