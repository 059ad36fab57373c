// The streams of src/base/platform/zlib_wasm.cpp. The inflaters of Node and of browsers cannot serve: they
// answer later, or want all of their input at once.
import { Z_NO_FLUSH, ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset } from "pako";
import type { Bytes } from "./host.js";

export class Inflaters {
  readonly #streams = new Map<number, ZStream>();

  #named(name: number): ZStream {
    const stream = this.#streams.get(name) ?? new ZStream();
    this.#streams.set(name, stream);
    return stream;
  }

  inflateInit(name: number, windowBits: number): number {
    return zlibInflateInit2(this.#named(name), windowBits);
  }

  inflateReset(name: number): number {
    return zlibInflateReset(this.#named(name));
  }

  inflateEnd(name: number): void {
    this.#streams.delete(name);
  }

  inflate(name: number, input: Bytes, output: Bytes): [status: number, read: number, written: number] {
    const stream = Object.assign(this.#named(name), {
      input,
      next_in: 0,
      avail_in: input.length,
      output,
      next_out: 0,
      avail_out: output.length,
    });
    return [zlibInflate(stream, Z_NO_FLUSH), stream.next_in, stream.next_out];
  }
}
