// Files and folders that are dropped on the page, or picked.
import type { Incoming } from "./protocol.js";

async function* filesIn(entry: FileSystemEntry): AsyncGenerator<Incoming> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    yield { path: entry.fullPath.replace(/^\//, ""), content };
  } else if (![".git", "node_modules"].includes(entry.name)) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // Each call gives some of them.
    const readSome = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let some; (some = await readSome()).length > 0;) for (const inner of some) yield* filesIn(inner);
  }
}

export function picked(files: Iterable<File>): Incoming[] {
  return [...files].map((content) => ({ path: content.webkitRelativePath || content.name, content }));
}

async function dropped(transfer: DataTransfer): Promise<Incoming[]> {
  // They can be had only while the event lasts.
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return picked(transfer.files);
  const files = [];
  for (const entry of entries) for await (const file of filesIn(entry)) files.push(file);
  return files;
}

export function onDrop(take: (files: Promise<Incoming[]>) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(dropped(event.dataTransfer));
    });
  }
}
