"""The subset of deterministic CBOR that certificates use (format.md, "Encoding")."""

from verdicts import Rejected, require

UNSIGNED, NEGATIVE, BYTES, TEXT, ARRAY, MAP, TAG, SIMPLE = range(8)
MAX_DEPTH = 16  # no certificate nests this deep


class Reader:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0
        self.has_parts = False  # whether a byte string may stand without a tag

    def take(self, count: int) -> bytes:
        require(self.position + count <= len(self.data), "the data ends inside an item")
        self.position += count
        return self.data[self.position - count : self.position]

    def head(self) -> tuple[int, int]:
        """The major type and the argument of the next item."""
        major, short = divmod(self.take(1)[0], 32)
        require(major != SIMPLE or short == 22, "a float, or a simple value other than null")
        if short < 24:
            return major, short
        require(short < 28, "an indefinite length or a reserved head")
        argument = int.from_bytes(self.take(2 ** (short - 24)), "big")
        require(argument >= (24, 2**8, 2**16, 2**32)[short - 24], "an integer or a length is not in its shortest form")
        return major, argument

    def item(self, depth: int = 0) -> object:
        require(depth < MAX_DEPTH, "items are nested too deeply")
        major, argument = self.head()
        if major == UNSIGNED:
            return argument
        if major == NEGATIVE:
            return -1 - argument
        if major == BYTES and self.has_parts:
            return self.take(argument)
        if major == TEXT:
            try:
                return self.take(argument).decode("utf-8")
            except UnicodeDecodeError:
                raise Rejected("a text is not UTF-8") from None
        if major == ARRAY:
            return [self.item(depth + 1) for _ in range(argument)]
        if major == MAP:
            entries = {text(self.item(depth + 1)): self.item(depth + 1) for _ in range(argument)}
            require(len(entries) == argument, "a map repeats a key")
            return entries
        if major == TAG:
            require(argument in (2, 3), "a tag other than 2 and 3")
            inner, length = self.head()
            require(inner == BYTES, "a tag without a byte string")
            digits = self.take(length)
            require(length > 8 and digits[0] != 0, "a large integer is not in its shortest form")
            magnitude = int.from_bytes(digits, "big")
            return magnitude if argument == 2 else -1 - magnitude
        require(major == SIMPLE, "a byte string without a tag")
        return None

    def finish(self) -> None:
        require(self.position == len(self.data), "there are bytes after the last item")


def integer(item: object) -> int:
    if not isinstance(item, int):
        raise Rejected("expected an integer")
    return item


def natural(item: object, least: int = 0) -> int:
    number = integer(item)
    require(least <= number < 2**64, f"expected an untagged integer of at least {least}")
    return number


def text(item: object) -> str:
    if not isinstance(item, str):
        raise Rejected("expected a text")
    return item


def array(item: object, length: int | None = None) -> list[object]:
    if not isinstance(item, list):
        raise Rejected("expected a list")
    if length is not None and len(item) != length:
        raise Rejected(f"expected a list of {length} items, found {len(item)}")
    return item


def groups(item: object, size: int) -> list[list[object]]:
    """A flat list, cut into pieces of one size."""
    items = array(item)
    require(len(items) % size == 0, f"the length of a flat list is not a multiple of {size}")
    return [items[start : start + size] for start in range(0, len(items), size)]


def part(item: object) -> list[object]:
    """The list that a byte string holds."""
    if not isinstance(item, bytes):
        raise Rejected("expected a byte string")
    reader = Reader(item)
    items = array(reader.item())
    reader.finish()
    require(items, "a part, or a list in a shard, is empty")
    return items


def fields(item: object, *keys: str) -> list[object]:
    """The values of a map that has exactly these keys, in this order."""
    if not isinstance(item, dict) or tuple(item) != keys:
        raise Rejected(f"expected a map with the keys {', '.join(keys)}")
    return list(item.values())
