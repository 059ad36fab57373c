// From what people drop to files by path, and what each file seems to be.
import { unzipSync } from "fflate";
import type { Bytes } from "../src/host.js";
import type { Incoming, Kind } from "./protocol.js";

const MOST_MEGABYTES = 500;
const UNWANTED = /(^|\/)(\.git|__MACOSX|node_modules)\/|(^|\/)\.DS_Store$|\.(png|jpe?g|gif|tiff?|eps|pdf|mp[34]|mov)$/i;

/** Nothing can lie outside the page's own root. */
function plainPath(path: string): string {
  return path
    .split(/[/\\]/)
    .filter((name) => !["", ".", ".."].includes(name))
    .join("/");
}

export async function unpack(incoming: Incoming[]): Promise<Map<string, Bytes>> {
  let total = 0;
  const takes = (path: string, size: number): boolean => {
    if (path.endsWith("/") || plainPath(path) === "" || UNWANTED.test(path)) return false;
    if ((total += size) <= MOST_MEGABYTES * 1e6) return true;
    throw new RangeError(`These files hold more than ${MOST_MEGABYTES} MB, which needs the command.`);
  };
  const files: [string, Bytes][] = [];
  for (const { path, content } of incoming) {
    if (!takes(path, content.size)) continue;
    const bytes = new Uint8Array(await content.arrayBuffer());
    // A zip inside a folder may hold DTDs, and `init` looks into those itself.
    if (!/^[^/]*\.zip$/i.test(path)) {
      files.push([plainPath(path), bytes]);
      continue;
    }
    try {
      const members = unzipSync(bytes, { filter: ({ name, originalSize }) => takes(name, originalSize) });
      for (const [name, member] of Object.entries(members)) files.push([plainPath(name), member]);
    } catch (error) {
      throw error instanceof RangeError ? error : new Error(`${path} is damaged, or is not a zip.`);
    }
  }
  return new Map(files);
}

/** Nothing for a catalog, or a file that is not markup. */
export function firstLook(path: string, bytes: Bytes): { kind: Kind; isWhole: boolean } | undefined {
  // Without its NULs, UTF-16 looks enough like ASCII.
  const head = String.fromCharCode(...bytes.subarray(0, 8192).filter((byte) => byte !== 0));
  const hasDoctype = /<!DOCTYPE/i.test(head.replace(/<!--[^]*?(-->|$)/g, ""));
  if (/<catalog\s[^>]*urn:oasis:names:tc:entity/.test(head) && !/\.(dtd|mod|ent)$/i.test(path)) return undefined;
  if (/\.dtd$/i.test(path)) return { kind: "dtd", isWhole: true };
  if (/\.(mod|ent)$/i.test(path)) return { kind: "dtd", isWhole: false };
  if (/\.(xml|sgml?|html?|dita|dbk|nxml)$/i.test(path) || hasDoctype) return { kind: "document", isWhole: hasDoctype };
  if (/^\s*<!(ELEMENT|ENTITY|ATTLIST)/im.test(head)) return { kind: "dtd", isWhole: true };
  return /^[\s\u00BB-\u00FF]*</.test(head) ? { kind: "document", isWhole: false } : undefined;
}
