// page_test.js chromium | firefox: the page, as people use it. tests/package/javascript.sh runs it.
// DTDCHECK_PICTURES names a folder for screenshots.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { launch, serve } from "./browsers.js";

const BROWSER = process.argv[2];
const { DTDCHECK_SCRATCH: SCRATCH, DTDCHECK_PICTURES: PICTURES } = process.env;
const DTDS = fileURLToPath(new URL("../../dtds", import.meta.url));
const AXE = fs.readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const PATIENCE = 90_000;

const site = await serve({
  web: `${SCRATCH}/web`,
  publisher: `${SCRATCH}/publisher/web`,
  package: `${SCRATCH}/node_modules/dtdcheck`,
  scratch: SCRATCH,
});
const browser = await launch(BROWSER);
let page, faults;
after(() => browser.close());

async function open(path = "/web/", own = browser) {
  page = await own.newPage();
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", ({ message }) => message.includes("/must-be-blocked") || faults.push(message));
  page.on("dialog", (dialog) => dialog.accept());
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(path.startsWith("/") ? site.address + path : path);
  await shows("main", /Valid|Invalid|Empty/);
}

beforeEach(() => (faults = []));
afterEach(async () => {
  await page.close();
  assert.deepEqual(faults, []);
});

// The page's security policy does not let Puppeteer poll from inside it.
async function until(look, fits) {
  for (const end = Date.now() + PATIENCE; ; await pause(40)) {
    const seen = await look();
    if (fits(seen)) return seen;
    assert.ok(Date.now() < end, `it stays at ${String(seen).slice(0, 2000)}`);
  }
}

const textOf = (selector) =>
  page.evaluate((own) => [...document.querySelectorAll(own)].map((part) => part.innerText).join("\n"), selector);
const shows = (selector, pattern) =>
  until(
    () => textOf(selector),
    (text) => pattern.test(text),
  );
const says = (pane, pattern) => shows(`#${pane}[aria-busy=false] .verdict`, pattern);
const holds = (pane, pattern) => shows(`#${pane} .cm-content`, pattern);

async function chord(...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.reverse()) await page.keyboard.up(key);
}

async function paste(pane, text) {
  await page.focus(`#${pane} .cm-content`);
  await chord("Control", "a");
  await page.evaluate((own) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", own);
    document.activeElement.dispatchEvent(
      Object.assign(new Event("paste", { bubbles: true, cancelable: true }), { clipboardData }),
    );
  }, text);
}

function onDisk(name, content) {
  const path = join(fs.mkdtempSync(join(SCRATCH, "file-")), name);
  fs.writeFileSync(path, content);
  return path;
}

async function pick(files) {
  await (
    await page.$("#pick-files")
  ).uploadFile(...Object.entries(files).map(([name, content]) => onDisk(name, content)));
}

const filesOf = (folder) =>
  Object.fromEntries(
    fs.readdirSync(`${DTDS}/${folder}`).map((name) => [name, fs.readFileSync(`${DTDS}/${folder}/${name}`)]),
  );

async function saved(pane, name) {
  await page.click(`#${pane} .save`);
  const path = join(browser.downloads, name);
  await until(
    () => fs.readdirSync(browser.downloads),
    (names) => String(names) === name && fs.statSync(path).size > 0,
  );
  const bytes = fs.readFileSync(path);
  fs.rmSync(path);
  return bytes;
}

async function assertLooksRight(picture) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]),
    [],
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  if (PICTURES) await page.screenshot({ path: join(PICTURES, `${BROWSER}-${picture}.png`) });
}

test("it opens on an ambiguous model, explained and drawn, which one click repairs", async () => {
  await open();
  await shows("#dtd .explanation", /cannot always tell where in it <ingredients> belongs/);
  assert.equal((await page.$$("#dtd .railroad .rival")).length, 2);
  await shows("#document .cm-lintRange-error", /Breakfast[^]*&[^]*mehtod/);
  await assertLooksRight("start");
  await page.click("#dtd .fix");
  await says("dtd", /^Valid/);
  await holds("dtd", /recipe \(title, ingredients, note\?, method\)>/);
  await page.click("#document .fix-all");
  await says("document", /^Valid Checked against recipe.dtd/);
  await holds("document", /meal="breakfast"[^]*Milk &amp; salt[^]*<\/method>/);
  await chord("Control", "z");
  await says("document", /^Malformed 3 mistakes/);
});

test("the other examples: a wider model, and SGML", async () => {
  await open();
  await page.select("#examples", "A model with no exact repair");
  await shows("#dtd .remedy", /Use a wider model[^]*also accepts other content/);
  await page.click("#dtd .fix");
  await says("dtd", /^Valid/);
  await says("document", /^Valid/);
  await page.select("#examples", "SGML with omitted tags");
  await shows("#document .findings", /<\/em>/);
  await page.click("#document .fix");
  await says("document", /^Valid/);
});

test("it works by keyboard alone, with the language server's fixes, completion and hovers", async () => {
  await open();
  const tabTo = (selector) =>
    until(
      () =>
        page.keyboard.press("Tab").then(() => page.evaluate((own) => document.activeElement.matches(own), selector)),
      Boolean,
    );
  await tabTo("#dtd .fix");
  await page.keyboard.press("Enter");
  await says("dtd", /^Valid/);
  await tabTo("#document .cm-content");
  await shows("#document .cm-lintRange-error", /Breakfast/);
  await page.keyboard.press("F8");
  await shows(".cm-tooltip-lint", /cannot be "Breakfast"/);
  await chord("Control", ".");
  await says("document", /2 mistakes/);
  await chord("Control", "End");
  for (const key of ["ArrowUp", "ArrowUp", "ArrowUp", "End"]) await page.keyboard.press(key);
  await page.keyboard.type("<");
  await shows(".cm-tooltip-autocomplete", /note/);
  await page.keyboard.type("no");
  await shows(".cm-tooltip-autocomplete [aria-selected]", /^note/);
  await pause(200); // A menu takes no key in its first moment.
  await page.keyboard.press("Enter");
  await page.keyboard.type("Slowly.");
  await holds("document", /<\/ingredients><note>Slowly.<\/note>/);
  await says("document", /2 mistakes/);
  await page.hover("#document .cm-line:nth-child(4) .tok-typeName");
  await shows(".cm-lsp-hover-tooltip", /\(item\+\)/);
  await page.hover("#document .cm-lintRange-error");
  await shows(".cm-diagnosticAction", /&amp;/);
  await page.click(".cm-diagnosticAction");
  await says("document", /1 mistake/);
});

test("pasted texts are checked against each other, and never pass without a DTD", async () => {
  await open();
  await paste("dtd", "<!ELEMENT c EMPTY>");
  await says("document", /This example is for another DTD/);
  await paste("document", '<!DOCTYPE a SYSTEM "https://example.org/far.dtd"><a><b/></a>');
  await says("document", /^Not checked/);
  assert.doesNotMatch(await shows("#document .findings", /far.dtd[^]*Open the DTD/), /--|dtdcheck/);
  await page.select("#examples", "Nothing: start afresh");
  await says("document", /^Empty/);
  await paste("document", "<a><b/></a>");
  await shows("#document .findings", /no-dtd/);
  await paste("dtd", "<!ELEMENT a (b, b)><!ELEMENT b EMPTY>");
  await says("document", /^Invalid 1 mistake. Checked against pasted.dtd, as it names no DTD that is here/);
  await shows("#document .cm-lintRange-error", /<\/a>/);
  await paste("document", '<!DOCTYPE a SYSTEM "https://example.org/far.dtd"><a><b/><b/></a>');
  await says("document", /^Valid Checked against pasted.dtd/);
  await paste("dtd", "<!ELEMENT a - - (b+)><!ELEMENT b - O (#PCDATA)>");
  await paste("document", '<!DOCTYPE a SYSTEM "old.dtd"><A><b>one<b>two</a>');
  await says("document", /^Valid/);
  // A model inside a document is explained and repaired too.
  await paste("document", "<!DOCTYPE a [<!ELEMENT a (b?, b)><!ELEMENT b EMPTY>]><a><b/></a>");
  await shows("#document .explanation", /is ambiguous/);
  await page.click("#document .fix");
  await holds("document", /\(b, b\?\)/);
});

test("a saved file differs only by its fixes", async () => {
  await open();
  await pick({ "list.dtd": filesOf("draft")["list.dtd"] });
  await holds("dtd", /ELEMENT list/);
  const text = (name, amp, word) =>
    `<?xml version="1.0" encoding="${name}"?>\r\n<!DOCTYPE list SYSTEM "list.dtd">\n<list><title>${word} ${amp} a</title>\r<item>b ${amp} c</item></list>\r\n`;
  const forms = {
    "latin.xml": (amp) => Buffer.from(text("ISO-8859-1", amp, "é"), "latin1"),
    "wide.xml": (amp) => Buffer.from(`\uFEFF${text("UTF-16", amp, "𝄞")}`, "utf16le"),
    "marked.xml": (amp) => Buffer.from(`\uFEFF${text("UTF-8", amp, "𝄞")}`),
    "japanese.xml": (amp) => Buffer.from(text("Shift_JIS", amp, "\x87\x40\x95\x5c"), "latin1"),
  };
  for (const [name, form] of Object.entries(forms)) {
    await pick({ [name]: form("&") });
    await says("document", /2 mistakes/);
    await page.click("#document .fix");
    await says("document", /1 mistake/);
    await page.click("#document .fix");
    await says("document", /^Valid/);
    assert.deepEqual(await saved("document", name), form("&amp;"));
  }
  await page.focus("#document .cm-content");
  await page.keyboard.type("€");
  await shows("#document .findings", /"€" cannot be written in Shift_JIS[^]*Line 4/);
  await page.click("#document .save");
  await shows("#notice", /cannot be saved yet/);
  await page.click("#document .fix");
  await holds("document", /b &#8364;&amp; c/);
  await says("document", /^Valid/);
  const damaged = Buffer.from(text("UTF-8", "&", "\xe9"), "latin1");
  await pick({ "damaged.xml": damaged });
  await shows("#notice", /cannot be edited here/);
  assert.deepEqual(await saved("document", "damaged.xml"), damaged);
});

test("a zip is set up as a repository, and a fix in a chapter or a module opens that file", async () => {
  await open();
  const book = filesOf("book");
  const under = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`all/${folder}/${name}`, bytes]));
  book["rye.xml"] = Buffer.from(String(book["rye.xml"]).replace("</title>", " & oats</title>"));
  await pick({
    "all.zip": zipSync({
      ...under("book", book),
      ...under("layer", filesOf("layer")),
      ...under("recipe", filesOf("recipe")),
    }),
  });
  await shows("#document .place", /rye.xml, line/);
  await page.click("#document .fix");
  await holds("document", /&amp; oats/);
  await says("document", /This is the verdict on all\/book\/book.xml/);
  await page.select("#document select", "all/recipe/porridge.xml");
  await says("document", /^Valid Checked against all\/recipe\/recipe.dtd/);
  await holds("dtd", /ELEMENT recipe/);
  await page.select("#dtd select", "all/layer/my.dtd");
  await shows("#dtd .findings", /already allowed/);
  await page.click("#dtd .fix");
  await says("dtd", /^Valid/);
  await assertLooksRight("repository");
  await pick({ "broken.zip": "PK, but no more" });
  await shows("#notice", /broken.zip is damaged/i);
  await holds("dtd", /local.inline/);
});

test("a verdict is about the file that is shown, whatever was opened before", async () => {
  await open();
  const zip = (files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
  const document = '<!DOCTYPE a SYSTEM "a.dtd"><a>See data.xml</a>';
  await pick({
    "1.zip": zip({
      "1/a.dtd": "<!ELEMENT a EMPTY>",
      "1/d.xml": document,
      "1/dtdcheck.toml": 'ignore = ["no-dtd"]',
      "1/bare.xml": "<b/>",
    }),
  });
  await says("document", /^Invalid/);
  await pick({
    "2.zip": zip({
      "2/a.dtd": "<!ELEMENT a ANY>",
      "2/d.xml": document,
      "2/data.xml": "<a><b></a>",
      "2/m.mod": "<!ELEMENT q (",
    }),
  });
  await says("document", /^Valid Checked against 2\/a.dtd/);
  await pick({ "bare [1].xml": "<b/>" });
  await says("document", /^Invalid .* Checked against 2\/a.dtd, as it names no DTD/);
  for (const [pane, path, verdict] of [
    ["document", "2/data.xml", /^Malformed/],
    ["dtd", "2/m.mod", /^Malformed/],
    ["document", "1/d.xml", /^Invalid .* Checked against 1\/a.dtd/],
    ["document", "1/bare.xml", /^Valid dtdcheck.toml has it ignore 1 error/],
  ]) {
    await page.select(`#${pane} select`, path);
    await says(pane, verdict);
  }
});

test("a document stays when its DTD is opened after it, and an element is completed whole", async () => {
  await open();
  await pick({ "z.xml": '<!DOCTYPE a PUBLIC "p" "https://example.org/a.dtd">' });
  await shows("#document .findings", /Cannot find/);
  const dtd = "<!ELEMENT a (#PCDATA)><!ATTLIST a k (x | y) #REQUIRED id ID #REQUIRED>";
  await pick({
    "d.zip": zipSync({ "d/a.dtd": Buffer.from(dtd), "d/sample.xml": Buffer.from('<!DOCTYPE a SYSTEM "a.dtd"><a/>') }),
  });
  await says("document", /Checked against d\/a.dtd\.$/);
  await page.focus("#document .cm-content");
  await chord("Control", "End");
  await page.keyboard.type("\n<");
  await shows(".cm-tooltip-autocomplete [aria-selected]", /^a/);
  await pause(200);
  for (const [key, text] of [
    ["Enter", "y"],
    ["Tab", "i1"],
    ["Tab", "Words"],
  ]) {
    await page.keyboard.press(key);
    await page.keyboard.type(text);
  }
  await holds("document", /example.org[^]*<a k="y" id="i1">Words<\/a>/);
  await says("document", /^Valid/);
});

test("pasted text that is not yet markup is kept when a DTD is opened", async () => {
  await open();
  await page.select("#examples", "Nothing: start afresh");
  await says("document", /^Empty/);
  await paste("document", "Just words");
  await says("document", /^(Malformed|Invalid)/);
  await pick({ "a.dtd": "<!ELEMENT a ANY>" });
  await says("dtd", /^Valid/);
  assert.doesNotMatch(await says("document", /./), /^Empty/);
  assert.equal(String(await saved("document", "pasted.xml")), "Just words");
});

test("a fix that typing has outdated is not made", async () => {
  await open();
  await shows("#document .findings", /breakfast/);
  await page.focus("#document .cm-content");
  await page.evaluate(async () => {
    const stale = document.querySelector("#document .fix");
    document.execCommand("insertText", false, "<!-- a -->");
    await new Promise((resolve) => setTimeout(resolve, 100));
    stale.click();
  });
  await shows("#notice", /had just changed/);
  await holds("document", /meal="Breakfast"/);
});

test("files can be dropped, on an editor too", async () => {
  await open();
  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of Object.entries(files))
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document
        .querySelector(".cm-content")
        .dispatchEvent(Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer }));
    },
    Object.fromEntries(Object.entries(filesOf("memo")).map(([name, bytes]) => [name, [...bytes]])),
  );
  await says("document", /^Valid Checked against memo.dtd/);
  assert.deepEqual((await textOf("#dtd option")).split("\n"), ["memo.dtd", "parts.ent"]);
});

test(
  "a folder can be dropped",
  { skip: BROWSER !== "chromium" && "only Chromium can be told to drag one" },
  async () => {
    await open();
    const session = await page.createCDPSession();
    const data = { items: [], files: [`${DTDS}/minutes`], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    await says("document", /^Invalid .* Checked against minutes\/minutes.dtd/);
  },
);

test("a link holds the files, and one that is damaged says so", async () => {
  await open();
  await paste("document", '<!DOCTYPE recipe SYSTEM "recipe.dtd"><recipe>grüel 𝄞</recipe>');
  await page.click("#share");
  await shows("#notice", /no server gets them/);
  const link = await page.$eval("#notice input", (input) => input.value);
  for (const [address, check] of [
    [link, () => holds("document", /grüel 𝄞/)],
    [link.slice(0, -40), () => shows("#notice", /damaged, or was cut short/)],
    // A link that someone has stored must go on opening.
    [
      `/web/#dtd=a.dtd&document=a.xml&zip=UEsDBBQAAAAIAABgISiUgMp9FAAAABIAAAAFAAAAYS5kdGSzUXT1cfV19QtRSFRw9Q0IibQDAFBLAwQUAAAACAAAYCEoghhr_CEAAAAfAAAABQAAAGEueG1ss1F08XcOiQxwVUhUCI4MDnH1VVBK1EspSVGys0nUtwMAUEsBAhQAFAAAAAgAAGAhKJSAyn0UAAAAEgAAAAUAAAAAAAAAAAAAAAAAAAAAAGEuZHRkUEsBAhQAFAAAAAgAAGAhKIIYa_whAAAAHwAAAAUAAAAAAAAAAAAAAAAANwAAAGEueG1sUEsFBgAAAAACAAIAZgAAAHsAAAAAAA`,
      () => says("document", /^Valid Checked against a.dtd/),
    ],
  ]) {
    await page.close();
    await open(address);
    await check();
  }
});

test("nothing leaves the browser, and users' text stays text", async () => {
  const elsewhere = await serve();
  const first = site.requests.length;
  await open();
  const loaded = site.requests.length;
  const bait = `<img src='${elsewhere.address}/i' onerror='document.title=1'> ![i](${elsewhere.address}/m) <script>document.title=1</script>`;
  await pick({
    "<img src=x onerror=alert(1)>.dtd": `<!-- ${bait} -->\n<!ELEMENT a (b?, b)> <!-- ${bait} -->\n<!ELEMENT b EMPTY><!ATTLIST a k (x) "x">`,
    "d.xml": `<!DOCTYPE a SYSTEM "${elsewhere.address}/a.dtd" [<!ENTITY e SYSTEM "${elsewhere.address}/e">]>\n<a k="${bait.replaceAll("<", "&lt;")}">&e;<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${elsewhere.address}/x"/></a>`,
  });
  await shows("#dtd .explanation", /<img src=/);
  await shows("#document .findings", /<img src=/);
  await page.hover("#document .cm-line:nth-child(2) .tok-typeName");
  await shows(".cm-lsp-hover-tooltip", /<img src=/);
  await page.click("#share");
  await shows("#notice", /no server gets them/);
  await saved("document", "d.xml");
  assert.deepEqual(await page.$$("main :is(img:not(.cm-widgetBuffer), script, a)"), []);
  assert.match(await page.title(), /^dtdcheck/);
  assert.equal(site.requests.length, loaded);
  for (const { method, url } of site.requests.slice(first))
    assert.match(`${method} ${url}`, /^GET \/web\/(|main.js|worker.js|style.css|icon.svg|dtdcheck.wasm)$/);
  // Nor would the browser let the page or its worker ask another server.
  const asks = (address) =>
    fetch(address, { mode: "no-cors" }).then(
      () => "asked",
      () => "blocked",
    );
  const places = BROWSER === "chromium" ? [page, page.workers()[0]] : [page]; // Firefox lets no test into a worker.
  for (const place of places)
    assert.equal(await place.evaluate(asks, `${elsewhere.address}/must-be-blocked`), "blocked");
  assert.deepEqual(elsewhere.requests, []);
  await fetch(elsewhere.address);
  assert.equal(elsewhere.requests.length, 1);
});

test("a publisher's page has the DTD that a document names", async () => {
  await open("/publisher/");
  await shows(".built-in", /DTDs built in/);
  await pick({ "mine.xml": filesOf("recipe")["scones.xml"] });
  await says("document", /^Invalid .* Checked against built-in\/recipe.dtd/);
  await holds("dtd", /ELEMENT recipe/);
  await shows("#document .cm-lintRange-error", /sweat/);
  await page.type("#dtd .cm-content", "zzz");
  assert.doesNotMatch(await textOf("#dtd .cm-content"), /zzz/);
  await assertLooksRight("publisher");
  await page.setViewport({ width: 360, height: 740 });
  await assertLooksRight("publisher-phone");
});

test("a file of 20 MB is checked, edited, fixed and saved", async () => {
  await open();
  const text = (last) =>
    `<!DOCTYPE list SYSTEM "list.dtd">\n<list><title>t</title>\n${"<item>Oats, and <b>some</b> more rye</item>\n".repeat(455_000)}<item>${last}</item></list>\n`;
  await pick({ "list.dtd": filesOf("draft")["list.dtd"], "big.xml": text("a & b") });
  await shows("#document .place", /Line 455003/);
  await page.click("#document .fix");
  await says("document", /^Valid/);
  await page.keyboard.type("<b>c</b>");
  await holds("document", /<b>c<\/b>/);
  await says("document", /^Valid/);
  assert.ok((await saved("document", "big.xml")).equals(Buffer.from(text("a <b>c</b>&amp; b"))));
  await page.click("#share");
  await shows("#notice", /too large for a link/);
});

test("it fits a phone, in the dark", async () => {
  const dark = await launch(BROWSER, { isDark: true });
  after(() => dark.close());
  await open("/web/", dark);
  await shows("#dtd .explanation", /is ambiguous/);
  assert.equal(await page.$eval("body", (body) => getComputedStyle(body).backgroundColor), "rgb(14, 17, 22)");
  await assertLooksRight("dark");
  await page.setViewport({ width: 360, height: 740 });
  await assertLooksRight("phone");
  await page.click("#dtd .fix");
  await says("dtd", /^Valid/);
});

test("the package's module works in a browser, with and without a bundler", async () => {
  const { buildSync } = await import("esbuild");
  const bundled = `bundled-${BROWSER}.js`;
  buildSync({
    stdin: { contents: 'export * from "dtdcheck";', resolveDir: SCRATCH },
    bundle: true,
    format: "esm",
    outfile: join(SCRATCH, bundled),
  });
  await open();
  for (const [script, wasm] of [["/package/browser.js"], [`/scratch/${bundled}`, "/package/dtdcheck.wasm"]]) {
    const rules = await page.evaluate(
      async (address, options) => {
        const { createValidator } = await import(address);
        const validator = await createValidator({ files: { "a.dtd": "<!ELEMENT a EMPTY>" }, ...options });
        const deep = `<!ELEMENT a ${"(a?, ".repeat(498)}(a${")".repeat(499)}>`;
        return [validator.validate('<!DOCTYPE a SYSTEM "a.dtd"><a>b</a>'), validator.lint(deep)].map(
          ({ diagnostics }) => diagnostics[0].rule,
        );
      },
      site.address + script,
      { wasm },
    );
    assert.deepEqual(rules, ["unexpected-text", "ambiguous-model"]);
  }
});
