// What the module's C library imports. It needs only output, clocks and chance: files go through host.ts.
import { type Channel, PrintError, type Process } from "./host.js";

const DONE = 0;
const NOT_SUPPORTED = 52;
const REAL_TIME = 0;

export function wasiImports(memory: () => ArrayBuffer, process: Process): WebAssembly.Imports {
  const view = (): DataView => new DataView(memory());

  function write(channel: Channel, vectors: number, count: number, written: number): PrintError {
    let total = 0;
    for (let i = 0; i < count; ++i) {
      const [start, size] = new Uint32Array(memory(), vectors + 8 * i, 2);
      const text = new Uint8Array(memory(), start, size);
      const error = text.length === 0 ? PrintError.None : process.print(channel, text);
      if (error !== PrintError.None) return error;
      total += text.length;
    }
    view().setUint32(written, total, true);
    return PrintError.None;
  }

  const refuse = (): number => NOT_SUPPORTED;
  const refuseAsLinux = (): number => -NOT_SUPPORTED;
  return {
    wasi_snapshot_preview1: {
      fd_write: write,
      clock_time_get(clock: number, _precision: bigint, into: number) {
        const milliseconds = clock === REAL_TIME ? Date.now() : performance.now();
        view().setBigUint64(into, BigInt(Math.round(milliseconds * 1e6)), true);
        return DONE;
      },
      // For the names of temporary files, which are made only where there is no file yet.
      random_get(into: number, size: number) {
        for (let i = 0; i < size; ++i) view().setUint8(into + i, Math.random() * 256);
        return DONE;
      },
      environ_sizes_get(count: number, size: number) {
        for (const place of [count, size]) view().setUint32(place, 0, true);
        return DONE;
      },
      environ_get: () => DONE,
      proc_exit(status: number) {
        throw new Error(`the module ended itself, with the status ${status}`);
      },
      fd_close: refuse,
      fd_fdstat_get: refuse,
      fd_read: refuse,
      fd_seek: refuse,
    },
    // The libraries name these, in parts that dtdcheck does not use.
    env: {
      emscripten_notify_memory_growth: () => undefined,
      __syscall_dup3: refuseAsLinux,
      __syscall_getcwd: refuseAsLinux,
      __syscall_pipe: refuseAsLinux,
      __syscall_poll: refuseAsLinux,
    },
  };
}
