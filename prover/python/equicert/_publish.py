"""The folder that goes with a paper."""

import datetime
import os
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ._errors import InputError
from ._options import PathLike, absolute, checking, flags
from ._programs import PROVER, run
from ._theorem import Theorem

Source = Theorem | PathLike


def publish(
    theorems: Source | Sequence[Source] | Mapping[str, Theorem],
    output: PathLike,
    *,
    tex: PathLike | None = None,
    title: str | None = None,
    authors: str | Sequence[str] = (),
    date: str | int | datetime.date | None = None,
    doi: str | None = None,
    url: str | None = None,
    license: str | None = None,
    version: str | None = None,
    threads: int | None = None,
    limits: Mapping[str, int] | None = None,
) -> list[Path]:
    """Writes a folder for arXiv or Zenodo, as `equicert publish` does, and returns its files.

    `theorems` is a theorem or the path of a certificate, a list of those, or a dictionary from names of files to
    theorems. `output` must be new or empty, and so must `tex`, a separate folder for the LaTeX. An author is
    written `"Family, Given"`. Advice on the folder goes to standard error.
    """
    metadata = flags(title=title, date=date, doi=doi, url=url, license=license, version=version)
    for author in [authors] if isinstance(authors, str) else authors:
        metadata += flags(authors=author)
    folders = flags(output=absolute(output, "output"), tex=None if tex is None else absolute(tex, "tex"))
    sources = _named(theorems)
    # A theorem that needed higher limits needs them again, and so does the referee.
    raised = [flag for _, s in sources if isinstance(s, Theorem) for flag in s._checking if flag.startswith("--limit")]
    raised.sort(key=lambda flag: int(flag.rpartition("=")[2]))
    options = checking(threads, limits) + ([] if limits is not None else list(dict.fromkeys(raised)))
    with tempfile.TemporaryDirectory(prefix="equicert-") as scratch:
        paths = [_on_disk(source, Path(scratch, str(place), name)) for place, (name, source) in enumerate(sources)]
        outcome = run(PROVER, ["publish", *paths, *folders, *metadata, *options], cleans_up=True)
    for remark in outcome.remarks:
        print(remark, file=sys.stderr)
    return [Path(line) for line in outcome.output.splitlines()]


def _named(theorems: object) -> list[tuple[str, object]]:
    """Each theorem with the stem of its files."""
    if isinstance(theorems, Mapping):
        named = [(str(name), theorem) for name, theorem in theorems.items()]
    else:
        listed = theorems if isinstance(theorems, Iterable) and not isinstance(theorems, str) else [theorems]
        named = [(theorem.title if isinstance(theorem, Theorem) else "", theorem) for theorem in listed]
    if not named:
        raise InputError("there is nothing to publish", "theorems")
    # The prover makes a plain name of this one.
    return [("".join(c if c.isalnum() or c == "_" else "-" for c in name[:48]) or "theorem", t) for name, t in named]


def _on_disk(source: object, path: Path) -> str:
    if not isinstance(source, Theorem):
        return os.fspath(absolute(source, "theorems"))
    path.parent.mkdir()
    source.save(path)
    return os.fspath(path)
