// A link that holds the files. They are in its fragment, which a browser never sends.
//
// Such links get stored, so the form must stay readable: #dtd=PATH&document=PATH&zip=ZIP, with the zip in the
// Base64 of URLs.
import type { Choice, Incoming } from "./protocol.js";

/** Mail and chat programs may cut a link long before a browser would. */
export const LARGEST_ZIP = 48_000;

export function fragmentFor(zip: Uint8Array, choice: Choice): string {
  const base64 = btoa(Array.from(zip, (byte) => String.fromCharCode(byte)).join(""));
  const inUrl = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ ...choice, zip: inUrl }).toString()}`;
}

/** Nothing if the fragment is not of such a link. */
export function sharedIn(fragment: string): { files: Incoming[]; choice: Partial<Choice> } | undefined {
  const { zip, ...choice } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  if (zip === undefined) return undefined;
  const bytes = Uint8Array.from(atob(zip.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  return { files: [{ path: "link.zip", content: new Blob([bytes]) }], choice };
}
