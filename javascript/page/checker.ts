// The page's end of protocol.ts.
import type { Transport } from "@codemirror/lsp-client";
import type { FromWorker, Requests, ToWorker } from "./protocol.js";

export class Checker implements Transport {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  readonly #subscribers = new Set<(json: string) => void>();
  #lastId = 0;
  onRestart = (): void => undefined;

  constructor() {
    // Only a worker that starts from a blob is held to the page's security policy.
    const script = `import ${JSON.stringify(new URL("worker.js", import.meta.url))};`;
    this.#worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    this.#worker.onerror = () => {
      for (const id of this.#waiting.keys()) this.#receive({ id, error: "The checker has stopped. Reload the page." });
    };
  }

  ask<Name extends keyof Requests>(
    name: Name,
    ...values: Parameters<Requests[Name]>
  ): Promise<Awaited<ReturnType<Requests[Name]>>> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(++this.#lastId, { resolve, reject });
      this.#post({ id: this.#lastId, name, values });
    });
  }

  send(lsp: string): void {
    this.#post({ lsp });
  }

  subscribe(handler: (json: string) => void): void {
    this.#subscribers.add(handler);
  }

  unsubscribe(handler: (json: string) => void): void {
    this.#subscribers.delete(handler);
  }

  #post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #receive(message: FromWorker): void {
    if ("restarted" in message) return this.onRestart();
    if ("lsp" in message) return this.#subscribers.forEach((handler) => handler(message.lsp));
    const asker = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if ("error" in message) asker?.reject(new Error(message.error));
    else asker?.resolve(message.result);
  }
}
