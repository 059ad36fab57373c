import type { Options } from "./api.js";

type Read = (address: string | URL) => Promise<Uint8Array | ArrayBuffer>;

const compiled = new Map<unknown, Promise<WebAssembly.Module>>();

/** Compiles each module once, unless that failed. */
export function loadModule(wasm: NonNullable<Options["wasm"]>, read: Read): Promise<WebAssembly.Module> {
  const isAddress = typeof wasm === "string" || wasm instanceof URL;
  const key = isAddress ? String(wasm) : wasm;
  const module =
    compiled.get(key) ??
    (isAddress ? read(wasm) : Promise.resolve(wasm)).then((bytes) => WebAssembly.compile(bytes as BufferSource));
  if (isAddress) compiled.set(key, module);
  module.catch(() => compiled.delete(key));
  return module;
}

export async function download(address: string | URL): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${String(address)}: the server answers with ${response.status}`);
  return response.arrayBuffer();
}
