// Running git and curl, for `init`.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import type { Bytes } from "../host.js";

const ENDED_BY_SIGNAL = 128;

/** On Windows, Node would look in the working folder first, where the repository could have put one. */
function programNamed(name: string): string | undefined {
  if (process.platform !== "win32") return name;
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, `${name}.exe`)).find((path) => existsSync(path));
}

/** The text is longer than `most` if the program wrote too much, and was stopped. */
export function outputOf([name = "", ...words]: string[], folder: string, most: number): [number, Bytes] | undefined {
  const program = programNamed(name);
  if (program === undefined) return undefined;
  const run = spawnSync(program, words, {
    cwd: folder,
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: most,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  return run.pid === 0 ? undefined : [run.status ?? ENDED_BY_SIGNAL, run.stdout];
}
