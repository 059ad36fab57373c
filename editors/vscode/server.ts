// Which dtdcheck the extension runs: the first that starts.
import { execFile } from "node:child_process";
import { join } from "node:path";

export interface Server {
  command: string;
  args: string[];
  options: { env: NodeJS.ProcessEnv };
}

const PATIENCE = 20_000; // Milliseconds. A virus scanner may look at a new program first.

function starts(command: string, folder: string): Promise<boolean> {
  return new Promise((resolve) => {
    // Windows looks for a program in the working folder first, so that must not be the workspace.
    execFile(command, ["--version"], { cwd: folder, timeout: PATIENCE }, (error, output) => {
      resolve(error === null && output.startsWith("dtdcheck "));
    });
  });
}

/** `folder` is the extension's, and `setting` is empty or the user's own program. */
export async function chooseServer(folder: string, setting: string): Promise<Server> {
  const own = join(folder, "program", "bin", process.platform === "win32" ? "dtdcheck.exe" : "dtdcheck");
  for (const command of [setting, own, "dtdcheck"].filter((name) => name !== "")) {
    if (await starts(command, folder).catch(() => false)) return { command, args: ["lsp"], options: { env: process.env } };
  }
  // The editor's own program can be Node, so the WebAssembly needs nothing to be installed.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return { command: process.execPath, args: [join(folder, "wasm", "command.js"), "lsp"], options: { env } };
}
