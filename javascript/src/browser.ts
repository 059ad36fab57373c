// The package, where there is no disk.
import type { Options, Validator } from "./api.js";
import { Engine } from "./engine.js";
import { isolated } from "./host.js";
import { download, loadModule } from "./loading.js";
import { MemoryFiles } from "./memory_files.js";
import { requireOptions } from "./requests.js";
import { openValidator } from "./validator.js";

export type * from "./api.js";

/** Keep the validator, as it compiles each DTD once. Without `files`, Node reads the disk. */
export async function createValidator(options: Options = {}): Promise<Validator> {
  requireOptions(options);
  const module = await loadModule(options.wasm ?? new URL("./dtdcheck.wasm", import.meta.url), download);
  const start = (): Engine => new Engine(module, new MemoryFiles(), isolated);
  return openValidator(start, options, options.files === undefined ? [["files", ""]] : []);
}
