"""Calls the library: see src/bindings/c_interface.cpp. ctypes releases the GIL for each call."""

from __future__ import annotations

import ctypes
import os
from typing import Dict, List, Sequence, Tuple

Field = Tuple[str, bytes]
Answer = Dict[str, List[bytes]]


class _Given(ctypes.Structure):
    _fields_ = (("data", ctypes.c_char_p), ("size", ctypes.c_size_t))


class _Received(ctypes.Structure):
    _fields_ = (("data", ctypes.POINTER(ctypes.c_char)), ("size", ctypes.c_size_t))


class _Message(ctypes.Structure):
    _fields_ = (("parts", ctypes.POINTER(_Received)), ("count", ctypes.c_size_t))


_library = ctypes.CDLL(os.path.join(os.path.dirname(os.path.abspath(__file__)), "libdtdcheck_binding.so"))
_library.dtdcheck_ask.argtypes = (ctypes.POINTER(ctypes.c_void_p), ctypes.POINTER(_Given), ctypes.c_size_t)
_library.dtdcheck_ask.restype = ctypes.POINTER(_Message)
_library.dtdcheck_free.argtypes = (ctypes.POINTER(_Message),)
_library.dtdcheck_free.restype = None
_library.dtdcheck_version.restype = ctypes.c_char_p


def version() -> str:
    return text_of(_library.dtdcheck_version())


def text_of(value: bytes) -> str:
    return value.decode(errors="replace")


def ask(handle: ctypes.c_void_p, verb: str, fields: Sequence[Field] = ()) -> Answer:
    parts = [part for name, value in (("do", verb.encode()), *fields) for part in (name.encode(), value)]
    given = (_Given * len(parts))(*[_Given(part, len(part)) for part in parts])
    message = _library.dtdcheck_ask(ctypes.byref(handle), given, len(parts))
    if not message:
        raise MemoryError
    try:
        received = message.contents.parts[: message.contents.count]
        # Unlike string_at, this can copy more than 2 GB.
        texts = [part.data[: part.size] for part in received]
    finally:
        _library.dtdcheck_free(message)
    answer: Answer = {}
    for name, value in zip(texts[::2], texts[1::2]):
        answer.setdefault(text_of(name), []).append(value)
    if "misuse" in answer:
        raise ValueError(text_of(answer["misuse"][0]))
    if "failure" in answer:
        raise RuntimeError(text_of(answer["failure"][0]))
    return answer
