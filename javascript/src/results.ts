// Results. They have the fields of `--format json`, under the same names, and lack those that it leaves out.

export interface Place {
  path: string;
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
}

/** Text to put in place of everything from its place up to, but not including, its end. */
export interface Edit extends Place {
  end_line: number;
  end_column: number;
  text: string;
}

export interface Suggestion {
  message: string;
  applicability: "safe" | "unsafe";
  edits: Edit[];
}

export interface Conflict {
  /** A shortest content that reaches it. */
  after: string[];
  /** The name that competes, and which two of its occurrences do. */
  name: string;
  occurrences: number[];
  two_readings?: string[] | null;
}

export interface Diagnostic extends Place {
  /** As `dtdcheck rules` lists them. */
  rule: string;
  severity: "error" | "warning";
  message: string;
  /** Equal for the diagnostics of one report that one mistake explains. */
  cause: number;
  /** Another diagnostic with the same cause speaks for it. */
  is_symptom: boolean;
  /** As the command prints it, with source lines and help. */
  text: string;
  element?: string;
  xpath?: string;
  related?: (Place & { message: string })[];
  notes?: string[];
  help?: string[];
  suggestions?: Suggestion[];
  conflict?: Conflict;
  fixable?: boolean | null;
  /** An unambiguous model with the same language. */
  equivalent?: string;
  /** An unambiguous model that accepts more. */
  wider?: string;
}

export interface Report {
  path: string;
  syntax: "xml" | "sgml";
  verdict: "valid" | "invalid" | "malformed" | "unchecked";
  diagnostics: Diagnostic[];
  /** The file that was used as the external subset. */
  dtd?: string;
  omitted_errors?: number;
  ignored_errors?: number;
}

export interface FixResult {
  /** Of what remains. */
  report: Report;
  /** How many mistakes. */
  fixed: number;
  /** The input as it is now, changed or not, in its own encoding. Null if it cannot be read. */
  content: Uint8Array | null;
  /** The same, decoded. */
  text: string | null;
  /** The new bytes of each file that changes, by path: the input, or its chapters or modules. */
  files: Map<string, Uint8Array>;
  /** For `git apply`. */
  patch: Uint8Array;
  /** Each file that was left alone, and why. */
  refusals: string[];
}

export type Impact = "compatible" | "undecided" | "breaking";

export interface Change {
  kind: string;
  impact: Impact;
  message: string;
  element?: string;
  name?: string;
  lost_children?: string[];
  gained_children?: string[];
  now_rejected?: string[];
  now_accepted?: string[];
  /** By the option `ignore`. It then does not count for the verdict. */
  accepted?: true;
}

export interface Comparison {
  old: string;
  new: string;
  verdict: Impact;
  changes: Change[];
  same_content: string[];
  /** Rare kinds of document that the verdict does not speak for. */
  exceptions: { kind: string; message: string }[];
  /** As the command prints it. */
  text: string;
  /** Why a DTD could not be read whole. The verdict is then "undecided". */
  errors: Diagnostic[];
}

export interface Explanation {
  text: string;
  /** Why the DTD or the model could not be read. The text is then empty. */
  errors: Diagnostic[];
}

export interface Conversion {
  /** That of validating the document, or of linting the DTD. */
  report: Report;
  /** As much as could be converted, which may be nothing. */
  text: string;
}
