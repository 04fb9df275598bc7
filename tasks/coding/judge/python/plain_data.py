"""Encodes plain data as text, which is all that passes between a judge and a program."""

from __future__ import annotations

import binascii
import io
import json
import numbers
import pickle
from typing import Any, NoReturn

NOT_PLAIN, JSON_PREFIX = "?", "="


class NotPlainError(TypeError):
    pass


class Packed:
    """A value that is not built in, as its kind and the plain parts from which it is made again."""

    def __init__(self, kind: str, parts: tuple[object, ...]) -> None:
        self.kind, self.parts = kind, _as_built_in(parts)


class Codec:
    """Handles the values that are not built in. A challenge with packages uses array_data.py's."""

    def pack(self, value: Any) -> object:
        return value.tolist() if type(value).__module__ == "numpy" else value

    def unpack(self, kind: str, parts: tuple[object, ...]) -> object:
        raise NotPlainError(f"a {kind} is not plain data")

    def comparable(self, value: Any) -> Any:
        return value

    def source(self, value: Any) -> str:
        return repr(value)


codec = Codec()


def use_codec(replacement: Codec) -> None:
    global codec
    codec = replacement


class _Encoder(pickle.Pickler):
    def reducer_override(self, value: object) -> NoReturn:
        raise NotPlainError(f"a {type(value).__name__} is not plain data")


class _PackingEncoder(_Encoder):
    def persistent_id(self, value: object) -> object:
        return (value.kind, value.parts) if isinstance(value, Packed) else None


class _Decoder(pickle.Unpickler):
    def persistent_load(self, packed: Any) -> object:
        return codec.unpack(*packed)

    def find_class(self, module: str, name: str) -> NoReturn:
        raise NotPlainError(f"{name} is not plain data")


def encode(value: object) -> str:
    """Raises `NotPlainError` unless the value is made of numbers, text and built-in containers."""
    try:
        return _encode_exact(value, _Encoder)
    except NotPlainError:
        return _encode_exact(_as_built_in(value), _PackingEncoder)


def decode(text: str) -> Any:
    """Also reads the JSON in which other languages give their results."""
    if text.startswith(JSON_PREFIX):
        return json.loads(text[1:])
    return _Decoder(io.BytesIO(binascii.a2b_base64(text))).load()


def _encode_exact(value: object, encoder_class: type[_Encoder]) -> str:
    file = io.BytesIO()
    encoder = encoder_class(file, 4)
    # Without a memo, the rows of `[[0] * n] * m` arrive as separate lists.
    encoder.fast = True
    encoder.dump(value)
    return binascii.b2a_base64(file.getbuffer(), newline=False).decode()


def _as_built_in(value: Any) -> Any:
    """Converts subclasses, such as `Counter`, so that none of their methods is ever compared."""
    if value is None or type(value) in (bool, int, float, str, bytes):
        return value
    if isinstance(value, dict):
        return {_as_built_in(key): _as_built_in(item) for key, item in value.items()}
    for container in (list, tuple, set, frozenset):
        if isinstance(value, container):
            return container(map(_as_built_in, value))
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    return codec.pack(value)
