// Keeps the two panes, the worker's files and the verdicts in step.
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Diagnostic } from "../src/api.js";
import { Buffers } from "./buffers.js";
import type { Checker } from "./checker.js";
import { fileNameOf, offerFile } from "./dom.js";
import { editorFor } from "./editor.js";
import { atColumn, type Fix } from "./edits.js";
import type { FindingActions } from "./findings.js";
import { LanguageClient } from "./language_client.js";
import { attempt, tell } from "./notices.js";
import { Pane } from "./pane.js";
import type { Choice, Incoming, Kind, Listed, Outcome } from "./protocol.js";
import { summariesOf } from "./summaries.js";

const PAUSE = 250; // Milliseconds without typing, after which the texts are checked.
const BLANK = { dtd: "pasted.dtd", document: "pasted" }; // With no ending, it may be XML or SGML.

export class Workbench {
  readonly #panes = { dtd: new Pane("dtd"), document: new Pane("document") };
  readonly #checker: Checker;
  readonly #client: LanguageClient;
  readonly #buffers: Buffers;
  #files: Listed[] = [];
  /** The example's files and the blank ones, until they are edited. They give way to the user's. */
  #givingWay = new Set<string>();
  #outcome: Outcome | undefined;
  #loading: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #showsDocumentsDtd = false;
  onEdit = (): void => undefined;

  constructor(checker: Checker) {
    this.#checker = checker;
    this.#client = new LanguageClient(checker, (fix) => this.#offer(fix));
    this.#buffers = new Buffers(checker, (path) => {
      this.#givingWay.delete(path);
      this.#checkAfter(PAUSE);
      this.onEdit();
    });
    for (const pane of Object.values(this.#panes)) {
      pane.chooser.addEventListener("change", () => attempt(this.#choose(pane, pane.chooser.value)));
      pane.save.addEventListener("click", () => attempt(this.#save(pane)));
      pane.fixAll.addEventListener("click", () => attempt(this.#fixAt(pane.view, 0, "source.fixAll")));
    }
  }

  get hasUnsavedWork(): boolean {
    return this.#buffers.unsaved.size > 0;
  }

  get choice(): Choice {
    return { dtd: this.#panes.dtd.subject, document: this.#panes.document.subject };
  }

  /** In place of all the files. */
  replace(files: Incoming[], isExample: boolean, choice: Partial<Choice> = {}): Promise<void> {
    return this.#whileLoading(async () => {
      const added = await this.#load(files, "all", choice);
      if (isExample) for (const path of added) this.#givingWay.add(path);
    });
  }

  /** Beside the user's other files. `mayReplace` is asked if one may have the name of an edited file. */
  add(incoming: Promise<Incoming[]>, mayReplace: () => boolean): Promise<void> {
    return this.#whileLoading(async () => {
      const files = await incoming;
      const mayClash = (path: string): boolean => files.some((file) => file.path === path || /\.zip$/i.test(file.path));
      if ([...this.#buffers.unsaved].some(mayClash) && !mayReplace()) return;
      const before = this.#files.map(({ path }) => path).filter((path) => !this.#givingWay.has(path));
      const added = await this.#load(files, [...this.#givingWay], {});
      const [first, ...others] = before.filter((path) => added.has(path));
      if (first !== undefined) tell(`The earlier ${first}${others.length > 0 ? " and others were" : " was"} replaced.`);
    });
  }

  async flush(): Promise<void> {
    const writing = this.#buffers.flush();
    this.#client.sync();
    await writing;
  }

  /** One at a time, and nothing can be typed meanwhile, as the text may be about to go. */
  async #whileLoading(work: () => Promise<void>): Promise<void> {
    const own = this.#loading.then(async () => {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      for (const pane of Object.values(this.#panes)) pane.showLoading(true);
      await work().finally(() => {
        for (const pane of Object.values(this.#panes)) pane.showLoading(false);
        this.#checkAfter(0);
      });
    });
    this.#loading = own.catch(() => undefined);
    await own;
  }

  async #load(files: Incoming[], old: string[] | "all", choice: Partial<Choice>): Promise<Set<string>> {
    await this.flush();
    const added = new Set(await this.#checker.ask("load", files, old));
    const stays = (path: string): boolean => old !== "all" && !old.includes(path) && !added.has(path);
    this.#buffers.keepOnly(stays);
    this.#givingWay = new Set();
    // A file that stays is still listed, even if editing has left it looking like no markup.
    const listed = await this.#checker.ask("list");
    const known = new Set(listed.map(({ path }) => path));
    this.#files = [...listed, ...this.#files.filter(({ path }) => stays(path) && !known.has(path))];
    // A folder of DTDs may have samples, but it was opened for the document that lacked one.
    const isAwaited =
      this.#outcome?.lacksDtd === true && this.#files.some(({ path, kind }) => kind === "dtd" && added.has(path));
    for (const pane of Object.values(this.#panes)) pane.view.setState(EditorState.create());
    for (const pane of Object.values(this.#panes)) {
      const own = this.#files.filter(({ kind }) => kind === pane.kind);
      const present = own.find(({ path }) => path === pane.subject && stays(path));
      const first =
        own.find(({ path }) => path === choice[pane.kind]) ??
        (pane.kind === "document" && isAwaited ? present : undefined) ??
        own.find(({ path, isWhole }) => added.has(path) && isWhole) ??
        own.find(({ path }) => added.has(path) && (pane.kind === "document" || !present)) ??
        present;
      pane.subject = first?.path ?? (await this.#addBlank(pane.kind));
      await this.#show(pane, pane.subject);
    }
    this.#showsDocumentsDtd = choice.dtd === undefined;
    return added;
  }

  async #addBlank(kind: Kind): Promise<string> {
    const path = BLANK[kind];
    if (this.#files.some((file) => file.path === path)) return path;
    await this.#checker.ask("write", path, "");
    this.#files.push({ path, kind, isWhole: true, isBuiltIn: false });
    this.#givingWay.add(path);
    return path;
  }

  #editorOf(path: string, pane: Pane, isExact: boolean): Extension {
    if (!isExact) tell(`${path} cannot be edited here, as some of its bytes do not fit its encoding.`);
    const isOwn = this.#files.some((file) => file.path === path && !file.isBuiltIn);
    const handle = (work: Promise<void>): boolean => (attempt(work), true);
    return [
      keymap.of([
        { key: "Mod-.", run: (view) => handle(this.#fixAt(view, view.state.selection.main.head)) },
        { key: "Mod-s", run: () => handle(this.#save(pane)) },
      ]),
      editorFor(pane.kind, !isOwn || !isExact),
      this.#client.extensionFor(path),
    ];
  }

  async #show(pane: Pane, path: string): Promise<void> {
    // The language server reads a file from the worker once it is closed.
    await this.flush();
    pane.view.setState(await this.#buffers.stateOf(path, (isExact) => this.#editorOf(path, pane, isExact)));
    pane.shown = path;
    pane.showChoices(this.#files, this.#buffers.unsaved);
  }

  async #choose(pane: Pane, path: string): Promise<void> {
    if (this.#files.some((file) => file.path === path && file.isWhole)) pane.subject = path;
    this.#showsDocumentsDtd = pane.kind === "document";
    await this.#show(pane, path);
    this.#checkAfter(0);
  }

  /** The editor that has the file, once one has. */
  async #reveal(path: string): Promise<EditorView> {
    const showing = Object.values(this.#panes).find((pane) => pane.shown === path);
    if (showing) return showing.view;
    const pane = this.#panes[this.#files.find((file) => file.path === path)?.kind ?? "dtd"];
    await this.#show(pane, path);
    this.#checkAfter(PAUSE);
    return pane.view;
  }

  #checkAfter(pause: number): void {
    for (const pane of Object.values(this.#panes)) pane.showBusy();
    clearTimeout(this.#timer);
    const timer = (this.#timer = setTimeout(() => attempt(this.#check(() => timer === this.#timer)), pause));
  }

  async #check(isLatest: () => boolean): Promise<void> {
    await this.flush();
    const outcome = await this.#checker.ask("check", this.choice);
    if (!isLatest()) return; // Each edit and each load puts another timer, or none, in its place.
    this.#outcome = outcome;
    const { dtd } = this.#panes;
    const used = outcome.document.report?.dtd ?? dtd.subject;
    const follows = used !== dtd.subject && (this.#showsDocumentsDtd || this.#givingWay.has(dtd.subject));
    this.#showsDocumentsDtd = false;
    // A verdict must speak for the file that is shown: it is that file's, or that file is a part of what was checked.
    const stranger = Object.values(this.#panes).find(
      ({ kind, shown, subject }) => shown !== subject && !outcome[kind].read.includes(shown),
    );
    if (follows) await this.#show(dtd, (dtd.subject = used));
    else if (stranger) stranger.subject = stranger.shown;
    if (follows || stranger) return this.#checkAfter(0);
    const summaries = summariesOf(outcome, this.#givingWay.has(this.choice.document), dtd.view.state.sliceDoc(0, 100));
    for (const pane of Object.values(this.#panes)) {
      pane.showChoices(this.#files, this.#buffers.unsaved);
      pane.showSummary(summaries[pane.kind], this.#actionsFor(pane));
    }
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
    const { revision } = this.#buffers;
    return () => attempt(this.#apply(fix, revision));
  }

  async #fixAt(view: EditorView, at: number, kind?: string): Promise<void> {
    const { revision } = this.#buffers;
    await this.flush();
    const [fix] = await this.#client.fixesAt(view, at, at, kind);
    if (fix === undefined) tell("There is no fix for this place.");
    else await this.#apply(fix, revision);
  }

  /** All of it or nothing. Each file is shown as it changes, so that the change can be seen and undone. */
  async #apply({ edits }: Fix, revision: number): Promise<void> {
    const paths = new Set(edits.map(({ path }) => path));
    for (const path of paths) {
      const { readOnly } = (await this.#reveal(path)).state;
      if (readOnly) return tell(`This fix would change ${path}, which cannot be edited here.`);
      if (this.#buffers.hasChangedSince(revision, path))
        return tell("The text had just changed, so that fix was not made. Try it again.");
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

  async #save(pane: Pane): Promise<void> {
    const { shown } = pane;
    const ending = shown === BLANK.document ? `.${this.#outcome?.document.report?.syntax ?? "xml"}` : "";
    await this.flush();
    offerFile(fileNameOf(shown) + ending, await this.#checker.ask("save", shown));
    this.#buffers.unsaved.delete(shown);
    pane.showChoices(this.#files, this.#buffers.unsaved);
  }
}
