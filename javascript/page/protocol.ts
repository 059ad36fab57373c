// Between the page and its worker, which holds the files and does all the checking.
import type { Report } from "../src/api.js";

export type Kind = "dtd" | "document";

export interface Listed {
  path: string;
  kind: Kind;
  /** It is a whole DTD, or has a DOCTYPE: not a module or a chapter. */
  isWhole: boolean;
  isBuiltIn: boolean;
}

export interface Incoming {
  path: string;
  content: Blob;
}

export interface Question {
  dtd: string;
  document: string;
  /** Whether that DTD is to be used if the document names none that can be found. */
  mayStandIn: boolean;
}

/** An empty file has no report. */
export interface Outcome {
  dtd: Report | undefined;
  document: Report | undefined;
  /** The DTD that the document was checked against, if that is a file. */
  used: string | undefined;
  isStandIn: boolean;
}

export interface Requests {
  start(wasm: ArrayBuffer, builtIn: ArrayBuffer | undefined): Promise<void>;
  /** They take the place of `old`. Zips are unpacked. Gives the paths that were added. */
  load(files: Incoming[], old: string[] | "all"): Promise<string[]>;
  list(): Listed[];
  /** A file is not exact if it could not be saved again as it is. */
  read(path: string): { text: string; isExact: boolean };
  write(path: string, text: string): void;
  mentions(path: string, name: string): boolean;
  bytes(path: string): Uint8Array;
  /** The user's files as a zip, unless that would be longer than `most`. */
  pack(most: number): Uint8Array | undefined;
  check(question: Question): Outcome;
  /** In HTML. */
  explain(path: string, element: string): string;
}

export type ToWorker = { lsp: string } | { id: number; name: keyof Requests; values: unknown[] };
export type FromWorker =
  | { lsp: string }
  /** The language server has failed, and a new one waits to be initialised. */
  | { restarted: true }
  | { id: number; result: unknown }
  | { id: number; error: string };
