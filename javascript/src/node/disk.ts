// The disk, through Node.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type Bytes, type FileSystem, FileType, type Handle, Refusal, textOf } from "../host.js";
import { codeOf, patiently, refusing, unless, whenReady } from "./errors.js";
import { canPinFolders, withoutLinks } from "./real_paths.js";

// Windows lacks the last two.
const { O_RDONLY, O_WRONLY, W_OK } = fs.constants;
const { O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants as Partial<typeof fs.constants>;
const STANDARD_INPUT = 0;
const SLASH = 0x2f;

function typeOf(entry: fs.Stats | fs.Dirent): FileType {
  if (entry.isFile()) return FileType.Regular;
  return entry.isDirectory() ? FileType.Folder : FileType.Other;
}

function regular(status: fs.Stats): fs.Stats {
  if (status.isFile()) return status;
  throw new Refusal(status.isDirectory() ? "it is a folder" : "it is not a regular file");
}

/** Its type is asked first, since merely opening a device can block or have effects. */
function openRegular(path: Buffer, flags: number): [Handle, number] {
  const { size } = regular(fs.statSync(path));
  return [fs.openSync(path, flags | O_NONBLOCK), size];
}

/** On Windows a virus scanner or an indexer opens each file that changes, and lets go of it soon. */
function whenFree<Result>(work: () => Result): Result {
  return refusing(() => patiently(["EBUSY"], 6000, work));
}

function makeLike(file: Handle, model: fs.Stats): void {
  const notAllowed = ["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"];
  // Only root can give a file away, and only a member can give it to a group.
  for (const owner of [-1, model.uid]) unless(notAllowed, () => fs.fchownSync(file, owner, model.gid));
  fs.fchmodSync(file, model.mode & 0o7777);
}

export class Disk implements FileSystem {
  /** A worker cannot change the working folder of its process. */
  #entered: Buffer | undefined;

  #whole(path: Bytes): Buffer {
    const isRelative = path.length > 0 && path[0] !== SLASH && !this.isWindows(); // There none ever is.
    return this.#entered && isRelative ? Buffer.concat([this.#entered, Buffer.of(SLASH), path]) : Buffer.from(path);
  }

  isWindows(): boolean {
    return process.platform === "win32";
  }

  canConfine(): boolean {
    return canPinFolders();
  }

  workingFolder(): Buffer {
    const here = (): Buffer => (this.isWindows() ? Buffer.from(process.cwd()) : fs.realpathSync.native(".", "buffer"));
    return this.#entered ?? unless(["ENOENT", "EACCES", "ENAMETOOLONG"], here) ?? Buffer.of(SLASH);
  }

  enterFolder(path: Bytes): void {
    if (!refusing(() => fs.statSync(this.#whole(path))).isDirectory()) throw new Refusal("Not a directory");
    this.#entered = this.isWindows() ? Buffer.from(path) : this.realPath(path);
  }

  wholePath(path: Bytes): string {
    return resolve(textOf(path));
  }

  realPath(path: Bytes): Buffer {
    return refusing(() => fs.realpathSync.native(this.#whole(path), "buffer"));
  }

  linkTarget(path: Bytes): Bytes | undefined {
    const whole = this.#whole(path);
    const status = refusing(() => unless(["ENOTDIR"], () => fs.lstatSync(whole, { throwIfNoEntry: false })));
    return status?.isSymbolicLink() ? refusing(() => fs.readlinkSync(whole, "buffer")) : undefined;
  }

  status(path: Bytes): [FileType, number] {
    try {
      const status = fs.statSync(this.#whole(path), { throwIfNoEntry: false });
      if (status === undefined) return [FileType.Missing, 0];
      return [status.isFIFO() ? FileType.Pipe : typeOf(status), status.mtimeMs * 1000];
    } catch (error) {
      const isThere = ["ELOOP", "EACCES", "EPERM", "EBUSY"].includes(codeOf(error) ?? "");
      return [isThere ? FileType.Unreachable : FileType.Missing, 0];
    }
  }

  entries(folder: Bytes, most: number): [Bytes | string, FileType][] {
    const how = { withFileTypes: true, encoding: "buffer" as BufferEncoding } as const;
    return refusing(() => fs.readdirSync(this.#whole(folder), how))
      .slice(0, most)
      .map((entry) => [entry.name, typeOf(entry)]);
  }

  open(path: Bytes): [Handle, number] {
    return refusing(() => openRegular(this.#whole(path), O_RDONLY));
  }

  openReal(real: Bytes): [Handle, number] {
    return refusing(() => withoutLinks(real, (path) => openRegular(path, O_RDONLY | O_NOFOLLOW)));
  }

  openPipe(path: Bytes): Handle {
    return refusing(() => fs.openSync(this.#whole(path), O_RDONLY));
  }

  openToWrite(real: Bytes): [Handle, number] {
    return whenFree(() => withoutLinks(real, (path) => openRegular(path, O_WRONLY | O_NOFOLLOW)));
  }

  createLike(real: Bytes, model: Bytes): [Handle, number] {
    return refusing(() => {
      const old = withoutLinks(model, (path) => {
        const status = fs.lstatSync(path, { throwIfNoEntry: false });
        if (status !== undefined) fs.accessSync(path, W_OK);
        return status && regular(status);
      });
      const file = withoutLinks(real, (path) => fs.openSync(path, "wx", old ? 0o600 : 0o666));
      try {
        if (old) makeLike(file, old);
      } catch (error) {
        fs.closeSync(file);
        this.remove(real);
        throw error;
      }
      return [file, old ? Math.max(old.nlink, 1) : 0];
    });
  }

  standardInput(): Handle {
    return STANDARD_INPUT;
  }

  temporary(): Handle {
    return refusing(() => {
      const path = join(tmpdir(), `dtdcheck-${process.pid}-${Math.random().toString(36).slice(2)}`);
      const file = fs.openSync(path, "wx+", 0o600);
      fs.unlinkSync(path);
      return file;
    });
  }

  close(file: Handle): void {
    if (file !== STANDARD_INPUT) refusing(() => fs.closeSync(file));
  }

  /** Node cannot ask for it, but can count what is left. The file is then read at offsets. */
  position(file: Handle): number | undefined {
    const status = refusing(() => unless(["EBADF"], () => fs.fstatSync(file)));
    if (!status?.isFile()) return undefined;
    const block = Buffer.allocUnsafe(1 << 20);
    let left = 0;
    for (let count; (count = this.read(file, block)) > 0;) left += count;
    return Math.max(status.size - left, 0);
  }

  read(file: Handle, into: Bytes, offset?: number): number {
    const readOnce = (): number => unless(["EOF"], () => fs.readSync(file, into, 0, into.length, offset ?? null)) ?? 0;
    return refusing(() => whenReady(readOnce));
  }

  write(file: Handle, bytes: Bytes, offset: number): number {
    return refusing(() => fs.writeSync(file, bytes, 0, bytes.length, offset));
  }

  resize(file: Handle, size: number): void {
    refusing(() => fs.ftruncateSync(file, size));
  }

  flush(file: Handle): void {
    refusing(() => fs.fsyncSync(file));
  }

  makeFolder(real: Bytes): void {
    refusing(() => withoutLinks(real, (path) => fs.mkdirSync(path)));
  }

  rename(real: Bytes, to: Bytes): void {
    whenFree(() => withoutLinks(real, (from) => withoutLinks(to, (path) => fs.renameSync(from, path))));
  }

  remove(real: Bytes): void {
    whenFree(() => withoutLinks(real, fs.unlinkSync));
  }
}
