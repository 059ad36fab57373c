// The package's types: all that a program may rely on.
import type { Comparison, Conversion, Explanation, FixResult, Report } from "./results.js";

export type * from "./results.js";

/** A string is the text itself, never a path. */
export type Content = string | Uint8Array | ArrayBuffer;
/** With `content`, the path is only the name that reports show and that relative identifiers start from. */
export type Source = Content | { path: string; content?: Content | undefined };
export type ExplainFormat = "text" | "svg" | "html" | "dot";

/** The command's options. Those that it repeats are arrays here. */
export interface Options {
  /** By path. These are then all the files that there are: the disk is not read. */
  files?: Readonly<Record<string, Content>> | ReadonlyMap<string, Content> | undefined;
  /** A dtdcheck.toml to read instead of the nearest, or false for none. */
  config?: string | boolean | undefined;
  dtd?: string | undefined;
  catalogs?: readonly string[] | undefined;
  paths?: readonly string[] | undefined;
  restrict?: string | undefined;
  syntax?: "xml" | "sgml" | undefined;
  sgmlDeclaration?: string | undefined;
  encoding?: string | undefined;
  include?: readonly string[] | undefined;
  xinclude?: boolean | undefined;
  ignore?: readonly string[] | undefined;
  enable?: readonly string[] | undefined;
  roots?: readonly string[] | undefined;
  warningsAsErrors?: boolean | undefined;
  maxErrors?: number | undefined;
  maxEntityExpansion?: number | undefined;
  maxEntityDepth?: number | undefined;
  maxGroupDepth?: number | undefined;
  maxDepth?: number | undefined;
  maxTokenLength?: number | undefined;
  maxNames?: number | undefined;
  maxDtdSize?: number | undefined;
  maxStates?: number | undefined;
  /** The package's dtdcheck.wasm, or its address, for a bundler that does not bring it along. */
  wasm?: string | URL | Uint8Array | ArrayBuffer | undefined;
}

export interface FixOptions {
  /** Also make the suggestions that are guesses. */
  unsafe?: boolean | undefined;
  /** By default it is a DTD only if its path ends with .dtd, .mod or .ent. */
  kind?: "document" | "dtd" | undefined;
}

export interface ExplainOptions {
  format?: ExplainFormat | undefined;
}

export interface ConvertOptions {
  to: "xml" | "esis" | "dtd";
}

/**
 * Checks files under one set of options, and keeps the DTDs and catalogs that it has read.
 *
 * What is wrong with an input is in its result. Misuse throws a TypeError, and an input that is too much for
 * JavaScript's memory or stack may throw a RangeError.
 */
export interface Validator {
  /** Checks one document against its DTD. */
  validate(source: Source): Report;
  /** Finds the mistakes in a DTD, or in a document's DTD. */
  lint(source: Source): Report;
  /** Makes the safe suggestions, as `--fix` does. It changes no file. */
  fix(source: Source, options?: FixOptions): FixResult;
  /** Says what the new DTD rejects that the old one accepted. */
  diff(oldDtd: Source, newDtd: Source): Comparison;
  /**
   * Shows an element's model, with its conflicts and their repair. `element` may also be a parameter entity, as
   * "%name;". In HTML it may be left out, for the DTD's reference pages.
   */
  explain(dtd: Source, element?: string, options?: ExplainOptions): Explanation;
  /** The same for a model alone, such as "(a?, a)". */
  explainModel(model: string, options?: ExplainOptions): Explanation;
  /** Gives an SGML document as XML or ESIS, or a DTD as one file. */
  convert(source: Source, options: ConvertOptions): Conversion;
}
