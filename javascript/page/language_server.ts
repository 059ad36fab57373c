// `dtdcheck lsp`, in the worker. A browser cannot wait for input, so the server is given one turn at a time.
import type { Engine } from "../src/engine.js";
import { type Bytes, bytesOf, PrintError, type Process, textOf } from "../src/host.js";

export interface Listener {
  message(json: string): void;
  restarted(): void;
}

export class LanguageServer {
  readonly #start: (process: Partial<Process>) => Engine;
  readonly #listener: Listener;
  #engine: Engine | undefined;
  #input: Bytes[] = [];
  #output: Bytes[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(start: (process: Partial<Process>) => Engine, listener: Listener) {
    this.#start = start;
    this.#listener = listener;
  }

  send(json: string): void {
    const body = bytesOf(json);
    this.#input.push(bytesOf(`Content-Length: ${body.length}\r\n\r\n`), body);
    this.#takeTurnAfter(0);
  }

  #takeTurnAfter(pause: number | undefined): void {
    clearTimeout(this.#timer);
    if (pause !== undefined) this.#timer = setTimeout(() => this.#takeTurn(), pause);
  }

  #takeTurn(): void {
    try {
      this.#engine ??= this.#start({
        receiveInput: () => this.#input.shift(),
        print: (_channel, text) => {
          this.#output.push(text.slice());
          return PrintError.None;
        },
      });
      const pause = this.#engine.takeTurn();
      this.#passOn();
      this.#takeTurnAfter(this.#input.length > 0 ? 0 : pause);
    } catch {
      this.#engine = undefined;
      this.#input = [];
      this.#output = [];
      this.#listener.restarted();
    }
  }

  /** A turn writes whole messages only, and their JSON has no line ends. */
  #passOn(): void {
    const parts = this.#output.splice(0);
    const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
    for (const json of textOf(all)
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1))
      this.#listener.message(json);
  }
}
