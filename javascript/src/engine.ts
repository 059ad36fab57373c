// One instance of the WebAssembly module, with its imports and its exports in JavaScript's terms.
import { Decoders } from "./decoders.js";
import { type Bytes, bytesOf, type FileSystem, type Process, Refusal, textOf } from "./host.js";
import { Inflaters } from "./inflaters.js";
import { wasiImports } from "./wasi.js";

type Pointer = number;

/** See src/programs/wasm/exports.cpp and src/bindings/c_interface.cpp. */
interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): Pointer;
  free(block: Pointer): void;
  run(): number;
  takeTurn(): number;
  decode(bytes: Pointer, size: number): void;
  encode(text: Pointer, size: number, old: Pointer, oldSize: number): void;
  dtdcheck_ask(validator: Pointer, parts: Pointer, count: number): Pointer;
  dtdcheck_free(answer: Pointer): void;
}

export type Field = [name: string, value: Bytes | string];
export type Answer = Map<string, Bytes[]>;

type Value = number | boolean | string | Bytes;
type HostFunction = (...values: (number | Bytes)[]) => Value | (Value | Value[])[] | undefined;

const POINTER_SIZE = 4;
const ARGUMENT_SIZE = 16; // Of a host::Argument.
const LARGEST_BLOCK = 2 ** 31 - 1;

class OutOfMemory extends RangeError {
  constructor() {
    super("there is not enough memory for this input: in JavaScript, dtdcheck has at most 2 GB");
  }
}

/** The stack of JavaScript's own engine is not the module's to watch, and each engine has its own words. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

export class Engine {
  readonly #exports: Exports;
  readonly #hosts: object[];
  #reply: (number | Bytes)[] = [];
  #given: Bytes = new Uint8Array();
  #validator: Pointer = 0;
  #isSound = true;

  constructor(module: WebAssembly.Module, files: FileSystem, process: Process) {
    this.#hosts = [
      files,
      process,
      new Inflaters(),
      new Decoders(),
      { give: (bytes: Bytes) => void (this.#given = bytes.slice()) },
    ];
    const instance = new WebAssembly.Instance(module, {
      host: {
        call: (name: Pointer, values: Pointer, count: number) => this.#callHost(name, values, count),
        number: (index: number) => {
          const value = this.#reply[index];
          return typeof value === "object" ? value.length : value;
        },
        copy: (index: number, into: Pointer) => {
          new Uint8Array(this.#memory).set(this.#reply[index] as Bytes, into);
        },
      },
      ...wasiImports(() => this.#memory, process),
    });
    this.#exports = instance.exports as unknown as Exports;
    this.#exports._initialize();
  }

  /** False once a call has been cut off, as that leaves the module's memory in no known state. */
  get isSound(): boolean {
    return this.#isSound;
  }

  /** Runs the command that the process's arguments name, and gives its exit status. Only once. */
  run(): number {
    return this.#enter([], () => this.#exports.run());
  }

  /** Lets the language server work. Gives the milliseconds after which it has more to do, if it has any. */
  takeTurn(): number | undefined {
    const pause = this.#enter([], () => this.#exports.takeTurn());
    return pause < 0 ? undefined : pause;
  }

  /** A file's text. */
  decode(bytes: Bytes): string {
    this.#enter([bytes], (start) => this.#exports.decode(start, bytes.length));
    return textOf(this.#takeGiven());
  }

  /** In the encoding of the file that it was edited from, or else in the one that it declares. */
  encode(text: string, old: Bytes = new Uint8Array()): Bytes {
    const utf8 = bytesOf(text);
    this.#enter([utf8, old], (start) => this.#exports.encode(start, utf8.length, start + utf8.length, old.length));
    return this.#takeGiven();
  }

  /** Puts a request to the library. An engine has one validator at a time. */
  ask(verb: string, fields: Field[] = []): Answer {
    const parts = ["do", verb, ...fields.flat()].map(bytesOf);
    const table = new Uint8Array((2 * parts.length + 1) * POINTER_SIZE);
    const texts = this.#enter([table, ...parts], (start) => {
      let at = start + table.length;
      const places = parts.flatMap(({ length }) => [(at += length) - length, length]);
      new Uint32Array(this.#memory, start).set([this.#validator, ...places]);
      const message = this.#exports.dtdcheck_ask(start, start + POINTER_SIZE, parts.length);
      this.#validator = this.#pointerAt(start);
      return message === 0 ? undefined : this.#takeMessage(message);
    });
    if (texts === undefined) throw new OutOfMemory();
    const answer: Answer = new Map();
    for (let i = 0; i < texts.length; i += 2) {
      const [name, value] = texts.slice(i, i + 2) as [Bytes, Bytes];
      const key = textOf(name);
      if (answer.get(key)?.push(value) === undefined) answer.set(key, [value]);
    }
    return answer;
  }

  get #memory(): ArrayBuffer {
    return this.#exports.memory.buffer;
  }

  #pointerAt(place: Pointer): Pointer {
    return new DataView(this.#memory).getUint32(place, true);
  }

  #takeGiven(): Bytes {
    const given = this.#given;
    this.#given = new Uint8Array();
    return given;
  }

  #takeMessage(message: Pointer): Bytes[] {
    const parts = this.#pointerAt(message);
    const texts = Array.from({ length: this.#pointerAt(message + POINTER_SIZE) }, (_, i) => {
      const part = parts + 2 * i * POINTER_SIZE;
      return new Uint8Array(this.#memory, this.#pointerAt(part), this.#pointerAt(part + POINTER_SIZE)).slice();
    });
    this.#exports.dtdcheck_free(message);
    return texts;
  }

  /** `work` gets the place of `parts`, which lie one after another in the module's memory. */
  #enter<Result>(parts: Bytes[], work: (start: Pointer) => Result): Result {
    const size = parts.reduce((sum, part) => sum + part.length, 1);
    const start = size > LARGEST_BLOCK ? 0 : this.#exports.malloc(size);
    if (start === 0) throw new OutOfMemory();
    let at = start;
    for (const part of parts) new Uint8Array(this.#memory).set(part, (at += part.length) - part.length);
    try {
      const result = work(start);
      this.#exports.free(start);
      return result;
    } catch (error) {
      this.#isSound = false;
      if (!isStackOverflow(error)) throw error;
      throw new RangeError("this input is nested too deeply for JavaScript's stack", { cause: error });
    }
  }

  #argumentAt(place: Pointer): number | Bytes {
    const number = new DataView(this.#memory).getFloat64(place, true);
    const data = this.#pointerAt(place + Float64Array.BYTES_PER_ELEMENT);
    return data === 0 ? number : new Uint8Array(this.#memory, data, number);
  }

  #callHost(named: Pointer, first: Pointer, count: number): number {
    const name = textOf(this.#argumentAt(named) as Bytes);
    const host = this.#hosts.find((candidate) => name in candidate) as Record<string, HostFunction>;
    const values = Array.from({ length: count }, (_, i) => this.#argumentAt(first + i * ARGUMENT_SIZE));
    try {
      this.#reply = [host[name]?.(...values) ?? []]
        .flat(2)
        .map((value) => (typeof value === "string" || typeof value === "object" ? bytesOf(value) : Number(value)));
      return this.#reply.length;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#reply = [bytesOf(error.message)];
      return -1;
    }
  }
}
