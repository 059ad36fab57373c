// The `dtdcheck` command's worker, in which the module runs. See relay.ts.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { Engine } from "../engine.js";
import { type Bytes, type Channel, PrintError, type Process, textOf } from "../host.js";
import { bytesOfAddress } from "./addresses.js";
import { Disk } from "./disk.js";
import { codeOf, whenReady } from "./errors.js";
import { outputOf } from "./programs.js";
import { Interrupts, type Request, type WorkerSetup } from "./relay.js";

const { module, words, port, replies, interrupts } = workerData as WorkerSetup;
const disk = new Disk();
const terminals = { 1: isatty(1), 2: isatty(2) };
let isListening = false;

const PRINT_ERRORS: Partial<Record<string, PrintError>> = {
  EBADF: PrintError.Closed,
  EFBIG: PrintError.TooLarge,
  ENOSPC: PrintError.NoSpace,
  EOF: PrintError.BrokenPipe,
  EPIPE: PrintError.BrokenPipe,
};

function send(request: Request): void {
  parentPort?.postMessage(request);
}

function receive(timeout = Infinity): unknown {
  const count = Atomics.load(replies, 0);
  const early = receiveMessageOnPort(port);
  if (early !== undefined || timeout === 0) return early?.message;
  Atomics.wait(replies, 0, count, timeout);
  return receive(timeout === Infinity ? timeout : 0);
}

function print(channel: Channel, text: Bytes): PrintError {
  // A console of Windows takes UTF-8 and colours only through Node's own stream.
  if (terminals[channel]) send({ do: "show", channel, text: text.slice() });
  try {
    for (let done = terminals[channel] ? text.length : 0; done < text.length;)
      done += whenReady(() => writeSync(channel, text, done));
    return PrintError.None;
  } catch (error) {
    return PRINT_ERRORS[codeOf(error) ?? ""] ?? PrintError.Other;
  }
}

const own: Process = {
  arguments: () => words,
  environment: (name) => process.env[textOf(name)],
  isTerminal: (channel) => terminals[channel],
  print,
  receiveInput(timeout) {
    if (!isListening) send({ do: "listen" });
    isListening = true;
    return receive(timeout) as Bytes | undefined;
  },
  holdInterrupts() {
    if (Atomics.compareExchange(interrupts, 0, Interrupts.Allowed, Interrupts.Held) === Interrupts.Taken)
      Atomics.wait(interrupts, 0, Interrupts.Taken);
  },
  releaseInterrupts() {
    Atomics.store(interrupts, 0, Interrupts.Allowed);
    Atomics.notify(interrupts, 0);
  },
  outputOf: (command, most) => outputOf(textOf(command).split("\0").slice(0, -1), textOf(disk.workingFolder()), most),
  addressesOf(host) {
    send({ do: "look up", host: textOf(host) });
    return (receive() as string[]).map(bytesOfAddress);
  },
};

try {
  process.exit(new Engine(module, disk, own).run());
} finally {
  own.releaseInterrupts();
}
