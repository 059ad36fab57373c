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

/** The two files that are checked. */
export type Choice = Record<Kind, string>;

export interface Checked {
  /** An empty file has none. */
  report?: Report;
  /** The files that the check has read. */
  read: string[];
}

export interface Outcome extends Record<Kind, Checked> {
  /** The DTD that the document names is not here, or it names none. */
  lacksDtd: boolean;
  /** So it was checked against the DTD beside it. */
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
  /** Its bytes. Throws if its encoding cannot hold its text. */
  save(path: string): Uint8Array;
  /** The user's files as a zip, unless that would be longer than `most`. */
  pack(most: number): Uint8Array | undefined;
  check(choice: Choice): Outcome;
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
