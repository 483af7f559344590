"""The envelope of a certificate, and the files of a folder (format.md, "Encoding" and "Folders of shards")."""

from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from combinations import Numbering, Replay
from ring import Ring
from strict_cbor import ARRAY, MAP, Reader, fields, natural, part, text
from verdicts import MAX_BYTES, Undecided, Unusable, limit, require

BATCH = 1024


def read_bytes(path: Path, start: int, length: int) -> bytes:
    with path.open("rb") as file:
        file.seek(start)
        return file.read(length)


def read_version_and_kind(reader: Reader) -> tuple[int, str]:
    """Reads up to the last item of ["equicert", version, kind, ...]."""
    major, length = reader.head()
    require(major == ARRAY and length >= 2 and reader.item() == "equicert", "not an equicert certificate")
    version = natural(reader.item())
    if version not in (1, 2):
        raise Unusable(f"unknown version {version}")
    require(length == 4, "expected a list of 4 items")
    return version, text(reader.item())


def refuse_extensions(statement: object, proof: object) -> None:
    """Version 2 may gain optional keys, and items of a class. What they claim is not checked here."""

    def at_most(count: int, item: object, what: str) -> dict[str, object]:
        if isinstance(item, dict) and len(item) > count:
            raise Undecided(f"this checker does not cover {what} with further keys")
        return item if isinstance(item, dict) else {}

    def items(item: object) -> list[object]:
        return item if isinstance(item, list) else []

    claim, evidence = at_most(7, statement, "a statement"), at_most(6, proof, "a proof")
    for variable_class in items(at_most(7, claim.get("ring"), "a ring").get("classes")):
        if isinstance(variable_class, list | dict) and len(variable_class) > 3:
            raise Undecided("this checker does not cover a class with more than three items")
    for generator in items(claim.get("generators")) + items(claim.get("generated_by")):
        at_most(1, generator, "a generator")
    at_most(3, evidence.get("ideal"), "an equality")
    at_most(3, evidence.get("generated_by"), "an equality")
    at_most(1, evidence.get("pairs"), "a description of shards")


class Certificate:
    """A file, or the head of a folder, as plain CBOR items."""

    def __init__(self, path: Path) -> None:
        self.folder = path if path.is_dir() else None
        data = read_bytes(path / "head.cbor" if self.folder else path, 0, MAX_BYTES + 1)
        limit(len(data), MAX_BYTES, "the size of the file")
        reader = Reader(data)
        self.version, kind = read_version_and_kind(reader)
        reader.has_parts = self.version == 2
        if kind == "shard":
            raise Undecided("this is one shard: give its folder")
        if kind != "ideal":
            raise Unusable(f"this checker reads only certificates for ideals, not of the kind {kind[:40]!a}")
        major, keys = reader.head()
        if self.version == 2 and major == MAP and keys > 3:
            raise Undecided("this checker does not cover a certificate with more than about, claim and proof")
        require((major, keys) == (MAP, 3) and reader.item() == "about", "expected about, claim and proof")
        text(reader.item())
        require(reader.item() == "claim", "expected the claim")
        start = reader.position
        self.statement = reader.item()
        self.statement_sha256 = sha256(data[start : reader.position]).hexdigest()
        require(reader.item() == "proof", "expected the proof")
        self.proof = reader.item()
        reader.finish()
        self.file_sha256 = sha256(data).hexdigest()
        if self.version == 2:
            refuse_extensions(self.statement, self.proof)

    def shards(self, version: int, count: int) -> list[Iterator[list[object]]]:
        """The lists in each shard."""
        if self.folder is None:
            raise Undecided("this is the head of a folder of shards: give the folder")
        present = {p.name for p in self.folder.iterdir() if p.name.startswith("shard") and p.name.endswith(".cbor")}
        require(len(present) == count, f"the folder has {len(present)} shards, not {count}")
        names = [f"shard-{number:06}-of-{count:06}.cbor" for number in range(1, count + 1)]
        require(present == set(names), "a shard has the wrong name")
        return [self.shard(version, self.folder / name, number) for number, name in enumerate(names, 1)]

    def shard(self, version: int, path: Path, number: int) -> Iterator[list[object]]:
        reader = Reader(read_bytes(path, 0, 256))  # the header is shorter than that
        require(read_version_and_kind(reader) == (version, "shard"), f"{path.name} is not a shard of version {version}")
        require(fields(reader.item(), "head", "shard") == [self.file_sha256, number], f"{path.name} belongs elsewhere")
        position = reader.position
        while start := read_bytes(path, position, 9):
            reader = Reader(start)
            length = natural(reader.item())
            limit(length, MAX_BYTES, "the size of a list in a shard")
            data = read_bytes(path, position + reader.position, length)
            require(len(data) == length, "a list in a shard does not have its stated length")
            position += reader.position + length
            yield part(data)


def replays_in_batches(ring: Ring, batches: Iterator[list[object]]) -> Iterator[Replay]:
    """The replays of a shard of version 1."""
    full = True
    for batch in batches:
        require(full, f"a batch before the last has fewer than {BATCH} replays")
        require(len(batch) <= BATCH, f"a batch has more than {BATCH} replays")
        full = len(batch) == BATCH
        yield from map(Numbering(ring).read_replay, batch)
