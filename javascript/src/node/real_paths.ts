// Reaching a file by a path that must have no link on its way.
//
// The native program opens one folder after another, each inside the last, so that nobody can slip a link in
// between a look and its use. Node has no call for that, but on Linux /proc/self/fd/N/name means the same.
// Elsewhere the path can only be looked at first, which is enough to keep a mistake from doing harm, but not an
// adversary. So there `--restrict` is refused.
import { closeSync, constants, existsSync, lstatSync, openSync } from "node:fs";
import { parse, sep } from "node:path";
import { type Bytes, Refusal } from "../host.js";

const DESCRIPTORS = "/proc/self/fd";
const O_PATH = 0o10000000; // A folder on the way need not be readable.

export function canPinFolders(): boolean {
  return process.platform === "linux" && existsSync(DESCRIPTORS);
}

// In Latin-1 each byte is one character, so that any name survives.
const spell = (path: Bytes): string => Buffer.from(path).toString("latin1");
const unspell = (path: string): Buffer => Buffer.from(path, "latin1");

/** `work` gets a path to the same file, of which only the last name could still be a link. */
export function withoutLinks<Result>(real: Bytes, work: (path: Buffer) => Result): Result {
  const path = spell(real);
  const { root } = parse(path);
  const folders = path.slice(root.length).split(sep);
  const name = folders.pop() ?? "";
  if (!canPinFolders()) {
    let way = root;
    for (const folder of folders) {
      if (lstatSync(unspell(way + folder)).isSymbolicLink()) throw new Refusal("it has changed since it was found");
      way += folder + sep;
    }
    return work(unspell(path));
  }
  const flags = O_PATH | constants.O_DIRECTORY | constants.O_NOFOLLOW;
  let pinned = openSync("/", flags);
  const inside = (own: string): Buffer => unspell(`${DESCRIPTORS}/${pinned}/${own}`);
  try {
    for (const folder of folders) {
      const outer = pinned;
      pinned = openSync(inside(folder), flags);
      closeSync(outer);
    }
    return work(inside(name));
  } finally {
    closeSync(pinned);
  }
}
