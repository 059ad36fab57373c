// Node's errors from the system, in the words that the native program has for them.
import { getSystemErrorMap } from "node:util";
import { Refusal } from "../host.js";

/** Such as "ENOENT". Nothing if the error is not the system's. */
export function codeOf(error: unknown): string | undefined {
  const { code, errno } = error as NodeJS.ErrnoException;
  return errno === undefined ? undefined : code;
}

const OTHER_WORDS: Partial<Record<string, string>> = {
  EEXIST: "File exists",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
};

/** Does the work, with a Refusal in place of an error from the system. */
export function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    const words = OTHER_WORDS[code] ?? getSystemErrorMap().get((error as { errno: number }).errno)?.[1] ?? code;
    throw new Refusal(words.charAt(0).toUpperCase() + words.slice(1));
  }
}

/** Nothing if it fails with one of those codes. */
export function unless<Result>(codes: readonly string[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (codes.includes(codeOf(error) ?? "")) return undefined;
    throw error;
  }
}

/** Tries again while it fails with one of those codes, for up to so many milliseconds. */
export function patiently<Result>(codes: readonly string[], most: number, work: () => Result): Result {
  for (const end = Date.now() + most; Date.now() < end;) {
    const done = unless(codes, () => [work()] as const);
    if (done !== undefined) return done[0];
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  }
  return work();
}

/** Another program may have set a pipe or a terminal not to wait. */
export function whenReady(transfer: () => number): number {
  return patiently(["EAGAIN", "EINTR"], Infinity, transfer);
}
