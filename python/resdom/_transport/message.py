"""Requests and replies as bytes. gosrc/protocol/doc.go defines the format."""

import json
import struct
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, Self

_COUNT = struct.Struct("<I")
_PART = struct.Struct("<BQ")
_encode_json = json.JSONEncoder(check_circular=False, separators=(",", ":")).encode
_decode_json = json.JSONDecoder().raw_decode


def int32s(values: Collection[Any]) -> bytes:
    """Pack an array of 32-bit integers."""
    return struct.pack(f"<{len(values)}i", *values)


def int64s(values: Collection[int]) -> bytes:
    """Pack an array of 64-bit integers."""
    return struct.pack(f"<{len(values)}q", *values)


def pack_rows(name: str, rows: Collection[Collection[int]]) -> dict[str, bytes]:
    """Return the parts that hold a list of lists of 32-bit integers."""
    return {
        name: int32s(list(chain.from_iterable(rows))),
        f"{name}_sizes": int32s(list(map(len, rows))),
    }


@dataclass
class Message:
    """A JSON header and named arrays."""

    header: dict[str, Any] = field(default_factory=dict)
    parts: dict[str, bytes] = field(default_factory=dict)

    def encode(self) -> bytes:
        stated = {name: value for name, value in self.header.items() if value is not None}
        parts = {"header": _encode_json(stated).encode(), **self.parts}
        pieces = [_COUNT.pack(len(parts))]
        for name, data in parts.items():
            pieces += _PART.pack(len(name), len(data)), name.encode(), data
        return b"".join(pieces)

    @classmethod
    def decode(cls, data: bytes) -> Self:
        parts = {}
        end = _COUNT.size
        for _ in range(_COUNT.unpack_from(data)[0]):
            name_size, size = _PART.unpack_from(data, end)
            start = end + _PART.size + name_size
            end = start + size
            parts[data[start - name_size : start].decode()] = data[start:end]
        return cls(_decode_json(parts.pop("header").decode())[0], parts)

    def integers(self, name: str) -> tuple[int, ...]:
        """Unpack an array of 32-bit integers."""
        data = self.parts[name]
        return struct.unpack(f"<{len(data) // 4}i", data)

    def rows(self, name: str, labels: list[Any]) -> list[list[Any]]:
        """Unpack a list of lists of vertices, as their labels."""
        members = map(labels.__getitem__, self.integers(name))
        return [list(islice(members, size)) for size in self.integers(f"{name}_sizes")]
