// The functions that no test of the package or the page can reach in full.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

function load(path) {
  const entryPoints = [fileURLToPath(new URL(path, import.meta.url))];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: "esm", write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

test("an address has the bytes by which it is judged to be private or not", async () => {
  const { bytesOfAddress } = await load("../src/node/addresses.ts");
  for (const [address, hex] of [
    ["10.0.0.255", "ffff0a0000ff"],
    ["::ffff:192.0.2.1", "ffffc0000201"],
    ["::", ""],
    ["::1", "1"],
    ["fe80::1%eth0", "fe800000000000000000000000000001"],
    ["2001:db8::", "20010db8000000000000000000000000"],
    ["2001:db8:1:2:3:4:5:6", "20010db8000100020003000400050006"],
  ])
    assert.equal(Buffer.from(bytesOfAddress(address)).toString("hex"), hex.padStart(32, "0"), address);
});

test("one edit leaves the ends of all the other lines as they were", async () => {
  const { withLineEndsOf } = await load("../page/line_ends.ts");
  let seed = 1;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  for (let round = 0; round < 500; ++round) {
    const lines = Array.from({ length: 1 + below(6) }, (_, i) => `line ${i}${["\r\n", "\n", "\r"][below(3)]}`);
    const added = Array.from({ length: below(3) }, (_, i) => `new ${i}\n`);
    const at = below(lines.length + 1);
    const edited = [...lines.slice(0, at), ...added, ...lines.slice(at + below(3))];
    const wanted = edited.map((line) => (added.includes(line) ? `${line.trim()}(\r\n|\r|\n)` : line)).join("");
    assert.match(withLineEndsOf(lines.join(""), edited.join("").replace(/\r\n?/g, "\n")), new RegExp(`^${wanted}$`));
  }
  assert.equal(withLineEndsOf("a\r\nb", "a\nc\nb\n"), "a\r\nc\r\nb\r\n");
});
