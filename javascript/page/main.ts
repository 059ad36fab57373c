// The page's start, and the controls in its heading.
import { download } from "../src/loading.js";
import { Checker } from "./checker.js";
import { find, make } from "./dom.js";
import { onDrop, picked } from "./dropping.js";
import { EXAMPLES } from "./examples.js";
import { fragmentFor, LARGEST_ZIP, sharedIn } from "./links.js";
import { attempt, tell } from "./notices.js";
import type { Incoming } from "./protocol.js";
import { Workbench } from "./workbench.js";

const { dtds: BUILT_IN = "" } = document.body.dataset;

/** A publisher's authors come with a document, so their page starts empty. */
function example(title = Object.keys(EXAMPLES).at(BUILT_IN === "" ? 0 : -1) ?? ""): Incoming[] {
  return Object.entries(EXAMPLES[title] ?? {}).map(([path, text]) => ({ path, content: new Blob([text]) }));
}

/** The address must not go on naming other files than those on the page. */
function leaveLink(): void {
  history.replaceState(null, "", location.pathname + location.search);
  tell();
}

async function openAddress(bench: Workbench): Promise<void> {
  try {
    const shared = sharedIn(location.hash);
    if (shared) return await bench.replace(shared.files, false, shared.choice);
  } catch {
    tell("This link is damaged, or was cut short.");
  }
  await bench.replace(example(), true);
}

async function share(bench: Workbench, checker: Checker): Promise<void> {
  await bench.flush();
  const zip = await checker.ask("pack", LARGEST_ZIP);
  if (zip === undefined) return tell("These files are too large for a link. Save them, and send those instead.");
  history.replaceState(null, "", fragmentFor(zip, bench.choice));
  const link = Object.assign(make("input", "link"), { value: location.href, readOnly: true, ariaLabel: "The link" });
  const copying = Promise.resolve().then(() => navigator.clipboard.writeText(location.href));
  const said = await copying.then(() => "The link is copied.").catch(() => "Copy this link.");
  tell(`${said} It holds the texts themselves, and no server gets them.`, link);
  link.select();
}

function connectControls(bench: Workbench, checker: Checker): void {
  const mayReplace = (): boolean => !bench.hasUnsavedWork || confirm("Discard the changes that you have not saved?");
  const add = (files: Promise<Incoming[]>): Promise<void> => {
    leaveLink();
    return bench.add(files, mayReplace);
  };
  bench.onEdit = () => {
    if (location.hash !== "") leaveLink();
  };
  onDrop((files) => attempt(add(files)));
  for (const name of ["files", "folder"]) {
    const input = find(HTMLInputElement, `#pick-${name}`);
    find(HTMLElement, `#open-${name}`).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      if (input.files?.length) attempt(add(Promise.resolve(picked(input.files))));
      input.value = "";
    });
  }
  const examples = find(HTMLSelectElement, "#examples");
  examples.append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
  examples.addEventListener("change", () => {
    if (mayReplace()) {
      leaveLink();
      attempt(bench.replace(example(examples.value), true));
    }
    examples.selectedIndex = 0;
  });
  find(HTMLElement, "#share").addEventListener("click", () => attempt(share(bench, checker)));
  addEventListener("hashchange", () => {
    if (mayReplace()) attempt(openAddress(bench));
  });
  addEventListener("beforeunload", (event) => {
    if (bench.hasUnsavedWork) event.preventDefault();
  });
}

async function start(): Promise<void> {
  const checker = new Checker();
  const [wasm, builtIn] = await Promise.all([
    download("dtdcheck.wasm"),
    BUILT_IN === "" ? undefined : download(BUILT_IN),
  ]);
  await checker.ask("start", wasm, builtIn);
  const bench = new Workbench(checker);
  connectControls(bench, checker);
  await openAddress(bench);
}

attempt(start());
