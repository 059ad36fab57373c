// The texts of the files that have been shown, each with its history, and which of them have changed.
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Checker } from "./checker.js";

export class Buffers {
  readonly #checker: Checker;
  readonly #onEdit: (path: string) => void;
  readonly #states = new Map<string, EditorState>();
  /** Changed since the worker last had them. */
  readonly #unsent = new Set<string>();
  readonly #changedAt = new Map<string, number>();
  readonly unsaved = new Set<string>();
  /** Goes up with each change, so that an answer or a fix from before it can be told. */
  revision = 0;

  constructor(checker: Checker, onEdit: (path: string) => void) {
    this.#checker = checker;
    this.#onEdit = onEdit;
  }

  /** `editor` is asked only for a file that has not been shown yet. It is told whether the text is exact. */
  async stateOf(path: string, editor: (isExact: boolean) => Extension): Promise<EditorState> {
    const known = this.#states.get(path);
    if (known) return known;
    const { text, isExact } = await this.#checker.ask("read", path);
    const listener = EditorView.updateListener.of(({ state, docChanged }) => {
      this.#states.set(path, state);
      if (!docChanged) return;
      this.#changedAt.set(path, ++this.revision);
      this.#unsent.add(path);
      this.unsaved.add(path);
      this.#onEdit(path);
    });
    const state = EditorState.create({ doc: text, extensions: [editor(isExact), listener] });
    this.#states.set(path, state);
    return state;
  }

  /** Gives the worker the texts as they are now. */
  async flush(): Promise<void> {
    const writes = [...this.#unsent].map((path) =>
      this.#checker.ask("write", path, this.#states.get(path)?.doc.toString() ?? ""),
    );
    this.#unsent.clear();
    await Promise.all(writes);
  }

  /** After files have been replaced or removed. */
  keepOnly(stays: (path: string) => boolean): void {
    ++this.revision;
    for (const path of [...this.#states.keys()].filter((own) => !stays(own))) {
      this.#states.delete(path);
      this.unsaved.delete(path);
      this.#changedAt.set(path, this.revision);
    }
  }

  hasChangedSince(revision: number, path: string): boolean {
    return (this.#changedAt.get(path) ?? 0) > revision;
  }
}
