#!/usr/bin/env node
// The `dtdcheck` command's main thread. See relay.ts.
import { existsSync, readFileSync } from "node:fs";
import { MessageChannel, Worker } from "node:worker_threads";
import { type Bytes, messageOf } from "../host.js";
import { Interrupts, type Request, type WorkerSetup } from "./relay.js";

const TROUBLE = 2;
const STACK_MEGABYTES = 256; // For the highest limits. Only what is used takes memory.

/** Node has taken the arguments for UTF-8. Linux still has them as they were. */
function givenWords(): Bytes[] {
  const words = process.argv.slice(2);
  const original = "/proc/self/cmdline";
  if (!words.some((word) => word.includes("\uFFFD")) || !existsSync(original))
    return words.map((word) => new TextEncoder().encode(word));
  const all = readFileSync(original, "latin1").split("\0").slice(0, -1);
  return all.slice(-words.length).map((word) => Uint8Array.from(Buffer.from(word, "latin1")));
}

function endWhenAllowed(interrupts: Int32Array, signal: NodeJS.Signals): void {
  while (Atomics.compareExchange(interrupts, 0, Interrupts.Allowed, Interrupts.Taken) === Interrupts.Held)
    Atomics.wait(interrupts, 0, Interrupts.Held);
  process.removeAllListeners(signal);
  // On Windows, Node can raise only some signals, and each just ends the process.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

function serve(request: Request, reply: (value: Bytes | string[]) => void): void {
  switch (request.do) {
    case "show":
      (request.channel === 1 ? process.stdout : process.stderr).write(request.text);
      break;
    case "listen":
      process.stdin.on("data", reply);
      for (const event of ["end", "error"]) process.stdin.on(event, () => reply(new Uint8Array()));
      break;
    case "look up":
      void import("node:dns/promises")
        .then(({ lookup }) => lookup(request.host, { all: true }))
        .then((found) => found.map(({ address }) => address))
        .then(reply, () => reply([]));
  }
}

function fail(error: unknown): void {
  process.stderr.write(`dtdcheck: ${messageOf(error)}\n`);
  process.exitCode = TROUBLE;
}

function start(): void {
  const { port1, port2 } = new MessageChannel();
  const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const setup: WorkerSetup = {
    module: new WebAssembly.Module(readFileSync(new URL("dtdcheck.wasm", import.meta.url))),
    words: givenWords(),
    port: port2,
    replies: counter(),
    interrupts: counter(),
  };
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    workerData: setup,
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // Otherwise Node would open the process's own, and set them not to wait.
    stdout: true,
    stderr: true,
    trackUnmanagedFds: false,
  });
  let isListening = false;
  worker.on("message", (request: Request) => {
    isListening ||= request.do === "listen";
    serve(request, (value) => {
      port1.postMessage(value);
      Atomics.add(setup.replies, 0, 1);
      Atomics.notify(setup.replies, 0);
    });
  });
  worker.on("error", fail);
  worker.on("exit", (status) => {
    process.exitCode ??= status;
    if (isListening) process.stdin.destroy();
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const)
    process.on(signal, () => endWhenAllowed(setup.interrupts, signal));
}

try {
  start();
} catch (error) {
  fail(error);
}
