// The page's files, as a repository in memory. They are set up by `init` and checked by the library, so the
// verdicts are those of the command.
import { zipSync } from "fflate";
import type { Diagnostic, Report, Validator } from "../src/api.js";
import { Engine } from "../src/engine.js";
import { type Bytes, bytesOf, isolated, type Process, textOf } from "../src/host.js";
import { MemoryFiles } from "../src/memory_files.js";
import { openValidator } from "../src/validator.js";
import { firstLook, unpack } from "./incoming.js";
import { withLineEndsOf } from "./line_ends.js";
import type { Incoming, Listed, Outcome, Question } from "./protocol.js";

const CONFIG = "dtdcheck.toml";
const BUILT_IN = "built-in/";
const NO_DTD_IGNORED = 'ignore = ["no-dtd"]';

function isSame(one: Bytes | undefined, other: Bytes): boolean {
  return one?.length === other.length && one.every((byte, i) => byte === other[i]);
}

/** What the check says of the DTD that it lacked, if it lacked one. */
function lackIn(report: Report): string | undefined {
  const isLack = ({ rule }: Diagnostic): boolean => rule === "no-dtd" || rule === "unresolved-identifier";
  return report.diagnostics.find(isLack)?.message;
}

/** What a system's catalog finds has an absolute path, and the page knows each file by a relative one. */
function withRelativePaths(report: Report): Report {
  const relative = (key: string, value: unknown): unknown =>
    (key === "path" || key === "dtd") && typeof value === "string" ? value.replace(/^\//, "") : value;
  return JSON.parse(JSON.stringify(report), relative) as Report;
}

export class Project {
  readonly #module: WebAssembly.Module;
  readonly #builtIn: Map<string, Bytes>;
  readonly #onChange: () => void;
  /** All that the module sees: the user's files, the built-in ones, and what `init` has written. */
  readonly #disk = new Map<string, Bytes>();
  /** The user's files, as they came and as they are. */
  readonly #own = new Map<string, { original: Bytes; bytes: Bytes }>();
  #engine: Engine;
  #config = "";
  #standIn = "";
  #lastLack: string | undefined;

  /** `onChange` is called when files have changed that no editor has open. */
  constructor(module: WebAssembly.Module, builtIn: Map<string, Bytes>, onChange: () => void) {
    this.#module = module;
    this.#builtIn = new Map([...builtIn].map(([path, bytes]) => [BUILT_IN + path, bytes]));
    this.#onChange = onChange;
    this.#engine = this.newEngine();
  }

  /** One that sees these files. The built-in catalogs are its system's. */
  newEngine(process: Partial<Process> = {}): Engine {
    const names: Partial<Record<string, string[]>> = {
      XML_CATALOG_FILES: ["catalog.xml", ".dtdcheck/catalog.xml"],
      SGML_CATALOG_FILES: ["catalog"],
    };
    const environment = (name: Bytes): string | undefined =>
      names[textOf(name)]
        ?.filter((catalog) => this.#builtIn.has(BUILT_IN + catalog))
        .map((catalog) => `/${BUILT_IN}${catalog}`)
        .join(":");
    return new Engine(this.#module, new MemoryFiles(this.#disk), { ...isolated, environment, ...process });
  }

  async load(incoming: Incoming[], old: string[] | "all"): Promise<string[]> {
    const added = await unpack(incoming);
    if (![...added].some(([path, bytes]) => firstLook(path, bytes)))
      throw new Error("There is no DTD or document among these files.");
    for (const path of old === "all" ? [...this.#own.keys()] : old) this.#own.delete(path);
    for (const [path, bytes] of added) this.#own.set(path, { original: bytes, bytes });
    this.#lastLack = undefined;
    this.#setUp(this.#own.size > 2);
    return [...added.keys()];
  }

  list(): Listed[] {
    return [...this.#own.keys(), ...this.#builtIn.keys()].sort().flatMap((path) => {
      const look = firstLook(path, this.bytes(path));
      return look ? [{ path, ...look, isBuiltIn: !this.#own.has(path) }] : [];
    });
  }

  bytes(path: string): Bytes {
    return this.#own.get(path)?.bytes ?? this.#disk.get(path) ?? new Uint8Array();
  }

  read(path: string): { text: string; isExact: boolean } {
    const bytes = this.bytes(path);
    const text = this.#sound().decode(bytes);
    return { text, isExact: isSame(this.#sound().encode(text, bytes), bytes) };
  }

  write(path: string, text: string): void {
    const original = this.#own.get(path)?.original ?? new Uint8Array();
    const bytes = this.#sound().encode(withLineEndsOf(this.#sound().decode(original), text), original);
    this.#own.set(path, { original, bytes });
    this.#disk.set(path, bytes);
  }

  mentions(path: string, name: string): boolean {
    return this.#sound().decode(this.bytes(path)).includes(name);
  }

  pack(most: number): Bytes | undefined {
    const files = [...this.#own].map(([path, { bytes }]) => [path, bytes] as const);
    if (files.reduce((sum, [, bytes]) => sum + bytes.length, 0) > 50 * most) return undefined;
    // In a folder, as one that holds everything is left out when a zip is unpacked.
    const zip = zipSync({ f: Object.fromEntries(files) }, { level: 9, mtime: "2000-01-01T12:00" });
    return zip.length > most ? undefined : zip;
  }

  check({ dtd, document, mayStandIn }: Question): Outcome {
    const hasText = (path: string): boolean => this.bytes(path).some((byte) => byte > 0x20);
    const standIn = this.#standIn;
    this.#useStandIn("");
    const report = hasText(document) ? this.#checkDocument(document, mayStandIn && hasText(dtd) && dtd) : undefined;
    if (this.#standIn !== standIn) this.#onChange();
    return {
      dtd: hasText(dtd) ? this.#report("lint", dtd) : undefined,
      document: report,
      used: report?.dtd,
      isStandIn: this.#standIn !== "",
    };
  }

  explain(path: string, element: string): string {
    return this.#ask((validator) => validator.explain({ path }, element, { format: "html" }).text);
  }

  #checkDocument(path: string, standIn: string | false): Report {
    const validate = (): Report => this.#report("validate", path);
    let report = validate();
    const lack = lackIn(report);
    if (lack !== undefined && lack !== this.#lastLack && this.#disk.size > 2) {
      this.#lastLack = lack;
      this.#setUp(true);
      report = validate();
    }
    if (standIn !== false && report.dtd === undefined && lackIn(report) !== undefined) {
      this.#useStandIn(`\n[[documents]]\nfiles = [${JSON.stringify(path)}]\ndtd = ${JSON.stringify(standIn)}\n`);
      report = validate();
    }
    // Only `lint` repairs an ambiguous model, and nothing else lints the declarations inside a document.
    const isOwnModel = (found: Diagnostic): boolean => found.rule === "ambiguous-model" && found.path === path;
    if (!report.diagnostics.some(isOwnModel)) return report;
    const linted = this.#report("lint", path).diagnostics.filter(isOwnModel);
    const repaired = linted.map((found): Diagnostic => ({ ...found, severity: "warning" }));
    return { ...report, diagnostics: [...repaired, ...report.diagnostics.filter((found) => !isOwnModel(found))] };
  }

  #report(verb: "lint" | "validate", path: string): Report {
    return withRelativePaths(this.#ask((validator) => validator[verb]({ path })));
  }

  /** A validator keeps the DTDs that it has read, and these may have changed, so each is used once. */
  #ask<Result>(work: (validator: Validator) => Result): Result {
    const validator = openValidator(() => this.#sound(), {});
    try {
      return work(validator);
    } finally {
      if (this.#engine.isSound) this.#engine.ask("close");
    }
  }

  #sound(): Engine {
    return this.#engine.isSound ? this.#engine : (this.#engine = this.newEngine());
  }

  #setUp(searches: boolean): void {
    this.#disk.clear();
    for (const [path, bytes] of this.#builtIn) this.#disk.set(path, bytes);
    for (const [path, { bytes }] of this.#own) this.#disk.set(path, bytes);
    // The command at the top would not read these, but the language server would.
    for (const path of this.#disk.keys()) if (path.endsWith(`/${CONFIG}`)) this.#disk.delete(path);
    const given = textOf(this.bytes(CONFIG));
    if (searches) this.newEngine({ arguments: () => ["init"] }).run();
    const written = textOf(this.#disk.get(CONFIG) ?? new Uint8Array());
    // Here a document without a DTD must not pass as valid, unless its owner has said so.
    this.#config = given.includes(NO_DTD_IGNORED) ? written : written.replaceAll(NO_DTD_IGNORED, "ignore = []");
    this.#useStandIn("");
    this.#onChange();
  }

  #useStandIn(table: string): void {
    this.#standIn = table;
    this.#disk.set(CONFIG, bytesOf(this.#config + table));
  }
}
