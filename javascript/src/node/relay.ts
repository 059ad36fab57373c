// Between the command's two threads. The module runs in a worker, where it can have a deep stack and may block.
// The main thread does for it what Node can only do by events.
import type { MessagePort } from "node:worker_threads";
import type { Bytes, Channel } from "../host.js";

export interface WorkerSetup {
  module: WebAssembly.Module;
  words: Bytes[];
  /** The main thread's replies come here, and `replies` counts them, so that they can be waited for. */
  port: MessagePort;
  replies: Int32Array;
  /** One of Interrupts. */
  interrupts: Int32Array;
}

/** Once one is taken, the process is ending. */
export const Interrupts = { Allowed: 0, Held: 1, Taken: 2 } as const;

export type Request =
  | { do: "show"; channel: Channel; text: Bytes }
  /** One reply for each part of standard input that arrives, and an empty one at its end. */
  | { do: "listen" }
  /** One reply, with the addresses as text. */
  | { do: "look up"; host: string };
