"""Results. They have the fields of `--format json`, under the same names; one that the JSON leaves out is
None, 0 or empty here. docs/reports.md says what each means.
"""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import Any, Dict, Literal

from ._native import Answer, text_of

Impact = Literal["compatible", "undecided", "breaking"]
_Fields = Dict[str, Any]


@dataclass(frozen=True)
class Edit:
    path: str
    line: int
    column: int
    end_line: int
    end_column: int
    text: str


@dataclass(frozen=True)
class Suggestion:
    message: str
    applicability: Literal["safe", "unsafe"]
    edits: list[Edit] = field(default_factory=list)


@dataclass(frozen=True)
class Related:
    message: str
    path: str
    line: int
    column: int


@dataclass(frozen=True)
class Conflict:
    after: list[str]
    name: str
    occurrences: list[int]
    two_readings: list[str] | None = None


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. str() gives it on one line, as `--format short` does."""

    rule: str
    severity: Literal["error", "warning"]
    message: str
    path: str
    line: int
    column: int
    cause: int
    text: str = field(repr=False)
    """As the command prints it, with source lines and help."""
    is_symptom: bool
    """Another diagnostic with the same cause speaks for it."""
    element: str | None = None
    xpath: str | None = None
    related: list[Related] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    help: list[str] = field(default_factory=list)
    suggestions: list[Suggestion] = field(default_factory=list)
    conflict: Conflict | None = None
    fixable: bool | None = None
    equivalent: str | None = None
    wider: str | None = None

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}: {self.severity}[{self.rule}]: {self.message}"


@dataclass(frozen=True)
class Report:
    """It is true only if the verdict is "valid". str() gives each mistake with its source lines."""

    path: str
    syntax: Literal["xml", "sgml"]
    verdict: Literal["valid", "invalid", "malformed", "unchecked"]
    diagnostics: list[Diagnostic]
    json: str = field(repr=False)
    """The line that `--format json` prints."""
    dtd: str | None = None
    omitted_errors: int = 0
    ignored_errors: int = 0

    def __bool__(self) -> bool:
        return self.verdict == "valid"

    def __str__(self) -> str:
        shown = [diagnostic.text for diagnostic in self.diagnostics if not diagnostic.is_symptom]
        more = f", with {self.omitted_errors} more not shown" if self.omitted_errors else ""
        return "\n".join([*shown, f"{self.path}: {self.verdict}{more}"])


@dataclass(frozen=True)
class FixResult:
    """It is true only if what remains is valid."""

    report: Report
    """Of what remains."""
    fixed: int
    """How many mistakes."""
    content: bytes | None = field(repr=False)
    """The input as it is now, changed or not. None if it cannot be read."""
    files: dict[str, bytes] = field(repr=False)
    """The new bytes of each file that changes: the input, or its chapters or modules."""
    patch: bytes = field(repr=False)
    """For `git apply`."""
    refusals: list[str]
    """Each file that was left alone, and why."""

    def __bool__(self) -> bool:
        return bool(self.report)


@dataclass(frozen=True)
class Change:
    kind: str
    impact: Impact
    message: str
    element: str | None = None
    name: str | None = None
    lost_children: list[str] = field(default_factory=list)
    gained_children: list[str] = field(default_factory=list)
    now_rejected: list[str] | None = None
    now_accepted: list[str] | None = None
    accepted: bool = False
    """By the option `ignore`. It then does not count for the verdict."""


@dataclass(frozen=True)
class ComparisonException:
    """A rare kind of document that the verdict does not speak for. It is never raised."""

    kind: str
    message: str


@dataclass(frozen=True)
class Comparison:
    """It is true only if the verdict is "compatible". str() gives what the command prints."""

    old: str
    new: str
    verdict: Impact
    changes: list[Change]
    same_content: list[str] = field(repr=False)
    exceptions: list[ComparisonException]
    errors: list[Diagnostic]
    """Why a DTD could not be read whole. The verdict is then "undecided"."""
    text: str = field(repr=False)
    json: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "compatible"

    def __str__(self) -> str:
        return _after_errors(self.errors, self.text)


@dataclass(frozen=True)
class Explanation:
    """It is true unless it has errors. str() gives what the command prints."""

    text: str
    errors: list[Diagnostic]
    """Why the DTD or the model could not be read. The text is then empty."""

    def __bool__(self) -> bool:
        return not self.errors

    def __str__(self) -> str:
        return _after_errors(self.errors, self.text)


@dataclass(frozen=True)
class Conversion:
    """It is true only if the input is valid."""

    report: Report
    content: bytes = field(repr=False)
    """In UTF-8: as much as could be converted, which may be nothing."""

    def __bool__(self) -> bool:
        return bool(self.report)


def _after_errors(errors: list[Diagnostic], text: str) -> str:
    return "\n".join([*(error.text for error in errors), text])


def _diagnostic(fields: _Fields, text: bytes, is_symptom: bytes) -> Diagnostic:
    fields["related"] = [Related(**place) for place in fields.get("related", ())]
    fields["suggestions"] = [
        Suggestion(**{**suggestion, "edits": [Edit(**edit) for edit in suggestion.get("edits", ())]})
        for suggestion in fields.get("suggestions", ())
    ]
    if "conflict" in fields:
        fields["conflict"] = Conflict(**fields["conflict"])
    return Diagnostic(**fields, text=text_of(text), is_symptom=bool(is_symptom))


def reports_in(answer: Answer) -> list[Report]:
    extras = zip(answer.get("diagnostic", ()), answer.get("is-symptom", ()))
    reports = []
    for line in answer.get("report", ()):
        fields = json.loads(line)
        fields["diagnostics"] = [_diagnostic(own, *next(extras)) for own in fields["diagnostics"]]
        reports.append(Report(**fields, json=text_of(line)))
    return reports


def _errors_in(answer: Answer) -> list[Diagnostic]:
    return [diagnostic for report in reports_in(answer) for diagnostic in report.diagnostics]


def fix_result_in(answer: Answer) -> FixResult:
    return FixResult(
        report=reports_in(answer)[0],
        fixed=int(answer["fixed"][0]),
        content=answer["bytes"][0] if "bytes" in answer else None,
        files=dict(zip(map(os.fsdecode, answer.get("file-path", ())), answer.get("file-bytes", ()))),
        patch=answer["patch"][0],
        refusals=[text_of(refusal) for refusal in answer.get("refusal", ())],
    )


def comparison_in(answer: Answer) -> Comparison:
    line = text_of(answer["json"][0])
    fields = json.loads(line)
    fields["changes"] = [Change(**change) for change in fields["changes"]]
    fields["exceptions"] = [ComparisonException(**exception) for exception in fields["exceptions"]]
    return Comparison(**fields, errors=_errors_in(answer), text=text_of(answer["text"][0]), json=line)


def explanation_in(answer: Answer) -> Explanation:
    return Explanation(text_of(answer["text"][0]), _errors_in(answer))


def conversion_in(answer: Answer) -> Conversion:
    return Conversion(reports_in(answer)[0], answer["bytes"][0])
