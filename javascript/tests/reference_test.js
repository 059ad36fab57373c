// reference_test.js chromium | firefox: a DTD's reference pages, as people use them. tests/package/javascript.sh runs it.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import { launch } from "./browsers.js";

const BROWSER = process.argv[2];
const { DTDCHECK_SCRATCH: SCRATCH, DTDCHECK_NATIVE: PROGRAM } = process.env;
const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const PHONE = 360;
const NAMES = Array.from({ length: 120 }, (_, i) => `name-number-${i}`);
const DTDS = {
  memo: `<!ENTITY % inline "em | Zebra | é">
<!ENTITY % evil "</pre><script>window.hacked = 1</script>">
<!-- ======== -->
<!-- The root. </p></noscript><img src=x onerror="window.hacked = 1"> -->
<!ELEMENT memo (title, para+)>
<!-- Its "state"><img src=x onerror="window.hacked = 1"> -->
<!ATTLIST memo state (draft | sent) "draft" by CDATA "&lt;script>">
<!ELEMENT para (#PCDATA | %inline;)*>
<!ELEMENT title (em?, em)>
<!ELEMENT em (#PCDATA)> <!-- Not about the zebra. -->
<!ELEMENT Zebra (#PCDATA | %inline; | a-very-long-name-that-is-never-declared-and-is-wider-than-a-phone)*>
<!-- An accent (see https://example.org/a?b="c"), or http://example.org/x_(y). Not javascript:alert(1) or file:///etc. -->
<!ELEMENT é EMPTY>
<!ATTLIST é by NMTOKEN #REQUIRED>
<!ENTITY copy "&#169;"> <!-- The sign of ownership. -->
<!ELEMENT m:math (m:i+)> <!ELEMENT m:i (#PCDATA)>`,
  crowded: `${NAMES.map((name) => `<!ELEMENT ${name} (busy?)>`).join("\n")}
<!-- ${"It is used in very many places. ".repeat(60)} The end. -->
<!ELEMENT busy (name-number-0, (${NAMES.slice(1).join("|")})*)>
<!ATTLIST busy ${NAMES.map((name) => `${name} CDATA #IMPLIED`).join(" ")} zone CDATA #REQUIRED>`,
  modular: '<!ENTITY % a SYSTEM "a.mod"> %a; <!ELEMENT top (low)>',
  journal: `<!ENTITY % local.inline ""> <!ENTITY % inline "cite %local.inline;">
<!ENTITY % common "id ID #IMPLIED"> <!ENTITY % cite.module "INCLUDE"> <!ENTITY % plane "&#38;#38;#x1D">
<!-- Running text. See https://example.org/authoring/p. -->
<!ELEMENT p (#PCDATA | %inline;)*>
<!-- Chosen by the typesetter. -->
<!ATTLIST p %common; size CDATA #IMPLIED>
<![%cite.module;[
<!-- A cross-reference. -->
<!ELEMENT cite EMPTY>
<!-- What it points to. -->
<!ATTLIST cite ref-type (bibr | fig) #IMPLIED>
]]>
<!-- One who helped, such as an author. A reference may cross to it. -->
<!ELEMENT helper (p)> <!ELEMENT author-notes (p+)> <!ELEMENT preface (p)>
<!-- The old way. -->
<!-- <!ELEMENT old EMPTY> -->
<!ELEMENT first EMPTY>
<!--ELEMENT older EMPTY-->
<!ELEMENT second EMPTY>
<!-- Gone in 2.0: <!ATTLIST second a CDATA #IMPLIED> -->
<!-- Still here. -->
<!-- <!ELEMENT third ANY> -->
<!ELEMENT third EMPTY>
<!ENTITY aopf "%plane;552;"> <!ENTITY nle "&#x2264;&#x338;"> <!ENTITY less "&#38;#60;"> <!ENTITY again "&aopf;">`,
  sgml: `<!ELEMENT doc - - (head, body)> <!ELEMENT head - - (b) +(meta)> <!ELEMENT meta - O EMPTY>
<!ELEMENT body - - (p | pre)+ +(ins)> <!ELEMENT (p | b | ins) - - (#PCDATA | a | b | br)*>
<!ELEMENT a - - (#PCDATA | a | b)* -(a)> <!ELEMENT br - O EMPTY>
<!ELEMENT pre - - (line, (line | a)*, b?) -(ins | a | b)> <!ELEMENT line - - (#PCDATA)>
<!ENTITY mdash SDATA "[mdash ]">`,
  recipe: undefined,
};

const folder = fs.mkdtempSync(join(SCRATCH, "reference-"));
fs.writeFileSync(join(folder, "a.mod"), "<!ELEMENT low EMPTY>");
for (const [name, text] of Object.entries(DTDS)) {
  const path = text ? join(folder, `${name}.dtd`) : join(PROJECT, "dtds", name, `${name}.dtd`);
  if (text) fs.writeFileSync(path, text);
  fs.writeFileSync(join(folder, `${name}.html`), execFileSync(PROGRAM, ["explain", "--format", "html", path]));
}

const browser = await launch(BROWSER);
const page = await browser.newPage();
let faults;
page.on("pageerror", ({ message }) => faults.push(message));
beforeEach(() => (faults = []));
afterEach(() => assert.deepEqual(faults, []));
after(() => browser.close());

async function visit(dtd, fragment = "", width = 1200, height = 800) {
  await page.goto("about:blank");
  await page.setViewport({ width, height });
  await page.goto(pathToFileURL(join(folder, `${dtd}.html`)) + fragment);
}

const settle = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20))));
const texts = (selector) =>
  page.$$eval(selector, (all) =>
    all
      .filter((one) => one.checkVisibility())
      .map((one) => (one.innerText ?? one.textContent).replace(/\s+/g, " ").trim()),
  );
const heading = async () => (await texts("section h2")).join();

/** The names in the answer to one of an element's questions. */
const answer = (question) =>
  page.$$eval(
    ":target dt",
    (all, own) => {
      const term = all.find((one) => one.textContent == own);
      return [...(term?.nextElementSibling.querySelectorAll(".names a, .model a") ?? [])].map(
        (link) => link.textContent,
      );
    },
    question,
  );

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settle();
}

async function click(selector) {
  await page.click(selector);
  await settle();
}

async function search(query) {
  await page.$eval("#search", (input) => input.blur());
  await page.keyboard.type(`/${query}`);
  return page.$$eval("#results a", (links) => links.map((link) => link.firstChild.textContent));
}

/** How many sheets the page prints on. Firefox deflates the part of a PDF that says so. */
async function sheets() {
  const pdf = Buffer.from(await page.pdf()).toString("latin1");
  const packed = [...pdf.matchAll(/\/ObjStm.*?stream\r?\n(.*?)endstream/gs)];
  const unpacked = packed.map(([, bytes]) => inflateSync(Buffer.from(bytes, "latin1")).toString("latin1"));
  return [pdf, ...unpacked].join().match(/\/Type\s*\/Page\b/g).length;
}

test("lines are counted as in a report", () => {
  fs.writeFileSync(join(folder, "mixed.dtd"), "<!ELEMENT a (b)>\r\r\n\n<!ELEMENT b (a?, a)>");
  const run = (...words) => spawnSync(PROGRAM, [...words, "mixed.dtd"], { cwd: folder, encoding: "utf8" }).stdout;
  assert.match(run("lint", "--format", "short"), /mixed\.dtd:4:/);
  assert.match(run("explain", "--format", "html"), /mixed\.dtd, line 4/);
});

test("the index folds by prefix, or else by module", async () => {
  await visit("memo");
  assert.deepEqual(await texts("#index summary"), [
    "Attributes 2",
    "General entities 1",
    "Parameter entities 2",
    "Elements 8",
    "m: 2",
  ]);
  assert.deepEqual(await texts("#index a"), ["em", "memo", "para", "title", "Zebra", "é"]);
  await press("/", ...Array(5).fill("ArrowDown"), "Enter", "ArrowDown", "ArrowDown", "Enter");
  assert.equal(await heading(), "<m:math>");
  await visit("modular");
  assert.deepEqual(await texts("#index details details summary"), ["a.mod 1", "modular.dtd 1"]);
});

test("the search finds names, attributes and comments by keyboard", async () => {
  await visit("memo");
  assert.deepEqual(await search("EM"), ["<em>", "<memo>"]);
  await press("ArrowDown", "ArrowDown", "Enter");
  assert.equal(await heading(), "<memo>");
  await press("Tab", "Enter");
  assert.equal(await heading(), "<title>");
  for (const [query, found] of Object.entries({
    "%inl": "%inline;",
    "@stat": "@state",
    "sign owner": "&copy;",
    accent: "<é>",
  })) {
    assert.deepEqual(await search(query), [found]);
    await press("Enter");
    assert.equal(await heading(), found);
  }
});

test("the search ranks names first, skips web addresses, and takes what is pasted from a document", async () => {
  await visit("journal");
  for (const [query, found] of Object.entries({
    author: ["<author-notes>", "<helper>"],
    "</cite>": ["<cite>"],
    "<cite/>": ["<cite>"],
    'ref-type="bibr"': ["@ref-type"],
    '<cite ref-type="bibr">': ["<cite>", "@ref-type"],
    "cross reference": ["<cite>", "<helper>"],
    '"cross reference"': ["<cite>"],
    "(x[\\": [],
    "<p size>Hello</p><cite": ["<cite>", "<p>", "@size"],
    "&#8804;": ["&nle;"],
    typesetter: ["<p>"],
    "u+2264": ["&nle;"],
    bibr: ["@ref-type"],
  }))
    assert.deepEqual(await search(query), found, query);
  assert.deepEqual(await texts("#results small"), ["May be bibr"]);
  assert.deepEqual(await search("</p>"), ["<p>"]);
});

test("the first screen answers, and names each child once", async () => {
  for (const width of [PHONE, 1200]) {
    await visit("crowded", "#e-busy", width);
    assert.deepEqual(await texts("dt"), ["Parents", "Required attributes", "Content"]);
    assert.deepEqual(await answer("Required attributes"), ["@zone"]);
    assert.ok((await page.$eval(":target .model", (model) => model.getBoundingClientRect().bottom)) < 800);
  }
  await click(":target .model summary");
  assert.deepEqual(await texts(".model a"), NAMES);
  await visit("memo", "#e-para");
  assert.deepEqual(await texts("section a[href='#e-Zebra']"), ["Zebra"]);
});

test("SGML's exceptions change content and parents", async () => {
  await visit("sgml", "#e-a");
  assert.deepEqual(await answer("Content"), ["b"]);
  assert.deepEqual(await answer("Parents"), ["b", "ins", "p"]);
  assert.deepEqual(await answer("Also, where an ancestor includes them"), ["ins", "meta"]);
  await visit("sgml", "#e-pre");
  assert.deepEqual(await answer("Content"), ["line", "line"]);
  await visit("sgml", "#e-ins");
  assert.deepEqual(await answer("Parents"), ["a", "b", "body", "ins", "p"]);
  assert.deepEqual(await answer("Also, where an ancestor includes them"), ["ins"]);
});

test("an element names the entities that change it, and an entity the elements that it reaches", async () => {
  await visit("journal", "#e-p");
  assert.deepEqual(await answer("Its content"), ["%inline;", "%local.inline;"]);
  assert.deepEqual(await answer("Its attributes"), ["%common;"]);
  await click(":target .entities a[href='#p-local.inline']");
  assert.deepEqual(await texts("section h3, section .names"), [
    "It changes the content of",
    "p",
    "Used in the entities",
    "%inline;",
  ]);
  await visit("journal", "#e-cite");
  assert.deepEqual(await answer("Whether it is declared"), ["%cite.module;"]);
});

test("attributes and entities have pages, and elements examples", async () => {
  await visit("memo", "#a-by");
  assert.deepEqual(await texts("tbody tr"), ['memo CDATA "<script>"', "é NMTOKEN #REQUIRED"]);
  await visit("memo", "#g-copy");
  assert.deepEqual((await texts("section p")).slice(0, 2), ["The sign of ownership.", "© U+00A9"]);
  await visit("memo", "#e-memo");
  assert.deepEqual(await texts(".example pre"), ["<memo> <title> <em>text</em> </title> <para>text</para> </memo>"]);
});

test("an entity shows its character, however it is declared", async () => {
  await visit("journal", "#all");
  assert.deepEqual(await texts("p:has(big)"), ["𝕒 U+1D552", "\u2264\u0338 U+2264 U+0338", "< U+003C", "𝕒 U+1D552"]);
  await visit("sgml", "#g-mdash");
  assert.deepEqual(await texts("p:has(big)"), ["— U+2014"]);
});

test("an ATTLIST's comment is shown, and a declaration that is commented out is not", async () => {
  await visit("journal", "#all");
  assert.deepEqual(await texts("#e-p .note"), ["Chosen by the typesetter."]);
  assert.deepEqual(await texts("#e-cite th small, #a-ref-type .about"), ["What it points to.", "What it points to."]);
  assert.deepEqual(await texts(":is(#e-first, #e-second, #e-third) .about"), ["Still here."]);
});

test("names are linked in diagrams too, and no link is dead", async () => {
  await visit("memo", "#e-memo");
  await click(":target .diagram summary");
  await click(":target svg a[href='#e-para']");
  assert.equal(await heading(), "<para>");
  for (const dtd of ["memo", "journal", "sgml"]) {
    await visit(dtd, "#all");
    const dead = await page.$$eval("[href^='#']", (links) =>
      links.map((link) => link.getAttribute("href").slice(1)).filter((id) => !document.getElementById(id)),
    );
    assert.deepEqual(dead, []);
  }
});

test("a diagram is never cut off", async () => {
  for (const width of [PHONE, 900, 1200]) {
    await visit("crowded", "#e-busy", width);
    await page.$eval(":target .diagram details", (details) => (details.open = true));
    const spare = await page.$eval(
      ":target svg",
      (svg) => svg.closest("section").getBoundingClientRect().right - svg.getBoundingClientRect().right,
    );
    assert.ok(spare >= 0, `${spare} at ${width}`);
  }
});

test("each page has its own title, and a wrong link says so", async () => {
  await visit("memo", "#e-para");
  assert.equal(await page.title(), "<para> · memo.dtd");
  assert.deepEqual(await texts("#missing"), []);
  await page.evaluate(() => (location.hash = "e-zebra"));
  await settle();
  assert.equal(await page.title(), "memo.dtd");
  assert.deepEqual(await texts("#missing"), ["This DTD has no element “zebra”. Perhaps you want: <Zebra>"]);
  await click("#missing a");
  assert.equal(await page.title(), "<Zebra> · memo.dtd");
  await visit("memo", "#<img src=x>%", PHONE);
  assert.match((await texts("#missing")).join(), /^This DTD has no page/);
});

test("the manual's sample links exist", async () => {
  const links = fs.readFileSync(join(PROJECT, "docs/commands.md"), "utf8").match(/(?<=\.html)#[eagp]-[^`]+/g);
  assert.equal(links.length, 4);
  for (const link of links) {
    await visit("recipe", link);
    assert.ok((await heading()).includes(link.slice(3)), link);
  }
});

test("one page is printed by itself, and all only when asked", async () => {
  await visit("crowded", "#e-name-number-7");
  assert.ok((await sheets()) <= 2);
  await visit("crowded", "#e-busy");
  assert.ok((await sheets()) > 3);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match((await texts(".about")).join(), /The end\.$/);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  assert.doesNotMatch((await texts(".about")).join(), /The end/);
  await visit("journal");
  await click("a[href='#all']");
  assert.ok((await sheets()) > 3);
});

test("comments and attributes stay text", async () => {
  await visit("memo", "#e-memo");
  assert.equal((await texts("section p"))[0], 'The root. </p></noscript><img src=x onerror="window.hacked = 1">');
  assert.deepEqual(await texts("tbody tr"), ['@by CDATA "<script>"', '@state (draft | sent) "draft"']);
  await visit("memo", "#all");
  assert.deepEqual(await search("onerror"), ["<memo>"]);
  assert.deepEqual(await page.evaluate(() => [!!window.hacked, document.scripts.length, document.images.length]), [
    false,
    1,
    0,
  ]);
  assert.deepEqual(await texts("#e-Zebra .about"), []);
  assert.deepEqual(await page.$$eval("#e-é .about a", (links) => links.map((link) => link.href)), [
    "https://example.org/a?b=",
    "http://example.org/x_(y)",
  ]);
});

test("it fits a phone, with a screen of search results", async () => {
  await visit("memo", "#e-Zebra", PHONE);
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= PHONE);
  await visit("crowded", "", PHONE, 640);
  await search("number");
  const inView = await page.$$eval(
    "#results a",
    (links) =>
      links.filter(
        (link) =>
          link.getBoundingClientRect().bottom <=
          Math.min(innerHeight, link.parentElement.getBoundingClientRect().bottom),
      ).length,
  );
  assert.ok(inView >= 10, `${inView}`);
  await click("#results a");
  assert.ok(Math.abs(await page.$eval(":target", (section) => section.getBoundingClientRect().top)) < 2);
});

test("it needs no script, and goes dark", async () => {
  const plain = await launch(BROWSER, { isDark: true, runsScripts: false });
  try {
    const own = await plain.newPage();
    await own.goto(`${pathToFileURL(join(folder, "memo.html"))}#e-para`);
    assert.match(await own.$eval(":target", (section) => section.innerText), /Text and these elements/);
    assert.equal(await own.$eval("#search", (input) => input.hidden), true);
    assert.equal(await own.$eval("body", (body) => getComputedStyle(body).backgroundColor), "rgb(21, 25, 30)");
  } finally {
    await plain.close();
  }
});
