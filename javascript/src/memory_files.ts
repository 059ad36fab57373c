// A file system in memory, for a browser. It has no links, and a folder exists while it holds a file.
import { type Bytes, type FileSystem, FileType, type Handle, Refusal, textOf } from "./host.js";

function missing(): never {
  throw new Refusal("No such file or directory");
}

export class MemoryFiles implements FileSystem {
  readonly #contents: Map<string, Bytes>;
  readonly #open = new Map<Handle, { bytes: Bytes; path?: string }>();
  readonly #onOpen: (path: string) => void;
  #folder = "";
  #lastHandle = 0;

  /** `contents` are by path from the root, with no first slash. They may be shared, and changed. */
  constructor(contents = new Map<string, Bytes>(), onOpen: (path: string) => void = () => undefined) {
    this.#onOpen = onOpen;
    this.#contents = contents;
  }

  #keyOf(path: Bytes): string {
    const text = textOf(path);
    const names: string[] = [];
    for (const name of (text.startsWith("/") ? text : `${this.#folder}/${text}`).split("/")) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    return names.join("/");
  }

  /** The paths of the files below it, from there. */
  *#below(folder: string): Generator<string, undefined> {
    const start = folder === "" ? "" : `${folder}/`;
    for (const path of this.#contents.keys()) if (path.startsWith(start)) yield path.slice(start.length);
  }

  #handleOf(bytes: Bytes, path?: string): Handle {
    this.#open.set(++this.#lastHandle, path === undefined ? { bytes } : { bytes, path });
    return this.#lastHandle;
  }

  #bytesOf(file: Handle): Bytes {
    return this.#open.get(file)?.bytes ?? missing();
  }

  isWindows(): boolean {
    return false;
  }

  canConfine(): boolean {
    return true;
  }

  workingFolder(): string {
    return `/${this.#folder}`;
  }

  enterFolder(path: Bytes): void {
    this.#folder = this.#keyOf(path);
  }

  wholePath(path: Bytes): string {
    return `/${this.#keyOf(path)}`;
  }

  realPath(path: Bytes): string {
    return this.wholePath(path);
  }

  linkTarget(): undefined {
    return undefined;
  }

  /** A folder counts as changed when the number of files does. */
  status(path: Bytes): [FileType, number] {
    const key = this.#keyOf(path);
    if (this.#contents.has(key)) return [FileType.Regular, 0];
    const isFolder = key === "" || this.#below(key).next().done !== true;
    return [isFolder ? FileType.Folder : FileType.Missing, this.#contents.size];
  }

  entries(folder: Bytes, most: number): [string, FileType][] {
    const found = new Map<string, FileType>();
    for (const path of this.#below(this.#keyOf(folder))) {
      const [name = "", deeper] = path.split("/", 2);
      found.set(name, deeper === undefined ? FileType.Regular : FileType.Folder);
    }
    return [...found].slice(0, most);
  }

  open(path: Bytes): [Handle, number] {
    if (this.status(path)[0] === FileType.Folder) throw new Refusal("it is a folder");
    const key = this.#keyOf(path);
    const bytes = this.#contents.get(key) ?? missing();
    this.#onOpen(key);
    return [this.#handleOf(bytes, key), bytes.length];
  }

  openReal(path: Bytes): [Handle, number] {
    return this.open(path);
  }

  openPipe(): Handle {
    return missing();
  }

  openToWrite(path: Bytes): [Handle, number] {
    return this.open(path);
  }

  createLike(path: Bytes): [Handle, number] {
    this.#contents.set(this.#keyOf(path), new Uint8Array());
    return [this.open(path)[0], 0];
  }

  standardInput(): Handle {
    return this.temporary();
  }

  temporary(): Handle {
    return this.#handleOf(new Uint8Array());
  }

  close(file: Handle): void {
    this.#open.delete(file);
  }

  position(): number {
    return 0;
  }

  read(file: Handle, into: Bytes, offset = 0): number {
    const part = this.#bytesOf(file).subarray(offset, offset + into.length);
    into.set(part);
    return part.length;
  }

  write(file: Handle, bytes: Bytes, offset: number): number {
    this.resize(file, Math.max(this.#bytesOf(file).length, offset + bytes.length));
    this.#bytesOf(file).set(bytes, offset);
    return bytes.length;
  }

  /** It makes a copy, as others may hold the old bytes. */
  resize(file: Handle, size: number): void {
    const open = this.#open.get(file) ?? missing();
    const old = open.bytes.subarray(0, size);
    open.bytes = new Uint8Array(size);
    open.bytes.set(old);
    if (open.path !== undefined) this.#contents.set(open.path, open.bytes);
  }

  flush(): void {
    // There is no disk to wait for.
  }

  makeFolder(): void {
    // It comes with its first file.
  }

  rename(path: Bytes, to: Bytes): void {
    this.#contents.set(this.#keyOf(to), this.#contents.get(this.#keyOf(path)) ?? missing());
    this.remove(path);
  }

  remove(path: Bytes): void {
    this.#contents.delete(this.#keyOf(path));
  }
}
