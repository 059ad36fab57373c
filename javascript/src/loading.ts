import type { Options } from "./api.js";

type Read = (address: string | URL) => Promise<Uint8Array | ArrayBuffer>;

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles the module at each address once, unless that failed. */
export function loadModule(wasm: NonNullable<Options["wasm"]>, read: Read): Promise<WebAssembly.Module> {
  if (typeof wasm !== "string" && !(wasm instanceof URL)) return WebAssembly.compile(wasm as BufferSource);
  const address = String(wasm);
  const module = compiled.get(address) ?? read(wasm).then((bytes) => loadModule(bytes, read));
  compiled.set(address, module);
  module.catch(() => compiled.delete(address));
  return module;
}

export async function download(address: string | URL): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${String(address)}: the server answers with ${response.status}`);
  return response.arrayBuffer();
}
