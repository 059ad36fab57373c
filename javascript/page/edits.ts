// Fixes from reports and from the language server, in one form.
import type { Text } from "@codemirror/state";
import type { CodeAction, Position } from "vscode-languageserver-protocol";
import type { Suggestion } from "../src/api.js";

/** Finds its place in a file's text. */
export type Locator = (text: Text) => number;

export interface Fix {
  title: string;
  edits: { path: string; from: Locator; to: Locator; insert: string }[];
}

export function uriOf(path: string): string {
  return `file:///${path.split("/").map(encodeURIComponent).join("/")}`;
}

export function pathOf(uri: string): string {
  return decodeURIComponent(uri.replace(/^file:\/+/, ""));
}

/** From 0, in the units of UTF-16. */
export function atPosition({ line, character }: Position): Locator {
  return (text) =>
    line < text.lines ? Math.min(text.line(line + 1).from + character, text.line(line + 1).to) : text.length;
}

/** From 1, in characters. */
export function atColumn(line: number, column: number): Locator {
  return (text) => {
    if (line > text.lines) return text.length;
    const own = text.line(line);
    let at = 0;
    for (let left = column - 1; left > 0 && at < own.length; --left)
      at += (own.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    return own.from + at;
  };
}

export function fixFromSuggestion({ message, edits }: Suggestion): Fix {
  return {
    title: message,
    edits: edits.map((edit) => ({
      path: edit.path,
      from: atColumn(edit.line, edit.column),
      to: atColumn(edit.end_line, edit.end_column),
      insert: edit.text,
    })),
  };
}

export function fixFromAction({ title, edit }: CodeAction): Fix {
  return {
    title,
    edits: Object.entries(edit?.changes ?? {}).flatMap(([uri, edits]) =>
      edits.map(({ range, newText }) => ({
        path: pathOf(uri),
        from: atPosition(range.start),
        to: atPosition(range.end),
        insert: newText,
      })),
    ),
  };
}
