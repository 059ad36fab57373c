// What each pane says of a check, in the page's own terms.
import type { Diagnostic, Report } from "../src/api.js";
import { counted } from "./dom.js";
import type { Kind, Outcome } from "./protocol.js";

export interface Summary {
  report: Report | undefined;
  /** Those of the report that belong in this pane. */
  findings: Diagnostic[];
  remarks: string[];
}

/** The command's options and its search for files mean nothing here. */
export function isForTheCommand(advice: string): boolean {
  return /(^|[ `])--[a-z]|`dtdcheck |^(note: )?searched /.test(advice);
}

export function lacksDtd({ rule }: Diagnostic): boolean {
  return rule === "no-dtd" || rule === "unresolved-identifier";
}

export function lacksRoot({ diagnostics }: Report): boolean {
  return diagnostics.some(({ rule, xpath = "" }) => rule === "undeclared-element" && xpath.lastIndexOf("/") === 0);
}

function forThePage(found: Diagnostic): Diagnostic {
  const own = (texts: string[] = []): string[] => texts.filter((text) => !isForTheCommand(text));
  const advice = lacksDtd(found) ? ["open the DTD and its modules here, or drop their folder or zip"] : [];
  return { ...found, notes: own(found.notes), help: [...own(found.help), ...advice] };
}

function summaryOf(report: Report | undefined, belongs: (found: Diagnostic) => boolean, ...more: string[]): Summary {
  const findings = (report?.diagnostics ?? []).filter((found) => !found.is_symptom && belongs(found)).map(forThePage);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = [
    errors > 0 && (report?.omitted_errors ? "At least " : "") + counted(errors, "mistake"),
    findings.length > errors && counted(findings.length - errors, "warning"),
  ].filter(Boolean);
  const ignored = report?.ignored_errors && `dtdcheck.toml has it ignore ${counted(report.ignored_errors, "error")}.`;
  const remarks = [counts.length > 0 && `${counts.join(" and ")}.`, ...more, ignored];
  return { report, findings, remarks: remarks.filter((text): text is string => Boolean(text)) };
}

/** `isExample` is of the document, and `dtdStart` is how the DTD's text starts. */
export function summariesOf(outcome: Outcome, isExample: boolean, dtdStart: string): Record<Kind, Summary> {
  const [dtd, document] = [outcome.dtd.report, outcome.document.report];
  const hint = /^\s*\(/.test(dtdStart) ? "A model needs a declaration around it: <!ELEMENT name (…)>." : "";
  // The other pane has the DTD's warnings.
  const isOwn = ({ severity, path }: Diagnostic): boolean =>
    severity === "error" || path === document?.path || document?.dtd !== dtd?.path;
  const reason = outcome.isStandIn ? ", as it names no DTD that is here." : ".";
  return {
    dtd: summaryOf(dtd, () => true, hint),
    document:
      isExample && document && lacksRoot(document)
        ? summaryOf(document, () => false, "This example is for another DTD. Paste a document of your own over it.")
        : summaryOf(document, isOwn, document?.dtd === undefined ? "" : `Checked against ${document.dtd}${reason}`),
  };
}
