// What the editors get from the language server: marks with their quick fixes, completion and hovers.
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { hoverTooltips, LSPClient, LSPPlugin, serverCompletion } from "@codemirror/lsp-client";
import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { Checker } from "./checker.js";
import { harmlessHtml } from "./dom.js";
import { atPosition, type Fix, fixFromAction, uriOf } from "./edits.js";
import { isForTheCommand } from "./summaries.js";

const PATIENCE = 120_000; // Milliseconds: a question waits behind the check of a large file.
const WARNING = 2;

/** CodeMirror's snippets have no choices, so each becomes its first value, which typing replaces. */
class Client extends LSPClient {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- as in the base class
  override async request<Params, Result>(method: string, params: Params): Promise<Result> {
    const result = await super.request<Params, Result>(method, params);
    const found =
      method === "textDocument/completion" ? (result as lsp.CompletionList | lsp.CompletionItem[] | null) : null;
    for (const { textEdit } of Array.isArray(found) ? found : (found?.items ?? []))
      if (textEdit) textEdit.newText = textEdit.newText.replace(/\$\{(\d+)\|([^,|]*)[^|]*\|\}/g, "${$1:$2}");
    return result;
  }
}

export class LanguageClient {
  readonly #client: LSPClient;
  readonly #offer: (fix: Fix) => () => void;

  /** `offer` gives what makes a fix, unless a text has changed by then. */
  constructor(checker: Checker, offer: (fix: Fix) => () => void) {
    this.#offer = offer;
    this.#client = new Client({
      rootUri: uriOf(""),
      timeout: PATIENCE,
      sanitizeHTML: harmlessHtml,
      extensions: [serverCompletion({ override: true }), hoverTooltips()],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_client, published: lsp.PublishDiagnosticsParams) => {
          void this.#mark(published);
          return true;
        },
      },
    }).connect(checker);
    // What made it fail is probably still there, so the next server is given a little time.
    checker.onRestart = () => {
      this.#client.disconnect();
      setTimeout(() => this.#client.connect(checker), 5000);
    };
  }

  extensionFor(path: string): Extension {
    return this.#client.plugin(uriOf(path), "xml");
  }

  sync(): void {
    if (this.#client.connected) this.#client.sync();
  }

  /** None if the server does not answer, as when the text has changed meanwhile. */
  async fixesAt(view: EditorView, from: number, to: number, kind = "quickfix"): Promise<Fix[]> {
    return (await this.#actions(view, from, to, kind)).map(fixFromAction);
  }

  async #actions(view: EditorView, from: number, to: number, kind: string): Promise<lsp.CodeAction[]> {
    const plugin = LSPPlugin.get(view);
    if (!plugin) return [];
    this.sync();
    const asked = this.#client.request<lsp.CodeActionParams, lsp.CodeAction[] | null>("textDocument/codeAction", {
      textDocument: { uri: plugin.uri },
      range: { start: plugin.toPosition(from), end: plugin.toPosition(to) },
      context: { diagnostics: [], only: [kind] },
    });
    return (await asked.catch(() => null)) ?? [];
  }

  async #mark({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): Promise<void> {
    const file = this.#client.workspace.getFile(uri);
    const view = file?.getView();
    if (!file || !view || version !== file.version) return;
    const text = file.doc;
    const show = (actions: lsp.CodeAction[]): void => {
      if (view.state.doc !== text) return;
      view.dispatch(
        setDiagnostics(
          view.state,
          diagnostics.map((found) => this.#markFor(found, view, actions)),
        ),
      );
    };
    show([]);
    if (diagnostics.length > 0 && view.state.doc === text) show(await this.#actions(view, 0, text.length, "quickfix"));
  }

  #markFor(found: lsp.Diagnostic, view: EditorView, actions: lsp.CodeAction[]): Diagnostic {
    const place = ({ code, range }: lsp.Diagnostic): string => JSON.stringify([code, range]);
    return {
      from: atPosition(found.range.start)(view.state.doc),
      to: atPosition(found.range.end)(view.state.doc),
      severity: found.severity === WARNING ? "warning" : "error",
      message: (typeof found.message === "string" ? found.message : found.message.value)
        .split("\n")
        .filter((line, i) => i === 0 || !isForTheCommand(line))
        .join("\n"),
      actions: actions
        .filter((action) => action.diagnostics?.some((own) => place(own) === place(found)))
        .map((action) => ({ name: action.title, apply: this.#offer(fixFromAction(action)) })),
    };
  }
}
