// The installed package: its module, and what is particular to its command. tests/package/javascript.sh runs it.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { beforeEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const { DTDCHECK_SCRATCH: SCRATCH, DTDCHECK_NATIVE: NATIVE } = process.env;
const INSTALLED = dirname(createRequire(`${SCRATCH}/`).resolve("dtdcheck/package.json"));
fs.writeFileSync(`${SCRATCH}/entry.mjs`, 'export * from "dtdcheck";');
const { createValidator } = await import(pathToFileURL(`${SCRATCH}/entry.mjs`));
Object.assign(process.env, { XML_CATALOG_FILES: "", SGML_CATALOG_FILES: "" });

const DTD = "<!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY><!ATTLIST a k (é | 日) #IMPLIED>";
const files = { "a.dtd": DTD };
const doc = (body, head = "") => `${head}<!DOCTYPE a SYSTEM "a.dtd"><a>${body}</a>`;
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const native = (...words) => spawnSync(NATIVE, words, { encoding: "utf8" }).stdout;
const command = (words, options = {}, before = []) =>
  spawnSync(process.execPath, [...before, join(INSTALLED, "command.js"), ...words], { encoding: "utf8", ...options });
const inEncoding = (encoding, input) => execFileSync("iconv", ["-f", "UTF-8", "-t", encoding], { input });
const asInJson = (report) =>
  JSON.parse(
    JSON.stringify({
      ...report,
      diagnostics: report.diagnostics.map((own) => ({ ...own, text: undefined, is_symptom: undefined })),
    }),
  );

beforeEach(() => {
  process.chdir(fs.mkdtempSync(join(SCRATCH, "case-")));
  fs.cpSync(join(ROOT, "dtds"), "dtds", { recursive: true });
  fs.writeFileSync("a.dtd", DTD);
});

test("the package runs nothing when it is installed, and needs no other", () => {
  const { scripts, dependencies, version } = JSON.parse(fs.readFileSync(join(INSTALLED, "package.json")));
  assert.deepEqual([scripts, dependencies], [undefined, undefined]);
  assert.equal(`dtdcheck ${version}\n`, native("--version"));
  for (const name of ["libxml2", "libarchive", "emscripten", "pako"])
    assert.ok(fs.existsSync(join(INSTALLED, "licences", name)));
});

test("it answers as the native command does, from the disk and from memory", async () => {
  const paths = fs
    .readdirSync("dtds")
    .filter((name) => !name.endsWith(".md") && !name.endsWith(".dtd"))
    .flatMap((folder) => fs.readdirSync(`dtds/${folder}`).map((name) => `dtds/${folder}/${name}`));
  const options = { catalogs: ["dtds/recipe/catalog.xml"], xinclude: true };
  const onDisk = await createValidator(options);
  const inMemory = await createValidator({
    ...options,
    files: new Map(paths.map((path) => [path, fs.readFileSync(path)])),
  });
  const verdicts = new Set();
  for (const path of paths.filter((own) => /\.(dtd|xml|sgml)$/.test(own) && !/catalog|rye|spelt/.test(own))) {
    const [verb, ...words] = path.endsWith(".dtd")
      ? ["lint"]
      : ["validate", "--xinclude", "--catalog", options.catalogs[0]];
    const wanted = JSON.parse(native(verb, ...words, "--format", "json", path));
    verdicts.add(wanted.verdict);
    for (const validator of [onDisk, inMemory]) {
      assert.deepEqual(asInJson(validator[verb]({ path })), wanted);
      assert.deepEqual(asInJson(validator[verb]({ path, content: fs.readFileSync(path, "utf8") })), wanted);
      assert.equal(
        Buffer.from(validator.fix({ path }, { unsafe: true }).patch).toString(),
        native(verb, ...words, "--diff", "--unsafe-fixes", path),
      );
    }
  }
  assert.deepEqual([...verdicts].sort(), ["invalid", "malformed", "valid"]);
  const [older, newer] = ["dtds/layer/base.dtd", "dtds/draft/list.dtd"];
  const { text, errors, ...comparison } = onDisk.diff({ path: older }, { path: newer });
  assert.deepEqual(
    [comparison, text, errors],
    [JSON.parse(native("diff", "--format", "json", older, newer)), native("diff", older, newer), []],
  );
  assert.equal(
    onDisk.explain({ path: "dtds/memo/memo.dtd" }, "memo", { format: "svg" }).text,
    native("explain", "--format", "svg", "dtds/memo/memo.dtd", "memo"),
  );
  assert.equal(onDisk.explainModel("(a?, a)").text, native("explain", "--model", "(a?, a)"));
  for (const to of ["xml", "esis", "dtd"]) {
    const path = "dtds/minutes/june.sgml";
    const converted = inMemory.convert({ path }, { to });
    assert.deepEqual([converted.text, converted.report.verdict], [native("convert", "--to", to, path), "valid"]);
  }
  assert.throws(() => onDisk.convert("", { to: "pdf" }), TypeError);
});

test("with files, it reads nothing else", async () => {
  assert.equal((await createValidator()).validate(doc("")).verdict, "valid");
  const validator = await createValidator({ files: {} });
  for (const name of ["a.dtd", `${process.cwd()}/a.dtd`])
    assert.equal(validator.validate(`<!DOCTYPE a SYSTEM "${name}"><a/>`).verdict, "unchecked");
});

test("it reads the nearest dtdcheck.toml, and its paths stay where they were", async () => {
  fs.writeFileSync("dtdcheck.toml", 'ignore = ["undeclared-attribute"]');
  const validator = await createValidator({ dtd: "a.dtd" });
  assert.equal((await createValidator({ dtd: "a.dtd", config: false })).validate('<a x=""/>').verdict, "invalid");
  process.chdir("dtds");
  assert.equal(validator.validate('<a x=""/>').ignored_errors, 1);
});

test("a string is text already, whatever encoding it names", async () => {
  const body = '<!DOCTYPE a SYSTEM "a.dtd"><a k="é">R & D</a>';
  const withDeclaration = { "a.dtd": declaring("UTF-8") + DTD };
  for (const [head, options] of [
    [declaring("ISO-8859-1")],
    [declaring("UTF-16")],
    [`\uFEFF${declaring("UTF-16")}`],
    ["", { encoding: "koi8-r" }],
  ]) {
    const result = (await createValidator({ files: withDeclaration, ...options })).fix(head + body);
    assert.deepEqual([result.fixed, result.report.verdict], [1, "valid"], head);
    assert.equal(result.text, (head + body).replace("\uFEFF", "").replace("&", "&amp;"));
  }
  // No star may take the place of a character that the encoding lacks.
  assert.equal(
    (await createValidator({ files })).validate(doc("日", declaring("ISO-8859-1"))).diagnostics[0].rule,
    "bad-encoding",
  );
});

test("each encoding is read, and fixed, as the C library has it", async () => {
  const validator = await createValidator({ files });
  const samples = {
    "UTF-16": "𝄞",
    "UTF-32": "𝄞",
    "windows-1252": "€",
    "KOI8-R": "я",
    IBM850: "é",
    macintosh: "é",
    CP932: "①㈱ｱ表",
    "EUC-JP": "日丂",
    GB2312: "中",
    GBK: "镕",
    GB18030: "𠀀",
    Big5: "許",
    "EUC-KR": "한",
    CP949: "똠",
    "Big5-HKSCS": "嘅",
  };
  for (const [name, sample] of Object.entries(samples)) {
    const { content, text } = validator.fix(inEncoding(name, doc(`${sample} & x`, declaring(name))));
    assert.equal(text, doc(`${sample} &amp; x`, declaring(name)));
    assert.deepEqual(Buffer.from(content), inEncoding(name, text));
  }
  for (const [name, bytes] of [
    ["Shift_JIS", "\x81<b/>"],
    ["GB2312", "\xe9\x46"],
    ["GBK", "\xa1\x40"],
    ["EUC-KR", "\x8c\x63"],
    ["US-ASCII", "\xe9"],
  ])
    assert.equal(
      validator.validate(Buffer.from(doc(bytes, declaring(name)), "latin1")).diagnostics[0].rule,
      "bad-encoding",
      name,
    );
  assert.equal(validator.validate(doc("字", declaring("Shift_JIS"))).verdict, "valid");
});

test("compressed input is read, or refused by name", async () => {
  const validator = await createValidator({ files });
  const text = doc("<b/>Some words. ".repeat(100_000));
  assert.equal(validator.validate(gzipSync(text)).verdict, "valid");
  const damaged = gzipSync(text);
  damaged[damaged.length - 6] ^= 1;
  assert.match(validator.validate(damaged).diagnostics[0].message, /damaged/);
  assert.match(
    validator.validate(execFileSync("zstd", { input: text })).diagnostics[0].message,
    /cannot read zstd; decompress it/,
  );
  fs.writeFileSync("d.xml", text);
  execFileSync("zip", ["-q0", "d.zip", "d.xml"]);
  assert.equal(command(["validate", "--path", ".", "d.zip"]).status, 0);
  fs.writeFileSync("d.zip", fs.readFileSync("d.zip", "latin1").replace("words", "wordz"), "latin1");
  assert.match(command(["validate", "--path", ".", "d.zip"]).stdout, /damaged/);
});

test("misuse throws a TypeError that says what is wrong", async () => {
  for (const [options, message] of [
    [{ max_errors: 1 }, /did you mean maxErrors/],
    [{ catalog: "c" }, /did you mean catalogs/],
    [{ catalogs: "c" }, /must be an array/],
    [{ restrict: "" }, /takes a folder/],
    [{ restrict: "absent" }, /takes a folder/],
    [{ ignore: ["no-such"] }, /no-such/],
    [null, /must be an object, not null/],
    [{ maxErrors: -1 }, /whole number, not -1/],
    [{ maxDepth: 0 }, /from 1 to/],
    [{ files: { a: 1 } }, /files\["a"\] must be a string or bytes/],
    [{ config: "absent" }, /absent/],
  ])
    await assert.rejects(createValidator(options), { name: "TypeError", message });
  const validator = await createValidator({ files });
  for (const source of [undefined, null, 1, {}, { path: "a\0" }, { path: "a", text: "" }, new Blob([])])
    assert.throws(() => validator.validate(source), TypeError);
  assert.throws(() => validator.fix("", { write: true }), /no option write/);
  assert.throws(() => validator.explain({ path: "a.dtd" }, "c"), TypeError);
  assert.equal(validator.validate(doc("")).verdict, "valid");
});

test("input that is too large gets a clear error, and the validator goes on", async () => {
  const validator = await createValidator({ files });
  assert.throws(() => validator.validate(new Uint8Array(2.1e9)), { name: "RangeError", message: /at most 2 GB/ });
  assert.equal(validator.validate(doc("")).verdict, "valid");
});

test(
  "the command leaves unchecked what is too much for it, and goes on",
  { skip: process.argv.includes("--quick") },
  () => {
    fs.writeFileSync("any.dtd", "<!ELEMENT a ANY>");
    fs.writeFileSync("small.xml", "<a/>");
    for (const [line, reason] of [
      ["<a>", /not enough memory/],
      ["word ".repeat(1000), /longer than 2 GB/],
    ]) {
      const pipe = `(echo "<a>"; yes "$1") | "$2" "$3" validate --max-depth 1000000000 --dtd any.dtd - small.xml`;
      const run = spawnSync("sh", ["-c", pipe, "-", line, process.execPath, join(INSTALLED, "command.js")], {
        encoding: "utf8",
      });
      assert.match(run.stdout, reason);
      assert.deepEqual([run.status, run.stderr], [2, "2 files: 1 valid, 1 unchecked\n"]);
    }
  },
);

function deepest(groups, entities) {
  const chain = Array.from({ length: entities - 2 }, (_, i) => `<!ENTITY e${i} "<a>&e${i + 1};</a>">`).join("");
  const model = `${"(a?, ".repeat(groups - 1)}(a${")".repeat(groups)}`;
  return `<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT m ${model}>${chain}<!ENTITY e${entities - 2} "<x/>">]><a>&e0;</a>`;
}

test("the default limits fit the caller's stack, and the highest fit the command's", async () => {
  const validator = await createValidator({ files });
  assert.deepEqual(
    validator.validate(deepest(499, 100)).diagnostics.map(({ rule }) => rule),
    ["ambiguous-model", "undeclared-element"],
  );
  assert.equal(validator.lint(deepest(499, 100)).verdict, "invalid");
  fs.writeFileSync("deep.xml", deepest(1999, 2000));
  const words = [
    "validate",
    "--format",
    "short",
    "--max-group-depth",
    "2000",
    "--max-entity-depth",
    "2000",
    "deep.xml",
  ];
  assert.equal(command(words).stdout, native(...words));
});

test("a call that overflows the stack does not ruin the validator", async () => {
  const validator = await createValidator({ files });
  const text = deepest(499, 100);
  const errors = new Set();
  const dive = () => {
    try {
      return dive();
    } catch (error) {
      errors.add(error.message);
      if (errors.has("this input is nested too deeply for JavaScript's stack")) return;
      validator.validate(text);
    }
  };
  dive();
  assert.ok(errors.has("this input is nested too deeply for JavaScript's stack"));
  assert.equal(validator.validate(doc("<b/>")).verdict, "valid");
});

test("validators can be made and dropped, and one does not grow", async () => {
  for (let i = 0; i < 300; ++i) assert.equal((await createValidator({ files })).validate(doc("")).verdict, "valid");
  const validator = await createValidator({ files });
  const text = Buffer.from(doc(`<x/>${" ".repeat(100_000)}`));
  const size = (calls) => {
    for (let i = 0; i < calls; ++i) validator.validate(text);
    return process.memoryUsage().rss;
  };
  const early = size(300);
  assert.ok(size(1500) - early < 75e6);
});

test("--restrict keeps to its folder, and is refused where Node cannot enforce it", async () => {
  fs.mkdirSync("in");
  fs.symlinkSync("..", "in/up");
  fs.writeFileSync("in/d.xml", '<!DOCTYPE a SYSTEM "up/a.dtd"><a>R & D</a>');
  assert.match(
    (await createValidator({ restrict: "in" })).validate({ path: "in/d.xml" }).diagnostics[0].message,
    /outside|leads out/,
  );
  fs.writeFileSync("mac.cjs", 'Object.defineProperty(process, "platform", { value: "darwin" });');
  const onMac = (...words) => command(words, {}, ["--require", "./mac.cjs"]);
  const refused = onMac("validate", "--restrict", "in", "in/d.xml");
  assert.deepEqual([refused.status, refused.stdout], [2, ""]);
  assert.match(refused.stderr, /--restrict cannot be enforced here/);
  assert.equal(onMac("validate", "--fix", "in/d.xml").stderr, "fixed 1 mistake in 1 file\n1 file: 1 valid\n");
});

test("--restrict does not follow a link that takes a folder's place after it has looked", () => {
  for (const folder of ["in/sub", "out"]) fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync("in/sub/a.dtd", DTD);
  fs.writeFileSync("out/a.dtd", "<!ELEMENT a (secret)>");
  fs.writeFileSync("in/d.xml", '<!DOCTYPE a SYSTEM "sub/a.dtd"><a/>');
  // The swap comes with the first opening of anything after the DTD's path has been judged.
  fs.writeFileSync(
    "swap.cjs",
    `const fs = require("fs"), { lstatSync, openSync } = fs;
    let stage = 0;
    fs.lstatSync = (path, ...rest) => (String(path).endsWith("sub/a.dtd") && (stage ||= 1), lstatSync(path, ...rest));
    fs.openSync = (...all) => (stage === 1 && (stage = 2, fs.renameSync("in/sub", "old"), fs.symlinkSync("../out", "in/sub")), openSync(...all));
    require("module").syncBuiltinESMExports();`,
  );
  const run = command(["validate", "--restrict", "in", "in/d.xml"], {}, ["--require", "./swap.cjs"]);
  assert.ok(fs.existsSync("old"));
  assert.equal(run.status, 2);
  assert.doesNotMatch(run.stdout, /secret/);
});

test("standard input is read from where it stands", () => {
  fs.writeFileSync("two.txt", `skip\n${doc("<x/>")}`);
  const input = fs.openSync("two.txt");
  fs.readSync(input, Buffer.alloc(5));
  assert.match(
    command(["validate", "--format", "short", "-"], { stdio: [input, "pipe", "pipe"] }).stdout,
    /^<stdin>:1:31: error\[undeclared-element/,
  );
});

test("its types fit the manual's examples, which print what they say, and catch a mistake", () => {
  const blocks = [...fs.readFileSync(join(ROOT, "docs/javascript.md"), "utf8").matchAll(/^```js\n([^]*?)^```/gm)];
  const code = blocks.map(([, text]) => text).join("");
  const said = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) => `${text}\n`);
  assert.ok(said.length > 4);
  fs.writeFileSync("manual.mjs", code);
  assert.equal(execFileSync(process.execPath, ["manual.mjs"], { encoding: "utf8" }), said.join(""));
  fs.writeFileSync("manual.mts", `${code}\n// @ts-expect-error\nvalidator.validate("").verdict === "fine";`);
  const tsc = join(ROOT, "javascript/node_modules/typescript/bin/tsc");
  const run = spawnSync(
    process.execPath,
    [tsc, "--strict", "--noEmit", "--module", "node16", "--target", "es2022", "manual.mts"],
    { encoding: "utf8" },
  );
  assert.deepEqual([run.stdout, run.status], ["", 0]);
});
