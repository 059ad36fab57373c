// What callers give, checked and turned into the fields of a request: see src/bindings/c_interface.cpp.
import type { Options } from "./api.js";
import type { Field } from "./engine.js";
import type { Bytes } from "./host.js";

/** How a text becomes the bytes of its file. */
export type Encode = (text: string) => Bytes;
type Check = (name: string, value: unknown, encode: Encode) => Field[];

function wrong(name: string, wanted: string, value: unknown): TypeError {
  const isPlain = value === null || typeof value === "number";
  const given = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : isPlain ? String(value) : typeof value;
  return new TypeError(`${name} must be ${wanted}, not ${given}`);
}

function fieldName(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function text(name: string, value: unknown): Field[] {
  if (typeof value !== "string") throw wrong(name, "a string", value);
  return [[fieldName(name), value]];
}

function path(name: string, value: unknown): Field[] {
  if (typeof value !== "string" || value === "" || value.includes("\0")) throw wrong(name, "a path", value);
  return text(name, value);
}

export function flag(name: string, value: unknown): Field[] {
  if (typeof value !== "boolean") throw wrong(name, "true or false", value);
  return value ? text(name, "") : [];
}

export function oneOf(...choices: string[]): (name: string, value: unknown) => Field[] {
  return (name, value) => {
    if (!choices.includes(value as string)) throw wrong(name, `one of ${choices.join(", ")}`, value);
    return text(name, value);
  };
}

function count(name: string, value: unknown): Field[] {
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0) throw wrong(name, "a whole number", value);
  return text(name, String(Math.min(value, 2 ** 32 - 1)));
}

function limit(name: string, value: unknown): Field[] {
  return [...count(name, value), ["limit", fieldName(name)]];
}

function arrayOf(check: Check): Check {
  return (name, value, encode) => {
    if (!Array.isArray(value)) throw wrong(name, "an array", value);
    return value.flatMap((item) => check(name, item, encode));
  };
}

// Not instanceof, which fails for a value from another realm, as under some test runners.
function isA(type: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${type}]`;
}

function isContent(value: unknown): boolean {
  return typeof value === "string" || isA("Uint8Array", value) || isA("ArrayBuffer", value);
}

function content(name: string, value: unknown, encode: Encode): Bytes {
  if (!isContent(value)) throw wrong(name, "a string or bytes", value);
  if (typeof value === "string") return encode(value);
  return ArrayBuffer.isView(value) ? (value as Bytes) : new Uint8Array(value as ArrayBuffer);
}

function files(name: string, value: unknown, encode: Encode): Field[] {
  if (!isA("Object", value) && !isA("Map", value)) throw wrong(name, "an object or a Map, of paths to contents", value);
  const entries = isA("Map", value) ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object);
  return [
    [name, ""],
    ...entries.flatMap(([key, own]): Field[] => [
      ...path("filePath", key),
      ["file-bytes", content(`files[${JSON.stringify(key)}]`, own, encode).slice()],
    ]),
  ];
}

const CHECKS: Record<keyof Options, Check> = {
  files,
  config: (name, value) => (typeof value === "boolean" ? flag("findsConfig", value) : path(name, value)),
  dtd: path,
  catalogs: arrayOf(path),
  paths: arrayOf(path),
  restrict: path,
  syntax: oneOf("xml", "sgml"),
  sgmlDeclaration: path,
  encoding: text,
  include: arrayOf(text),
  xinclude: flag,
  ignore: arrayOf(text),
  enable: arrayOf(text),
  roots: arrayOf(text),
  warningsAsErrors: flag,
  maxErrors: count,
  maxEntityExpansion: limit,
  maxEntityDepth: limit,
  maxGroupDepth: limit,
  maxDepth: limit,
  maxTokenLength: limit,
  maxNames: limit,
  maxDtdSize: limit,
  maxStates: limit,
  wasm: () => [],
};

/** Throws a TypeError unless it is an object with no other keys than those. */
export function requireKnown(given: unknown, known: readonly string[]): void {
  if (!isA("Object", given)) throw wrong("the options", "an object", given);
  const plain = (name: string): string => name.replace(/[-_]|s$/g, "").toLowerCase();
  for (const name of Object.keys(given as object).filter((own) => !known.includes(own))) {
    const near = known.find((own) => plain(own) === plain(name));
    throw new TypeError(`there is no option ${name}${near === undefined ? "" : `; did you mean ${near}?`}`);
  }
}

export function requireOptions(options: unknown): void {
  requireKnown(options, Object.keys(CHECKS));
}

export function optionFields(options: Options, encode: Encode): Field[] {
  return Object.entries({ ...options, config: options.config ?? true }).flatMap(([name, value]: [string, unknown]) =>
    value === undefined ? [] : CHECKS[name as keyof Options](name, value, encode),
  );
}

/** `role` tells the inputs of one request apart. */
export function sourceFields(role: string, source: unknown, encode: Encode): Field[] {
  if (!isContent(source) && !isA("Object", source)) throw wrong("the input", "a string, bytes or { path }", source);
  const named = isContent(source) ? { path: `<${role}>`, content: source } : (source as Record<string, unknown>);
  requireKnown(named, ["path", "content"]);
  const fields = path("path", named.path).map(([, value]): Field => [`${role}-path`, value]);
  return named.content === undefined
    ? fields
    : [...fields, [`${role}-bytes`, content("content", named.content, encode)]];
}
