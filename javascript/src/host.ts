// What the WebAssembly module asks of the JavaScript that runs it. src/base/platform/host.hpp is the
// other side, and files.hpp and process.hpp there say what each answer is used for.

/** Paths and texts are bytes, as they need not be UTF-8. An argument is valid only during its call. */
export type Bytes = Uint8Array;
export type Handle = number;
/** Standard output and standard error. */
export type Channel = 1 | 2;

/** As platform::FileType. */
export enum FileType {
  Missing,
  Regular,
  Folder,
  Pipe,
  Other,
  Unreachable,
}

/** The system's no, in words for the user. Any other exception is a fault, and ends the module. */
export class Refusal extends Error {}

/** A "real" path has no link on its way, and is refused if it has come to have one. */
export interface FileSystem {
  isWindows(): boolean;
  canConfine(): boolean;
  workingFolder(): Bytes | string;
  enterFolder(path: Bytes): void;
  /** Absolute, for a path such as "D:a.xml". */
  wholePath(path: Bytes): Bytes | string;
  realPath(path: Bytes): Bytes | string;
  linkTarget(path: Bytes): Bytes | undefined;
  status(path: Bytes): [type: FileType, modified: number];
  entries(folder: Bytes, most: number): [name: Bytes | string, type: FileType][];

  open(path: Bytes): [Handle, size: number];
  openReal(real: Bytes): [Handle, size: number];
  openPipe(path: Bytes): Handle;
  openToWrite(real: Bytes): [Handle, size: number];
  /** With the owner and permissions of `model`, if that exists. It then has at least one link. */
  createLike(real: Bytes, model: Bytes): [Handle, modelsLinks: number];
  standardInput(): Handle;
  temporary(): Handle;
  close(file: Handle): void;

  /** Nothing unless it is a regular file. */
  position(file: Handle): number | undefined;
  read(file: Handle, into: Bytes, offset?: number): number;
  write(file: Handle, bytes: Bytes, offset: number): number;
  resize(file: Handle, size: number): void;
  flush(file: Handle): void;
  makeFolder(real: Bytes): void;
  rename(real: Bytes, to: Bytes): void;
  remove(real: Bytes): void;
}

/** The C library's numbers for the reasons why output fails. */
export enum PrintError {
  None = 0,
  Closed = 8,
  TooLarge = 22,
  Other = 29,
  NoSpace = 51,
  BrokenPipe = 64,
}

export interface Process {
  arguments(): (Bytes | string)[];
  environment(name: Bytes): string | undefined;
  isTerminal(channel: Channel): boolean;
  print(channel: Channel, text: Bytes): PrintError;
  /** Nothing if the milliseconds ran out, and no bytes at the end of the input. */
  receiveInput(timeout?: number): Bytes | undefined;
  holdInterrupts(): void;
  releaseInterrupts(): void;
  /** Each word ends with a NUL. Nothing if it cannot be started. */
  outputOf(words: Bytes, most: number): [status: number, text: Bytes] | undefined;
  /** Each as the 16 bytes of IPv6. */
  addressesOf(host: Bytes): Bytes[];
}

/** A process with no input or output, which starts no program and reaches no network. */
export const isolated: Process = {
  arguments: () => [],
  environment: () => undefined,
  isTerminal: () => false,
  print: () => PrintError.None,
  receiveInput: () => undefined,
  holdInterrupts: () => undefined,
  releaseInterrupts: () => undefined,
  outputOf: () => undefined,
  addressesOf: () => [],
};

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function bytesOf(value: Bytes | string): Bytes {
  return typeof value === "string" ? encoder.encode(value) : value;
}

export function textOf(bytes: Bytes): string {
  return decoder.decode(bytes);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
