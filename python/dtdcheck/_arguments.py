"""What callers give, checked and turned into the fields of a request."""

import contextlib
import difflib
import os
from typing import (
    Any,
    Callable,
    Dict,
    List,
    Literal,
    Mapping,
    Optional,
    Protocol,
    Sequence,
    TypedDict,
    Union,
    get_args,
)

from ._native import Field


class BinaryFile(Protocol):
    def read(self) -> bytes: ...


StrPath = Union[str, "os.PathLike[str]"]
Source = Union[StrPath, bytes, bytearray, memoryview, BinaryFile]
Syntax = Literal["xml", "sgml"]
Kind = Literal["document", "dtd"]
Form = Literal["xml", "esis", "dtd"]
ExplainFormat = Literal["text", "svg", "html", "dot"]


class Options(TypedDict, total=False):
    """The command's options, with `_` for `-`. Those that it repeats are lists here."""

    dtd: Optional[StrPath]
    catalogs: Sequence[StrPath]
    paths: Sequence[StrPath]
    restrict: Optional[StrPath]
    config: Union[StrPath, bool]
    files: Optional[Mapping[str, Union[bytes, str]]]
    syntax: Optional[Syntax]
    sgml_declaration: Optional[StrPath]
    encoding: Optional[str]
    include: Sequence[str]
    xinclude: bool
    ignore: Sequence[str]
    enable: Sequence[str]
    roots: Sequence[str]
    warnings_as_errors: bool
    max_errors: int
    max_entity_expansion: int
    max_entity_depth: int
    max_group_depth: int
    max_depth: int
    max_token_length: int
    max_names: int
    max_dtd_size: int
    max_states: int


def _wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name.replace('-', '_')} must be {wanted}, not {type(value).__name__}")


def path(name: str, value: object) -> List[Field]:
    if not isinstance(value, (str, os.PathLike)):
        raise _wrong_type(name, "a path", value)
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError(f"a path cannot hold a NUL: {value!r}")
    return [(name, encoded)]


def text(name: str, value: object) -> List[Field]:
    if not isinstance(value, str):
        raise _wrong_type(name, "a str", value)
    return [(name, value.encode(errors="surrogateescape"))]


def flag(name: str, value: object) -> List[Field]:
    if not isinstance(value, bool):
        raise _wrong_type(name, "True or False", value)
    return [(name, b"")] if value else []


def choice(name: str, value: object, literal: object) -> List[Field]:
    if value not in get_args(literal):
        raise ValueError(f"{name} must be one of {', '.join(get_args(literal))}, not {value!r}")
    return text(name, value)


def _number(name: str, value: object) -> List[Field]:
    if not isinstance(value, int) or isinstance(value, bool):
        raise _wrong_type(name, "an int", value)
    if not 0 <= value < 2**64:
        raise ValueError(f"{name.replace('-', '_')} is out of range: {value}")
    field = (name, b"%d" % value)
    return [field] if name == "max-errors" else [field, ("limit", name.encode())]


def _config(name: str, value: object) -> List[Field]:
    return flag("finds-config", value) if isinstance(value, bool) else path(name, value)


def _files(name: str, value: object) -> List[Field]:
    if not isinstance(value, Mapping):
        raise _wrong_type(name, "a mapping of paths to bytes", value)
    fields = [(name, b"")]
    for key, content in value.items():
        if not isinstance(content, (bytes, bytearray, memoryview, str)):
            raise _wrong_type(f"files[{key!r}]", "bytes or a str", content)
        fields += path("file-path", key)
        fields.append(("file-bytes", content.encode() if isinstance(content, str) else bytes(content)))
    return fields


_Encoder = Callable[[str, Any], List[Field]]


def _optional(encode: _Encoder) -> _Encoder:
    return lambda name, value: [] if value is None else encode(name, value)


def _list_of(encode: _Encoder) -> _Encoder:
    def encode_all(name: str, value: Any) -> List[Field]:
        # A type checker takes a str for a sequence of them, so it must not be read letter by letter.
        items = [value] if isinstance(value, (str, os.PathLike)) else value
        if isinstance(items, bytes) or not hasattr(items, "__iter__"):
            raise _wrong_type(name, "a list", value)
        return [field for item in items for field in encode(name, item)]

    return encode_all


# By an option's type.
_ENCODERS: Dict[object, _Encoder] = {
    bool: flag,
    int: _number,
    Optional[str]: _optional(text),
    Optional[StrPath]: _optional(path),
    Optional[Syntax]: _optional(lambda name, value: choice(name, value, Syntax)),
    Optional[Mapping[str, Union[bytes, str]]]: _optional(_files),
    Sequence[str]: _list_of(text),
    Sequence[StrPath]: _list_of(path),
    Union[StrPath, bool]: _config,
}


def options(given: Mapping[str, object]) -> List[Field]:
    types = Options.__annotations__
    fields = []
    for name, value in {"config": True, **given}.items():
        if name not in types:
            near = difflib.get_close_matches(name, types, 1)
            raise TypeError(f"there is no option {name}" + (f"; did you mean {near[0]}?" if near else ""))
        fields += _ENCODERS[types[name]](name.replace("_", "-"), value)
    restrict = given.get("restrict")
    if (
        isinstance(restrict, (str, os.PathLike))
        and given.get("files") is None
        and not os.path.isdir(restrict)
    ):
        raise ValueError(f"restrict takes a folder, and {os.fspath(restrict)!r} is not one")
    # A copy in another process must take the paths from here too.
    with contextlib.suppress(FileNotFoundError):
        fields.append(("folder", os.getcwdb()))
    return fields


def source(role: str, given: Source, name: Optional[StrPath] = None) -> List[Field]:
    if isinstance(given, (str, os.PathLike)):
        is_markup = isinstance(given, str) and given.lstrip("\ufeff \t\r\n").startswith("<")
        if is_markup and not os.path.lexists(given):
            raise ValueError("a str is taken as a path; give markup as bytes")
        if name is not None:
            raise ValueError("name is for bytes and open files; a path is its own name")
        return path(f"{role}-path", given)
    content: object = given
    if not isinstance(given, (bytes, bytearray, memoryview)):
        if not hasattr(given, "read"):
            raise _wrong_type("the input", "a path, bytes or a binary file", given)
        content = given.read()
        own_name = getattr(given, "name", None)
        if name is None and isinstance(own_name, (str, os.PathLike)):
            name = own_name
    if not isinstance(content, (bytes, bytearray, memoryview)):
        raise TypeError('the file must be open in binary mode, as with "rb"')
    # What could change while the GIL is released is copied.
    return [*path(f"{role}-path", name or "<bytes>"), (f"{role}-bytes", bytes(content))]
