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
import type { Checked, Choice, Incoming, Listed, Outcome } from "./protocol.js";
import { lacksDtd, lacksRoot } from "./summaries.js";
import { unwritableIn } from "./unwritable.js";

const CONFIG = "dtdcheck.toml";
const BUILT_IN = "built-in/";
const NO_DTD_IGNORED = 'ignore = ["no-dtd"]';
const CATALOGS: Partial<Record<string, string[]>> = {
  XML_CATALOG_FILES: ["catalog.xml", ".dtdcheck/catalog.xml"],
  SGML_CATALOG_FILES: ["catalog"],
};

interface OwnFile {
  original: Bytes;
  bytes: Bytes;
  unwritable?: Diagnostic | undefined;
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
  readonly #own = new Map<string, OwnFile>();
  /** By the last check. */
  readonly #read = new Set<string>();
  #engine: Engine | undefined;
  /** The two parts of the dtdcheck.toml at the top. */
  #config = "";
  #standIn = "";
  #lastLack: string | undefined;

  /** `onChange` is called when files have changed that no editor has open. */
  constructor(module: WebAssembly.Module, builtIn: Map<string, Bytes>, onChange: () => void) {
    this.#module = module;
    this.#builtIn = new Map([...builtIn].map(([path, bytes]) => [BUILT_IN + path, bytes]));
    this.#onChange = onChange;
  }

  /** One that sees these files. The built-in catalogs are its system's. */
  newEngine(process: Partial<Process> = {}): Engine {
    const environment = (name: Bytes): string | undefined =>
      CATALOGS[textOf(name)]
        ?.filter((catalog) => this.#builtIn.has(BUILT_IN + catalog))
        .map((catalog) => `/${BUILT_IN}${catalog}`)
        .join(":");
    const files = new MemoryFiles(this.#disk, (path) => this.#read.add(path));
    return new Engine(this.#module, files, { ...isolated, environment, ...process });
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
      const look = firstLook(path, this.#bytes(path));
      return look ? [{ path, ...look, isBuiltIn: !this.#own.has(path) }] : [];
    });
  }

  read(path: string): { text: string; isExact: boolean } {
    const bytes = this.#bytes(path);
    const text = this.#sound().decode(bytes);
    const again = this.#sound().encode(text, bytes);
    return { text, isExact: again.length === bytes.length && again.every((byte, i) => byte === bytes[i]) };
  }

  write(path: string, text: string): void {
    const engine = this.#sound();
    const original = this.#own.get(path)?.original ?? new Uint8Array();
    const bytes = engine.encode(withLineEndsOf(engine.decode(original), text), original);
    this.#own.set(path, { original, bytes, unwritable: unwritableIn(path, text, (own) => engine.encode(own)) });
    this.#disk.set(path, bytes);
  }

  save(path: string): Bytes {
    const found = this.#own.get(path)?.unwritable;
    if (found) throw new Error(`This cannot be saved yet: on line ${found.line}, ${found.message}.`);
    return this.#bytes(path);
  }

  pack(most: number): Bytes | undefined {
    const files = [...this.#own].map(([path, { bytes }]) => [path, bytes] as const);
    if (files.reduce((sum, [, bytes]) => sum + bytes.length, 0) > 50 * most) return undefined;
    const zip = zipSync(Object.fromEntries(files), { level: 9, mtime: "2000-01-01T12:00" });
    return zip.length > most ? undefined : zip;
  }

  check({ dtd, document }: Choice): Outcome {
    const standIn = this.#standIn;
    this.#useStandIn("");
    const checked = this.#hasText(document) ? this.#checkDocument(document, dtd) : { read: [] };
    if (this.#standIn !== standIn) this.#onChange();
    return {
      dtd: this.#hasText(dtd) ? this.#check("lint", dtd) : { read: [] },
      document: checked,
      isStandIn: this.#standIn !== "",
      lacksDtd: this.#standIn !== "" || checked.report?.diagnostics.some(lacksDtd) === true,
    };
  }

  explain(path: string, element: string): string {
    return this.#ask(path, (validator) => validator.explain({ path }, element, { format: "html" }).text);
  }

  #bytes(path: string): Bytes {
    return this.#own.get(path)?.bytes ?? this.#disk.get(path) ?? new Uint8Array();
  }

  #hasText(path: string): boolean {
    return this.#bytes(path).some((byte) => byte > 0x20);
  }

  #checkDocument(path: string, dtd: string): Checked {
    let checked = this.#check("validate", path);
    const lackOf = (): Diagnostic | undefined => checked.report.diagnostics.find(lacksDtd);
    if (lackOf() !== undefined && lackOf()?.message !== this.#lastLack && this.#disk.size > 3) {
      this.#lastLack = lackOf()?.message;
      this.#setUp(true);
      checked = this.#check("validate", path);
    }
    const lack = lackOf();
    if (lack !== undefined && checked.report.dtd === undefined) checked = this.#withStandIn(path, dtd, lack) ?? checked;
    // Only `lint` repairs an ambiguous model, and nothing else lints the declarations inside a document.
    const isOwnModel = (found: Diagnostic): boolean => found.rule === "ambiguous-model" && found.path === path;
    const { report } = checked;
    if (!report.diagnostics.some(isOwnModel)) return checked;
    const linted = this.#check("lint", path).report.diagnostics.filter(isOwnModel);
    report.diagnostics = [
      ...linted.map((found): Diagnostic => ({ ...found, severity: "warning" })),
      ...report.diagnostics.filter((found) => !isOwnModel(found)),
    ];
    return checked;
  }

  /** Against the user's DTD beside it. For a DOCTYPE that names another, only if no doubt is left which is meant. */
  #withStandIn(path: string, dtd: string, lack: Diagnostic): Required<Checked> | undefined {
    const isNamed = lack.rule !== "no-dtd";
    const isRival = (file: Listed): boolean =>
      file.kind === "dtd" && file.isWhole && !file.isBuiltIn && file.path !== dtd;
    if (!this.#own.has(dtd) || !this.#hasText(dtd) || this.#configFor(path) !== CONFIG) return undefined;
    if (isNamed && this.list().some(isRival)) return undefined;
    const pattern = path.replace(/[[\]{}*!\\]/g, "?");
    this.#useStandIn(`\n[[documents]]\nfiles = [${JSON.stringify(pattern)}]\ndtd = ${JSON.stringify(dtd)}\n`);
    const checked = this.#check("validate", path);
    if (!isNamed || !lacksRoot(checked.report)) return checked;
    this.#useStandIn("");
    return undefined;
  }

  #check(verb: "lint" | "validate", path: string): Required<Checked> {
    this.#read.clear();
    const report = withRelativePaths(this.#ask(path, (validator) => validator[verb]({ path })));
    // The check has seen such a file in another encoding than it declares, and can say only that.
    report.diagnostics = report.diagnostics.map(
      (found) => (found.rule === "bad-encoding" && this.#own.get(found.path)?.unwritable) || found,
    );
    return { report, read: [...this.#read] };
  }

  /** The nearest, as the language server finds it. */
  #configFor(path: string): string {
    const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
    return (folders.reverse().find((folder) => this.#own.has(folder + CONFIG)) ?? "") + CONFIG;
  }

  /** A validator keeps the DTDs that it has read, and these may have changed, so each is used once. */
  #ask<Result>(path: string, work: (validator: Validator) => Result): Result {
    const validator = openValidator(() => this.#sound(), { config: this.#configFor(path) });
    try {
      return work(validator);
    } finally {
      if (this.#engine?.isSound) this.#engine.ask("close");
    }
  }

  #sound(): Engine {
    return this.#engine?.isSound ? this.#engine : (this.#engine = this.newEngine());
  }

  #setUp(searches: boolean): void {
    this.#disk.clear();
    for (const [path, bytes] of this.#builtIn) if (!path.endsWith(`/${CONFIG}`)) this.#disk.set(path, bytes);
    for (const [path, { bytes }] of this.#own) this.#disk.set(path, bytes);
    const given = textOf(this.#bytes(CONFIG));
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
