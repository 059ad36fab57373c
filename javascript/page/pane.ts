// One half of the page: a choice of file, its editor, and its verdict and findings.
import { EditorView } from "@codemirror/view";
import { find, make } from "./dom.js";
import { type FindingActions, listOf } from "./findings.js";
import type { Kind, Listed } from "./protocol.js";
import type { Summary } from "./summaries.js";

const SHORT_LINES = 25; // Up to here the editors stay low, so that the findings are in sight.
const VERDICTS = { valid: "Valid", invalid: "Invalid", malformed: "Malformed", unchecked: "Not checked" };

export class Pane {
  readonly kind: Kind;
  readonly view: EditorView;
  readonly chooser: HTMLSelectElement;
  readonly fixAll: HTMLButtonElement;
  readonly save: HTMLButtonElement;
  readonly #root: HTMLElement;
  /** The file that is checked. The one in the editor may be a module or a chapter of it. */
  subject = "";
  shown = "";

  constructor(kind: Kind) {
    this.kind = kind;
    this.#root = find(HTMLElement, `#${kind}`);
    this.view = new EditorView({ parent: find(HTMLElement, ".editor", this.#root) });
    this.chooser = find(HTMLSelectElement, "select", this.#root);
    this.fixAll = find(HTMLButtonElement, ".fix-all", this.#root);
    this.save = find(HTMLButtonElement, ".save", this.#root);
  }

  showChoices(files: Listed[], unsaved: ReadonlySet<string>): void {
    const paths = new Set([...files.filter(({ kind }) => kind === this.kind).map(({ path }) => path), this.shown]);
    const options = [...paths].map((path) => new Option(unsaved.has(path) ? `${path} •` : path, path));
    this.chooser.replaceChildren(...options);
    this.chooser.value = this.shown;
  }

  showLoading(isLoading: boolean): void {
    this.#root.inert = isLoading;
    if (!isLoading) return;
    this.showBusy();
    find(HTMLElement, ".verdict", this.#root).replaceChildren("Reading the files…");
    find(HTMLElement, ".findings", this.#root).replaceChildren();
    this.fixAll.hidden = true;
  }

  showBusy(): void {
    this.#root.setAttribute("aria-busy", "true");
  }

  showSummary({ report, findings, remarks }: Summary, actions: FindingActions): void {
    const whole =
      report && this.shown !== this.subject
        ? [`This is the verdict on ${this.subject}, which takes this file in.`]
        : [];
    const badge = make("strong", `badge ${report?.verdict ?? ""}`, report ? VERDICTS[report.verdict] : "Empty");
    find(HTMLElement, ".verdict", this.#root).replaceChildren(badge, " ", [...remarks, ...whole].join(" "));
    find(HTMLElement, ".findings", this.#root).replaceChildren(...listOf(findings, actions));
    const safe = findings.filter(
      ({ path, suggestions }) => path === this.shown && suggestions?.[0]?.applicability === "safe",
    );
    this.fixAll.hidden = safe.length < 2 || this.view.state.readOnly;
    this.#root.classList.toggle("long", this.view.state.doc.lines > SHORT_LINES);
    this.#root.setAttribute("aria-busy", "false");
  }
}
