"""Turns the arguments that steer a run into flags, and back."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from ._errors import InputError

PathLike = str | os.PathLike[str]

ARGUMENTS = {
    "--author": "authors",
    "--basis": "basis_file",
    "--data-version": "version",
    "--field": "field",
    "--limit": "limits",
    "--max-degree": "max_degree",
    "--max-index": "max_index",
    "--max-points": "max_points",
    "--memory-limit": "memory_limit",
    "--sha256": "sha256",
    "--tex": "tex",
    "--threads": "threads",
    "--time-limit": "time_limit",
}


def flags(**arguments: object) -> list[str]:
    """A flag for each argument that is given. The programs judge the values."""
    named = {argument: flag for flag, argument in ARGUMENTS.items()}
    return [f"{named.get(name, '--' + name)}={value}" for name, value in arguments.items() if value is not None]


def checking(threads: int | None, limits: Mapping[str, int] | None) -> list[str]:
    """The flags of every command that runs the checker."""
    if not isinstance(limits, Mapping | None):
        raise InputError('write a dictionary such as {"work": 10**12}', "limits")
    return flags(threads=threads) + [f"--limit={name}={value}" for name, value in (limits or {}).items()]


def argument_of(message: str, call: Sequence[str]) -> str | None:
    """The argument for the flag that a message names, or whose value it quotes."""
    given = [word.partition("=")[::2] for word in call if word.startswith("--")]
    named = [flag for flag in re.findall(r"(?<![\w/-])--[\w-]+", message) if flag in ARGUMENTS]
    quoted = [flag for flag, value in given if f'"{value}"' in message or f"cannot write {value}: " in message]
    return next((ARGUMENTS.get(flag, flag.removeprefix("--")) for flag in named + quoted), None)


def absolute(path: object, argument: str) -> Path:
    """A path that no program takes for a flag, and that outlasts a change of the working folder."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a path is needed, not an object of type {type(path).__name__}", argument)
    name = os.fsdecode(path)
    if not name or "\0" in name:
        raise InputError(f"{name!r} is not a path", argument)
    return Path(os.path.expanduser(name)).absolute()
