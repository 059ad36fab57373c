// The page's worker. See protocol.ts.
import { messageOf } from "../src/host.js";
import { unpack } from "./incoming.js";
import { LanguageServer } from "./language_server.js";
import { Project } from "./project.js";
import type { FromWorker, Requests, ToWorker } from "./protocol.js";

const FILES_CHANGED = JSON.stringify({ method: "workspace/didChangeWatchedFiles", params: { changes: [] } });

function send(message: FromWorker): void {
  postMessage(message);
}

let project: Project;
const server = new LanguageServer((process) => project.newEngine(process), {
  message: (lsp) => send({ lsp }),
  restarted: () => send({ restarted: true }),
});

const start: Requests["start"] = async (wasm, builtIn) => {
  const files = await unpack(builtIn ? [{ path: "dtds.zip", content: new Blob([builtIn]) }] : []);
  project = new Project(await WebAssembly.compile(wasm), files, () => server.send(FILES_CHANGED));
};

async function take(message: ToWorker): Promise<void> {
  if ("lsp" in message) return server.send(message.lsp);
  const { id, name, values } = message;
  try {
    const work = name === "start" ? start : (project satisfies Omit<Requests, "start">)[name].bind(project);
    send({ id, result: await (work as (...given: unknown[]) => unknown)(...values) });
  } catch (error) {
    send({ id, error: messageOf(error) });
  }
}

// One at a time, although some have to wait for their files.
let last = Promise.resolve();
onmessage = ({ data }: MessageEvent<ToWorker>) => void (last = last.then(() => take(data)));
