// test.mjs URL FOLDER PICTURE: writes in VS Code as a person would. scripts/test-vscode runs it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import puppeteer, { type KeyInput } from "puppeteer-core";

const [url, folder, picture] = process.argv.slice(2);
const browser = await puppeteer.launch({ executablePath: "/usr/bin/chromium", args: ["--no-sandbox"] });
const page = await browser.newPage();
page.setDefaultTimeout(45_000);

async function chord(...keys: KeyInput[]): Promise<void> {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.reverse()) await page.keyboard.up(key);
}

// The page's security policy does not let Puppeteer poll from inside it.
async function waitFor(selector: string, text: string): Promise<void> {
  for (let turn = 0; turn < 300; ++turn) {
    const shown = await page.$$eval(selector, (all) => all.map((found) => found.textContent ?? ""));
    if (shown.some((words) => words.includes(text))) return;
    await pause(200);
  }
  assert.fail(`${selector} does not show ${text}`);
}

async function open(name: string): Promise<void> {
  await page.locator(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`).click();
  await waitFor(".tab.active", name);
}

async function goTo(place: string): Promise<void> {
  await chord("Control", "g");
  await page.waitForSelector(".quick-input-widget input", { visible: true });
  await page.keyboard.type(`${place}\n`, { delay: 30 });
  await page.waitForSelector(".quick-input-widget", { hidden: true });
}

try {
  await page.setViewport({ width: 1000, height: 520 });
  await page.goto(`${url}/?folder=${folder}`);
  await open("go.mod");
  await waitFor(".statusbar", "go.mod");
  await open("shopping.xml");
  await page.waitForSelector(".squiggly-error");

  // A quick fix.
  await goTo("3:20");
  await chord("Control", ".");
  await waitFor(".action-widget", "Write </title>");
  await page.keyboard.press("Enter");
  await waitFor(".view-lines", "Saturday</title>");

  // An element comes whole, and prose opens no menu.
  await goTo("6:99");
  await page.keyboard.type("\n<it", { delay: 100 });
  await waitFor(".suggest-widget.visible", "item");
  await page.keyboard.press("Enter");
  await page.keyboard.type("Bakers' yeast, ", { delay: 60 });
  await pause(500);
  assert.equal(await page.$(".suggest-widget.visible"), null);
  await page.keyboard.type("<");
  await waitFor(".suggest-widget.visible", "b");
  await pause(1000);
  await page.screenshot({ path: picture });
  await page.keyboard.press("Enter");
  await page.keyboard.type("fresh", { delay: 60 });

  // The rest is fixed on saving.
  await chord("Control", "s");
  await page.waitForSelector(".squiggly-error", { hidden: true });
  await page.waitForSelector(".tab.dirty", { hidden: true });
  assert.deepEqual(readFileSync(`${folder}/shopping.xml`, "utf8").split("\n").slice(2, 7), [
    "  <title>Saturday</title>",
    '  <item aisle="dry">Oats &amp; rye</item>',
    "  <item>Keep <b>cool</b></item>",
    "  <item>Milk</item>",
    "  <item>Bakers' yeast, <b>fresh</b></item>",
  ]);
  console.log("VS Code: passed");
} catch (error) {
  await page.screenshot({ path: picture });
  throw error;
} finally {
  await browser.close();
}
