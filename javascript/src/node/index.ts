// The package, in Node.
import { readFile } from "node:fs/promises";
import type { Options, Validator } from "../api.js";
import { Engine } from "../engine.js";
import { bytesOf, FileType, isolated, type Process, textOf } from "../host.js";
import { loadModule } from "../loading.js";
import { MemoryFiles } from "../memory_files.js";
import { requireOptions } from "../requests.js";
import { openValidator } from "../validator.js";
import { Disk } from "./disk.js";

const withEnvironment: Process = { ...isolated, environment: (name) => process.env[textOf(name)] };

export async function createValidator(options: Options = {}): Promise<Validator> {
  requireOptions(options);
  const disk = new Disk();
  // The options' paths start from here, wherever the process goes later.
  const folder = disk.workingFolder();
  const module = await loadModule(options.wasm ?? new URL("./dtdcheck.wasm", import.meta.url), readFile);
  if (options.files !== undefined) return openValidator(() => new Engine(module, new MemoryFiles(), isolated), options);
  if (typeof options.restrict === "string" && disk.status(bytesOf(options.restrict))[0] !== FileType.Folder)
    throw new TypeError(`restrict takes a folder, and ${JSON.stringify(options.restrict)} is not one`);
  return openValidator(() => new Engine(module, new Disk(), withEnvironment), options, [["folder", folder]]);
}
