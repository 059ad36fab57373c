// against_libxml2.js PACKAGE CATALOG DOCUMENT...: times the package in that folder beside libxml2-wasm.
//
// Both start from bytes. dtdcheck validates, with each DTD loaded beforehand; libxml2-wasm only parses, and
// loads no DTD. A document that it rejects, as for an entity that only the DTD declares, is left out.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { XmlDocument } from "libxml2-wasm";

const ROUNDS = 15;
const [folder, catalog, ...paths] = process.argv.slice(2);
const { createValidator } = await import(pathToFileURL(resolve(folder, "index.js")));
const validator = await createValidator({ catalogs: [catalog] });
const ways = {
  "libxml2-wasm, parsing": (bytes) => XmlDocument.fromBuffer(bytes).dispose(),
  "dtdcheck, validating": (bytes) => validator.validate(bytes),
};

function isParsed(bytes) {
  try {
    XmlDocument.fromBuffer(bytes).dispose();
    return true;
  } catch {
    return false;
  }
}

const texts = paths.map((path) => readFileSync(path)).filter(isParsed);
const valid = texts.filter((bytes) => validator.validate(bytes).verdict === "valid");
const megabytes = texts.reduce((sum, bytes) => sum + bytes.length, 0) / 1e6;
console.log(`${texts.length} of ${paths.length} documents, ${valid.length} valid, ${megabytes.toFixed(1)} MB`);

const rounds = Array.from({ length: ROUNDS }, () =>
  Object.values(ways).map((work) => {
    const start = performance.now();
    texts.forEach(work);
    return (performance.now() - start) / texts.length;
  }),
);
const medians = Object.keys(ways).map((_, i) => rounds.map((times) => times[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
for (const [i, name] of Object.keys(ways).entries())
  console.log(`${name}: ${medians[i].toFixed(3)} ms each, ${(medians[i] / medians[0]).toFixed(2)} of the first`);
