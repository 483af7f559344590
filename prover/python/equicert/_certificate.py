"""The certificate that a theorem rests on. It stays the same whatever becomes of the file that was checked."""

import errno
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ._errors import InputError


class Certificate:
    """A file is kept in memory. A folder of shards stays where it is, and its head is."""

    def __init__(self, path: Path, sha256: str) -> None:
        self.folder = path if path.is_dir() else None
        self.bytes = _read(path / "head.cbor" if self.folder else path)
        if self.folder is None and hashlib.sha256(self.bytes).hexdigest() != sha256:
            raise InputError(f"{path} has changed while it was checked")

    @contextmanager
    def on_disk(self) -> Iterator[Path]:
        if self.folder is not None:
            if _read(self.folder / "head.cbor") != self.bytes:
                raise InputError(f"{self.folder} has changed since it was checked")
            yield self.folder
            return
        with tempfile.TemporaryDirectory(prefix="equicert-") as scratch:
            path = Path(scratch, "certificate.cbor")
            path.write_bytes(self.bytes)
            yield path

    @contextmanager
    def draft(self, path: Path) -> Iterator[Path]:
        """A copy under a hidden name beside the path, which gets that name if the block succeeds."""
        try:
            with tempfile.TemporaryDirectory(prefix=".equicert-", dir=path.parent) as scratch:
                draft = Path(scratch, "draft")
                if self.folder is not None:
                    shutil.copytree(self.folder, draft)
                else:
                    _write(draft, self.bytes)
                yield draft
                draft.replace(path)
        except OSError as cause:
            raise InputError(f"cannot write {path}: {cause.strerror or cause}", "path") from None


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as cause:
        raise InputError(f"cannot read {path}: {cause.strerror}") from None


def _write(path: Path, contents: bytes) -> None:
    with path.open("wb") as file:
        file.write(contents)
        file.flush()
        try:
            os.fsync(file.fileno())
        except OSError as cause:
            # Many network shares cannot sync, yet keep the file.
            if cause.errno in (errno.EIO, errno.ENOSPC, errno.EDQUOT):
                raise
