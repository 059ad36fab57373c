from __future__ import annotations

import ctypes
import functools
import os
import weakref
from typing import TYPE_CHECKING, Callable, Sequence

from . import _arguments, _results
from ._arguments import ExplainFormat, Form, Kind, Options, Source, StrPath
from ._native import Field, ask
from ._results import Comparison, Conversion, Explanation, FixResult, Report

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Validator:
    """Checks files under one set of options, and keeps the DTDs and catalogs that it has read.

    It reads the nearest dtdcheck.toml, as the command does, unless `config` is False or names another.
    Threads may share it, and it can be pickled for other processes.

    A source is a path, bytes, or a file that is open in binary mode. For the last two, `name` is the path
    that reports show and that relative identifiers start from.
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        self._open(os.urandom(16), _arguments.options(options))

    def _open(self, identity: bytes, options: Sequence[Field]) -> None:
        self._identity = identity
        self._options = tuple(options)
        self._handle = ctypes.c_void_p()
        ask(self._handle, "open", options)
        # Not at exit, when a daemon thread may still be using it.
        weakref.finalize(self, ask, self._handle, "close").atexit = False  # type: ignore[misc]

    def __reduce__(self) -> tuple[Callable[..., Validator], tuple[object, ...]]:
        return _copy_in_this_process, (type(self), self._identity, self._options)

    def validate(self, source: Source, *, name: StrPath | None = None) -> Report:
        """Checks one document against its DTD."""
        return _results.reports_in(ask(self._handle, "validate", _arguments.source("input", source, name)))[0]

    def lint(self, source: Source, *, name: StrPath | None = None) -> Report:
        """Finds the mistakes in a DTD, or in a document's DTD."""
        return _results.reports_in(ask(self._handle, "lint", _arguments.source("input", source, name)))[0]

    def fix(
        self,
        source: Source,
        *,
        name: StrPath | None = None,
        kind: Kind | None = None,
        unsafe: bool = False,
        write: bool = False,
    ) -> FixResult:
        """Makes the safe suggestions, as `validate --fix` does in a document and `lint --fix` in a DTD.

        Without `kind`, it is a DTD only if its name ends with .dtd, .mod or .ent.
        With `unsafe` it also makes the guesses. No file changes unless `write` is True, which needs a path.
        """
        request = [*_arguments.flag("unsafe", unsafe), *_arguments.flag("write", write)]
        request += [] if kind is None else _arguments.choice("kind", kind, Kind)
        request += _arguments.source("input", source, name)
        return _results.fix_result_in(ask(self._handle, "fix", request))

    def diff(
        self, old: Source, new: Source, *, old_name: StrPath | None = None, new_name: StrPath | None = None
    ) -> Comparison:
        """Says what the new DTD rejects that the old one accepted."""
        request = _arguments.source("old", old, old_name) + _arguments.source("new", new, new_name)
        return _results.comparison_in(ask(self._handle, "diff", request))

    def explain(
        self,
        source: Source | None = None,
        element: str | None = None,
        *,
        name: StrPath | None = None,
        model: str | None = None,
        format: ExplainFormat = "text",
    ) -> Explanation:
        """Shows the model of a DTD's element, or a `model` alone, with its conflicts and their repair.

        `element` may also be a parameter entity, as "%name;". With format="html" it may be left out, for the
        DTD's reference pages.
        """
        request = _arguments.choice("format", format, ExplainFormat)
        if source is not None and model is None:
            request += [] if element is None else _arguments.text("element", element)
            request += _arguments.source("input", source, name)
        elif source is None and element is None and model is not None:
            request += _arguments.text("model", model)
        else:
            raise TypeError("give a DTD and one of its elements, or a model")
        return _results.explanation_in(ask(self._handle, "explain", request))

    def convert(self, source: Source, *, to: Form, name: StrPath | None = None) -> Conversion:
        """Gives an SGML document as "xml" or "esis", or a DTD as one flat "dtd", with its report."""
        request = _arguments.choice("to", to, Form) + _arguments.source("input", source, name)
        return _results.conversion_in(ask(self._handle, "convert", request))


@functools.lru_cache(maxsize=4)
def _copy_in_this_process(kind: type[Validator], identity: bytes, options: tuple[Field, ...]) -> Validator:
    """A pool sends the validator with every task, and a worker must not compile its DTDs each time."""
    validator = kind.__new__(kind)
    validator._open(identity, options)
    return validator
