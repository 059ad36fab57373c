"""Validates, fixes and converts XML and SGML documents, and lints, fixes, compares and explains DTDs.

    validator = dtdcheck.Validator(catalogs=["catalog.xml"])
    report = validator.validate("article.xml")
    if not report:
        print(report)

What is wrong with an input is in its report. Only misuse raises: TypeError or ValueError. Each function
here makes a new Validator, so for many files keep one of your own.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import ExplainFormat, Form, Kind, Options, Source, StrPath
from ._native import version as _version
from ._results import (
    Change,
    Comparison,
    ComparisonException,
    Conflict,
    Conversion,
    Diagnostic,
    Edit,
    Explanation,
    FixResult,
    Related,
    Report,
    Suggestion,
)
from ._validator import Validator

if TYPE_CHECKING:
    from typing_extensions import Unpack

__version__ = _version()
__all__ = [
    "Change",
    "Comparison",
    "ComparisonException",
    "Conflict",
    "Conversion",
    "Diagnostic",
    "Edit",
    "Explanation",
    "FixResult",
    "Options",
    "Related",
    "Report",
    "Source",
    "Suggestion",
    "Validator",
    "convert",
    "diff",
    "explain",
    "fix",
    "lint",
    "validate",
]


def validate(source: Source, *, name: StrPath | None = None, **options: Unpack[Options]) -> Report:
    """Checks one document against its DTD. See Validator.validate."""
    return Validator(**options).validate(source, name=name)


def lint(source: Source, *, name: StrPath | None = None, **options: Unpack[Options]) -> Report:
    """Finds the mistakes in one DTD. See Validator.lint."""
    return Validator(**options).lint(source, name=name)


def fix(
    source: Source,
    *,
    name: StrPath | None = None,
    kind: Kind | None = None,
    unsafe: bool = False,
    write: bool = False,
    **options: Unpack[Options],
) -> FixResult:
    """Makes the suggested edits to one document or DTD. See Validator.fix."""
    return Validator(**options).fix(source, name=name, kind=kind, unsafe=unsafe, write=write)


def diff(
    old: Source,
    new: Source,
    *,
    old_name: StrPath | None = None,
    new_name: StrPath | None = None,
    **options: Unpack[Options],
) -> Comparison:
    """Says what a new DTD rejects that the old one accepted. See Validator.diff."""
    return Validator(**options).diff(old, new, old_name=old_name, new_name=new_name)


def explain(
    source: Source | None = None,
    element: str | None = None,
    *,
    name: StrPath | None = None,
    model: str | None = None,
    format: ExplainFormat = "text",
    **options: Unpack[Options],
) -> Explanation:
    """Shows one content model, its conflicts and their repair. See Validator.explain."""
    return Validator(**options).explain(source, element, name=name, model=model, format=format)


def convert(
    source: Source, *, to: Form, name: StrPath | None = None, **options: Unpack[Options]
) -> Conversion:
    """Gives an SGML document as XML or ESIS, or a DTD as one file. See Validator.convert."""
    return Validator(**options).convert(source, to=to, name=name)
