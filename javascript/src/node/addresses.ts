import type { Bytes } from "../host.js";

/** The 16 bytes of IPv6. An address of IPv4 becomes ::ffff:a.b.c.d. */
export function bytesOfAddress(address: string): Bytes {
  const ipv6 = address.includes(":") ? address.replace(/%.*/, "") : `::ffff:${address}`;
  // A URL has every group in hexadecimal.
  const halves = new URL(`http://[${ipv6}]`).hostname.slice(1, -1).split("::");
  const [before = [], after = []] = halves.map((half) => half.split(":").filter((group) => group !== ""));
  const groups = [...before, ...Array<string>(8 - before.length - after.length).fill(""), ...after];
  return Buffer.from(groups.map((group) => group.padStart(4, "0")).join(""), "hex");
}
