// Keeps the two panes, the worker's files and the verdicts in step.
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Diagnostic } from "../src/api.js";
import type { Checker } from "./checker.js";
import { editorFor } from "./editor.js";
import { atColumn, type Fix } from "./edits.js";
import type { FindingActions } from "./findings.js";
import { LanguageClient } from "./language_client.js";
import { attempt, tell } from "./notices.js";
import { Pane } from "./pane.js";
import type { Incoming, Kind, Listed, Outcome } from "./protocol.js";

const PAUSE = 250; // Milliseconds without typing, after which the texts are checked.
const BLANK = { dtd: "pasted.dtd", document: "pasted" }; // With no ending, it may be XML or SGML.

export type Choice = Partial<Record<Kind, string>>;

export class Workbench {
  readonly panes = { dtd: new Pane("dtd"), document: new Pane("document") };
  readonly #checker: Checker;
  readonly #client: LanguageClient;
  #files: Listed[] = [];
  /** Of the files that have been shown, so that each keeps its history. */
  readonly #states = new Map<string, EditorState>();
  /** Changed since the worker last had them, and since they were saved. */
  readonly #unsent = new Set<string>();
  readonly #unsaved = new Set<string>();
  /** The example's files and the blank ones, until they are edited. They give way to the user's. */
  #givingWay = new Set<string>();
  /** Goes up with each change, which outdates every answer and offer from before it. */
  #revision = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #showsDocumentsDtd = false;

  constructor(checker: Checker) {
    this.#checker = checker;
    this.#client = new LanguageClient(checker, (fix) => this.#offer(fix));
    for (const pane of Object.values(this.panes)) {
      pane.chooser.addEventListener("change", () => attempt(this.#choose(pane, pane.chooser.value)));
      pane.save.addEventListener("click", () => attempt(this.#save(pane)));
      pane.fixAll.addEventListener("click", () => attempt(this.#fixAt(pane.view, 0, "source.fixAll")));
    }
  }

  get hasUnsavedWork(): boolean {
    return this.#unsaved.size > 0;
  }

  get choice(): Required<Choice> {
    return { dtd: this.panes.dtd.subject, document: this.panes.document.subject };
  }

  /** In place of all the files. */
  async replace(files: Incoming[], isExample: boolean, choice: Choice = {}): Promise<void> {
    const added = await this.#load(files, "all", choice);
    if (isExample) for (const path of added) this.#givingWay.add(path);
  }

  /** Beside the user's other files. `mayReplace` is asked if one may have the name of an edited file. */
  async add(files: Incoming[], mayReplace: () => boolean): Promise<void> {
    const mayClash = (path: string): boolean =>
      files.some((file) => `/${file.path}`.endsWith(`/${path}`) || /\.zip$/i.test(file.path));
    if ([...this.#unsaved].some(mayClash) && !mayReplace()) return;
    await this.#load(files, [...this.#givingWay], {});
  }

  /** Gives the worker the texts as they are now. */
  async flush(): Promise<void> {
    const writes = [...this.#unsent].map((path) =>
      this.#checker.ask("write", path, this.#states.get(path)?.doc.toString() ?? ""),
    );
    this.#unsent.clear();
    this.#client.sync();
    await Promise.all(writes);
  }

  async #load(files: Incoming[], old: string[] | "all", choice: Choice): Promise<string[]> {
    await this.flush();
    const added = new Set(await this.#checker.ask("load", files, old));
    const stays = (path: string): boolean => old !== "all" && !old.includes(path) && !added.has(path);
    ++this.#revision;
    for (const path of this.#states.keys()) {
      if (stays(path)) continue;
      this.#states.delete(path);
      this.#unsaved.delete(path);
    }
    this.#givingWay = new Set();
    this.#files = await this.#checker.ask("list");
    for (const pane of Object.values(this.panes)) pane.view.setState(EditorState.create());
    for (const pane of Object.values(this.panes)) {
      const own = this.#files.filter(({ kind }) => kind === pane.kind);
      const first =
        own.find(({ path }) => path === choice[pane.kind]) ??
        own.find(({ path, isWhole }) => added.has(path) && isWhole) ??
        own.find(({ path }) => path === pane.subject && stays(path) && pane.kind === "dtd") ??
        own.find(({ path }) => added.has(path)) ??
        own.find(({ path }) => path === pane.subject && stays(path));
      pane.subject = first?.path ?? (await this.#addBlank(pane.kind));
      await this.#show(pane, pane.subject);
    }
    this.#showsDocumentsDtd = choice.dtd === undefined;
    this.#checkAfter(0);
    return [...added];
  }

  async #addBlank(kind: Kind): Promise<string> {
    const path = BLANK[kind];
    await this.#checker.ask("write", path, "");
    this.#files.push({ path, kind, isWhole: true, isBuiltIn: false });
    this.#givingWay.add(path);
    return path;
  }

  async #stateOf(path: string, kind: Kind): Promise<EditorState> {
    const { text, isExact } = await this.#checker.ask("read", path);
    if (!isExact) tell(`${path} cannot be edited here, as some of its bytes do not fit its encoding.`);
    const isOwn = this.#files.some((file) => file.path === path && !file.isBuiltIn);
    const handle = (work: Promise<void>): boolean => (attempt(work), true);
    return EditorState.create({
      doc: text,
      extensions: [
        keymap.of([
          { key: "Mod-.", run: (view) => handle(this.#fixAt(view, view.state.selection.main.head)) },
          { key: "Mod-s", run: () => handle(this.#save(this.panes[kind])) },
        ]),
        editorFor(kind, !isOwn || !isExact),
        this.#client.extensionFor(path),
        EditorView.updateListener.of(({ state, docChanged }) => {
          this.#states.set(path, state);
          if (docChanged) this.#noteEdit(path);
        }),
      ],
    });
  }

  async #show(pane: Pane, path: string): Promise<void> {
    // The language server reads a file from the worker once it is closed.
    await this.flush();
    const state = this.#states.get(path) ?? (await this.#stateOf(path, pane.kind));
    this.#states.set(path, state);
    pane.shown = path;
    pane.view.setState(state);
    pane.showChoices(this.#files, this.#unsaved);
  }

  async #choose(pane: Pane, path: string): Promise<void> {
    const isWhole = this.#files.some((file) => file.path === path && file.isWhole);
    const name = path.replace(/.*\//, "");
    const isPart = !isWhole && (pane.kind === "dtd" || (await this.#checker.ask("mentions", pane.subject, name)));
    if (!isPart || this.#givingWay.has(pane.subject)) pane.subject = path;
    this.#showsDocumentsDtd = pane.kind === "document";
    await this.#show(pane, path);
    ++this.#revision;
    this.#checkAfter(0);
  }

  /** The editor that has the file, once one has. */
  async #reveal(path: string): Promise<EditorView> {
    const showing = Object.values(this.panes).find((pane) => pane.shown === path);
    const pane = showing ?? this.panes[this.#files.find((file) => file.path === path)?.kind ?? "dtd"];
    if (!showing) await this.#show(pane, path);
    return pane.view;
  }

  #noteEdit(path: string): void {
    ++this.#revision;
    this.#unsent.add(path);
    this.#givingWay.delete(path);
    if (!this.#unsaved.has(path)) this.#markSaved(path, false);
    this.#checkAfter(PAUSE);
  }

  #markSaved(path: string, isSaved: boolean): void {
    this.#unsaved[isSaved ? "delete" : "add"](path);
    for (const pane of Object.values(this.panes)) pane.showChoices(this.#files, this.#unsaved);
  }

  #checkAfter(pause: number): void {
    for (const pane of Object.values(this.panes)) pane.showBusy();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => attempt(this.#check()), pause);
  }

  async #check(): Promise<void> {
    const revision = this.#revision;
    const { dtd, document } = this.choice;
    // Among several DTDs, or with only the example's, any choice would be a guess.
    const dtds = this.#files.filter(({ kind, isWhole, isBuiltIn }) => kind === "dtd" && isWhole && !isBuiltIn);
    const mayStandIn = dtds.length === 1 && dtds[0]?.path === dtd && !this.#givingWay.has(dtd);
    await this.flush();
    const outcome = await this.#checker.ask("check", { dtd, document, mayStandIn });
    if (revision !== this.#revision) return;
    const { used = dtd } = outcome;
    const follows = used !== dtd && (this.#showsDocumentsDtd || this.#givingWay.has(dtd));
    this.#showsDocumentsDtd = false;
    if (!follows) return this.#showOutcome(outcome);
    this.panes.dtd.subject = used;
    await this.#show(this.panes.dtd, used);
    await this.#check();
  }

  #showOutcome({ dtd, document, used, isStandIn }: Outcome): void {
    const { panes } = this;
    const mistakes = (all: Diagnostic[] = []): Diagnostic[] => all.filter((found) => !found.is_symptom);
    panes.dtd.showReport(dtd, mistakes(dtd?.diagnostics), "", this.#actionsFor(panes.dtd));
    // The other pane has the DTD's warnings.
    const isRepeat = ({ severity, path }: Diagnostic): boolean =>
      severity === "warning" && path !== document?.path && used === dtd?.path;
    const reason = isStandIn ? ", as it names no DTD that is here." : ".";
    const remark = used === undefined ? "" : `Checked against ${used}${reason}`;
    const own = mistakes(document?.diagnostics).filter((found) => !isRepeat(found));
    panes.document.showReport(document, own, remark, this.#actionsFor(panes.document));
  }

  #actionsFor(pane: Pane): FindingActions {
    const goTo = async (found: Diagnostic): Promise<EditorView> => {
      const view = await this.#reveal(found.path);
      const anchor = atColumn(found.line, found.column)(view.state.doc);
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
      return view;
    };
    return {
      path: pane.subject,
      goTo: (found) => attempt(goTo(found)),
      offer: (fix) => this.#offer(fix),
      widen: (found) => attempt(goTo(found).then((view) => this.#fixAt(view, view.state.selection.main.head))),
      explain: (element) => this.#checker.ask("explain", pane.subject, element),
    };
  }

  #offer(fix: Fix): () => void {
    const revision = this.#revision;
    return () => {
      if (revision === this.#revision) attempt(this.#apply(fix));
    };
  }

  async #fixAt(view: EditorView, at: number, kind?: string): Promise<void> {
    const revision = this.#revision;
    const [fix] = await this.#client.fixesAt(view, at, at, kind);
    if (fix === undefined) tell("There is no fix for this place.");
    else if (revision === this.#revision) await this.#apply(fix);
  }

  /** All of it or nothing. Each file is shown as it changes, so that the change can be seen and undone. */
  async #apply({ edits }: Fix): Promise<void> {
    const paths = new Set(edits.map(({ path }) => path));
    for (const path of paths) {
      if ((await this.#reveal(path)).state.readOnly)
        return tell(`This fix would change ${path}, which cannot be edited here.`);
    }
    for (const path of paths) {
      const view = await this.#reveal(path);
      const { doc } = view.state;
      const changes = edits
        .filter((edit) => edit.path === path)
        .map(({ from, to, insert }) => ({ from: from(doc), to: to(doc), insert }));
      const anchor = Math.min(...changes.map(({ from }) => from));
      view.dispatch({ changes, selection: { anchor }, scrollIntoView: true, userEvent: "fix" });
      // On a phone that would bring up the keyboard.
      if (!matchMedia("(pointer: coarse)").matches) view.focus();
    }
    this.#checkAfter(0);
  }

  async #save({ shown }: Pane): Promise<void> {
    await this.flush();
    const bytes = await this.#checker.ask("bytes", shown);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: "application/octet-stream" }));
    link.download = shown.replace(/.*\//, "");
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    this.#markSaved(shown, true);
  }
}
