"""The envelope of a certificate, and the files of a folder (format.md, "Encoding" and "Folders of shards")."""

from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from combinations import Numbering, Replay
from ring import Ring
from strict_cbor import ARRAY, MAP, Reader, array, fields, natural, text
from verdicts import MAX_BYTES, Undecided, Unusable, limit, require

BATCH = 1024


def read_part(path: Path, start: int, length: int) -> bytes:
    with path.open("rb") as file:
        file.seek(start)
        return file.read(length)


def read_kind(reader: Reader) -> str:
    """Reads up to the last item of ["equicert", 1, kind, ...]."""
    major, length = reader.head()
    require(major == ARRAY and length >= 2 and reader.item() == "equicert", "not an equicert certificate")
    version = natural(reader.item())
    if version != 1:
        raise Unusable(f"unknown version {version}")
    require(length == 4, "expected a list of 4 items")
    return text(reader.item())


class Certificate:
    """A file, or the head of a folder, as plain CBOR items."""

    def __init__(self, path: Path) -> None:
        self.folder = path if path.is_dir() else None
        data = read_part(path / "head.cbor" if self.folder else path, 0, MAX_BYTES + 1)
        limit(len(data), MAX_BYTES, "the size of the file")
        reader = Reader(data)
        kind = read_kind(reader)
        if kind == "shard":
            raise Undecided("this is one shard: give its folder")
        if kind != "ideal":
            raise Unusable(f"this checker reads only certificates for ideals, not of the kind {kind[:40]!a}")
        require(reader.head() == (MAP, 3) and reader.item() == "about", "expected about, claim and proof")
        text(reader.item())
        require(reader.item() == "claim", "expected the claim")
        start = reader.position
        self.statement = reader.item()
        self.statement_sha256 = sha256(data[start : reader.position]).hexdigest()
        require(reader.item() == "proof", "expected the proof")
        self.proof = reader.item()
        reader.finish()
        self.file_sha256 = sha256(data).hexdigest()

    def shards(self, ring: Ring, count: int) -> list[Iterator[Replay]]:
        if self.folder is None:
            raise Undecided("this is the head of a folder of shards: give the folder")
        present = {p.name for p in self.folder.iterdir() if p.name.startswith("shard") and p.name.endswith(".cbor")}
        require(len(present) == count, f"the folder has {len(present)} shards, not {count}")
        names = [f"shard-{number:06}-of-{count:06}.cbor" for number in range(1, count + 1)]
        require(present == set(names), "a shard has the wrong name")
        return [self.shard(ring, self.folder / name, number) for number, name in enumerate(names, 1)]

    def shard(self, ring: Ring, path: Path, number: int) -> Iterator[Replay]:
        reader = Reader(read_part(path, 0, 256))  # the header is shorter than that
        require(read_kind(reader) == "shard", f"{path.name} is not a shard")
        require(fields(reader.item(), "head", "shard") == [self.file_sha256, number], f"{path.name} belongs elsewhere")
        position, full = reader.position, True
        while start := read_part(path, position, 9):
            require(full, f"a batch before the last has fewer than {BATCH} replays")
            reader = Reader(start)
            length = natural(reader.item())
            limit(length, MAX_BYTES, "the size of a batch")
            position += reader.position
            reader = Reader(read_part(path, position, length))
            batch = array(reader.item())
            require(reader.position == length, "a batch does not have its stated length")
            require(1 <= len(batch) <= BATCH, f"a batch does not have 1 to {BATCH} replays")
            position, full = position + length, len(batch) == BATCH
            yield from map(Numbering(ring).read_replay, batch)
